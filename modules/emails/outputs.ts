// What the operations answer with. Browsers import only the types.

import { z } from 'zod';
import { EVENT_TYPES, STATUSES } from './log/status';
import { PROVIDERS } from './schema';
import { attachment } from './sending/message';

const countsOutput = z.object({
  total: z.number(),
  sent: z.number(),
  delivered: z.number(),
  opened: z.number(),
  clicked: z.number(),
  bounced: z.number(),
  complained: z.number(),
  failed: z.number(),
});
/** Each counts messages, not events: a message that is opened twice is opened once. */
export type Counts = z.output<typeof countsOutput>;

const ratesOutput = z.object({
  deliveryRate: z.number().nullable(),
  bounceRate: z.number().nullable(),
  openRate: z.number().nullable(),
  clickRate: z.number().nullable(),
});
/** Percentages of the messages sent, to one decimal. Null when none were. */
export type Rates = z.output<typeof ratesOutput>;

const figuresOutput = countsOutput.extend(ratesOutput.shape).meta({ id: 'EmailsFigures' });
export type Figures = z.output<typeof figuresOutput>;

export const analyticsOutput = z.object({
  from: z.string(),
  to: z.string(),
  totals: figuresOutput,
  previous: figuresOutput.describe('The period of the same length just before.'),
  daily: z.array(figuresOutput.extend({ day: z.string() })),
  campaigns: z
    .array(figuresOutput.extend({ campaignId: z.string(), name: z.string().optional() }))
    .describe('The largest first.'),
  providers: z.array(figuresOutput.extend({ provider: z.enum(PROVIDERS) })),
});
export type Analytics = z.output<typeof analyticsOutput>;

export const timelineOutput = z.object({
  events: z.array(
    z.object({ type: z.enum(EVENT_TYPES), at: z.string(), detail: z.string().nullable() }),
  ),
  canResend: z.boolean(),
});
export type Timeline = z.output<typeof timelineOutput>;

export const queuedEmailOutput = z
  .object({
    id: z.string(),
    messageId: z.string(),
    status: z.enum(STATUSES),
  })
  .meta({ id: 'EmailsQueuedEmail' });
export type QueuedEmail = z.output<typeof queuedEmailOutput>;

const bodyOutput = z
  .object({
    text: z.string(),
    html: z.string().optional(),
  })
  .meta({ id: 'EmailsBody' });
export type Body = z.output<typeof bodyOutput>;

const renderedOutput = bodyOutput.extend({
  subject: z.string(),
});
export type Rendered = z.output<typeof renderedOutput>;

export const previewOutput = renderedOutput.extend({
  variables: z
    .array(z.string())
    .describe('The names that the template can use, or that it asks for.'),
  isTextOutdated: z
    .boolean()
    .describe(
      'The HTML’s words differ from the stored ones, and a plain text that someone wrote does not.',
    ),
});
export type Preview = z.output<typeof previewOutput>;

export const contentOutput = bodyOutput.extend({
  sender: z
    .object({ name: z.string(), address: z.string(), replyTo: z.string() })
    .partial()
    .optional()
    .describe('What stands in place of the site’s sender.'),
  subject: z.string(),
  headers: z.record(z.string(), z.string()),
  attachments: z.array(attachment),
});
/** A message as its recipient gets it. */
export type Content = z.output<typeof contentOutput>;

export const outcomeOutput = z.object({
  status: z.enum(STATUSES),
  answer: z.string().describe("The server's own words, or why it was not asked."),
  retryAt: z
    .date()
    .optional()
    .describe('Set while the message is still queued: when to try again.'),
});
export type Outcome = z.output<typeof outcomeOutput>;
