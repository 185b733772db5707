import { type App, type Context, type Manifest } from '@/lib';
import type { Pool } from '@/lib/db/client';
import type { DatabaseAccess } from '@/lib/db/connections';
import { Caller } from './caller';
import { type Visit } from './pages';
export interface SiteOptions {
    modules?: Manifest[];
    enable?: string[];
    sql?: string;
    variables?: Record<string, string>;
    serverUrl?: string;
    through?(databaseUrl: string): Promise<Partial<DatabaseAccess>>;
    from?(app: App): Promise<void>;
}
export interface TestSite {
    app: App;
    sql: Pool;
    system: Context;
    stranger: Caller;
    owner: Caller;
    callerWith(...permissions: string[]): Promise<Caller>;
    callerAs(...roleNames: string[]): Promise<Caller>;
    callerIn(tenantId: string, ...permissions: string[]): Promise<Caller>;
    visit(caller: Caller, path: string): Promise<Visit>;
    execute(text: string): Promise<void>;
    runJobs(): Promise<void>;
}
export declare function freshSite(options?: SiteOptions): Promise<TestSite>;
