import { eq, min } from 'drizzle-orm';
import { z } from 'zod';
import { type Context, foldCounters, invalid, job, msg, read, t } from '@/lib';
import { type Analytics, analyticsOutput, type Counts } from '../outputs';
import { bounceCountTable, countTable, PROVIDERS, type Provider } from '../schema';
import { namesOfCampaigns } from './campaign-names';
import { addDays, daysIn, today } from './days';
import { figuresOf, MEASURES } from './figures';

const MAX_DAYS = 3660;
const CAMPAIGNS_SHOWN = 50;
const SUMS = MEASURES.map((name) => `sum(${name})::int as ${name}`).join(', ');

const date = z.iso
  .date(msg('Use a date such as 2026-01-31.'))
  .refine((day) => day >= '1970', msg('Use a date from 1970 on.'));
export const queryShape = z.object({
  from: date.optional(),
  to: date.optional(),
  days: z.coerce.number().int().min(1).max(MAX_DAYS).optional(),
  campaignId: z.string().min(1).optional(),
  provider: z.enum(PROVIDERS).optional(),
});

type Query = z.output<typeof queryShape>;
type Group = Counts & {
  isCurrent: boolean;
  day: string | null;
  campaignId: string | null;
  provider: Provider | null;
};

export const readAnalytics = read('emails.analytics', {
  permission: 'emails.analytics',
  summary:
    'Read figures and rates for a period: the last 30 days, or the whole life of a campaign.',
  input: queryShape,
  output: analyticsOutput,
  async run(context, query): Promise<Analytics> {
    const { from, to } = await periodOf(context, query);
    const length = daysIn(from, to);
    const groups = await readSums(context, { ...query, from, to, since: addDays(from, -length) });
    const current = groups.filter(({ isCurrent, total }) => isCurrent && total > 0);
    const isWhole = (group: Group): boolean =>
      (group.day ?? group.campaignId ?? group.provider) === null;
    const byDay = new Map(current.map((group) => [group.day, group]));
    const days = Array.from({ length }, (_, offset) => addDays(from, offset));
    return {
      from,
      to,
      totals: figuresOf(current.find(isWhole)),
      previous: figuresOf(groups.find((group) => !group.isCurrent && isWhole(group))),
      daily: days.map((day) => ({ day, ...figuresOf(byDay.get(day)) })),
      campaigns: await campaignsIn(context, current),
      providers: current.flatMap(({ provider, ...counts }) =>
        provider ? { provider, ...figuresOf(counts) } : [],
      ),
    };
  },
});

async function campaignsIn(context: Context, groups: Group[]): Promise<Analytics['campaigns']> {
  const campaigns = groups
    .flatMap(({ campaignId, ...counts }) =>
      campaignId ? { campaignId, ...figuresOf(counts) } : [],
    )
    .slice(0, CAMPAIGNS_SHOWN);
  const ids = campaigns.map(({ campaignId }) => campaignId);
  const names = await namesOfCampaigns(context, ids);
  return campaigns.map((campaign) => ({ ...campaign, name: names.get(campaign.campaignId) }));
}

export async function periodOf(
  context: Context,
  query: Query,
): Promise<{ from: string; to: string }> {
  if (query.from && query.days) {
    throw invalid('days', t('Give a first day or a number of days, not both.'));
  }
  const to = query.to ?? (await today(context));
  const start =
    query.from ?? (query.days ? undefined : await readFirstDay(context, query.campaignId));
  const from = start ?? addDays(to, 1 - (query.days ?? 30));
  if (from > to) throw invalid('from', t('The period cannot end before it begins.'));
  if (daysIn(from, to) > MAX_DAYS) throw invalid('from', t('A period can be ten years at most.'));
  return { from, to };
}

async function readFirstDay({ db }: Context, campaignId?: string): Promise<string | undefined> {
  if (!campaignId) return undefined;
  const [first] = await db
    .select({ day: min(countTable.day) })
    .from(countTable)
    .where(eq(countTable.campaignId, campaignId));
  return first?.day ?? undefined;
}

function readSums(
  { sql }: Context,
  query: Query & { since: string; from: string; to: string },
): Promise<Group[]> {
  const { since, from, to, campaignId, provider } = query;
  return sql<Group[]>`
    select "isCurrent", day, campaign_id as "campaignId", provider, ${sql.unsafe(SUMS)}
    from (
      select *, day >= ${from} as "isCurrent" from keelson.emails_counts
      where day between ${since} and ${to}
        ${campaignId ? sql`and campaign_id = ${campaignId}` : sql``}
        ${provider ? sql`and provider = ${provider}` : sql``}
    ) counts
    group by "isCurrent", grouping sets ((), day, campaign_id, provider)
    order by total desc, campaign_id, provider`;
}

/** How many of a campaign's messages count as sent, but only landed in the local mailbox. */
export async function countKeptInMailbox({ sql }: Context, campaignId: string): Promise<number> {
  const [kept] = await sql<{ count: number | null }[]>`
    select sum(sent)::int as count from keelson.emails_counts
    where campaign_id = ${campaignId} and provider = 'mailbox'`;
  return kept?.count ?? 0;
}

/** Folds the differences that the log's trigger appends into one row for each group. */
export const foldCounts = job('emails.foldCounts', {
  schedule: '*/5 * * * *',
  async run(context): Promise<void> {
    await foldCounters(context, countTable, MEASURES);
    await foldCounters(context, bounceCountTable, ['count']);
  },
});
