// When Keelson itself stops a subscription.

import { and, eq, inArray } from 'drizzle-orm';
import {
  afterRestore,
  type Context,
  inTransaction,
  msg,
  signal,
  t,
  type WriteContext,
} from '@/lib';
import { rowChangeTable } from '@/lib/schema';
import { alertOwners, type TranslatedTemplate } from '@/modules/emails';
import { triggers } from '../capture/triggers';
import { type Subscription, subscriptionTable } from '../schema';
import { DELIVERIES, REASONS, SUBSCRIPTIONS } from '../shared';

export const switchedOffEmail: TranslatedTemplate = {
  name: 'webhooks.switchedOff',
  description: msg('Tells the Owners that a webhook’s endpoint is gone, or has failed for days.'),
  variables: {
    name: 'Paid orders',
    reason: 'The endpoint answered 410 Gone.',
    link: 'https://example.com/admin/webhooks/subscriptions',
  },
  subject: msg('The webhook “{{name}}” was switched off'),
  html: () => `<p>${t('{{siteName}} has switched off the webhook “{{name}}”. {{reason}}')}</p>
<p>${t('New changes are not recorded for it. Once the endpoint works, <a href="{{link}}">switch it on and replay what failed</a>.')}</p>`,
};

export const pauseAfterRestore = afterRestore.fill(async ({ tx }) => {
  const { count } = await tx
    .update(subscriptionTable)
    .set({ status: 'paused', statusReason: REASONS.restored })
    .where(eq(subscriptionTable.status, 'active'));
  if (count === 0) return undefined;
  return t(
    'Paused {count, plural, one {# webhook subscription} other {# webhook subscriptions}}.',
    { count },
  );
});

export function switchOff(
  outer: Context,
  { id, name }: Subscription,
  reason: string,
): Promise<void> {
  return inTransaction(outer, async (context) => {
    const { count } = await context.tx
      .update(subscriptionTable)
      .set({ status: 'disabled', statusReason: reason })
      .where(and(eq(subscriptionTable.id, id), eq(subscriptionTable.status, 'active')));
    if (count === 0) return;
    await triggers.setActive(context, [id], false);
    await failWaiting(context, id);
    signal(context, SUBSCRIPTIONS);

    await alertOwners(context, {
      key: `webhook ${id}`,
      message: msg('The webhook “{name}” was switched off. {reason}'),
      values: { name, reason: { label: reason } },
      link: `/admin/webhooks/subscriptions/${id}`,
      template: switchedOffEmail.name,
      variables: () => ({ name, reason: t(reason) }),
    });
  });
}

/** They stay in the log, to be replayed. */
export async function failWaiting(context: WriteContext, id: string): Promise<void> {
  const { subscriptionId, status } = rowChangeTable;
  await context.tx
    .update(rowChangeTable)
    .set({ status: 'failed', error: REASONS.switchedOff, nextAttemptAt: null })
    .where(and(eq(subscriptionId, id), inArray(status, ['pending', 'retrying', 'held'])));
  signal(context, DELIVERIES);
}
