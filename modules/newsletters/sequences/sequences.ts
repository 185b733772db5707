import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { can, conflict, forbidden, invalid, msg, resource, t, type WriteContext } from '@/lib';
import { isTimeZone } from '@/lib/extend';
import { address, line, queuedEmailOutput } from '@/modules/emails';
import { SEND, sendTest } from '../broadcasts/broadcasts';
import { markdownShape } from '../content/preview';
import { listWithId } from '../lists/lists';
import { memberTable, type Sequence, sequenceTable } from '../schema';
import { assertMayChoose, segmentCondition } from '../segments/condition';
import { DAY_MINUTES, MAX_STEPS, SEQUENCES, WEEKDAYS } from '../shared';
import { makeUpForPause } from './clock';
import { enter, ignoreThoseInSegment } from './entering';
import { followStatus, storeSteps } from './steps';

const MAX_WAIT_DAYS = 731;

const stepsShape = z
  .array(
    z.strictObject({
      waitMinutes: z
        .int()
        .min(0)
        .max(MAX_WAIT_DAYS * DAY_MINUTES, msg('A step can wait for at most two years.'))
        .meta({ label: 'Minutes to wait' }),
      subject: line(500).min(1),
      markdown: markdownShape.meta({ label: 'Message', input: 'textarea' }),
    }),
  )
  .min(1, msg('Add at least one step.'))
  .max(MAX_STEPS);

const sequenceShape = z.object({
  name: line(200).min(1),
  timeZone: z
    .string()
    .refine(isTimeZone, msg('Name a time zone, such as Europe/Berlin.'))
    .optional(),
});
const countOutput = z.object({ count: z.number().describe('How many people entered.') });
const BY_SEGMENT = { field: 'entry', equals: 'segment' } as const;

