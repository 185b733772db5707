// A second or two of one broadcast, over all connections.

import { setMaxListeners } from 'node:events';
import { v7 as uuidV7 } from 'uuid';
import { type Context, readSettings, t } from '@/lib';
import { type Attempt, type Courier, courierFor } from '@/modules/emails';
import { pauseAndTell } from '../broadcasts/alarms';
import { loadListSender } from '../lists/sender';
import type { Broadcast } from '../schema';
import { newsletterSettings } from '../settings';
import { Journal, type Receipt } from './journal';
import type { Pace } from './pace';
import type { Post } from './post';
import { dueRecipients, letterTo, type Recipient } from './recipients';
import type { Landed } from './settle';

const ROUND_SECONDS = 2;
const MOST_MESSAGES = 500;
const MOST_CHARACTERS = 4_000_000;
// After such a gap the broadcast was paused, or another worker had it and may have got through.
const SPELL_ENDS_AFTER_MS = 90_000;

/** What has gone wrong since a broadcast's last success. */
export interface Failures {
  inARow: number;
  /** The first and the latest refusal of a spell, in milliseconds since 1970. */
  throttled?: { since: number; at: number };
}

/** What a sender keeps from round to round. */
export interface Shift {
  context: Context;
  post: Post;
  pace: Pace;
  /** By broadcast. */
  failures: Map<string, Failures>;
  stopping: AbortSignal;
}

interface Round extends Shift {
  broadcast: Broadcast;
  courier: Courier;
  journal: Journal;
  waiting: Recipient[];
  landed: Landed[];
  mostFailures: number;
  mostThrottledMinutes: number;
  over: AbortController;
  alarm?: () => string;
}

/** Returns what is to be settled, or nothing if no delivery was due. */
export async function sendRound(shift: Shift, broadcast: Broadcast): Promise<Landed[] | undefined> {
  const { context, post, pace } = shift;
  const settings = await readSettings(context, newsletterSettings);
  pace.limit = settings.ratePerSecond;
  const waiting = await dueRecipients(post.sql, broadcast, sizeOf(broadcast, pace));
  if (waiting.length === 0) return undefined;

  const courier = await courierFor(context, await loadListSender(context, broadcast.listId));
  const round: Round = {
    ...shift,
    broadcast,
    waiting,
    courier,
    journal: new Journal(post, broadcast, courier.route),
    landed: [],
    mostFailures: settings.pauseAfterFailures,
    mostThrottledMinutes: settings.pauseAfterThrottledMinutes,
    over: new AbortController(),
  };
  const timer = setTimeout(() => round.over.abort(), ROUND_SECONDS * 1000);
  const ended = AbortSignal.any([round.over.signal, shift.stopping]);
  setMaxListeners(0, ended);
  const lanes = Array.from({ length: courier.connections }, () => sendInTurn(round, ended));
  // Every lane must end first, or the next sender would take its message for lost.
  await Promise.allSettled(lanes);
  clearTimeout(timer);
  await round.journal.flushed();
  await Promise.all(lanes);

  if (round.alarm) {
    shift.failures.delete(broadcast.id);
    await pauseAndTell(context, broadcast.id, round.alarm);
  }
  return round.landed;
}

function sizeOf({ content }: Broadcast, { rate }: Pace): number {
  const fitting = MOST_CHARACTERS / JSON.stringify(content).length;
  return Math.ceil(Math.min(rate * ROUND_SECONDS, MOST_MESSAGES, fitting));
}

async function sendInTurn(round: Round, ended: AbortSignal): Promise<void> {
  const { context, broadcast, waiting, pace, journal, courier, landed } = round;
  for (let recipient = waiting.shift(); recipient; recipient = waiting.shift()) {
    if (!(await pace.turn(ended))) return;
    const flight = { ...recipient, logId: uuidV7() };
    const letter = letterTo(context.app, broadcast, recipient, flight.logId);
    const claim = await journal.claim(flight);
    if (!claim) return round.over.abort();

    const receipt = claim.receipt ?? receiptOf(await courier.send(letter), letter.secret);
    if (!claim.receipt) journal.record(flight, receipt);
    landed.push({ ...flight, letter, receipt, route: courier.route });
    heed(round, receipt);
  }
}

/** Servers quote the links that they refuse, and may answer with what PostgreSQL cannot store. */
function receiptOf(attempt: Attempt, token: string): Receipt {
  const answer = attempt.answer
    .replaceAll(token, '')
    .replaceAll('\0', '')
    .slice(0, 2000)
    .toWellFormed();
  return { ...attempt, answer, at: new Date().toISOString() };
}

function heed(round: Round, receipt: Receipt): void {
  const { pace, failures, broadcast } = round;
  if (receipt.result === 'skipped') return;
  if (receipt.result === 'sent') {
    failures.delete(broadcast.id);
    pace.ease();
    return;
  }
  if (receipt.result === 'deferred') {
    pace.brake();
    if (receipt.isDailyLimit) {
      // The hours that it lasts are no sign of trouble.
      failures.delete(broadcast.id);
      round.over.abort();
      return;
    }
    if (!receipt.cause) return;
  }
  const trouble = countFailure(round, 'cause' in receipt && receipt.cause === 'throttled');
  if (!trouble) return;
  round.alarm ??= (): string =>
    `${trouble()} ${t('The last answer was: {answer}', { answer: receipt.answer })}`;
  round.over.abort();
}

/** Says what is wrong, once that is reason to pause. Throttling comes in bursts, so it is timed. */
function countFailure(round: Round, isThrottled: boolean): Round['alarm'] {
  const failures = round.failures.get(round.broadcast.id) ?? { inARow: 0 };
  round.failures.set(round.broadcast.id, failures);
  if (!isThrottled) {
    failures.inARow += 1;
    if (failures.inARow < round.mostFailures) return undefined;
    const count = failures.inARow;
    return () =>
      t(
        '{count, plural, one {{count} message in a row could not be sent.} other {{count} messages in a row could not be sent.}}',
        { count },
      );
  }
  const { throttled } = failures;
  const at = Date.now();
  const since = throttled && at - throttled.at < SPELL_ENDS_AFTER_MS ? throttled.since : at;
  failures.throttled = { since, at };
  const minutes = Math.floor((at - since) / 60_000);
  if (minutes < round.mostThrottledMinutes) return undefined;
  return () =>
    t(
      'The mail server has put off every message for {minutes, plural, one {# minute} other {# minutes}}.',
      { minutes },
    );
}
