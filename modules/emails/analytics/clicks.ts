import type { Context } from '@/lib';

interface Clicks {
  /** How many messages it was clicked in. */
  people: number;
  clicks: number;
}

/** A campaign's clicks for each `LIKE` pattern. A click counts toward the first that its address fits. */
export async function countClicks(
  { sql }: Context,
  campaignId: string,
  patterns: string[],
): Promise<Clicks[]> {
  const counted = await sql<(Clicks & { position: number | null })[]>`
    select position, count(distinct log_id)::int as people, count(*)::int as clicks
    from keelson.emails_logs log
    join keelson.emails_events event on event.log_id = log.id and event.type = 'clicked',
    lateral (
      select min(place)::int - 1 as position
      from unnest(${patterns}::text[]) with ordinality as link (pattern, place)
      where event.detail like pattern
    ) fitting
    where log.campaign_id = ${campaignId} and log.clicked_at is not null
    group by position`;
  return patterns.map((_pattern, position) => {
    const { people = 0, clicks = 0 } = counted.find((row) => row.position === position) ?? {};
    return { people, clicks };
  });
}
