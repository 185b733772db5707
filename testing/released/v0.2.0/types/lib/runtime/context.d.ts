import type { Logger } from 'pino';
import { type Scope } from '../access/scope';
import type { App } from '../app/app';
import type { Borrower } from '../db/budget';
import { type Client, type Database, type Pool, type UnsentQuery } from '../db/client';
import { type Overlay } from '../db/overlay';
import type { Operation } from '../operations/operation';
import type { RateLimit } from '../rate-limits/rate-limits';
import type { Catalog } from '../resources/access/catalog';
import type { Stage } from '../resources/access/change-sets';
export type Source = 'api' | 'mcp' | 'page' | 'cli' | 'job' | 'start';
export interface Context {
    app: App;
    scope: Scope;
    source: Source;
    requestId: string;
    correlationId: string;
    db: Database;
    sql: Client;
    request?: HttpExchange;
    job?: {
        id?: string;
        name: string;
        label?: string;
    };
    overlay?: Overlay;
    catalog?: Catalog;
}
export interface HttpExchange {
    headers: Headers;
    responseHeaders: [name: string, value: string][];
    callLimits?: RateLimit[];
    lang?: string;
    catalog?: Catalog;
    readsResource?: boolean;
    servedBy?: {
        module: string;
        name: string;
        path: string;
        isHeartbeat?: boolean;
        operation?: Operation;
        method?: string;
        status?: number;
    };
}
export interface WriteContext extends Context {
    tx: Database;
    saving?: string[];
    transitions?: {
        resource: string;
        id: string;
    }[];
    stage?: Stage;
    replay?: {
        children?: string[];
        passesEditors?: boolean;
    };
    afterCommit(effect: () => void, onceFor?: unknown): void;
    withCommit?(statement: (sql: Client) => UnsentQuery, onceFor?: unknown): void;
}
type ContextParts = Pick<Context, 'scope' | 'source'> & Partial<Pick<Context, 'requestId' | 'correlationId' | 'request' | 'job'>> & {
    borrower?: Borrower;
};
export declare function createContext(app: App, parts: ContextParts): Context;
export declare function systemContext(app: App, source: Source): Context;
export declare function asSystem<Kind extends Context>(context: Kind): Kind;
export declare function borrowingAs<Kind extends Context>(context: Kind, changes: Borrower): Kind;
export declare function overlaying(context: Context, overlay: Overlay): Context;
export declare function poolOf({ app, sql }: Context): Pool;
export declare function isWriting(context: Context): context is WriteContext;
export declare function logOf({ app, requestId, correlationId }: Context): Logger;
export declare function createRequestId(): string;
export {};
