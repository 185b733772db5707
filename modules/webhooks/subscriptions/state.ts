// How the subscriptions are doing, for their own pages and for System health.

import type postgres from 'postgres';
import { z } from 'zod';
import { can, healthChecks, read, summarize, type Trouble, t } from '@/lib';
import { triggers } from '../capture/triggers';
import { REPLAY } from '../deliveries/replay';
import { type SubscriptionState, subscriptionStateOutput } from '../outputs';
import { subscriptionTable } from '../schema';
import { MOST_COUNTED } from '../shared';
import { subscriptionWithId } from './saving';

export const readState = read('webhooks.subscriptions.state', {
  permission: 'webhooks.subscriptions.read',
  summary: 'Read whether its trigger works, and how many deliveries wait or have failed.',
  input: z.object({ id: z.uuid() }),
  output: subscriptionStateOutput,
  async run(context, { id }): Promise<SubscriptionState> {
    const subscription = await subscriptionWithId(context, id);
    const { sql } = context;
    const count = async (condition: postgres.Fragment): Promise<number> => {
      const [row] = await sql<{ count: number }[]>`
        select count(*)::integer from (
          select from keelson.kernel_row_changes where subscription_id = ${id} and ${condition}
          limit ${MOST_COUNTED}) counted`;
      return row?.count ?? 0;
    };
    return {
      trigger: await triggers.state(context, subscription.id),
      secretColumns: (await triggers.stored(context, id))?.secretColumns ?? [],
      waiting: await count(sql`(status = 'pending' or status in ('retrying', 'held'))`),
      failed: await count(sql`status = 'failed' and type <> 'TEST'`),
      canReplay: can(context.scope, REPLAY),
    };
  },
});

export const triggerCheck = healthChecks.fill({
  id: 'webhooks.triggers',
  title: 'Webhook triggers',
  async run(context) {
    const troubles: Trouble[] = [];
    for (const subscription of await context.db.select().from(subscriptionTable)) {
      const state = await triggers.state(context, subscription.id);
      if (state === 'working' || subscription.status === 'disabled') continue;
      troubles.push({
        status: 'warning',
        detail: t(
          'The trigger of “{name}” on {table} is {state, select, missing {missing} other {disabled}}, so changes go unsent.',
          { name: subscription.name, table: subscription.table, state },
        ),
        fix: t('Open the subscription and reinstall its trigger.'),
        href: pageOf(subscription.id),
      });
    }
    return summarize(troubles, t('Every subscription has its trigger.'));
  },
});

export const deliveryCheck = healthChecks.fill({
  id: 'webhooks.deliveries',
  title: 'Webhook deliveries',
  async run({ db }) {
    const all = await db.select().from(subscriptionTable);
    const [first, ...others] = all.filter(
      ({ status, statusReason, failingSince }) =>
        statusReason || (status === 'active' && failingSince),
    );
    if (!first) return { status: 'ok', detail: t('No subscription is failing.') };
    const { name, statusReason } = first;
    const trouble = statusReason
      ? t('“{name}” is stopped. {reason}', { name, reason: t(statusReason) })
      : t('“{name}” is failing.', { name });
    const more = t(
      '{count, plural, one {{count} more need a look.} other {{count} more need a look.}}',
      { count: others.length },
    );
    return {
      status: 'warning',
      detail: others.length > 0 ? `${trouble} ${more}` : trouble,
      fix: t('Open the subscription, read its log and send a test event.'),
      href: pageOf(first.id),
    };
  },
});

export const ownTriggers = triggers.ownedBy('Webhooks', pageOf);

function pageOf(id: string): string {
  return `/admin/webhooks/subscriptions/${id}`;
}
