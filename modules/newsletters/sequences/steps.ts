// Each step is kept as a broadcast that never ends, and that `newsletters.broadcasts` leaves out. So
// one sender serves both, and the deliveries' unique index lets an address have a step only once.

import { and, eq, inArray, isNotNull, ne, sql } from 'drizzle-orm';
import { invalidFields, isProblem, type WriteContext } from '@/lib';
import { cancel } from '../broadcasts/lifecycle';
import { compileForSending } from '../content/checks';
import type { Compiled } from '../content/slots';
import { type Broadcast, broadcastTable, type Sequence } from '../schema';
import type { SequenceStep } from '../shared';
import { matchSteps } from './matching';

/** Brings the steps' broadcasts, and those who wait for them, in line with a locked sequence. */
export async function storeSteps(context: WriteContext, sequence: Sequence): Promise<void> {
  const { tx } = context;
  const { id: sequenceId, listId, templateId, steps } = sequence;
  const stored = await tx
    .select()
    .from(broadcastTable)
    .where(eq(broadcastTable.sequenceId, sequenceId))
    .orderBy(broadcastTable.stepPosition)
    .for('no key update');
  const before = stored.filter(({ stepPosition }) => stepPosition !== null);
  const removed = stored.filter(({ stepPosition }) => stepPosition === null);
  const matches = matchSteps(before, removed, steps);

  const added: string[] = [];
  for (const [stepPosition, step] of steps.entries()) {
    const match = matches[stepPosition];
    const values = {
      ...{ ...step, sequenceId, stepPosition, listId, templateId },
      content: await compileStep(context, sequence, step, stepPosition),
      status: stepStatusOf(sequence),
      finishedAt: null,
    };
    const [row] = await tx
      .insert(broadcastTable)
      .values({ ...values, id: match?.id, inArchive: false, recipients: 0, startedAt: sql`now()` })
      .onConflictDoUpdate({ target: broadcastTable.id, set: values })
      .returning({ id: broadcastTable.id });
    if (row && !before.some(({ id }) => id === row.id)) added.push(row.id);
  }

  const gone = before.filter((step) => !matches.includes(step));
  for (const step of gone) await cancel(context, step);
  const goneIds = gone.map(({ id }) => id);
  await tx
    .update(broadcastTable)
    .set({ stepPosition: null })
    .where(inArray(broadcastTable.id, goneIds));

  const isRearranged =
    steps.length !== before.length || before.some((step, position) => matches[position] !== step);
  if (isRearranged) await unplace(context, sequenceId, added);
}

/** The journal claims a message only while its broadcast is `sending`, so a pause holds at once. */
export async function followStatus(
  { tx }: WriteContext,
  sequence: Pick<Sequence, 'id' | 'status'>,
): Promise<void> {
  const { sequenceId, stepPosition, status } = broadcastTable;
  const wanted = stepStatusOf(sequence);
  await tx
    .update(broadcastTable)
    .set({ status: wanted })
    .where(and(eq(sequenceId, sequence.id), isNotNull(stepPosition), ne(status, wanted)));
}

function stepStatusOf({ status }: Pick<Sequence, 'status'>): Broadcast['status'] {
  return status === 'active' ? 'sending' : 'paused';
}

function compileStep(
  context: WriteContext,
  { listId, templateId }: Sequence,
  step: SequenceStep,
  position: number,
): Promise<Compiled> {
  return compileForSending(context, { ...step, listId, templateId }).catch((error) => {
    if (!isProblem(error) || error.errors.length === 0) throw error;
    throw invalidFields(
      error.errors.map(({ field, message }) => ({
        field: field === 'templateId' ? field : `steps.${position}.${field}`,
        message,
      })),
    );
  });
}

/** The sender finds everyone's next step anew. A step added behind someone is not for them. */
async function unplace({ sql }: WriteContext, sequenceId: string, added: string[]): Promise<void> {
  await sql`
    update keelson.newsletters_enrolments enrolment
    set step_id = case when status = 'sending' then step_id end, passed = passed || array(
      select fresh.id from keelson.newsletters_broadcasts fresh
      where fresh.id = any(${added}::uuid[]) and fresh.step_position < (
        select max(step_position) from keelson.newsletters_broadcasts had
        where had.id = any(enrolment.passed)))
    where sequence_id = ${sequenceId} and status in ('waiting', 'sending', 'left')`;
}
