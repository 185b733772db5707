import { z } from 'zod';
import { guardChoices, settings } from '@/lib';

export const newsletterSettings = settings(
  'newsletters',
  z.object({
    ratePerSecond: z.number().min(0.1).max(1_000_000).default(14).meta({
      label: 'Messages a second',
      help: 'For all broadcasts and workers together. Stay within what your mail provider allows.',
    }),
    pauseAfterFailures: z.int().min(1).max(10_000).default(20).meta({
      label: 'Pause after this many failures in a row',
    }),
    pauseAfterThrottledMinutes: z.int().min(1).max(10_000).default(5).meta({
      label: 'Pause after this many minutes of throttling',
      help: 'If no message gets through in that time. A daily limit is waited out instead.',
    }),
    softBounceLimit: z.int().min(0).max(100).default(5).meta({
      label: 'End a membership after this many soft bounces in a row',
      help: 'A full mailbox is a soft bounce. With 0, only a hard bounce ends it.',
    }),
    pauseAboveBouncePercent: z.number().min(0).max(100).default(5).meta({
      label: 'Pause above this percentage of hard bounces',
      help: '100 never pauses.',
    }),
    pauseAboveComplaintPercent: z.number().min(0).max(100).default(0.3).meta({
      label: 'Pause above this percentage of spam reports',
      help: '100 never pauses.',
    }),
    pauseSample: z.int().min(1).max(1_000_000).default(500).meta({
      label: 'Messages to send before those percentages count',
      help: 'After such a pause, the count starts again.',
    }),
    defaultTemplateId: z
      .uuid()
      .optional()
      .meta({
        label: 'Default template',
        help: 'It must hold {{content}}. Without one, broadcasts get the shared layout.',
        relation: { resource: 'emails.templates', field: 'id' },
      }),
    guards: guardChoices
      .default(guardChoices.parse({}))
      .meta({ label: 'When a sign-up looks automated' }),
  }),
);
