import { and, eq, inArray, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Action, conflict, msg, resource, t, type WriteContext } from '@/lib';
import { isTimeZone } from '@/lib/extend';
import { address, line, type QueuedEmail, queuedEmailOutput, sendEmail } from '@/modules/emails';
import { compileForSending } from '../content/checks';
import { markdownShape, sampleOf } from '../content/preview';
import { loadListSender } from '../lists/sender';
import { type Broadcast, broadcastTable, deliveryTable, flightTable } from '../schema';
import { targetingFields, targetingShape } from '../segments/broadcast-fields';
import { assertMayChoose } from '../segments/condition';
import { TARGETING } from '../segments/targeting';
import { BROADCASTS, DELIVERIES } from '../shared';
import {
  assertStatus,
  assertSubscribers,
  cancel,
  pause,
  resume,
  retry,
  schedule,
  send,
  unschedule,
} from './lifecycle';

export const SEND = `${BROADCASTS}.send`;

const WRITTEN = ['listId', 'subject', 'markdown', 'templateId', ...TARGETING] as const;
// The record's own screen offers each step while it applies.
const STEP = { permission: SEND, row: false };
const buttonWhile = (
  ...oneOf: string[]
): Pick<Action, 'permission' | 'row' | 'button' | 'visibleWhen'> => ({
  ...STEP,
  button: true,
  visibleWhen: { field: 'status', oneOf },
});

const draftShape = z.object({
  subject: line(500).min(1),
  markdown: markdownShape.optional(),
  ...targetingShape,
});
const scheduleShape = z.object({
  scheduledAt: z
    .string()
    .regex(/^\d{4}-\d\d-\d\dT\d\d:\d\d/, msg('Give a date and a time, such as 2030-01-31T09:00.')),
  timeZone: z
    .string()
    .refine(isTimeZone, msg('Name a time zone, such as Europe/Berlin.'))
    .default('UTC'),
});

