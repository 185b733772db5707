import { type SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Context } from '../runtime/context';
export declare function foldCounters<Table extends PgTable>({ db }: Context, table: Table, sums: readonly (keyof Table['$inferSelect'])[], regroup?: Partial<Record<string, SQL>>): Promise<void>;
