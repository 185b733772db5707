import { eq, ne, sql } from 'drizzle-orm';
import { conflict, resource, t } from '@/lib';
import { enrolmentTable } from '../schema';
import { ENROLMENTS, SEQUENCES } from '../shared';

const UNDER_WAY = ['waiting', 'sending'];
const theirStep = sql`from keelson.newsletters_broadcasts step where step.id = ${enrolmentTable.stepId}`;

export const enrolments = resource(ENROLMENTS, {
  table: enrolmentTable,
  icon: 'list-ordered',
  empty: 'People appear here when they enter a sequence.',
  tab: false,
  trail: false,
  verbs: ['read'],
  rows: () => ne(enrolmentTable.status, 'ignored'),
  readable: ['number', 'sequenceId', 'memberId', 'status', 'createdAt', 'nextStep', 'dueAt'],
  editable: [],
  // Not its member, whom the reader may have no right to see.
  label: 'number',
  search: [],
  computed: {
    number: { sql: sql`upper(right(${enrolmentTable.id}::text, 8))` },
    nextStep: { kind: 'integer', sql: sql`(select step.step_position + 1 ${theirStep})` },
    dueAt: {
      kind: 'instant',
      sql: sql`(select ${enrolmentTable.waitingSince} + make_interval(mins => step.wait_minutes) ${theirStep})`,
    },
  },
  fields: {
    status: {
      choices: [
        { value: 'waiting', label: 'Waiting' },
        { value: 'sending', label: 'Sending' },
        { value: 'finished', label: 'Finished' },
        { value: 'left', label: 'Left the list' },
        { value: 'exited', label: 'Stopped early' },
      ],
    },
    dueAt: { label: 'Due' },
    createdAt: { label: 'Entered' },
  },
  list: {
    columns: ['memberId', 'sequenceId', 'status', 'nextStep', 'dueAt', 'createdAt'],
    filters: ['status'],
  },
  actions: {
    stop: {
      label: 'Stop their messages',
      icon: 'user-minus',
      visibleWhen: { field: 'status', oneOf: UNDER_WAY },
      confirm: 'They get no more of this sequence, and cannot enter it again.',
      permission: `${SEQUENCES}.update`,
      bulk: true,
      async run({ tx }, { id, status }): Promise<void> {
        if (!UNDER_WAY.includes(status)) {
          throw conflict('wrong_status', t('They are no longer in this sequence.'));
        }
        await tx
          .update(enrolmentTable)
          .set({ status: 'exited', stepId: null })
          .where(eq(enrolmentTable.id, id));
      },
    },
  },
});
