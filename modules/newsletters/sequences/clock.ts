// What the sender does for sequences. Someone is `waiting` for a step, then `sending` while its
// delivery is pending, and then waits for the next. So a wait counts from the message before it.

import { and, eq, sql } from 'drizzle-orm';
import type { Fragment } from 'postgres';
import {
  type Client,
  type Context,
  findRow,
  inTransaction,
  signal,
  type WriteContext,
} from '@/lib';
import { lockBroadcast, pendingIn } from '../broadcasts/lifecycle';
import { REASONS } from '../reasons';
import {
  type Broadcast,
  deliveryTable,
  enrolmentTable,
  memberTable,
  type Sequence,
  sequenceTable,
} from '../schema';
import { faultOf, segmentCondition } from '../segments/condition';
import { DELIVERIES, ENROLMENTS } from '../shared';
import { pauseSequenceAndTell } from './alarms';
import { type Hours, isWithinHours } from './hours';

const BATCH = 1000;

interface Due extends Hours {
  id: string;
  /** Someone has entered, or has had a step, and has no next step yet. */
  needsPlacing: boolean;
  stepIds: string[];
}

/** Reads one index entry for each step, however many people wait. */
export async function dueSequences({ sql }: Pick<Context, 'sql'>): Promise<Due[]> {
  const found = await sql<Due[]>`
    select * from (
      select id, send_from as "sendFrom", send_until as "sendUntil", send_days as "sendDays",
        time_zone as "timeZone", (
          select true from keelson.newsletters_enrolments
          where sequence_id = sequence.id and status = 'waiting' and step_id is null
          order by step_id, waiting_since limit 1
        ) is not null or exists (
          select from keelson.newsletters_enrolments enrolment
          where sequence_id = sequence.id and ${hasHadStep(sql)}
        ) as "needsPlacing", array(
          select step.id from keelson.newsletters_broadcasts step
          where step.sequence_id = sequence.id and step.status = 'sending'
            and ${firstDueAt(sql)} <= now()
            -- No more are queued while some have had no try, or the server puts everything off.
            and (select true from keelson.newsletters_deliveries delivery
              where broadcast_id = step.id and status = 'pending' and deferrals = 0
                and not exists (select from keelson.newsletters_flights where delivery_id = delivery.id)
              order by due_at limit 1) is null
        ) as "stepIds"
      from keelson.newsletters_sequences sequence
    ) sequences where "needsPlacing" or "stepIds" <> '{}'`;
  return found
    .map((due) => (isWithinHours(due) ? due : { ...due, stepIds: [] }))
    .filter(({ needsPlacing, stepIds }) => needsPlacing || stepIds.length > 0);
}

/** Makes a batch of deliveries for each step that is due. False if there was nothing to do. */
export async function moveSequences(outer: Context): Promise<boolean> {
  let moved = 0;
  for (const { id, needsPlacing, stepIds } of await dueSequences(outer)) {
    await inTransaction(outer, async (context) => {
      // One that is being saved must not hold up other mail.
      const [locked] = await context.sql`
        select from keelson.newsletters_sequences where id = ${id} for share skip locked`;
      if (!locked) return;
      for (const stepId of stepIds) moved += await queue(context, id, stepId);
      if (needsPlacing) moved += await place(context, id);
      for (const topic of [ENROLMENTS, DELIVERIES]) signal(context, topic);
    });
  }
  return moved > 0;
}

/** Asked before each round of a step, since a message that is put off may wait for hours. */
export async function isStepReady(context: Context, step: Broadcast): Promise<boolean> {
  const sequence = await findRow(
    context,
    sequenceTable,
    eq(sequenceTable.id, step.sequenceId ?? ''),
  );
  if (!sequence) return false;
  try {
    return await inTransaction(context, async (inside) => {
      await lockBroadcast(inside, step.id);
      await skipExited(inside, sequence, step);
      if (isWithinHours(sequence)) return true;
      const dueAt = sql`greatest(${deliveryTable.dueAt}, now() + interval '1 minute')`;
      await inside.tx.update(deliveryTable).set({ dueAt }).where(pendingIn(step));
      return false;
    });
  } catch (error) {
    const fault = faultOf(error);
    await pauseSequenceAndTell(context, sequence.id, () => fault);
    return false;
  }
}

