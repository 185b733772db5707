import { createHmac, hash } from 'node:crypto';
import { z } from 'zod';
import type { Context } from '@/lib';
import { eventTokenTable } from '../../schema';
import {
  bounce,
  type EventProvider,
  isRecent,
  isSame,
  RETRY_SECONDS,
  type Reading,
  text,
  time,
} from './provider';

const signedShape = z.object({
  signature: z.object({
    timestamp: z.union([z.string(), z.number()]).transform(String),
    token: z.string(),
    signature: z.string(),
    // An event of a subaccount is also signed with its parent's key.
    'parent-signature': text,
  }),
});

const eventShape = z.object({
  event: z.string(),
  id: text,
  timestamp: time,
  recipient: z.string(),
  severity: text,
  reason: text,
  url: text,
  'user-variables': z.unknown().optional(),
  message: z
    .object({ headers: z.object({ 'message-id': text }) })
    .optional()
    .catch(undefined),
  'delivery-status': z
    .object({ message: text, description: text, 'enhanced-code': text })
    .optional()
    .catch(undefined),
});
const bodyShape = z.object({ 'event-data': eventShape });

const UNKNOWN_ADDRESS = /\b5\.1\.(1|2|6|10)\b/;

export const mailgun: EventProvider = {
  idHeader: (keelson) => ['X-Mailgun-Variables', JSON.stringify({ keelson })],
  isGenuine({ json, body }, key, context) {
    const signed = signedShape.safeParse(json).data?.signature;
    if (!signed || !isRecent(signed.timestamp, RETRY_SECONDS)) return false;
    const expected = createHmac('sha256', key)
      .update(signed.timestamp + signed.token)
      .digest('hex');
    const given = [signed.signature, signed['parent-signature'] ?? ''];
    // By the signature, which stays the same if a digit moves between the time and the token.
    return given.some((one) => isSame(one, expected)) && claimToken(context, expected, body);
  },
  eventsIn(item) {
    const event = bodyShape.parse(item)['event-data'];
    const reading = readingOf(event);
    if (!reading) return [];
    return [
      {
        ...reading,
        address: event.recipient,
        messageId: JSON.stringify([event['user-variables'], event.message?.headers['message-id']]),
        eventId: event.id,
        at: event.timestamp,
      },
    ];
  },
};

/** False if the token came before with another body. */
async function claimToken({ db }: Context, token: string, body: string): Promise<boolean> {
  const digest = hash('sha256', body, 'base64url');
  const [first] = await db
    .insert(eventTokenTable)
    .values({ token, digest })
    .onConflictDoUpdate({ target: eventTokenTable.token, set: { token } })
    .returning();
  return first?.digest === digest;
}

function readingOf(event: z.output<typeof eventShape>): Reading | undefined {
  const { reason = '', 'delivery-status': status } = event;
  const words = status?.message || status?.description || reason;
  const code = status?.['enhanced-code'] ?? '';
  const detail = words.includes(code) ? words : `${code} ${words}`;
  switch (event.event) {
    case 'delivered':
      return { type: 'delivered', detail };
    case 'opened':
    case 'complained':
      return { type: event.event };
    case 'clicked':
      return { type: 'clicked', detail: event.url };
    case 'failed':
      if (event.severity !== 'permanent') return { type: 'delayed', detail };
      if (/^suppress-(complaint|unsubscribe)/.test(reason)) return { type: 'rejected', detail };
      return bounce(/^(suppress-)?bounce$/.test(reason) || UNKNOWN_ADDRESS.test(detail), detail);
    default:
      return undefined;
  }
}
