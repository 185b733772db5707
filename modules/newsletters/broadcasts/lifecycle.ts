// The steps of a broadcast's life. Each takes a broadcast that is locked.

import { and, eq, gt, inArray, type SQL, sql } from 'drizzle-orm';
import type { PgUpdateSetSource } from 'drizzle-orm/pg-core';
import { type Context, conflict, invalid, lockRow, signal, t, type WriteContext } from '@/lib';
import { instantsIn, readMoment, Unreadable } from '@/lib/extend';
import { closedFilesIn, compileForSending } from '../content/checks';
import { listWithId } from '../lists/lists';
import { REASONS } from '../reasons';
import { type Broadcast, broadcastTable, deliveryTable } from '../schema';
import { faultOf } from '../segments/condition';
import { isTargeted } from '../segments/targeting';
import { BROADCASTS, type BroadcastStatus, DELIVERIES } from '../shared';
import { reachesAnyone } from './reach';

type Step = 'send' | 'schedule' | 'unschedule' | 'pause' | 'resume' | 'cancel' | 'retry' | 'change';

export async function send(context: WriteContext, broadcast: Broadcast): Promise<void> {
  assertStatus(broadcast, ['draft', 'scheduled'], 'send');
  await assertListActive(context, broadcast);
  const content = await compileForSending(context, broadcast);
  await assertSubscribers(context, broadcast);
  await change(context, broadcast, {
    status: 'sending',
    sentBy: context.scope.account?.id ?? null,
    content,
    startedAt: sql`now()`,
    scheduledAt: null,
    timeZone: null,
  });
}

/** `scheduledAt` is a clock's time in `timeZone`, unless it has an offset of its own. */
export async function schedule(
  context: WriteContext,
  broadcast: Broadcast,
  { scheduledAt: written, timeZone }: { scheduledAt: string; timeZone: string },
): Promise<void> {
  assertStatus(broadcast, ['draft', 'scheduled'], 'schedule');
  const moment = readMoment(written, 'day-first');
  const scheduledAt = moment instanceof Unreadable ? moment : instantsIn(timeZone)(moment);
  if (scheduledAt instanceof Unreadable) throw invalid('scheduledAt', scheduledAt.message);
  if (Date.parse(scheduledAt) <= Date.now()) {
    throw invalid('scheduledAt', t('That time has passed in {timeZone}.', { timeZone }));
  }
  await assertListActive(context, broadcast);
  const content = await compileForSending(context, broadcast);
  await assertSubscribers(context, broadcast);
  await change(context, broadcast, {
    status: 'scheduled',
    sentBy: context.scope.account?.id ?? null,
    content,
    scheduledAt,
    timeZone,
  });
}

export async function unschedule(context: WriteContext, broadcast: Broadcast): Promise<void> {
  assertStatus(broadcast, ['scheduled'], 'unschedule');
  await change(context, broadcast, {
    status: 'draft',
    content: null,
    scheduledAt: null,
    timeZone: null,
  });
}

export async function pause(context: WriteContext, broadcast: Broadcast): Promise<void> {
  assertStatus(broadcast, ['sending'], 'pause');
  await change(context, broadcast, { status: 'paused' });
}

/** One that a restore paused before its time goes back on the schedule. */
export async function resume(context: WriteContext, broadcast: Broadcast): Promise<void> {
  assertStatus(broadcast, ['paused'], 'resume');
  await assertListActive(context, broadcast);
  const obstacle = await obstacleTo(context, broadcast);
  if (obstacle) throw conflict('cannot_resume', obstacle);
  // What held the messages up may have been put right meanwhile.
  await context.tx
    .update(deliveryTable)
    .set({ dueAt: sql`now()` })
    .where(and(pendingIn(broadcast), gt(deliveryTable.dueAt, sql`now()`)));
  await change(context, broadcast, {
    status: broadcast.startedAt ? 'sending' : 'scheduled',
    pauseReason: null,
  });
}

