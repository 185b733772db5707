// Submissions that have been kept for as long as their form says.

import { and, eq, gt, ne, type SQL, sql } from 'drizzle-orm';
import { type Context, inTransaction, isProblem, job, logOf, type WriteContext } from '@/lib';
import { announce, findRecord, viewOf } from '@/lib/extend';
import { allTypes, type EntityType } from '../definitions/types';
import { FROM_FORM } from '../records/left-uploads';
import { rowsOf } from '../records/resource';
import { recordTable } from '../schema';

const BATCH = 500;

export const deleteOldSubmissions = job('entities.deleteOldSubmissions', {
  schedule: '25 3 * * *',
  timeoutSeconds: 60 * 60,
  async run(context, _payload, stopping): Promise<void> {
    for (const type of await allTypes(context)) {
      const days = type.definition.settings.publicForm.deleteAfterDays;
      if (days) await deleteOlderThan(context, type, days, stopping);
    }
  },
});

async function deleteOlderThan(
  context: Context,
  type: EntityType,
  days: number,
  stopping: AbortSignal,
): Promise<void> {
  const isDue = and(
    rowsOf(type.definition),
    eq(sql`${recordTable.metadata} ->> 'source'`, FROM_FORM.source),
    ne(recordTable.status, 'published'),
    sql`${recordTable.createdAt} < now() - make_interval(days => ${days})`,
  );
  for (let last: string | undefined, isDone = false; !isDone; ) {
    const due = await context.db
      .select({ id: recordTable.id })
      .from(recordTable)
      .where(and(isDue, last ? gt(recordTable.id, last) : undefined))
      .orderBy(recordTable.id)
      .limit(BATCH);
    for (const { id } of due) {
      if (stopping.aborted) return;
      await inTransaction(context, (writing) => deleteIfDue(writing, type, id, isDue)).catch(
        (error: unknown) => {
          if (!isProblem(error) || error.status >= 500) throw error;
          logOf(context).warn({ id, code: error.code }, 'An old submission could not be deleted');
        },
      );
    }
    [last, isDone] = [due.at(-1)?.id, due.length < BATCH];
  }
}

/** With plain SQL, so that neither a locked state nor an open form keeps it past its time. */
async function deleteIfDue(
  context: WriteContext,
  { resource }: EntityType,
  id: string,
  isDue: SQL | undefined,
): Promise<void> {
  const view = await viewOf(context, resource);
  const record = (await findRecord(view, [id]))?.data;
  if (!record) return;
  const { count } = await context.tx.delete(recordTable).where(and(eq(recordTable.id, id), isDue));
  if (count === 0) return;
  // It throws, and so takes the deletion back, if another record refers to this one.
  await resource.hooks.beforeDelete?.(context, { record, force: false });
  await resource.hooks.afterDelete?.(context, { record });
  await announce(view, 'deleted', record);
}
