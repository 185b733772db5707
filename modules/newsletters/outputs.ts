// What the operations answer with. Browsers import only the types.

import { z } from 'zod';
import { chartDataOutput } from '@/lib/extend';
import { DELIVERY_STATUSES } from './shared';

export const audienceOutput = z.object({
  subscribers: z.number(),
  fault: z.string().optional().describe('Why it cannot be sent: a segment or a list is unusable.'),
  listName: z.string().nullable().describe('Null for someone who may not read lists.'),
  staysInMailbox: z.boolean().describe('No mail server is set up, so it would reach nobody.'),
});
export type Audience = z.output<typeof audienceOutput>;

export const segmentCountOutput = z.object({
  count: z
    .number()
    .nullable()
    .describe(
      'Subscribed addresses, each once. Null if it is broken, or the caller could not use its filter.',
    ),
  sample: z.array(z.object({ id: z.string(), email: z.string(), name: z.string().nullable() })),
  fault: z.string().optional().describe('Why its filter no longer works.'),
});
export type SegmentCount = z.output<typeof segmentCountOutput>;

export const progressOutput = z.object({
  total: z.number(),
  counts: z.record(z.enum(DELIVERY_STATUSES), z.number()),
  rates: z
    .object({ delivered: z.number(), opened: z.number(), bounced: z.number() })
    .describe('Percentages of the messages that went out. An open counts as a delivery.'),
  keptInMailbox: z
    .number()
    .describe('How many of those that count as sent only landed in the local mailbox.'),
  perSecond: z
    .number()
    .nullable()
    .describe(
      'These two are null unless it is sending. While nothing goes out, they are 0 and null.',
    ),
  secondsLeft: z.number().nullable(),
  holdUp: z
    .object({ reason: z.string(), retryAt: z.string() })
    .nullable()
    .describe(
      'While nothing goes out because of the mail server: its last answer, and the next try.',
    ),
  chart: chartDataOutput.describe('Running totals, labelled with instants.'),
});
export type Progress = z.output<typeof progressOutput>;

const messageOutput = z.object({
  subject: z.string(),
  html: z.string(),
  text: z.string(),
});
export type Message = z.output<typeof messageOutput>;

export const previewOutput = messageOutput.extend({
  variables: z.array(z.string()).describe("The names that this list's broadcasts can use."),
  problems: z.array(z.string()).describe('What would keep it from being sent.'),
});
export type Preview = z.output<typeof previewOutput>;

export const subscriptionOutput = z.object({
  listId: z.string(),
  name: z.string(),
  description: z.string().nullable(),
  subscribed: z.boolean(),
});
export type Subscription = z.output<typeof subscriptionOutput>;
