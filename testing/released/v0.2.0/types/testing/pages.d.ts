import { type App } from '@/lib';
import type { Caller } from './caller';
export interface Visit {
    status: number;
    redirect?: string;
}
export declare function visit(app: App, caller: Caller, path: string): Promise<Visit>;
