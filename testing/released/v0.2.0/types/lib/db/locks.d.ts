import type { WriteContext } from '../runtime/context';
import type { Runtime } from '../runtime/runtime';
import type { Client } from './client';
export declare function lock(context: Pick<WriteContext, 'sql'>, name: string): Promise<void>;
export declare function lockAll(context: Pick<WriteContext, 'sql'>, names: string[]): Promise<void>;
export declare function shareLock(context: Pick<WriteContext, 'sql'>, name: string): Promise<void>;
export declare function withLock<Result>({ connections }: Runtime, name: string, work: (lost: AbortSignal) => Promise<Result>): Promise<Result>;
export declare function trySessionLock(sql: Client, name: string): Promise<(AsyncDisposable & {
    backend: number;
}) | undefined>;
export declare function isUnlocked(sql: Client, name: string): Promise<boolean>;
