import { getTableName, type SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type postgres from 'postgres';
import type { Context, WriteContext } from '../runtime/context';

const BATCH = 5000;

/** The row that meets a condition, if there is one. It passes no access rule. */
export async function findRow<Table extends PgTable>(
  { db }: Pick<Context, 'db'>,
  table: Table,
  where: SQL | undefined,
): Promise<Table['$inferSelect'] | undefined> {
  return (await db.select().from<PgTable>(table).where(where))[0];
}

/** `findRow`, and the row is locked against other writers until the transaction ends. */
export async function lockRow<Table extends PgTable>(
  { tx }: Pick<WriteContext, 'tx'>,
  table: Table,
  where: SQL | undefined,
): Promise<Table['$inferSelect'] | undefined> {
  return (await tx.select().from<PgTable>(table).where(where).for('no key update'))[0];
}

/** Deletes by `id` from a table in the schema `keelson`, in statements that hold no lock for long. */
export async function deleteInBatches(
  { sql }: Pick<Context, 'sql'>,
  table: PgTable,
  condition: postgres.Fragment,
): Promise<void> {
  const name = getTableName(table);
  for (let deleted = BATCH; deleted === BATCH; ) {
    const { count } = await sql`
      delete from keelson.${sql(name)} where id = any(array(
        select id from keelson.${sql(name)} where ${condition} limit ${BATCH} for update))`;
    deleted = count;
  }
}
