import { verify } from 'node:crypto';
import { z } from 'zod';
import {
  bounce,
  type EventProvider,
  isRecent,
  RETRY_SECONDS,
  type Reading,
  text,
  time,
} from './provider';
import { verificationKeyOf } from './sendgrid-key';

const shape = z.object({
  event: z.string(),
  email: z.string(),
  timestamp: time,
  keelson: text,
  'smtp-id': text,
  sg_event_id: text,
  sg_message_id: text,
  type: text,
  status: text,
  reason: text,
  response: text,
  url: text,
});

export const sendgrid: EventProvider = {
  idHeader: (keelson) => ['X-SMTPAPI', JSON.stringify({ unique_args: { keelson } })],
  isGenuine({ headers, body }, secret) {
    const timestamp = headers.get('x-twilio-email-event-webhook-timestamp') ?? '';
    const signature = headers.get('x-twilio-email-event-webhook-signature') ?? '';
    const key = verificationKeyOf(secret);
    if (!key || !isRecent(timestamp, RETRY_SECONDS)) return false;
    return verify('sha256', Buffer.from(timestamp + body), key, Buffer.from(signature, 'base64'));
  },
  eventsIn(item) {
    const event = shape.parse(item);
    const reading = readingOf(event);
    if (!reading) return [];
    return [
      {
        ...reading,
        address: event.email,
        messageId: event.keelson ?? event['smtp-id'],
        // A late bounce can lack our id. What follows the dot differs from event to event.
        providerMessageId: event.sg_message_id?.split('.')[0],
        eventId: event.sg_event_id,
        at: event.timestamp,
      },
    ];
  },
};

function readingOf(event: z.output<typeof shape>): Reading | undefined {
  const { reason = '', status = '', response } = event;
  switch (event.event) {
    case 'processed':
      return { type: 'sent' };
    case 'delivered':
      return { type: 'delivered', detail: response };
    case 'deferred':
      return { type: 'delayed', detail: response };
    case 'bounce':
      return bounce(
        event.type !== 'blocked',
        reason.includes(status) ? reason : `${status} ${reason}`,
      );
    case 'dropped':
      return /^(Bounced Address|Invalid)$/i.test(reason)
        ? bounce(true, reason)
        : { type: 'rejected', detail: reason };
    case 'spamreport':
      return { type: 'complained' };
    case 'open':
      return { type: 'opened' };
    case 'click':
      return { type: 'clicked', detail: event.url };
    default:
      return undefined;
  }
}
