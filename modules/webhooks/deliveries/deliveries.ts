import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { findRow, notFound, read, resource, t } from '@/lib';
import { rowChangeTable } from '@/lib/schema';
import { assertMayReadWhole, mayReadWhole } from '../capture/tables';
import { type Attempt, type DeliveryDetail, deliveryDetailOutput } from '../outputs';
import { DELIVERIES, SUBSCRIPTIONS } from '../shared';
import { subscriptionWithId } from '../subscriptions/saving';
import { REPLAY, replay } from './replay';

const SHORT_ID = sql`right(${rowChangeTable.id}::text, 8)`;

export const deliveries = resource(DELIVERIES, {
  table: rowChangeTable,
  rows: () => eq(rowChangeTable.module, 'webhooks'),
  icon: 'send',
  empty: 'Each change that a subscription matches is logged here, with its attempts.',
  tab: { priority: 200 },
  trail: false,
  verbs: ['read'],
  editable: [],
  label: ['type', 'shortId'],
  search: ['error'],
  // Payloads and replies hold the table's data, so they are read through `attempts`, below.
  readable: [
    ...(['event', 'subscriptionId', 'type', 'status', 'attemptCount', 'error'] as const),
    ...(['shortId', 'durationMs', 'depth', 'nextAttemptAt', 'createdAt'] as const),
  ],
  computed: {
    event: { sql: sql`initcap(${rowChangeTable.type}) || ' ' || ${SHORT_ID}` },
    shortId: { sql: SHORT_ID },
    durationMs: {
      kind: 'integer',
      sql: sql`(${rowChangeTable.attempts} -> -1 ->> 'durationMs')::integer`,
    },
  },
  fields: {
    event: { components: { cell: 'ui/event-cell.tsx' } },
    shortId: { label: 'ID' },
    subscriptionId: { label: 'Subscription', relation: { resource: SUBSCRIPTIONS, field: 'id' } },
    status: {
      choices: [
        ...['pending', 'retrying', 'delivered', 'failed'],
        { value: 'held', label: 'Waiting its turn' },
      ],
      components: { cell: 'ui/status-cell.tsx' },
    },
    attemptCount: { label: 'Attempts' },
    durationMs: { label: 'Duration (ms)' },
    error: { label: 'Reason', sparse: true },
    nextAttemptAt: { label: 'Next attempt' },
    createdAt: { label: 'Date' },
  },
  list: {
    columns: ['event', 'subscriptionId', 'status', 'attemptCount', 'error', 'createdAt'],
    filters: ['status', 'subscriptionId', 'type', 'createdAt'],
  },
  actions: {
    replay: { label: 'Replay', icon: 'rotate-cw', permission: REPLAY, bulk: true, run: replay },
  },
  recordSlots: {
    subtitle: 'ui/delivery-slots.tsx#Subtitle',
    body: 'ui/delivery-slots.tsx#Body',
  },
});

export const readAttempts = read('webhooks.deliveries.attempts', {
  permission: 'webhooks.deliveries.read',
  summary: 'Read a delivery’s payload, and each attempt with its request, reply and duration.',
  input: z.object({
    id: z.uuid(),
    ifAllowed: z
      .stringbool()
      .optional()
      .describe('Answer null, not 403, if you may not read its table.'),
  }),
  output: deliveryDetailOutput.nullable(),
  async run(context, { id, ifAllowed }): Promise<DeliveryDetail | null> {
    const found = await findRow(context, rowChangeTable, eq(rowChangeTable.id, id));
    if (!found) throw notFound(t('There is no such delivery.'));
    const subscription = await subscriptionWithId(context, found.subscriptionId);
    if (ifAllowed && !(await mayReadWhole(context, subscription))) return null;
    await assertMayReadWhole(context, subscription);
    return { payload: found.payload, attempts: found.attempts as Attempt[] };
  },
});
