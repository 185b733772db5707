import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type Context, can, findRow, forbidden, invalid, msg, t } from '@/lib';
import { stepType, stepTypes } from '@/lib/extend';
import { address } from '@/modules/emails';
import { SEND } from '../broadcasts/broadcasts';
import { memberTable, type Sequence, sequenceTable } from '../schema';
import { SEQUENCES } from '../shared';
import { enter } from './entering';

const step = stepType('enrol', {
  label: msg('Add to a sequence'),
  icon: 'list-ordered',
  shape: z.strictObject({
    sequenceId: z
      .uuid()
      .meta({ label: 'Sequence', relation: { resource: SEQUENCES, field: 'id' } }),
    email: z.string().trim().min(1).max(500).meta({
      help: 'Only someone who is subscribed to the sequence’s list enters.',
    }),
  }),
  effect: 'writes',
  mails: true,
  check: async (context, { sequenceId }) => void (await sequenceToFill(context, sequenceId)),
  prepare: async (_, { sequenceId, email }, run) => ({ sequenceId, email: await run.fill(email) }),
  shown: ({ email }) => ({ email }),
  async run(context, { sequenceId, email }) {
    const sequence = await sequenceToFill(context, sequenceId);
    const wanted = address.toLowerCase().safeParse(email).data;
    if (wanted && (await enter(context, sequence, eq(memberTable.email, wanted)))) return undefined;
    return {
      result: t('They are not subscribed to its list, or have entered this sequence before.'),
    };
  },
});

export const enrolStep = stepTypes.fill(step);

async function sequenceToFill(context: Context, id: string): Promise<Sequence> {
  if (!can(context.scope, SEND) || !can(context.scope, `${SEQUENCES}.read`)) {
    throw forbidden(t('This step needs the rights to read sequences and to send broadcasts.'));
  }
  const sequence = await findRow(context, sequenceTable, eq(sequenceTable.id, id));
  if (!sequence) throw invalid('sequenceId', t('There is no such sequence.'));
  return sequence;
}
