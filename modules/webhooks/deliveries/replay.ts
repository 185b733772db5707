import { and, eq, ne, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { conflict, signal, t, type WriteContext, write } from '@/lib';
import { rowChangeTable } from '@/lib/schema';
import { assertMayReadWhole } from '../capture/tables';
import { DELIVERIES } from '../shared';
import { subscriptionWithId } from '../subscriptions/saving';

export const REPLAY = 'webhooks.deliveries.replay';

type Delivery = Pick<
  typeof rowChangeTable.$inferSelect,
  'id' | 'subscriptionId' | 'status' | 'type'
>;

export const replayFailed = write('webhooks.subscriptions.replayFailed', {
  permission: REPLAY,
  summary: 'Send again every delivery of a subscription that has failed.',
  input: z.object({ id: z.uuid() }),
  output: z.object({ count: z.number() }),
  trail: { event: 'webhook.replayed', about: ({ id }) => ({ target: { type: 'webhook', id } }) },
  async run(context, { id }): Promise<{ count: number }> {
    const isFailed = and(eq(rowChangeTable.status, 'failed'), ne(rowChangeTable.type, 'TEST'));
    return { count: await requeue(context, id, isFailed) };
  },
});

/** One that is waiting for its next attempt gets it now. */
export async function replay(context: WriteContext, delivery: Delivery): Promise<void> {
  if (delivery.type === 'TEST') throw conflict('is_test', t('Send a new test event instead.'));
  if (delivery.status === 'held') {
    throw conflict('is_held', t('An earlier event of this row has to get through first.'));
  }
  await requeue(context, delivery.subscriptionId, eq(rowChangeTable.id, delivery.id));
}

/** Each keeps its id, its payload, its log and its count, and gets a full set of retries. */
async function requeue(context: WriteContext, id: string, which: SQL | undefined): Promise<number> {
  const subscription = await subscriptionWithId(context, id);
  await assertMayReadWhole(context, subscription);
  if (subscription.status === 'disabled')
    throw conflict('switched_off', t('Switch the subscription on first.'));
  const { count } = await context.tx
    .update(rowChangeTable)
    .set({
      status: 'pending',
      attemptsBeforeReplay: sql`attempt_count`,
      depth: 0,
      error: null,
      nextAttemptAt: null,
    })
    .where(and(eq(rowChangeTable.subscriptionId, id), which));
  signal(context, DELIVERIES);
  return count;
}
