// Every worker looks each second for a broadcast that nobody is sending. All that says how far one
// has come is in its rows, so there is no job to lose, and a restart needs no special path.

import { and, eq, isNull, lte, or, sql } from 'drizzle-orm';
import { type Context, inTransaction, type Poller, signal, stateOf } from '@/lib';
import { pauseAndTell } from '../broadcasts/alarms';
import { change, lockBroadcast, obstacleTo } from '../broadcasts/lifecycle';
import { pauseIfHarmful } from '../broadcasts/reputation';
import { translateReason } from '../reasons';
import { type Broadcast, broadcastTable } from '../schema';
import { dueSequences, isStepReady, moveSequences } from '../sequences/clock';
import { BROADCASTS } from '../shared';
import { listRecipients } from './listing';
import { Pace } from './pace';
import { takePost } from './post';
import { type Failures, type Shift, sendRound } from './round';
import { settle, settleLeftovers } from './settle';

export const sender: Poller = {
  name: 'newsletters.sender',
  pauseSeconds: 1,
  async poll(context, stopping): Promise<'idle'> {
    if (!(await hasWork(context))) return 'idle';
    await using post = await takePost(context);
    if (!post) return 'idle';
    await settleLeftovers(context);
    // The failures outlive a shift, which ends whenever all deliveries are waiting for a retry.
    const failures = stateOf(
      context.app.runtime,
      'newsletters.failures',
      () => new Map<string, Failures>(),
    );
    await work({ context, post, stopping, failures, pace: new Pace() });
    return 'idle';
  },
};

async function hasWork(context: Context): Promise<boolean> {
  const [found] = await context.sql`
    select exists (select from keelson.newsletters_flights) or exists (
      select from keelson.newsletters_broadcasts broadcast
      where status = 'scheduled' and scheduled_at <= now()
        or status = 'sending' and (recipients is null or coalesce((
          select min(due_at) from keelson.newsletters_deliveries
          where broadcast_id = broadcast.id and status = 'pending'),
          case when sequence_id is null then now() end) <= now())) as "isDue"`;
  return found?.isDue || (await dueSequences(context)).length > 0;
}

/** Gives each broadcast a round in turn, until none has anything due. */
async function work(shift: Shift): Promise<void> {
  const { context, stopping } = shift;
  // One round is logged while the next is sent.
  let settling = Promise.resolve();
  try {
    for (let isBusy = true; isBusy && !stopping.aborted && (await isHeld(shift)); ) {
      isBusy = await moveSequences(context);
      for (const broadcast of await startAndList(context)) {
        const landed = (await isReady(shift, broadcast)) && (await sendRound(shift, broadcast));
        await settling;
        if (landed) settling = settle(context, broadcast.id, landed);
        else await finishIfDone(context, broadcast);
        settling.catch(() => {});
        isBusy ||= Boolean(landed);
      }
    }
  } finally {
    await settling;
  }
}

async function isHeld({ post }: Shift): Promise<boolean> {
  const [connection] = await post.sql`select pg_backend_pid() as backend`;
  return connection?.backend === post.backend;
}

/** Starts those whose time has come, and gives all that are sending, but no step that is idle. */
function startAndList(outer: Context): Promise<Broadcast[]> {
  const { id, status, scheduledAt, startedAt, sequenceId } = broadcastTable;
  const isDue = sql`(select min(due_at) from keelson.newsletters_deliveries
    where broadcast_id = ${id} and status = 'pending') <= now()`;
  const isBusy = and(eq(status, 'sending'), or(isNull(sequenceId), isDue));
  return inTransaction(outer, async (context) => {
    const started = await context.tx
      .update(broadcastTable)
      .set({ status: 'sending', startedAt: sql`now()` })
      .where(and(eq(status, 'scheduled'), lte(scheduledAt, sql`now()`)));
    if (started.count > 0) signal(context, BROADCASTS);
    return context.tx.select().from(broadcastTable).where(isBusy).orderBy(startedAt);
  });
}

async function isReady({ context, stopping }: Shift, broadcast: Broadcast): Promise<boolean> {
  const obstacle = await obstacleTo(context, broadcast);
  if (obstacle) {
    await pauseAndTell(context, broadcast.id, () => translateReason(obstacle));
    return false;
  }
  if (broadcast.sequenceId && !(await isStepReady(context, broadcast))) return false;
  if (!broadcast.sequenceId && (await pauseIfHarmful(context, broadcast))) return false;
  if (broadcast.recipients === null) await listRecipients(context, broadcast, stopping);
  return !stopping.aborted;
}

function finishIfDone(outer: Context, { id }: Broadcast): Promise<void> {
  return inTransaction(outer, async (context) => {
    const broadcast = await lockBroadcast(context, id);
    if (broadcast?.status !== 'sending' || broadcast.recipients === null || broadcast.sequenceId)
      return;
    const [pending] = await context.sql`
      select id from keelson.newsletters_deliveries where broadcast_id = ${id} and status = 'pending' limit 1`;
    if (!pending) await change(context, broadcast, { status: 'sent', finishedAt: sql`now()` });
  });
}
