import type { App } from '../../app/app';
import type { Client } from '../../db/client';
export interface LeafTable {
    schema: string;
    table: string;
    indexes: Record<string, boolean>;
    mayIndex: boolean;
}
export declare function withIndexSession({ runtime }: App, work: (sql: Client, lost: AbortSignal) => Promise<void>): Promise<void>;
export declare function readLeafTables(sql: Client, quotedName: string): Promise<LeafTable[]>;
export declare function digest(text: string): string;