export async function cancel(context: WriteContext, broadcast: Broadcast): Promise<void> {
  assertStatus(broadcast, ['scheduled', 'sending', 'paused'], 'cancel');
  await change(context, broadcast, {
    status: 'cancelled',
    pauseReason: null,
    finishedAt: sql`now()`,
  });
  await context.tx
    .update(deliveryTable)
    .set({ status: 'skipped', reason: REASONS.cancelled })
    .where(pendingIn(broadcast));
}

/** Queues those of `which` that failed or are uncertain once more. Returns how many. */
export async function retry(
  context: WriteContext,
  broadcast: Broadcast,
  which: SQL,
): Promise<number> {
  assertStatus(broadcast, ['sending', 'paused', 'sent'], 'retry');
  await assertListActive(context, broadcast);
  const isUnsent = inArray(deliveryTable.status, ['failed', 'uncertain']);
  const { count } = await context.tx
    .update(deliveryTable)
    .set({
      status: 'pending',
      reason: null,
      sentAt: null,
      deferrals: 0,
      dueAt: sql`now()`,
    })
    .where(and(eq(deliveryTable.broadcastId, broadcast.id), isUnsent, which));
  if (count === 0) {
    throw conflict('nothing_to_retry', t('Only a failed or uncertain delivery can be sent again.'));
  }
  const status = broadcast.status === 'paused' ? 'paused' : 'sending';
  await change(context, broadcast, { status, finishedAt: null });
  return count;
}

/** What has come in the way of a broadcast since it was sent or scheduled. */
export async function obstacleTo(
  context: Context,
  broadcast: Broadcast,
): Promise<string | undefined> {
  const { listId, recipients, content } = broadcast;
  if ((await listWithId(context, listId))?.status !== 'active') return REASONS.listArchived;
  const fault = recipients === null && (await audienceFault(context, broadcast));
  if (fault) return fault;
  return content ? (await closedFilesIn(context, content))[0] : undefined;
}

export function pendingIn({ id }: Pick<Broadcast, 'id'>): SQL | undefined {
  return and(eq(deliveryTable.broadcastId, id), eq(deliveryTable.status, 'pending'));
}

/** Whatever changes many deliveries takes this first, so that no two such changes deadlock. */
export function lockBroadcast(context: WriteContext, id: string): Promise<Broadcast | undefined> {
  return lockRow(context, broadcastTable, eq(broadcastTable.id, id));
}

export async function change(
  context: WriteContext,
  { id }: Pick<Broadcast, 'id'>,
  values: PgUpdateSetSource<typeof broadcastTable>,
): Promise<void> {
  await context.tx.update(broadcastTable).set(values).where(eq(broadcastTable.id, id));
  for (const topic of [BROADCASTS, DELIVERIES]) signal(context, topic);
}

export function assertStatus({ status }: Broadcast, allowed: BroadcastStatus[], step: Step): void {
  if (allowed.includes(status)) return;
  throw conflict(
    'wrong_status',
    t(
      'This broadcast {status, select, draft {is a draft} scheduled {is scheduled} sending {is being sent} paused {is paused} sent {has been sent} other {was cancelled}}, so it cannot be {step, select, send {sent now} schedule {scheduled} unschedule {taken off the schedule} pause {paused} resume {resumed} cancel {cancelled} retry {sent again} other {changed}}.',
      { status, step },
    ),
  );
}

export async function assertSubscribers(context: Context, broadcast: Broadcast): Promise<void> {
  if (await reachesAnyone(context, broadcast)) return;
  throw isTargeted(broadcast)
    ? invalid(broadcast.segmentId ? 'segmentId' : 'listId', t(REASONS.nobodyLeft))
    : invalid('listId', t('Nobody is subscribed to this list.'));
}

function audienceFault(context: Context, broadcast: Broadcast): Promise<string | undefined> {
  const ifEmpty = isTargeted(broadcast) ? REASONS.nobodyLeft : REASONS.listEmpty;
  return reachesAnyone(context, broadcast).then((any) => (any ? undefined : ifEmpty), faultOf);
}

async function assertListActive(context: WriteContext, { listId }: Broadcast): Promise<void> {
  const list = await listWithId(context, listId);
  if (list?.status !== 'active') {
    throw invalid('listId', t('This list is archived. Make it active first.'));
  }
}
