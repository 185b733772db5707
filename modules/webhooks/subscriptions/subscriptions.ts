import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { conflict, resource, t } from '@/lib';
import { assertMayReadWhole, tableToSubscribe } from '../capture/tables';
import { installTriggers } from '../capture/triggers';
import { subscriptionTable } from '../schema';
import { SUBSCRIPTIONS } from '../shared';
import { subscriptionShape } from './checks';
import { hooks } from './saving';
import { newSecret } from './secrets';

const FOR_LAMBDA = { field: 'target', equals: 'lambda' } as const;

export const subscriptions = resource(SUBSCRIPTIONS, {
  table: subscriptionTable,
  icon: 'webhook',
  empty: 'A subscription tells another system when a row changes.',
  tab: { priority: 100 },
  readable: [
    ...([
      'name',
      'table',
      'contentType',
      'operations',
      'conditions',
      'when',
      'target',
      'url',
    ] as const),
    ...(['functionArn', 'waitForResult', 'status', 'statusReason', 'failingSince'] as const),
    ...(['declared', 'createdAt', 'updatedAt'] as const),
  ],
  virtual: { secret: {} },
  fields: {
    name: { required: true, placeholder: 'Tell the warehouse about paid orders' },
    table: {
      help: 'Choose a content type to be sent only its records.',
      readOnly: 'afterCreate',
      components: { input: 'ui/table-input.tsx' },
    },
    // Set once, since its payloads are shown to whoever may read that type.
    contentType: { readOnly: 'afterCreate', input: 'hidden' },
    operations: {
      choices: [
        { value: 'INSERT', label: 'Insert' },
        { value: 'UPDATE', label: 'Update' },
        { value: 'DELETE', label: 'Delete' },
      ],
    },
    conditions: {
      help: 'A change is sent only if it meets all of them.',
      components: { input: 'ui/conditions-input.tsx' },
    },
    when: {
      label: 'Condition in SQL',
      help: 'For Owners. One expression over NEW and OLD, such as NEW.total > 100.',
      components: { input: 'ui/predicate-input.tsx' },
    },
    target: {
      label: 'Send to',
      choices: [
        { value: 'http', label: 'An HTTP endpoint' },
        { value: 'lambda', label: 'An AWS Lambda function' },
        { value: 'handler', label: 'A handler in code' },
      ],
      components: { input: 'ui/target-input.tsx' },
    },
    url: {
      placeholder: 'https://example.com/hooks/orders',
      visibleWhen: { field: 'target', equals: 'http' },
    },
    functionArn: {
      label: 'Function ARN',
      help: 'It is invoked with the AWS key in Settings › Webhooks.',
      visibleWhen: FOR_LAMBDA,
    },
    waitForResult: {
      label: 'Wait for the function',
      help: 'Keeps each row’s events in order, and tries again if the function throws.',
      visibleWhen: FOR_LAMBDA,
    },
    status: {
      choices: ['active', 'paused', { value: 'disabled', label: 'Switched off' }],
      components: { cell: 'ui/status-cell.tsx' },
    },
    statusReason: { label: 'Reason', readOnly: true },
    failingSince: { readOnly: true },
    declared: { label: 'Declared in code', readOnly: true },
    secret: {
      label: 'Signing secret',
      shownOnce: true,
      help: 'Your endpoint checks each request with it, through any Standard Webhooks library.',
    },
  },
  list: {
    columns: ['name', 'table', 'contentType', 'operations', 'target', 'status', 'failingSince'],
    filters: ['status', 'target'],
  },
  form: [
    'name',
    {
      section: 'Which changes',
      children: ['table', 'contentType', 'operations', 'conditions', 'when'],
    },
    { section: 'Where they go', children: ['target', 'url', 'functionArn', 'waitForResult'] },
  ],
  validate: { create: subscriptionShape, update: subscriptionShape },
  hooks,
  actions: {
    rotateSecret: {
      label: 'Rotate secret',
      icon: 'key-round',
      button: true,
      visibleWhen: { field: 'target', equals: 'http' },
      confirm: 'Until the old secret stops, requests are signed with both.',
      row: false,
      input: z.object({
        graceHours: z
          .int()
          .min(0)
          .max(168)
          .default(24)
          .meta({ label: 'Hours until the old secret stops' }),
      }),
      output: z.object({ secret: z.string() }),
      async run(context, subscription, { graceHours }): Promise<{ secret: string }> {
        const { id, target } = subscription;
        await assertMayReadWhole(context, subscription);
        if (target !== 'http') throw conflict('not_signed', t('Only HTTP requests are signed.'));
        const { secret, encryptedSecret } = newSecret(context);
        await context.tx
          .update(subscriptionTable)
          .set({
            encryptedSecret,
            encryptedFormerSecret: graceHours > 0 ? sql`encrypted_secret` : null,
            formerSecretExpiresAt: sql`now() + ${graceHours} * interval '1 hour'`,
          })
          .where(eq(subscriptionTable.id, id));
        return { secret };
      },
    },
    repair: {
      label: 'Reinstall the trigger',
      icon: 'wrench',
      confirm: 'This also decides afresh which columns are secret.',
      async run(context, subscription): Promise<void> {
        const table = await tableToSubscribe(context, subscription);
        await installTriggers(context, table, subscription, { afresh: true });
      },
    },
  },
  authorize: (verb, subscription) => verb !== 'delete' || !subscription?.declared,
  recordSlots: {
    subtitle: 'ui/subscription-status.tsx#Subtitle',
    notices: 'ui/subscription-status.tsx#Notices',
    buttons: 'ui/subscription-buttons.tsx',
  },
  hide: { update: { field: 'declared', equals: true } },
  trail: {
    subject: 'webhook',
    exclude: ['failingSince', 'updatedAt'],
  },
});