export const sequences = resource(SEQUENCES, {
  table: sequenceTable,
  icon: 'list-ordered',
  empty: 'A sequence sends each new subscriber a series of messages, with a wait before each.',
  tab: { priority: 150 },
  trail: { subject: 'sequence' },
  sort: 'name',
  search: ['name'],
  fields: {
    name: { required: true, help: 'Readers do not see it.' },
    listId: { readOnly: 'afterCreate' },
    status: { help: 'People still enter a paused sequence, and wait there.' },
    pauseReason: { readOnly: true },
    steps: {
      shape: stepsShape,
      components: { input: 'ui/sequences/steps-input.tsx' },
      componentOptions: { showsErrors: true },
    },
    templateId: { placeholder: 'The default' },
    entry: {
      label: 'People enter',
      choices: [
        { value: 'subscription', label: 'When they subscribe' },
        { value: 'segment', label: 'When they enter a segment' },
        { value: 'request', label: 'When an automation or an editor adds them' },
      ],
    },
    segmentId: { visibleWhen: BY_SEGMENT, help: 'Those who are in it already do not enter.' },
    includesImports: {
      label: 'Imported members enter too',
      input: 'toggle',
      visibleWhen: { field: 'entry', equals: 'request', not: true },
    },
    exitSegmentId: {
      label: 'Stop for people in this segment',
      help: 'Checked before each step. Whoever unsubscribes or bounces always leaves.',
    },
    sendFrom: { label: 'From (hour)', range: [0, 23] },
    sendUntil: { label: 'Until (hour)', range: [1, 24] },
    sendDays: {
      label: 'Days',
      input: 'multiSelect',
      choices: [...WEEKDAYS],
      help: 'With none chosen, every day.',
    },
    timeZone: { components: { input: 'ui/sequences/time-zone-input.tsx' } },
  },
  list: { columns: ['name', 'listId', 'status', 'entry'], filters: ['status', 'listId'] },
  form: [
    { columns: 2, children: ['name', 'listId', 'status', 'templateId'] },
    'steps',
    {
      section: 'Who gets it',
      children: ['entry', 'segmentId', 'includesImports', 'exitSegmentId'],
    },
    {
      section: 'Sending hours',
      help: 'A step that falls due outside these hours waits for them.',
      children: [{ columns: 3, children: ['sendFrom', 'sendUntil', 'timeZone'] }, 'sendDays'],
    },
  ],
  recordSlots: {
    subtitle: 'ui/sequences/slots.tsx#Subtitle',
    notices: 'ui/sequences/slots.tsx#Notices',
    tabs: [{ id: 'figures', label: 'Figures', component: 'ui/sequences/figures.tsx' }],
  },
  validate: { create: sequenceShape, update: sequenceShape },
  actions: {
    pause: {
      icon: 'pause',
      button: true,
      visibleWhen: { field: 'status', equals: 'active' },
      run: (context, { id }): Promise<unknown> =>
        sequences.update(context, id, { status: 'paused' }),
    },
    resume: {
      icon: 'play',
      button: true,
      visibleWhen: { field: 'status', equals: 'paused' },
      visibleTo: (scope) => can(scope, SEND),
      run: (context, { id }): Promise<unknown> =>
        sequences.update(context, id, { status: 'active' }),
    },
    test: {
      label: 'Send a test',
      icon: 'flask-conical',
      permission: SEND,
      row: false,
      input: z.object({
        step: z.int().min(1).default(1).meta({ label: 'Number of the step' }),
        to: address.meta({ input: 'email' }),
      }),
      output: queuedEmailOutput,
      run(context, { steps, listId, templateId }, { step, to }) {
        const chosen = steps[step - 1];
        if (!chosen)
          throw invalid('step', t('The last step is number {count}.', { count: steps.length }));
        return sendTest(context, { ...chosen, listId, templateId }, to);
      },
    },
    enrol: {
      label: 'Add a subscriber',
      icon: 'user-plus',
      permission: SEND,
      row: false,
      input: z.object({ email: address.toLowerCase().meta({ input: 'email' }) }),
      output: countOutput,
      async run(context, sequence, { email }) {
        const count = await enter(context, sequence, eq(memberTable.email, email));
        if (count > 0) return { count };
        throw invalid(
          'email',
          t('They are not subscribed to its list, or have entered this sequence before.'),
        );
      },
    },
    duplicate: {
      label: 'Make a paused copy',
      icon: 'copy',
      permission: `${SEQUENCES}.create`,
      opensResult: true,
      run: (context, { id, pauseReason, createdAt, updatedAt, ...copied }): Promise<unknown> =>
        sequences.create(context, { ...copied, status: 'paused' }),
    },
    enrolAll: {
      label: 'Add current subscribers',
      icon: 'users',
      permission: SEND,
      row: false,
      confirm:
        'Everyone on its list, or in its segment if it has one, starts at the first step. Nobody enters twice.',
      output: countOutput,
      async run(context, sequence) {
        const who = sequence.segmentId
          ? await segmentCondition(context, sequence.segmentId)
          : undefined;
        return { count: await enter(context, sequence, who) };
      },
    },
  },
  hooks: {
    async beforeSave(context, { before, values }): Promise<void> {
      if (values.status) values.pauseReason = null;
      if (values.entry && values.entry !== 'segment' && before?.segmentId) values.segmentId = null;
      await assertSound(context, { ...before, ...values });
      const { segmentId, exitSegmentId } = values;
      await assertMayChoose(context, { segmentId, exitSegmentId });
    },
    async afterSave(context, { before, record }): Promise<void> {
      const hasChanged = (name: keyof Sequence): boolean =>
        JSON.stringify(before?.[name]) !== JSON.stringify(record[name]);
      const isResumed = before?.status === 'paused' && record.status === 'active';
      await followStatus(context, record);
      if (isResumed) await makeUpForPause(context, record);
      if (isResumed || hasChanged('steps') || hasChanged('templateId')) {
        await storeSteps(context, record);
      }
      if (isResumed) await assertSegmentsUsable(context, record);
      if (hasChanged('segmentId')) await ignoreThoseInSegment(context, record);
    },
    async beforeDelete({ sql }, { record }): Promise<void> {
      const [flying] = await sql`
        select from keelson.newsletters_flights
        join keelson.newsletters_deliveries delivery on delivery.id = delivery_id
        join keelson.newsletters_broadcasts step on step.id = broadcast_id
        where sequence_id = ${record.id} limit 1`;
      if (!flying) return;
      throw conflict(
        'still_sending',
        t('This sequence is sending. Pause it, and wait for its last messages.'),
      );
    },
  },
});

async function assertSegmentsUsable(context: WriteContext, sequence: Sequence): Promise<void> {
  for (const id of [sequence.segmentId, sequence.exitSegmentId]) {
    if (id) await segmentCondition(context, id);
  }
}

async function assertSound(context: WriteContext, sequence: Partial<Sequence>): Promise<void> {
  const { listId = '', status = 'active', entry, segmentId, exitSegmentId } = sequence;
  if (entry === 'segment' && !segmentId) throw invalid('segmentId', t('Choose a segment.'));
  if (entry !== 'segment' && segmentId) {
    throw invalid('segmentId', t('A segment applies only if people enter by it.'));
  }
  if (segmentId && segmentId === exitSegmentId) {
    throw invalid('exitSegmentId', t('Everyone would leave as soon as they entered.'));
  }
  if ((sequence.sendFrom ?? 0) === (sequence.sendUntil ?? 24)) {
    throw invalid(
      'sendUntil',
      t('The hours cannot end when they begin. For all day, give 0 and 24.'),
    );
  }
  if (status !== 'active') return;
  if (!can(context.scope, SEND)) {
    throw forbidden(
      t('An active sequence sends mail, which your roles do not allow. Save it as paused.'),
    );
  }
  if ((await listWithId(context, listId))?.status !== 'active') {
    throw invalid('listId', t('This list is archived. Make it active first.'));
  }
}
