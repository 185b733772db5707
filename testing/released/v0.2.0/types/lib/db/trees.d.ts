import { type Column, type SQL, type SQLWrapper } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { WriteContext } from '../runtime/context';
interface Tree {
    lockTree(context: WriteContext): Promise<void>;
    shareTree(context: WriteContext): Promise<void>;
    subtreeOf(id: string | SQLWrapper): SQL;
    lineageOf(id: string | null): SQL;
    assertNoCycle(context: WriteContext, id: string, parentId: string | null): Promise<void>;
}
export declare function tree(table: PgTable & Record<'id' | 'parentId', Column>, options: {
    lock: string;
    cycleMessage: string;
}): Tree;
export {};
