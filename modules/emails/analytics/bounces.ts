import { z } from 'zod';
import { type Context, read } from '@/lib';
import { periodOf, queryShape } from './analytics';
import { BOUNCE_KINDS, BOUNCE_REASONS } from './bounce-names';

const DOMAINS_SHOWN = 10;

const count = z.number();
const keysOf = <Key extends string>(names: Record<Key, string>): Key[] =>
  Object.keys(names) as Key[];
const bouncesOutput = z.object({
  kinds: z.array(z.object({ name: z.enum(keysOf(BOUNCE_KINDS)), count })),
  reasons: z.array(z.object({ name: z.enum(keysOf(BOUNCE_REASONS)), count })),
  domains: z.array(z.object({ name: z.string(), count })).describe('The ten with the most.'),
});
type Bounces = z.output<typeof bouncesOutput>;

export const readBounceAnalytics = read('emails.analytics.bounces', {
  permission: 'emails.analytics',
  summary: 'Read a period’s bounces and spam reports by kind, reason and domain, the most first.',
  input: queryShape,
  output: bouncesOutput,
  async run(context, query): Promise<Bounces> {
    const { sql } = context;
    const { campaignId, provider } = query;
    const { from, to } = await periodOf(context, query);
    const groups = await sql<{ part: keyof Bounces; name: string; count: number }[]>`
      select part, name, count from (
        select *, row_number() over (partition by part order by count desc, name) as place
        from (
          select coalesce(kind, reason, domain) as name, sum(count)::int as count,
            case when kind is not null then 'kinds' when reason is not null then 'reasons'
              else 'domains' end as part
          from keelson.emails_bounce_counts
          where day between ${from} and ${to}
            ${campaignId ? sql`and campaign_id = ${campaignId}` : sql``}
            ${provider ? sql`and provider = ${provider}` : sql``}
          group by grouping sets (kind, reason, domain) having sum(count) > 0
        ) sums
      ) ranked where part <> 'domains' or place <= ${DOMAINS_SHOWN} order by place`;
    return bouncesOutput.parse({
      kinds: [],
      reasons: [],
      domains: [],
      ...Object.groupBy(groups, ({ part }) => part),
    });
  },
});

/** A campaign's messages that were sent, and those of them that harm the sender's reputation. */
export interface BounceTally {
  sent: number;
  hard: number;
  complaints: number;
}

/** `after` leaves out what was queued before a time, when so many had been sent. */
export async function countBounces(
  { sql }: Context,
  campaignId: string,
  after?: { at: string; sent: number } | null,
): Promise<BounceTally> {
  const bad = after
    ? sql`
      select case when status = 'complained' then 'complaint' else bounce_type end as kind, 1 as count
      from keelson.emails_logs
      where status in ('bounced', 'complained') and queued_at > ${after.at} and campaign_id = ${campaignId}`
    : sql`select kind, count from keelson.emails_bounce_counts where campaign_id = ${campaignId}`;
  const [tally] = await sql<[BounceTally]>`
    select (select coalesce(sum(sent), 0)::int - ${after?.sent ?? 0}::int
        from keelson.emails_counts where campaign_id = ${campaignId}) as sent,
      coalesce(sum(count) filter (where kind = 'hard'), 0)::int as hard,
      coalesce(sum(count) filter (where kind = 'complaint'), 0)::int as complaints
    from (${bad}) bad`;
  return tally;
}
