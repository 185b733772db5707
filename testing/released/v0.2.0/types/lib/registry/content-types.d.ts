import type { PgTable } from 'drizzle-orm/pg-core';
import type { Resource } from '../resources/define/resource';
import type { Context } from '../runtime/context';
export interface TypedTable {
    table: PgTable;
    column: string;
    types: PgTable;
    nameOf(resource: Resource): string | undefined;
}
export declare const typedTables: import("../slots/slots").Slot<TypedTable>;
export declare function loadOtherTypes({ app, db }: Context, resource: Resource): Promise<{
    column: string;
    ids: string[];
} | undefined>;
