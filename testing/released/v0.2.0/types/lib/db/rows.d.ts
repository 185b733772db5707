import { type SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type postgres from 'postgres';
import type { Context, WriteContext } from '../runtime/context';
export declare function findRow<Table extends PgTable>({ db }: Pick<Context, 'db'>, table: Table, where: SQL | undefined): Promise<Table['$inferSelect'] | undefined>;
export declare function lockRow<Table extends PgTable>({ tx }: Pick<WriteContext, 'tx'>, table: Table, where: SQL | undefined): Promise<Table['$inferSelect'] | undefined>;
export declare function deleteInBatches({ sql }: Pick<Context, 'sql'>, table: PgTable, condition: postgres.Fragment): Promise<void>;
