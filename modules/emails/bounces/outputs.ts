import { z } from 'zod';

export const recipientsOutput = z.object({
  recipients: z
    .array(z.object({ address: z.string(), kind: z.enum(['hard', 'soft', 'complaint']) }))
    .describe('What the message says, whether or not it is about mail that we sent.'),
});

export const mailboxStateOutput = z.object({
  checkedAt: z.string().nullable(),
  messages: z.number().describe('How many have been read so far.'),
  matched: z.number().describe('How many of them were news about mail that we sent.'),
  error: z.string().nullable().describe('Why the last check failed.'),
});

export type Recipients = z.output<typeof recipientsOutput>;
export type MailboxState = z.output<typeof mailboxStateOutput>;
