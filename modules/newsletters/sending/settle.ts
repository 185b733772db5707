// Turns receipts into the deliveries' statuses and the email log, a batch at a time.

import { inArray, sql } from 'drizzle-orm';
import { type Context, inTransaction, signal, type WriteContext } from '@/lib';
import {
  type Letter,
  logLetters,
  type Posted,
  type Route,
  retryDelaySeconds,
} from '@/modules/emails';
import { lockBroadcast, pendingIn } from '../broadcasts/lifecycle';
import { leave } from '../members/consent';
import { REASONS } from '../reasons';
import { type Broadcast, deliveryTable, memberTable } from '../schema';
import { DELIVERIES, type DeliveryStatus } from '../shared';
import type { Receipt } from './journal';
import { letterTo, type Recipient, recipientColumns } from './recipients';

export interface Landed extends Recipient {
  logId: string;
  route: Route | null;
  receipt: Receipt;
  /** Made again if a crash lost it. */
  letter?: Letter;
}

// With the growing waits between them, about a day.
const MOST_DEFERRALS = 30;
const DAILY_LIMIT_WAIT_MINUTES = 30;
const STATUS_OF: Record<Receipt['result'], DeliveryStatus> = {
  sent: 'sent',
  failed: 'failed',
  cutOff: 'uncertain',
  deferred: 'pending',
  skipped: 'skipped',
};

/** What an earlier sender left. A message with no receipt may or may not have arrived. */
export async function settleLeftovers(context: Context): Promise<void> {
  const { sql } = context;
  const left = await sql<
    (Omit<Landed, 'receipt'> & { broadcastId: string; receipt: Receipt | null })[]
  >`
    select ${recipientColumns(sql, sql`broadcast.list_id || broadcast.more_list_ids`)}, broadcast.id as "broadcastId",
      flight.log_id as "logId", route, receipt
    from keelson.newsletters_flights flight
    join keelson.newsletters_deliveries delivery on delivery.id = delivery_id
    join keelson.newsletters_broadcasts broadcast on broadcast.id = broadcast_id`;
  const answer = REASONS.workerStopped;
  const cutOff: Receipt = { result: 'cutOff', answer, at: new Date().toISOString() };
  for (const [id, flights] of Map.groupBy(left, ({ broadcastId }) => broadcastId)) {
    await settle(
      context,
      id,
      flights.map((flight) => ({ ...flight, receipt: flight.receipt ?? cutOff })),
    );
  }
  await sql`
    delete from keelson.newsletters_flights
    where not exists (select from keelson.newsletters_deliveries where id = delivery_id)`;
}

/** Whoever removes a flight logs it, so this is safe to run twice. */
export async function settle(outer: Context, broadcastId: string, given: Landed[]): Promise<void> {
  if (given.length === 0) return;
  await inTransaction(outer, async (context) => {
    const broadcast = await lockBroadcast(context, broadcastId);
    const removed = await context.sql<{ id: string }[]>`
      delete from keelson.newsletters_flights
      where log_id = any(${given.map(({ logId }) => logId)}::uuid[]) returning log_id as id`;
    if (!broadcast) return;
    const ours = new Set(removed.map(({ id }) => id));
    const landed = given.filter(({ logId }) => ours.has(logId)).map(givingUpInTheEnd);
    // The deliveries come first, so that an event that the log adopts finds its delivery.
    await updateDeliveries(context, broadcast, landed);
    await waitOutDailyLimit(context, broadcast, landed);
    await logLetters(
      context,
      landed.flatMap((one) => postedOf(context, broadcast, one)),
    );
    const bounced = landed.filter(({ receipt }) => isBounce(receipt)).map(({ email }) => email);
    if (bounced.length > 0) await leave(context, inArray(memberTable.email, bounced), 'bounce');
    signal(context, DELIVERIES);
  });
}

function givingUpInTheEnd(landed: Landed): Landed {
  const { receipt, deferrals } = landed;
  if (!isRecipientsDelay(receipt) || deferrals < MOST_DEFERRALS) return landed;
  return { ...landed, receipt: { result: 'failed', answer: receipt.answer, at: receipt.at } };
}

/** Such as a full mailbox. Throttling and outages are nobody's fault, and never use up a retry. */
function isRecipientsDelay(receipt: Receipt): boolean {
  return receipt.result === 'deferred' && !receipt.cause;
}

function isBounce(receipt: Receipt): boolean {
  return receipt.result === 'failed' && Boolean(receipt.noSuchAddress);
}

/** The limit holds for every recipient, so none is tried for a while. */
async function waitOutDailyLimit(
  { tx }: WriteContext,
  broadcast: Broadcast,
  landed: Landed[],
): Promise<void> {
  const limited = landed.find(
    ({ receipt }) => receipt.result === 'deferred' && receipt.isDailyLimit,
  );
  if (!limited) return;
  const dueAt = sql`now() + make_interval(mins => ${DAILY_LIMIT_WAIT_MINUTES})`;
  await tx
    .update(deliveryTable)
    .set({ dueAt, reason: limited.receipt.answer })
    .where(pendingIn(broadcast));
}

async function updateDeliveries(
  { sql }: WriteContext,
  broadcast: Broadcast,
  landed: Landed[],
): Promise<void> {
  const rows = landed.map(({ deliveryId, logId, earlierLogId, deferrals, receipt, route }) => {
    const status = isBounce(receipt) ? 'bounced' : STATUS_OF[receipt.result];
    const isDelay = isRecipientsDelay(receipt);
    return {
      id: deliveryId,
      status: status === 'pending' && broadcast.status === 'cancelled' ? 'skipped' : status,
      reason: status === 'sent' && route?.provider !== 'mailbox' ? null : receipt.answer,
      log_id: status === 'pending' || status === 'skipped' ? earlierLogId : logId,
      sent_at: status === 'sent' || status === 'bounced' ? receipt.at : null,
      deferrals: deferrals + Number(isDelay),
      wait: status === 'pending' ? retryDelaySeconds(isDelay ? deferrals : 0) : 0,
    };
  });
  await sql`
    update keelson.newsletters_deliveries delivery
    set status = given.status, reason = given.reason, log_id = given.log_id, sent_at = given.sent_at,
      deferrals = given.deferrals, due_at = now() + make_interval(secs => wait)
    from json_to_recordset(${JSON.stringify(rows)}::json) given
      (id uuid, status text, reason text, log_id uuid, sent_at timestamptz, deferrals int, wait int)
    where delivery.id = given.id and delivery.id = any(${rows.map(({ id }) => id)}::uuid[])`;
}

function postedOf({ app }: Context, broadcast: Broadcast, landed: Landed): Posted[] {
  const { receipt, logId, route, earlierLogId } = landed;
  if (receipt.result === 'deferred' || receipt.result === 'skipped') return [];
  const letter = landed.letter ?? letterTo(app, broadcast, landed, logId);
  return [{ letter, route, attempt: receipt, at: receipt.at, replaces: earlierLogId }];
}
