// Entering by a segment, or on request. Triggers enrol those who subscribe, however they do.

import { and, eq, isNotNull, type SQL, sql } from 'drizzle-orm';
import { PgDialect } from 'drizzle-orm/pg-core';
import { inTransaction, type Poller, signal, type WriteContext } from '@/lib';
import { afterImport } from '@/lib/extend';
import { enrolmentTable, memberTable, type Sequence, sequenceTable } from '../schema';
import { faultOf, segmentCondition } from '../segments/condition';
import { ENROLMENTS, MEMBERS } from '../shared';
import { pauseSequenceAndTell } from './alarms';

const { sequenceId, memberId, status } = enrolmentTable;

/** Enrols the list's subscribers who meet `who`, and have not been through it. Returns how many. */
export async function enter(context: WriteContext, sequence: Sequence, who?: SQL): Promise<number> {
  const { count } = await context.tx.execute(sql`
    insert into ${enrolmentTable} as enrolment (sequence_id, member_id)
    select ${sequence.id}, id from ${memberTable} where ${and(subscribedTo(sequence), who)}
    on conflict (sequence_id, member_id) do update
    set status = 'waiting', step_id = null, waiting_since = now()
    where enrolment.status in ('left', 'ignored')`);
  if (count > 0) signal(context, ENROLMENTS);
  return count;
}

/** Whoever is in the segment already has not entered it. They are noted, so that they are left out. */
export async function ignoreThoseInSegment(
  context: WriteContext,
  sequence: Sequence,
): Promise<void> {
  await context.tx.delete(enrolmentTable).where(ignoredIn(sequence));
  if (!sequence.segmentId) return;
  await ignore(context, sequence, await segmentCondition(context, sequence.segmentId));
}

/** Nor has anyone entered whom a new filter, or another author's rights, adds to a segment. */
export async function followSegment(context: WriteContext, segmentId: string): Promise<void> {
  const following = await context.tx
    .select()
    .from(sequenceTable)
    .where(eq(sequenceTable.segmentId, segmentId))
    .orderBy(sequenceTable.id)
    .for('no key update');
  for (const sequence of following) await ignoreThoseInSegment(context, sequence);
}

/** An import of customers, say, can fill a segment too. A trigger sees to imports of members. */
export const ignoreImported = afterImport.fill(async (context, resource) => {
  if (resource.name === MEMBERS) return;
  const watched = await context.tx
    .select()
    .from(sequenceTable)
    .where(and(isNotNull(sequenceTable.segmentId), eq(sequenceTable.includesImports, false)));
  for (const sequence of watched) {
    const isInside = await segmentCondition(context, sequence.segmentId ?? '').catch(faultOf);
    if (typeof isInside === 'string') continue;
    const readsTable = new PgDialect().sqlToQuery(isInside).sql.includes(resource.table);
    if (readsTable) await ignore(context, sequence, isInside);
  }
});

async function ignore({ tx }: WriteContext, sequence: Sequence, who: SQL): Promise<void> {
  await tx.execute(sql`
    insert into ${enrolmentTable} (sequence_id, member_id, status)
    select ${sequence.id}, id, 'ignored' from ${memberTable} where ${subscribedTo(sequence)} and ${who}
    on conflict do nothing`);
}

/** A segment can rest on any table and on the time, so no trigger could tell who enters it. */
export const segmentWatcher: Poller = {
  name: 'newsletters.segmentWatcher',
  pauseSeconds: 60,
  async poll(context, stopping): Promise<'idle'> {
    const watched = await context.db
      .select({ id: sequenceTable.id })
      .from(sequenceTable)
      .where(isNotNull(sequenceTable.segmentId));
    for (const { id } of watched) {
      if (stopping.aborted) break;
      await inTransaction(context, (inside) => admitNewcomers(inside, id)).catch((error) => {
        const fault = faultOf(error);
        return pauseSequenceAndTell(context, id, () => fault);
      });
    }
    return 'idle';
  },
};

async function admitNewcomers(context: WriteContext, id: string): Promise<void> {
  const [sequence] = await context.tx
    .select()
    .from(sequenceTable)
    .where(eq(sequenceTable.id, id))
    .for('no key update', { skipLocked: true });
  if (!sequence?.segmentId) return;
  const isInside = await segmentCondition(context, sequence.segmentId);
  const isTheirs = eq(memberTable.id, memberId);
  const isStillInside = sql`exists (select from ${memberTable} where ${and(isTheirs, subscribedTo(sequence), isInside)})`;
  await context.tx
    .delete(enrolmentTable)
    .where(and(ignoredIn(sequence), sql`not ${isStillInside}`));
  const isKnown = sql`exists (select from ${enrolmentTable} where ${sequenceId} = ${id} and ${isTheirs} and ${status} <> 'left')`;
  await enter(context, sequence, and(isInside, sql`not ${isKnown}`));
}

function subscribedTo({ listId }: Sequence): SQL | undefined {
  return and(eq(memberTable.listId, listId), eq(memberTable.status, 'subscribed'));
}

function ignoredIn({ id }: Sequence): SQL | undefined {
  return and(eq(sequenceId, id), eq(status, 'ignored'));
}
