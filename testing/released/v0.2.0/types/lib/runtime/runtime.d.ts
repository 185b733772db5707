import { EventEmitter } from 'node:events';
import type { PgBoss } from 'pg-boss';
import type { Logger } from 'pino';
import { type Keyring } from '../crypto/keyring';
import type { Pool } from '../db/client';
import { Connections, type DatabaseAccess } from '../db/connections';
import type { Caches } from './cache';
import type { Environment } from './environment';
export type ReadyEnvironment = Environment & DatabaseAccess & {
    secret: string;
    isSecretStored?: boolean;
};
export interface Runtime {
    id: string;
    environment: ReadyEnvironment;
    projectRoot: string;
    log: Logger;
    keyring: Keyring;
    connections: Connections;
    sql: Pool;
    aside: Pool;
    caches: Caches;
    states: Map<string, unknown>;
    signals: EventEmitter<{
        topic: [topic: string, tenantId?: string];
    }>;
    unsentSignals: Set<string>;
    openStreams?: number;
    listening?: Promise<unknown>;
    queue?: Promise<PgBoss>;
}
export declare function openRuntime(environment: ReadyEnvironment): Runtime;
export declare function closeRuntime(runtime: Runtime): Promise<void>;
export declare function stateOf<State>(runtime: Runtime, name: string, create: () => State): State;
export declare function shareRuntime(runtime: Runtime): void;
export declare function sharedRuntime(): Runtime;
