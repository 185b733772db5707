// Reads what SES publishes: configuration-set events, and identity notifications.

import { hash } from 'node:crypto';
import { z } from 'zod';
import type { MailEvent } from '../log/status';
import { address } from '../sending/message';
import { ID_HEADER, ID_TAG } from '../transports/transport';
import { ourIdIn, type ProviderEvent } from './matching';

const words = z
  .string()
  .transform((text) => text.slice(0, 2000).replaceAll('\0', '').toWellFormed())
  .nullish();
const moment = z.iso.datetime({ offset: true }).refine((time) => time > '1970' && time < '9999');
const recipients = z
  .array(z.object({ emailAddress: z.string(), diagnosticCode: words }))
  .default([]);
const timed = z.object({ timestamp: moment.optional() });

const eventShape = z.object({
  eventType: z.string().optional(),
  notificationType: z.string().optional(),
  mail: z.object({
    messageId: z.string().regex(/^[!-~]{1,200}$/),
    timestamp: moment,
    tags: z.record(z.string(), z.array(z.string())).nullish(),
    headers: z.array(z.object({ name: z.string(), value: z.string() })).nullish(),
  }),
  delivery: timed.extend({ smtpResponse: words }).optional(),
  bounce: timed
    .extend({ bounceType: z.string(), bounceSubType: words, bouncedRecipients: recipients })
    .optional(),
  complaint: timed
    .extend({ complaintFeedbackType: words, complainedRecipients: recipients })
    .optional(),
  reject: z.object({ reason: words }).optional(),
  open: timed.optional(),
  click: timed.extend({ link: words }).optional(),
  failure: z.object({ errorMessage: words }).optional(),
  deliveryDelay: timed.extend({ delayType: words, delayedRecipients: recipients }).optional(),
  subscription: timed.optional(),
});

type SesEvent = z.output<typeof eventShape>;
type Reading = Pick<MailEvent, 'type' | 'bounceType'> & {
  at?: string;
  detail?: string | null;
  suppress?: z.output<typeof recipients>;
};

/** Undefined for whatever is no event about a message, such as SES's check of a new topic. */
export function parseSesEvent(json: unknown): ProviderEvent | undefined {
  const { data } = eventShape.safeParse(json);
  const reading = data && readingOf(data);
  if (!data || !reading) return undefined;

  const { type, bounceType, detail, suppress = [] } = reading;
  const at = new Date(reading.at ?? data.mail.timestamp).toISOString();
  const suppressed = suppress.flatMap(({ emailAddress }) => bareAddress(emailAddress) ?? []);
  // We record the sending too, at a time of our own.
  const key =
    type === 'sent'
      ? type
      : hash('sha1', JSON.stringify([type, at, bounceType, detail, suppressed]), 'base64url');
  return {
    messageId: quotedId(data.mail),
    providerMessageId: data.mail.messageId,
    event: { type, at, key, bounceType, detail: detail ?? undefined },
    suppress: suppressed,
  };
}

function readingOf(event: SesEvent): Reading | undefined {
  const { delivery, bounce, complaint, click, deliveryDelay: delay } = event;
  switch (event.eventType ?? event.notificationType) {
    case 'Send':
      return { type: 'sent' };
    case 'Delivery':
      return { type: 'delivered', at: delivery?.timestamp, detail: delivery?.smtpResponse };
    case 'Bounce':
      return bounce && bounceOf(bounce);
    case 'Complaint': {
      const {
        timestamp: at,
        complaintFeedbackType: detail,
        complainedRecipients: suppress,
      } = complaint ?? {};
      return detail === 'not-spam'
        ? { type: 'notSpam', at }
        : { type: 'complained', at, detail, suppress };
    }
    case 'Reject':
      return { type: 'rejected', detail: event.reject?.reason };
    case 'Open':
      return { type: 'opened', at: event.open?.timestamp };
    case 'Click':
      return { type: 'clicked', at: click?.timestamp, detail: click?.link };
    case 'Rendering Failure':
      return { type: 'failed', detail: event.failure?.errorMessage };
    case 'DeliveryDelay':
      return {
        type: 'delayed',
        at: delay?.timestamp,
        detail: delay?.delayedRecipients[0]?.diagnosticCode ?? delay?.delayType,
      };
    case 'Subscription':
      return { type: 'subscription', at: event.subscription?.timestamp };
    default:
      return undefined;
  }
}

function bounceOf(bounce: NonNullable<SesEvent['bounce']>): Reading {
  const isHard = bounce.bounceType === 'Permanent';
  return {
    type: 'bounced',
    at: bounce.timestamp,
    bounceType: isHard ? 'hard' : 'soft',
    detail: bounce.bouncedRecipients[0]?.diagnosticCode ?? bounce.bounceSubType,
    suppress: isHard ? bounce.bouncedRecipients : [],
  };
}

function quotedId({ tags, headers, messageId }: SesEvent['mail']): string | undefined {
  const named = (headers ?? []).filter(({ name }) =>
    [ID_HEADER.toLowerCase(), 'message-id'].includes(name.toLowerCase()),
  );
  const places = [...(tags?.[ID_TAG] ?? []), messageId, ...named.map(({ value }) => value)];
  return ourIdIn(places.join(' '));
}

/** A recipient can come as `"Ada" <ada@example.com>`. */
function bareAddress(recipient: string): string | undefined {
  return address.safeParse(recipient.slice(recipient.lastIndexOf('<') + 1).replace('>', '')).data;
}
