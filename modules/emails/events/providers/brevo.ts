import { z } from 'zod';
import {
  bounce,
  type EventProvider,
  hasPassword,
  isSame,
  type Reading,
  text,
  time,
} from './provider';

// Its `id` is the webhook's, and its `date` is in the account's time zone, so neither is read.
const shape = z.object({
  event: z.string(),
  email: z.string(),
  ts_event: time,
  'message-id': text,
  'X-Mailin-custom': text,
  reason: text,
  link: text,
});

export const brevo: EventProvider = {
  idHeader: (messageId) => ['X-Mailin-custom', messageId],
  isGenuine: (post, secret) =>
    hasPassword(post, secret) ||
    isSame(post.headers.get('authorization') ?? '', `Bearer ${secret}`),
  eventsIn(item) {
    const event = shape.parse(item);
    const reading = readingOf(event);
    if (!reading) return [];
    return [
      {
        ...reading,
        address: event.email,
        messageId: `${event['X-Mailin-custom']} ${event['message-id']}`,
        providerMessageId: event['message-id'],
        at: event.ts_event,
      },
    ];
  },
};

function readingOf({ event, reason: detail, link }: z.output<typeof shape>): Reading | undefined {
  switch (event) {
    case 'request':
      return { type: 'sent' };
    case 'delivered':
      return { type: 'delivered' };
    case 'deferred':
      return { type: 'delayed', detail };
    case 'hard_bounce':
    case 'invalid_email':
    case 'soft_bounce':
      return bounce(event !== 'soft_bounce', detail);
    case 'blocked':
      return { type: 'rejected', detail };
    case 'error':
      return { type: 'failed', detail };
    case 'spam':
      return { type: 'complained' };
    case 'opened':
    case 'unique_opened':
      return { type: 'opened' };
    case 'click':
      return { type: 'clicked', detail: link };
    default:
      return undefined;
  }
}
