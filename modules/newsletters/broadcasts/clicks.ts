import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { findRow, read, readSettings } from '@/lib';
import { countClicks, emailSettings } from '@/modules/emails';
import { linksIn } from '../content/links';
import { CAMPAIGN_PREFIX } from '../deliveries/follow-log';
import { broadcastTable } from '../schema';
import { BROADCASTS } from '../shared';
import { broadcasts } from './broadcasts';

const clicksOutput = z.object({
  links: z
    .array(
      z.object({
        url: z.string().describe('As it was written, with its variables.'),
        text: z.string(),
        people: z.number(),
        clicks: z.number(),
      }),
    )
    .describe('The web links of the message, those that most people clicked first.'),
  isTracked: z.boolean().describe('False while no click is known and the site counts none itself.'),
});

// Where a provider tracks clicks, it reports this link too, which must count toward no other.
const UNSUBSCRIBING = '%/newsletters/unsubscribe?%';

export const readClicks = read(`${BROADCASTS}.clicks`, {
  permission: `${BROADCASTS}.read`,
  summary: 'How many people clicked each link of a broadcast, and how often.',
  input: z.object({ id: z.string() }),
  output: clicksOutput,
  async run(context, input): Promise<z.output<typeof clicksOutput>> {
    const { id } = await broadcasts.get(context, input.id);
    const stored = await findRow(context, broadcastTable, eq(broadcastTable.id, id));
    const written = await linksIn(stored?.content?.html ?? []);
    const [, ...counts] = await countClicks(context, CAMPAIGN_PREFIX + id, [
      UNSUBSCRIBING,
      ...written.map(({ pattern }) => pattern),
    ]);
    const links = written
      .map(({ url, text }, position) => ({ url, text, people: 0, clicks: 0, ...counts[position] }))
      .sort((one, other) => other.people - one.people || other.clicks - one.clicks);
    const { trackClicks } = await readSettings(context, emailSettings);
    return { links, isTracked: trackClicks || links.some(({ clicks }) => clicks > 0) };
  },
});
