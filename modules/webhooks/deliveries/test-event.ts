import { z } from 'zod';
import { conflict, inLanguage, signal, t, task } from '@/lib';
import { rowChangeTable } from '@/lib/schema';
import { assertMayReadWhole } from '../capture/tables';
import { type Attempt, attemptOutput } from '../outputs';
import { DELIVERIES } from '../shared';
import { subscriptionWithId } from '../subscriptions/saving';
import { attempt, targetOf } from './attempt';

/** It leaves at once, whatever the subscription's status, and is tried only once. */
export const sendTestEvent = task('webhooks.subscriptions.test', {
  permission: 'webhooks.subscriptions.update',
  summary: 'Send an event of the type TEST, which holds no record, and say what came of it.',
  input: z.object({ id: z.uuid() }),
  output: attemptOutput.extend({ id: z.string(), status: z.enum(['delivered', 'failed']) }),
  trail: { event: 'webhook.tested', about: ({ id }) => ({ target: { type: 'webhook', id } }) },
  async run(context, input): Promise<Attempt & { id: string; status: 'delivered' | 'failed' }> {
    const subscription = await subscriptionWithId(context, input.id);
    await assertMayReadWhole(context, subscription);
    if (subscription.target === 'handler') {
      throw conflict('is_handler', t('A handler takes only real changes.'));
    }
    const [schema, ...name] = subscription.table.split('.');
    const event = { type: 'TEST', schema, table: name.join('.'), record: null, old_record: null };
    const payload = JSON.stringify({
      ...event,
      content_type: subscription.contentType ?? undefined,
    });
    const [{ id }] = await context.sql<[{ id: string }]>`select keelson.uuid_v7() as id`;

    const due = { id, payload, size: payload.length, depth: 0, attemptCount: 0 };
    // Others will read the log.
    const outcome = await inLanguage(context.app, 'en', () =>
      attempt(targetOf(context, subscription), due),
    );
    const status = outcome.status === 'delivered' ? 'delivered' : 'failed';
    await context.db.insert(rowChangeTable).values({
      ...{ id, payload, status, subscriptionId: subscription.id },
      module: 'webhooks',
      type: 'TEST',
      attemptCount: 1,
      attempts: [outcome.attempt],
      error: outcome.attempt.error,
    });
    signal(context, DELIVERIES);
    return { id, status, ...outcome.attempt };
  },
});
