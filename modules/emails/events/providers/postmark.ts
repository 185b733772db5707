import { z } from 'zod';
import { bounce, type EventProvider, hasPassword, type Reading, text, time } from './provider';

const shape = z.object({
  RecordType: z.string(),
  MessageID: text,
  Metadata: z.unknown().optional(),
  Email: text,
  Recipient: text,
  Type: text,
  Details: text,
  Description: text,
  OriginalLink: text,
  BouncedAt: time,
  DeliveredAt: time,
  ReceivedAt: time,
});

// Postmark reports these as bounces, though the message arrived.
const NO_FAILURES = [
  'AutoResponder',
  'AddressChange',
  'ChallengeVerification',
  'OpenRelayTest',
  'Subscribe',
  'Unsubscribe',
];
// And these, though it never tried.
const NOT_SENT = ['SMTPApiError', 'ManuallyDeactivated', 'Unconfirmed', 'TemplateRenderingFailed'];

export const postmark: EventProvider = {
  idHeader: (messageId) => ['X-PM-Metadata-keelson', messageId],
  isGenuine: hasPassword,
  eventsIn(item) {
    const event = shape.parse(item);
    const reading = readingOf(event);
    if (!reading) return [];
    return [
      {
        ...reading,
        address: event.Email ?? event.Recipient ?? '',
        messageId: JSON.stringify(event.Metadata),
        providerMessageId: event.MessageID,
        at: event.BouncedAt ?? event.DeliveredAt ?? event.ReceivedAt,
      },
    ];
  },
};

function readingOf(event: z.output<typeof shape>): Reading | undefined {
  const { RecordType: record, Type: type = '' } = event;
  const detail = event.Details || event.Description;
  if (record === 'Delivery') return { type: 'delivered', detail };
  if (record === 'Open') return { type: 'opened' };
  if (record === 'Click') return { type: 'clicked', detail: event.OriginalLink };
  if (record === 'SpamComplaint' || type === 'SpamComplaint') return { type: 'complained' };
  if (record !== 'Bounce' || NO_FAILURES.includes(type)) return undefined;
  if (type === 'Transient') return { type: 'delayed', detail };
  if (NOT_SENT.includes(type)) return { type: 'rejected', detail };
  return bounce(type === 'HardBounce' || type === 'BadEmailAddress', detail);
}