/** After a pause, everyone's wait grows by the longest delay. They stay as far apart as they were. */
export async function makeUpForPause({ sql }: WriteContext, { id }: Sequence): Promise<void> {
  await sql`
    update keelson.newsletters_enrolments set waiting_since = least(waiting_since + delay, now())
    from (
      select now() - min(${firstDueAt(sql)}) as delay
      from keelson.newsletters_broadcasts step where sequence_id = ${id}
    ) longest
    where sequence_id = ${id} and status = 'waiting' and delay > interval '0'`;
  // What held messages up may have been put right meanwhile.
  await sql`
    update keelson.newsletters_deliveries set due_at = now()
    where status = 'pending' and due_at > now()
      and broadcast_id in (select id from keelson.newsletters_broadcasts where sequence_id = ${id})`;
}

/** For a query that calls its table `step`. */
function firstDueAt(sql: Client): Fragment {
  return sql`(
    select min(waiting_since) from keelson.newsletters_enrolments
    where sequence_id = step.sequence_id and status = 'waiting' and step_id = step.id
  ) + make_interval(mins => step.wait_minutes)`;
}

/** For a query that calls its table `enrolment`. */
function hasHadStep(sql: Client): Fragment {
  return sql`enrolment.status = 'sending' and (
    select status from keelson.newsletters_deliveries where broadcast_id = enrolment.step_id
      and email = (select email from keelson.newsletters_members where id = enrolment.member_id)
  ) is distinct from 'pending'`;
}

async function queue({ sql }: WriteContext, sequenceId: string, stepId: string): Promise<number> {
  const [row] = await sql<{ count: number }[]>`
    with moved as (
      update keelson.newsletters_enrolments set status = 'sending', passed = passed || step_id
      where id = any(array(
        select id from keelson.newsletters_enrolments
        where sequence_id = ${sequenceId} and status = 'waiting' and step_id = ${stepId}
          and waiting_since <= (
            select now() - make_interval(mins => wait_minutes) from keelson.newsletters_broadcasts
            where id = ${stepId} and status = 'sending')
        order by waiting_since limit ${BATCH} for no key update skip locked))
      returning member_id
    ), added as (
      insert into keelson.newsletters_deliveries (broadcast_id, email)
      select ${stepId}, email from moved join keelson.newsletters_members member on member.id = member_id
      on conflict do nothing
    )
    select count(*)::int from moved`;
  return row?.count ?? 0;
}

/** Gives people the first step that they have not passed, or else finishes them. */
async function place({ sql }: WriteContext, sequenceId: string): Promise<number> {
  const { count } = await sql`
    update keelson.newsletters_enrolments placed
    set waiting_since = case when status = 'sending' then now() else waiting_since end,
      (step_id, status) = (
        select (array_agg(id order by step_position))[1],
          case when count(*) = 0 then 'finished' else 'waiting' end
        from keelson.newsletters_broadcasts
        where sequence_id = ${sequenceId} and step_position is not null and id <> all(placed.passed))
    where id = any(array(
      select id from keelson.newsletters_enrolments
      where sequence_id = ${sequenceId} and status = 'waiting' and step_id is null
      order by step_id, waiting_since limit ${5 * BATCH} for no key update skip locked
    ) || array(
      select id from keelson.newsletters_enrolments enrolment
      where sequence_id = ${sequenceId} and ${hasHadStep(sql)} for no key update skip locked))`;
  return count;
}

async function skipExited(
  context: WriteContext,
  { id, listId, exitSegmentId }: Sequence,
  step: Broadcast,
): Promise<void> {
  if (exitSegmentId) {
    const { sequenceId, stepId, status, memberId } = enrolmentTable;
    const isDone = await segmentCondition(context, exitSegmentId);
    const hasExited = sql`exists (select from ${memberTable} where ${memberTable.id} = ${memberId} and ${isDone})`;
    await context.tx
      .update(enrolmentTable)
      .set({ status: 'exited', stepId: null })
      .where(and(eq(sequenceId, id), eq(stepId, step.id), eq(status, 'sending'), hasExited));
  }
  await context.sql`
    update keelson.newsletters_deliveries delivery set status = 'skipped', reason = ${REASONS.exited}
    where broadcast_id = ${step.id} and status = 'pending'
      and not exists (select from keelson.newsletters_flights where delivery_id = delivery.id)
      and (select status from keelson.newsletters_enrolments where sequence_id = ${id} and member_id = (
        select id from keelson.newsletters_members where email = delivery.email and list_id = ${listId}
      )) = 'exited'`;
}
