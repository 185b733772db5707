import { sql } from 'drizzle-orm';
import { boolean, check, jsonb, text } from 'drizzle-orm/pg-core';
import { id, instant, table, timestamps } from '@/lib/schema';
import type { Condition, RowOperation } from './shared';

export const subscriptionTable = table(
  'webhooks_subscriptions',
  {
    ...id,
    name: text().notNull(),
    /** `schema.table`. */
    table: text().notNull(),
    /** In a table that holds several, the one whose records are sent. Null for all. */
    contentType: text(),
    operations: text().array().$type<RowOperation[]>().notNull(),
    conditions: jsonb().$type<Condition[]>().notNull().default([]),
    when: text(),
    target: text({ enum: ['http', 'lambda', 'handler'] })
      .notNull()
      .default('http'),
    url: text(),
    functionArn: text(),
    waitForResult: boolean().notNull().default(false),
    status: text({ enum: ['active', 'paused', 'disabled'] })
      .notNull()
      .default('active'),
    statusReason: text(),
    failingSince: instant(),
    /** Whether a manifest declares it, under its name. */
    declared: boolean().notNull().default(false),

    encryptedSecret: text(),
    encryptedFormerSecret: text(),
    formerSecretExpiresAt: instant(),
    ...timestamps,
  },
  ({ status }) => [
    check('webhooks_subscriptions_status', sql`${status} in ('active', 'paused', 'disabled')`),
  ],
);

export type Subscription = typeof subscriptionTable.$inferSelect;
