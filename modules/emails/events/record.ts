// The door for any provider's events, and for bounces that come as mail.

import { hash } from 'node:crypto';
import { z } from 'zod';
import { type Context, enqueue, job, parseInput } from '@/lib';
import { BOUNCE_TYPES, EVENT_TYPES } from '../log/status';
import { address } from '../sending/message';
import { type EventResult, ingest, ourIdIn, type ProviderEvent } from './matching';

// Bulk mail is logged in batches after it is sent, so an event can overtake its message.
const LOGGED_WITHIN_MS = 15 * 60_000;
const FIRST_WAIT_MS = 2000;

const cut = (
  length: number,
): z.ZodOptional<z.ZodType<string | undefined, string | null | undefined>> =>
  z
    .string()
    .nullish()
    .transform((text) => text?.slice(0, length).replaceAll('\0', '').toWellFormed() || undefined)
    .optional();

const reportShape = z.object({
  type: z.enum(EVENT_TYPES).exclude(['queued', 'uncertain', 'deferred']),
  /** The recipient. */
  address: z.string(),
  /** Of a bounce. By default it is soft. */
  bounceType: z.enum(BOUNCE_TYPES).optional(),
  /** Such as `5.1.1`. The overview tells a bounce's reason from this and the detail. */
  statusCode: cut(20),
  /** The server's words, or the link that was clicked. */
  detail: cut(2000),
  /** Our id (`em_…`), or a `Message-ID` or `X-Keelson-Message-Id` header that holds it. */
  messageId: cut(2000),
  /** The id that the provider gave the message. */
  providerMessageId: cut(200),
  /** The same for each copy of one event. By default, events with equal fields are one. */
  eventId: cut(1000),
  /** RFC 3339. By default, now. */
  at: z.iso.datetime({ offset: true }).optional(),
});

/** What a provider or a mail server says became of a message. */
export type ReportedEvent = z.input<typeof reportShape>;

/**
 * Adds an event to the message that it names, if that went to its address. A hard bounce or a
 * complaint suppresses the address. An event that overtook its message is `unmatched`, and is
 * applied once the message is logged.
 */
export async function recordEvent(context: Context, given: ReportedEvent): Promise<EventResult> {
  const report = parseInput(reportShape, given);
  const event = eventOf(report);
  if (!event) return 'unmatched';
  const result = await ingest(context, event);
  const age = event.messageId ? Date.now() - createdAt(event.messageId) : Infinity;
  if (result === 'unmatched' && Math.abs(age) < LOGGED_WITHIN_MS) {
    const startAfter = new Date(Date.now() + Math.max(FIRST_WAIT_MS, age));
    if (!(await isLogged(context, event))) {
      await enqueue(context, recordLater, report, { startAfter });
      return result;
    }
    // It may have been logged this very moment.
    return ingest(context, event);
  }
  return result;
}

export const recordLater = job('emails.recordLater', {
  payload: reportShape,
  async run(context, report): Promise<void> {
    await recordEvent(context, report);
  },
});

function eventOf(report: z.output<typeof reportShape>): ProviderEvent | undefined {
  const { type, statusCode, providerMessageId, eventId, detail: words = '' } = report;
  const to = address.safeParse(report.address).data?.toLowerCase();
  const messageId = ourIdIn(report.messageId ?? '');
  if (!to || !(messageId || providerMessageId)) return undefined;

  const bounceType = type === 'bounced' ? (report.bounceType ?? 'soft') : undefined;
  const detail = statusCode && !words.includes(statusCode) ? `${statusCode} ${words}` : words;
  const sameness = JSON.stringify([type, bounceType, eventId ?? [report.at, detail]]);
  // We record the sending too, at a time of our own.
  const key = type === 'sent' ? type : hash('sha1', sameness, 'base64url');
  const at = new Date(Math.max(0, Math.min(Date.now(), Date.parse(report.at ?? '') || Infinity)));
  return {
    ...{ to, messageId, providerMessageId },
    event: { type, key, bounceType, at: at.toISOString(), detail: detail.trim() || undefined },
    suppress: type === 'complained' || bounceType === 'hard' ? [to] : [],
  };
}

/** Our id is a UUIDv7, which begins with its time. */
function createdAt(messageId: string): number {
  return Number.parseInt(messageId.slice('em_'.length).slice(0, 12), 16);
}

async function isLogged({ sql }: Context, { messageId = '' }: ProviderEvent): Promise<boolean> {
  const found = await sql`select from keelson.emails_logs where message_id = ${messageId}`;
  return found.length > 0;
}
