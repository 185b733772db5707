// Keeps what each subscription knows of its table up to date: its name, and those of its columns.

import { isDeepStrictEqual } from 'node:util';
import { and, eq } from 'drizzle-orm';
import { type Context, type Poller, signal } from '@/lib';
import { type Subscription, subscriptionTable } from '../schema';
import { SUBSCRIPTIONS } from '../shared';
import { nameNow, type SecretRule, secretColumnsOf, secretRule } from './secret-columns';
import { findTable } from './tables';
import { triggers } from './triggers';

export const tableFollower: Poller = {
  name: 'webhooks.followTables',
  pauseSeconds: 5,
  poll: (context) => followTables(context).then(() => 'idle'),
};

export async function followTables(context: Context): Promise<void> {
  const subscriptions = await context.db.select().from(subscriptionTable);
  if (subscriptions.length === 0) return;
  const isSecret = await secretRule(context);
  for (const subscription of subscriptions) await follow(context, subscription, isSecret);
}

async function follow(context: Context, before: Subscription, isSecret: SecretRule): Promise<void> {
  const { id } = before;
  const known = await triggers.stored(context, id);
  const [trigger] = await triggers.read(context, id);
  const table = await findTable(context, trigger?.table ?? before.table);
  if (!known || !table) return;

  const changes = {
    table: table.name,
    conditions: before.conditions.map((one) => ({
      ...one,
      field: nameNow(table, known, one.field),
    })),
  };
  const isRenamed = !isDeepStrictEqual({ ...before, ...changes }, { ...before });
  if (isRenamed) {
    const { count } = await context.db
      .update(subscriptionTable)
      .set(changes)
      .where(and(eq(subscriptionTable.id, id), eq(subscriptionTable.updatedAt, before.updatedAt)));
    if (count === 0) return;
  }
  const hasChanged = await triggers.follow(context, {
    id,
    quotedTable: table.quotedName,
    secretColumns: secretColumnsOf(table, isSecret, known),
    typeLookup: table.typeLookup,
  });
  if (isRenamed || hasChanged) signal(context, SUBSCRIPTIONS);
}
