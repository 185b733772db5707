import type { Client } from '../db/client';
import type { Context } from '../runtime/context';
export interface LocalFolder {
    path: string;
    files: AsyncIterable<{
        key: string;
        needed: boolean;
    }>;
}
export declare const localFolders: import("../slots/slots").Slot<(context: Context) => Promise<LocalFolder[]>>;
export declare function isBackingUp({ sql }: Pick<Context, 'sql'>): Promise<boolean>;
export declare function announceBackup(session: Client): Promise<void>;
