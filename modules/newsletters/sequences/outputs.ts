import { z } from 'zod';
import { progressOutput } from '../outputs';

export const sequenceFiguresOutput = z.object({
  people: z.object({
    underWay: z.number(),
    finished: z.number(),
    left: z.number().describe('They unsubscribed or bounced.'),
    exited: z.number().describe('The exit segment or an editor stopped their messages.'),
  }),
  steps: z.array(
    progressOutput.pick({ counts: true, rates: true }).extend({
      id: z.string().describe('The `broadcastId` of its deliveries.'),
      subject: z.string(),
      clicked: z.number().describe('People who followed one of its links.'),
      waiting: z.number().describe('People whose next step it is.'),
    }),
  ),
  showsDeliveries: z.boolean().describe('Whether the caller may read deliveries.'),
});
export type SequenceFigures = z.output<typeof sequenceFiguresOutput>;
