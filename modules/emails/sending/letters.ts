// Bulk mail for a module that keeps its own queue: sent first, and logged afterwards in batches.

import { inArray } from 'drizzle-orm';
import { type Context, signal, type WriteContext } from '@/lib';
import { withoutQuery } from '@/lib/extend';
import { today } from '../analytics/days';
import { adoptEarlyEvents, claimProviderIds } from '../events/matching';
import type { Status } from '../log/status';
import { fitToLog, LOG_TOPIC, REMOVED } from '../log/timeline';
import type { Content } from '../outputs';
import { earlyEventTable, logTable } from '../schema';
import { suppress } from '../suppressions/suppressions';
import { KEPT, putInMailbox } from '../transports/mailbox';
import type { Attempt } from '../transports/transport';

import { headersOf, loadOrigin, type Origin, sendFrom, withCredentials } from './hand-over';
import type { OwnSender } from './message';
import { PREVIEW_CHARACTERS } from './prepare';
import { createIds, type Route } from './sender';

/** A finished message. Nothing in it is checked, so its address and headers must be sound. */
export interface Letter extends Omit<Content, 'attachments' | 'sender'> {
  /** A UUIDv7, which becomes the id of its log. */
  id: string;
  to: string;
  campaignId: string;
  userId: string | null;
  /** Text that no escaping alters, such as a token. It is removed from all that is logged. */
  secret: string;
}

export interface Courier {
  /** How many letters can be on their way at once. */
  connections: number;
  route: Route;
  send(letter: Letter): Promise<Attempt>;
}

export interface Posted {
  letter: Letter;
  attempt: Exclude<Attempt, { result: 'deferred' }>;
  /** RFC 3339. */
  at: string;
  /** That of the courier that took it. By default, that of the current settings. */
  route?: Route | null;
  /** The log of an earlier try that failed or is uncertain, which then leaves the figures. */
  replaces?: string | null;
}

const STATUS_OF = { sent: 'sent', failed: 'failed', cutOff: 'uncertain' } satisfies Record<
  Posted['attempt']['result'],
  Status
>;

/** It keeps the settings of this moment, so ask for a new one every few seconds. */
export async function courierFor(context: Context, sender?: OwnSender): Promise<Courier> {
  const origin = await loadOrigin(context, sender);
  let ready: Promise<Origin> | undefined;
  return {
    connections: origin.settings.bulkConnections,
    route: origin.route,
    async send(letter): Promise<Attempt> {
      // A mailbox message needs its log, so it lands with that.
      if (origin.route.provider === 'mailbox') return KEPT;
      const log = { ...createIds(letter.id), to: letter.to, bulk: true, sensitive: false };
      try {
        ready ??= withCredentials(context, origin);
        return await sendFrom(context, await ready, log, { ...letter, attachments: [] });
      } catch (error) {
        // A transport throws only before it has spoken to the server.
        const { message } = withoutQuery(error) as Error;
        return { result: 'deferred', answer: message, cause: 'unreachable' };
      }
    },
  };
}

/** Listeners hear only of what follows, such as an event that came before its message was logged. */
export async function logLetters(context: WriteContext, posted: Posted[]): Promise<void> {
  if (posted.length === 0) return;
  const origin = await loadOrigin(context);
  const providerIds = posted.flatMap(({ attempt }) => providerIdOf(attempt) ?? []);
  const unused = await claimProviderIds(context, providerIds);
  const rows = posted.map((one) => rowOf(origin, one, unused));

  await context.sql`
    with given as (
      select * from json_to_recordset(${JSON.stringify(rows)}::json) as letter (
        id uuid, "messageId" text, "providerMessageId" text, "to" text, subject text, status text,
        "campaignId" text, "userId" uuid, headers jsonb, preview text, body jsonb, size integer,
        "from" text, provider text, "configurationSet" text, answer text, at timestamptz,
        replaces uuid)
    ), replaced as (
      update keelson.emails_logs earlier set resent_as = given.id from given
      where earlier.id = given.replaces and earlier.id = any(${posted.flatMap(({ replaces }) => replaces ?? [])}::uuid[])
    ), logged as (
      insert into keelson.emails_logs (id, message_id, provider_message_id, "to", subject, status,
        campaign_id, user_id, headers, body_preview, body_full, size_bytes, queued_at,
        "from", provider, configuration_set, day, bulk, error_message, sent_at, failed_at, uncertain_at,
        bounced_at, bounce_type)
      select id, "messageId", "providerMessageId", "to", subject, status,
        "campaignId", "userId", headers, preview, body, size, at,
        "from", provider, "configurationSet", ${await today(context)}::date, true,
        case when status <> 'sent' then answer end, case when status = 'sent' then at end,
        case when status = 'failed' then at end, case when status = 'uncertain' then at end,
        case when status = 'bounced' then at end, case when status = 'bounced' then 'hard' end
      from given
    )
    insert into keelson.emails_events (log_id, key, type, at, detail)
    select id, status, status, at, answer from given`;

  for (const { letter, route } of posted.filter(({ attempt }) => attempt.answer === KEPT.answer)) {
    const { subject, text, html, headers } = letter;
    const content = { subject, text, html, headers, attachments: [] };
    await putInMailbox(context, { ...letter, from: (route ?? origin.route).from }, content);
  }
  const unknown = posted.filter(({ attempt }) => 'noSuchAddress' in attempt);
  const addresses = unknown.map(({ letter }) => letter.to);
  await suppress(context, addresses, 'bounce', 'The mail server knows no such address.');
  if (providerIds.length > 0) await adoptEventsOf(context, providerIds);
  signal(context, LOG_TOPIC);
}

/** Takes its provider's id out of `unusedIds`, since only one message may have it. */
function rowOf(origin: Origin, posted: Posted, unusedIds: Set<string>): object {
  const { letter, attempt, at, replaces } = posted;
  const route = posted.route ?? origin.route;
  const { id, messageId } = createIds(letter.id);
  const { to, campaignId, userId, secret } = letter;
  const safe = (part: string): string => part.replaceAll(secret, REMOVED);
  const body = { text: safe(letter.text), html: letter.html && safe(letter.html) };
  const headers = Object.entries(headersOf(route, messageId, letter));
  const providerId = providerIdOf(attempt);
  return {
    ...{ id, messageId, to, campaignId, userId, at, replaces },
    ...route,
    providerMessageId: providerId && unusedIds.delete(providerId) ? providerId : null,
    subject: safe(letter.subject),
    status: 'noSuchAddress' in attempt ? 'bounced' : STATUS_OF[attempt.result],
    headers: Object.fromEntries(headers.map(([name, value]) => [name, safe(value)])),
    preview: body.text.slice(0, PREVIEW_CHARACTERS).toWellFormed(),
    body: origin.settings.keepBodies ? body : null,
    size:
      (attempt.result === 'sent' && attempt.sizeBytes) ||
      Buffer.byteLength(letter.text + (letter.html ?? '')),
    answer: fitToLog({ sensitive: false }, safe(attempt.answer)),
  };
}

function providerIdOf(attempt: Attempt): string | undefined {
  return attempt.result === 'sent' ? attempt.providerMessageId : undefined;
}

async function adoptEventsOf(context: WriteContext, providerIds: string[]): Promise<void> {
  const { tx } = context;
  const waiting = tx
    .select({ id: earlyEventTable.providerMessageId })
    .from(earlyEventTable)
    .where(inArray(earlyEventTable.providerMessageId, providerIds));
  const logs = await tx.select().from(logTable).where(inArray(logTable.providerMessageId, waiting));
  for (const log of logs) await adoptEarlyEvents(context, log);
}