export const broadcasts = resource(BROADCASTS, {
  table: broadcastTable,
  icon: 'megaphone',
  empty: 'A broadcast is one message to everyone on a list, so make a list first.',
  tab: { priority: 100 },
  trail: {
    subject: 'broadcast',
    exclude: ['content'],
    // Only a step starts as it is made, and for nobody. A rule on `sequenceId`, which older entries
    // lack, would hide the past of deleted broadcasts.
    rows: () =>
      sql`(${broadcastTable.recipients} = 0 and ${broadcastTable.startedAt} = ${broadcastTable.createdAt}) is not true`,
  },
  // The others are steps of sequences.
  rows: () => isNull(broadcastTable.sequenceId),
  label: 'subject',
  readable: [
    ...WRITTEN,
    'inArchive',
    'status',
    'pauseReason',
    'recipients',
    'scheduledAt',
    'timeZone',
    'startedAt',
    'finishedAt',
    'createdAt',
    'updatedAt',
  ],
  editable: [...WRITTEN, 'inArchive'],
  fields: {
    subject: { required: true, input: 'text' },
    markdown: {
      label: 'Message',
      input: 'textarea',
      rows: 16,
      components: { input: 'ui/editor/markdown-input.tsx' },
    },
    ...targetingFields,
    templateId: { placeholder: 'The default' },
    inArchive: {
      label: 'Show in the archive',
      input: 'toggle',
      help: 'If its list has a public one.',
      visibleWhen: { field: 'segmentId', equals: null },
    },
    scheduledAt: { label: 'Scheduled for' },
    startedAt: { label: 'Started' },
    finishedAt: { label: 'Finished' },
  },
  list: {
    columns: ['subject', 'listId', 'status', 'recipients', 'scheduledAt', 'startedAt'],
    filters: ['status', 'listId'],
  },
  form: [
    { columns: 2, children: ['listId', 'templateId'] },
    'subject',
    'markdown',
    {
      section: 'Audience',
      help: 'Without these, it goes to everyone on its list.',
      children: [{ columns: 2, children: [...TARGETING] }],
    },
    'inArchive',
  ],
  recordSlots: {
    subtitle: 'ui/broadcast-slots.tsx#Subtitle',
    notices: 'ui/broadcast-slots.tsx#Notices',
    body: 'ui/broadcast-slots.tsx#Body',
    preview: 'ui/broadcast-slots.tsx#Preview',
    buttons: 'ui/steps.tsx',
  },
  // The report shows the deliveries itself, and a draft has none.
  hide: { related: [DELIVERIES] },
  validate: { create: draftShape, update: draftShape },
  actions: {
    send: { ...STEP, label: 'Send now', run: send },
    schedule: { ...STEP, input: scheduleShape, run: schedule },
    unschedule: { ...buttonWhile('scheduled'), icon: 'calendar-clock', run: unschedule },
    pause: { ...buttonWhile('sending'), icon: 'pause', run: pause },
    resume: { ...buttonWhile('paused'), icon: 'play', run: resume },
    cancel: {
      ...buttonWhile('sending', 'paused'),
      label: 'Cancel sending',
      confirm: 'Those who have not had it will be skipped. It cannot be resumed.',
      confirmLabel: 'Cancel the broadcast',
      destructive: true,
      run: cancel,
    },
    retry: {
      ...STEP,
      label: 'Send again',
      input: z.object({ status: z.enum(['failed', 'uncertain']).default('failed') }),
      output: z.object({ count: z.number() }),
      run: async (context, broadcast, { status }) => ({
        count: await retry(context, broadcast, eq(deliveryTable.status, status)),
      }),
    },
    test: {
      ...STEP,
      label: 'Send a test',
      input: z.object({ to: address.meta({ input: 'email' }) }),
      output: queuedEmailOutput,
      run: (context, broadcast, { to }) => sendTest(context, broadcast, to),
    },
    duplicate: {
      label: 'Copy to a new draft',
      icon: 'copy',
      permission: `${BROADCASTS}.create`,
      opensResult: true,
      run: duplicate,
    },
  },
  hooks: {
    async beforeSave(context, { before, values }): Promise<void> {
      if (values.segmentId && !before?.segmentId) values.inArchive ??= false;
      if (!['listId', ...TARGETING].some((name) => name in values)) return;
      const { segmentId, excludeSegmentIds } = { ...before, ...values };
      await assertMayChoose(context, { segmentId, excludeSegmentIds });
    },
    async beforeUpdate(context, { before, values }): Promise<void> {
      if (!WRITTEN.some((name) => name in values)) return;
      assertStatus(before, ['draft', 'scheduled'], 'change');
      if (before.status !== 'scheduled') return;
      if (['listId', ...TARGETING].some((name) => name in values))
        await assertSubscribers(context, { ...before, ...values });
      values.content = await compileForSending(context, { ...before, ...values });
    },
    async beforeDelete({ tx }, { record }): Promise<void> {
      const inFlight = tx.select({ id: flightTable.deliveryId }).from(flightTable);
      const [flying] = await tx
        .select({ id: deliveryTable.id })
        .from(deliveryTable)
        .where(and(inArray(deliveryTable.id, inFlight), eq(deliveryTable.broadcastId, record.id)))
        .limit(1);
      if (record.status === 'sending' || flying)
        throw conflict(
          'still_sending',
          t('This broadcast is being sent. Cancel it, and wait for its last messages.'),
        );
    },
  },
});

export async function sendTest(
  context: WriteContext,
  broadcast: Pick<Broadcast, 'listId' | 'subject' | 'markdown' | 'templateId'>,
  to: string,
): Promise<QueuedEmail> {
  const message = sampleOf(context, await compileForSending(context, broadcast), to);
  return sendEmail(context, {
    ...message,
    to,
    sender: await loadListSender(context, broadcast.listId),
    subject: t('[Test] {subject}', { subject: message.subject }).slice(0, 1000),
  });
}

function duplicate(context: WriteContext, original: Broadcast): Promise<unknown> {
  const { listId, subject, markdown, templateId, inArchive } = original;
  const { segmentId, moreListIds, excludeListIds, excludeSegmentIds } = original;
  return broadcasts.create(context, {
    ...{ listId, subject, markdown, templateId, inArchive },
    ...{ segmentId, moreListIds, excludeListIds, excludeSegmentIds },
  });
}
