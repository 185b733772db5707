// Joins the provider's events to our messages, whichever is recorded first.

import { hash } from 'node:crypto';
import { eq, inArray, type SQL } from 'drizzle-orm';
import { type Context, inTransaction, lockRow, type WriteContext } from '@/lib';
import { lockAll } from '@/lib/extend';
import type { MailEvent } from '../log/status';
import { addEvent, fitToLog } from '../log/timeline';
import { earlyEventTable, type Log, logTable } from '../schema';
import { suppress } from '../suppressions/suppressions';

export interface ProviderEvent {
  /** Our id, if the event quotes it. */
  messageId?: string;
  providerMessageId?: string;
  /**
   * In lower case. With it, only a message to this address is changed. SES gives none: its list of
   * bad addresses is the whole account's, so we follow it whoever sent the message.
   */
  to?: string;
  event: MailEvent;
  /** Those that bounced for good, or complained. */
  suppress: string[];
}

/** Only `recorded` changed anything. */
export type EventResult = 'recorded' | 'repeated' | 'unmatched';

/** It may be about mail that another program sent, so its address is kept only as a digest. */
type EarlyEvent = MailEvent & { recipient?: string; suppresses?: boolean };

export function ourIdIn(text: string): string | undefined {
  return /\bem_[0-9a-f]{32}\b/.exec(text)?.[0];
}

/** An event that comes again changes nothing, even if its address has since left the suppression list. */
export function ingest(outer: Context, given: ProviderEvent): Promise<EventResult> {
  const { messageId, providerMessageId, to, event } = given;
  return inTransaction(outer, async (context) => {
    const unusedId = await claimProviderId(context, providerMessageId);
    const log =
      (messageId && (await lockWhere(context, eq(logTable.messageId, messageId)))) ||
      (providerMessageId &&
        (await lockWhere(context, eq(logTable.providerMessageId, providerMessageId)))) ||
      undefined;
    if (log && to && log.to.toLowerCase() !== to) return 'unmatched';

    // An unmatched event may be about a message that held a token.
    const detail = event.detail && fitToLog(log ?? { sensitive: true }, event.detail);
    const isNew = log
      ? await record(context, log, event, unusedId)
      : await storeEarlyEvent(context, { ...given, event: { ...event, detail } });
    if (isNew && (log || !to)) await suppressFor(context, given.suppress, { ...event, detail });
    if (!log) return 'unmatched';
    return isNew ? 'recorded' : 'repeated';
  });
}

function digestOf(address: string): string {
  return hash('sha256', address.toLowerCase(), 'base64url');
}

function suppressFor(context: WriteContext, addresses: string[], event: MailEvent): Promise<void> {
  const reason = event.type === 'bounced' ? 'bounce' : 'complaint';
  return suppress(context, addresses, reason, event.detail);
}

/**
 * Gives the id back if no message has it yet. Take this before a message's own lock: it makes an
 * event and the record of the sending take turns, so that one of them always sees the other.
 */
export async function claimProviderId(
  context: WriteContext,
  providerMessageId: string | undefined,
): Promise<string | undefined> {
  if (!providerMessageId) return undefined;
  const [unused] = await claimProviderIds(context, [providerMessageId]);
  return unused;
}

/** `claimProviderId` for a batch. */
export async function claimProviderIds(context: WriteContext, ids: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  await lockAll(
    context,
    ids.map((id) => `emails.provider.${id}`),
  );
  const used = await context.tx
    .select({ id: logTable.providerMessageId })
    .from(logTable)
    .where(inArray(logTable.providerMessageId, ids));
  return new Set(ids).difference(new Set(used.map(({ id }) => id)));
}

/** Applies the events that came before a locked message had its provider's id. */
export async function adoptEarlyEvents(context: WriteContext, log: Log): Promise<Log> {
  if (!log.providerMessageId) return log;
  const early = await context.tx
    .delete(earlyEventTable)
    .where(eq(earlyEventTable.providerMessageId, log.providerMessageId))
    .returning();
  let current = log;
  for (const row of early) {
    const { recipient, suppresses, ...event } = row.event as EarlyEvent;
    if (recipient && recipient !== digestOf(log.to)) continue;
    current = (await addEvent(context, current, event)).log;
    if (suppresses) await suppressFor(context, [log.to], event);
  }
  return current;
}

async function record(
  context: WriteContext,
  log: Log,
  event: MailEvent,
  unusedId: string | undefined,
): Promise<boolean> {
  if (!unusedId || log.providerMessageId) return (await addEvent(context, log, event)).isNew;
  const recorded = await addEvent(context, log, event, { providerMessageId: unusedId });
  await adoptEarlyEvents(context, recorded.log);
  return recorded.isNew;
}

async function storeEarlyEvent(
  { tx }: WriteContext,
  { messageId, providerMessageId, to, suppress, event }: ProviderEvent,
): Promise<boolean> {
  // `recordEvent` itself waits for a message that is named by our id.
  if (!providerMessageId || (to && messageId)) return false;
  const early: EarlyEvent = to
    ? { ...event, recipient: digestOf(to), suppresses: suppress.length > 0 }
    : event;
  const inserted = await tx
    .insert(earlyEventTable)
    .values({ providerMessageId, key: event.key, event: early })
    .onConflictDoNothing();
  return inserted.count > 0;
}

function lockWhere(context: WriteContext, condition: SQL): Promise<Log | undefined> {
  return lockRow(context, logTable, condition);
}
