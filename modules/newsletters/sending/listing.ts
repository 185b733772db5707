import { eq, type SQL, sql } from 'drizzle-orm';
import { NIL } from 'uuid';
import { type Context, inTransaction, signal, type WriteContext } from '@/lib';
import { change, lockBroadcast } from '../broadcasts/lifecycle';
import { listIdsOf, reachCondition } from '../broadcasts/reach';
import { type Broadcast, deliveryTable, memberTable } from '../schema';
import { isTargeted } from '../segments/targeting';
import { DELIVERIES } from '../shared';

const BATCH = 2000;
// A filter may read other tables whole, once for each batch.
const FILTERED_BATCH = 50_000;

/** Makes a delivery for each address that it reaches. After a crash it starts over, and adds what is missing. */
export async function listRecipients(
  outer: Context,
  broadcast: Broadcast,
  stopping: AbortSignal,
): Promise<void> {
  const { id } = broadcast;
  const isReached = await reachCondition(outer, broadcast);
  const whileSending = <Result>(
    work: (context: WriteContext) => Promise<Result>,
  ): Promise<Result | 'stopped'> =>
    inTransaction(outer, async (context) => {
      const isSending = (await lockBroadcast(context, id))?.status === 'sending';
      return isSending && !stopping.aborted ? work(context) : 'stopped';
    });

  for (const listId of listIdsOf(broadcast)) {
    for (let after: string | undefined = NIL; after; ) {
      const next: SQL = sql`${memberTable.listId} = ${listId} and ${memberTable.id} > ${after} and ${isReached}`;
      after = await whileSending((context) => addBatch(context, broadcast, next));
      if (after === 'stopped') return;
    }
  }
  await whileSending(async (context) => {
    const recipients = await context.tx.$count(deliveryTable, eq(deliveryTable.broadcastId, id));
    await change(context, { id }, { recipients });
  });
}

/** Returns the id of its last member, unless there was none. */
async function addBatch(
  context: WriteContext,
  broadcast: Broadcast,
  which: SQL,
): Promise<string | undefined> {
  const [last] = await context.tx.execute<{ id: string }>(sql`
    with batch as (
      select id, email from ${memberTable} where ${which}
      order by id limit ${isTargeted(broadcast) ? FILTERED_BATCH : BATCH}
    ), added as (
      insert into ${deliveryTable} (broadcast_id, email)
      select ${broadcast.id}::uuid, email from batch on conflict do nothing
    )
    select id from batch order by id desc limit 1`);
  signal(context, DELIVERIES);
  return last?.id;
}
