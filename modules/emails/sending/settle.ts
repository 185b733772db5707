// Records what came of an attempt, and decides whether there will be another.

import { eq } from 'drizzle-orm';
import type { WriteContext } from '@/lib';
import { adoptEarlyEvents, claimProviderId } from '../events/matching';
import { happening, type Status, UNSENT } from '../log/status';
import { addEvent, fitToLog, lockLog } from '../log/timeline';
import type { Outcome } from '../outputs';
import { type Log, outboxTable } from '../schema';
import { suppress } from '../suppressions/suppressions';
import type { Attempt } from '../transports/transport';

type Verdict = Attempt | { result: 'rejected'; answer: string };

// With the waits below, these span about a day.
const RETRIES = 30;

export function retryDelaySeconds(retriesSoFar: number): number {
  return Math.min(5 * 3 ** retriesSoFar, 60 * 60);
}

export async function settle(
  context: WriteContext,
  id: string,
  verdict: Verdict,
  { facts = {}, retries = RETRIES }: { facts?: Partial<Log>; retries?: number } = {},
): Promise<Outcome> {
  const { answer } = verdict;
  const sent = verdict.result === 'sent' ? verdict : undefined;
  const providerMessageId = await claimProviderId(context, sent?.providerMessageId);
  const log = await lockLog(context, id);
  if (!log) return { status: sent ? 'sent' : 'failed', answer };

  if (sent) {
    const { sizeBytes = log.sizeBytes } = sent;
    const known = { ...facts, sizeBytes, ...(providerMessageId && { providerMessageId }) };
    const recorded = await addEvent(context, log, happening('sent', answer), known);
    return release(context, await adoptEarlyEvents(context, recorded.log), answer);
  }
  // An event, or another run, may have settled it in the meantime.
  if (log.status !== 'queued') return release(context, log, answer);

  const ending = endingOf(verdict, log, retries);
  if (!ending) return defer(context, log, answer, facts);
  if ('noSuchAddress' in verdict)
    await suppress(context, [log.to], 'bounce', fitToLog(log, answer));
  const ended = await addEvent(context, log, happening(ending, answer), facts);
  return release(context, ended.log, answer);
}

/** Erases a settled message's content, unless a person may want to send it again. */
export async function release(
  { tx }: WriteContext,
  { id, status, sensitive }: Log,
  answer: string,
): Promise<Outcome> {
  const ofMessage = eq(outboxTable.logId, id);
  if (sensitive || !UNSENT.includes(status)) await tx.delete(outboxTable).where(ofMessage);
  else await tx.update(outboxTable).set({ state: 'kept' }).where(ofMessage);
  return { status, answer };
}

export function inSeconds(seconds: number): Date {
  return new Date(Date.now() + seconds * 1000);
}

/** A password reset that comes twice is better than one that never comes. Bulk mail is the reverse. */
function endingOf({ result }: Verdict, log: Log, retries: number): Status | undefined {
  if (result === 'failed' || result === 'rejected') return result;
  if (result === 'cutOff' && log.bulk) return 'uncertain';
  return log.retryCount >= retries ? 'failed' : undefined;
}

async function defer(
  context: WriteContext,
  log: Log,
  answer: string,
  facts: Partial<Log>,
): Promise<Outcome> {
  const retryCount = log.retryCount + 1;
  const deferred = happening('deferred', answer, `deferred ${retryCount}`);
  const errorMessage = fitToLog(log, answer);
  await addEvent(context, log, deferred, { ...facts, retryCount, errorMessage });
  await context.tx
    .update(outboxTable)
    .set({ state: 'waiting' })
    .where(eq(outboxTable.logId, log.id));
  return { status: 'queued', answer, retryAt: inSeconds(retryDelaySeconds(log.retryCount)) };
}
