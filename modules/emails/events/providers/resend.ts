import { createHmac } from 'node:crypto';
import { z } from 'zod';
import { ID_HEADER } from '../../transports/transport';
import { bounce, type EventProvider, isRecent, isSame, type Reading, text, time } from './provider';

// Each try is signed anew.
const TOLERANCE_SECONDS = 5 * 60;

const shape = z.object({
  type: z.string(),
  created_at: time,
  data: z.object({
    email_id: text,
    message_id: text,
    to: z.array(z.string()).max(50),
    headers: z.array(z.object({ name: z.string(), value: z.string() })).catch([]),
    bounce: z
      .object({ type: text, message: text, diagnosticCode: z.array(text).catch([]) })
      .optional()
      .catch(undefined),
    click: z.object({ link: text }).optional().catch(undefined),
    failed: z.object({ reason: text }).optional().catch(undefined),
    suppressed: z.object({ message: text }).optional().catch(undefined),
  }),
});

export const resend: EventProvider = {
  isGenuine({ headers, body }, secret) {
    const timestamp = headers.get('svix-timestamp') ?? '';
    const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
    const signed = `${headers.get('svix-id')}.${timestamp}.${body}`;
    const expected = `v1,${createHmac('sha256', key).update(signed).digest('base64')}`;
    // There are several while a secret is being replaced.
    const given = (headers.get('svix-signature') ?? '').split(' ');
    return isRecent(timestamp, TOLERANCE_SECONDS) && given.some((one) => isSame(one, expected));
  },
  eventsIn(item) {
    const event = shape.parse(item);
    const { to, headers, email_id: providerMessageId, message_id: messageId } = event.data;
    const reading = readingOf(event);
    if (!reading) return [];
    const ours = headers.find(({ name }) => name.toLowerCase() === ID_HEADER.toLowerCase());
    return to.map((recipient) => ({
      ...reading,
      address: /<([^<>]+)>$/.exec(recipient)?.[1] ?? recipient,
      messageId: ours?.value ?? messageId,
      providerMessageId,
      at: event.created_at,
    }));
  },
};

function readingOf({ type, data }: z.output<typeof shape>): Reading | undefined {
  switch (type) {
    case 'email.sent':
      return { type: 'sent' };
    case 'email.delivered':
      return { type: 'delivered' };
    case 'email.delivery_delayed':
      return { type: 'delayed' };
    case 'email.bounced':
      return bounce(
        data.bounce?.type === 'Permanent',
        data.bounce?.diagnosticCode[0] ?? data.bounce?.message,
      );
    case 'email.complained':
      return { type: 'complained' };
    case 'email.opened':
      return { type: 'opened' };
    case 'email.clicked':
      return { type: 'clicked', detail: data.click?.link };
    case 'email.failed':
      return { type: 'failed', detail: data.failed?.reason };
    case 'email.suppressed':
      return { type: 'rejected', detail: data.suppressed?.message };
    default:
      return undefined;
  }
}
