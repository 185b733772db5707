import { eq } from 'drizzle-orm';
import { fillingsOf, lockRow, signal, slot, type WriteContext } from '@/lib';
import { eventTable, type Log, logTable, outboxTable } from '../schema';
import { advance, type MailEvent, UNSENT } from './status';

export const LOG_TOPIC = 'emails.logs';

const DETAIL_LENGTH = 2000;
const LINK_OR_TOKEN = /https?:\/\/\S+|[\w-]{32,}/g;

export const REMOVED = '[removed]';

/** Told of each change of a message's status or kind of bounce, in the transaction that makes it. */
export const statusListeners =
  slot<(context: WriteContext, log: Log) => Promise<void>>('emails.statusListeners');

/** A message, locked so that its events take turns. */
export function lockLog(context: WriteContext, id: string): Promise<Log | undefined> {
  return lockRow(context, logTable, eq(logTable.id, id));
}

/**
 * Adds an event to a locked message, and stores `facts` either way.
 * Returns the message as it now stands, and whether the event was new.
 */
export async function addEvent(
  context: WriteContext,
  log: Log,
  given: MailEvent,
  facts: Partial<Log> = {},
): Promise<{ log: Log; isNew: boolean }> {
  const event = { ...given, detail: given.detail && fitToLog(log, given.detail) };
  const inserted = await context.tx
    .insert(eventTable)
    .values({ logId: log.id, ...event })
    .onConflictDoNothing();
  const isNew = inserted.count > 0;

  const changes = { ...facts, ...(isNew && advance(log, event)) } as Partial<Log>;
  const after = { ...log, ...changes };
  if (Object.keys(changes).length > 0) {
    await context.tx.update(logTable).set(changes).where(eq(logTable.id, log.id));
  }
  if (UNSENT.includes(log.status) && !UNSENT.includes(after.status)) {
    // It went out after all, so nothing needs to be kept for sending it again.
    await context.tx.delete(outboxTable).where(eq(outboxTable.logId, log.id));
  }
  if (after.status !== log.status || after.bounceType !== log.bounceType) {
    for (const { value: listener } of fillingsOf(context.app, statusListeners)) {
      await listener(context, after);
    }
  }
  signal(context, LOG_TOPIC);
  return { log: after, isNew };
}

/** Servers quote the links that they refuse, and providers report the links that were clicked. */
export function fitToLog({ sensitive }: Pick<Log, 'sensitive'>, text: string): string {
  const safe = sensitive ? text.replace(LINK_OR_TOKEN, REMOVED) : text;
  return safe.slice(0, DETAIL_LENGTH).replaceAll('\0', '').toWellFormed();
}

/** A header such as `List-Unsubscribe` may hold a link with a token. */
export function headersToLog(
  log: Pick<Log, 'sensitive'>,
  headers: Record<string, string> = {},
): Record<string, string> {
  if (!log.sensitive) return headers;
  const entries = Object.entries(headers);
  return Object.fromEntries(entries.map(([name, value]) => [name, fitToLog(log, value)]));
}
