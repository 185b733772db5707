import type postgres from 'postgres';
import { z } from 'zod';
import { type Context, deleteInBatches, job, readSettings, signal } from '@/lib';
import { rowChangeTable } from '@/lib/schema';
import { webhookSettings } from '../settings';
import { DELIVERIES } from '../shared';

/** Deletes the deliveries that are old and done with, or all those of a deleted subscription. */
export const pruneDeliveries = job('webhooks.prune', {
  schedule: '41 3 * * *',
  payload: z.object({ subscriptionId: z.uuid().optional() }),
  async run(context, { subscriptionId }): Promise<void> {
    const { sql } = context;
    if (subscriptionId) return deleteWhere(context, sql`subscription_id = ${subscriptionId}`);

    const { retentionDays } = await readSettings(context, webhookSettings);
    await deleteWhere(
      context,
      sql`module = 'webhooks' and created_at < now() - ${retentionDays} * interval '1 day' and (
        status in ('delivered', 'failed') or subscription_id not in (
          select id from keelson.webhooks_subscriptions where status <> 'disabled'))`,
    );
  },
});

async function deleteWhere(context: Context, condition: postgres.Fragment): Promise<void> {
  await deleteInBatches(context, rowChangeTable, condition);
  signal(context, DELIVERIES);
}
