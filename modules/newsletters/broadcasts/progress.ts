import { and, desc, isNotNull } from 'drizzle-orm';
import { z } from 'zod';
import { type ChartData, type Context, msg, read, readSettings, t } from '@/lib';
import { countKeptInMailbox } from '@/modules/emails';
import { CAMPAIGN_PREFIX } from '../deliveries/follow-log';
import { type Progress, progressOutput } from '../outputs';
import { deliveryTable, flightTable } from '../schema';
import { newsletterSettings } from '../settings';
import { BROADCASTS, DELIVERY_STATUSES, type DeliveryStatus } from '../shared';
import { broadcasts } from './broadcasts';
import { pendingIn } from './lifecycle';

const RECENT_SECONDS = 20;
const CHART_POINTS = 40;

interface Tally {
  status: DeliveryStatus;
  count: number;
  recent: number;
  /** How many have a reason. For those that are pending, it is why the server put them off. */
  explained: number;
  /** How many of those are not due yet. */
  waiting: number;
  /** Seconds since 1970 of its latest sending or opening. */
  last: number | null;
}

export const readProgress = read(`${BROADCASTS}.progress`, {
  permission: `${BROADCASTS}.read`,
  summary: 'How far a broadcast has come, and what became of its messages.',
  input: z.object({ id: z.string() }),
  output: progressOutput,
  async run(context, input): Promise<Progress> {
    const { id, status, startedAt } = await broadcasts.get(context, input.id);
    const tallies = await context.sql<Tally[]>`
      select status, count(*)::int, count(reason)::int as explained,
        count(reason) filter (where due_at > now())::int as waiting,
        count(*) filter (where sent_at > now() - make_interval(secs => ${RECENT_SECONDS}))::int as recent,
        extract(epoch from max(greatest(sent_at, opened_at)))::float8 as last
      from keelson.newsletters_deliveries where broadcast_id = ${id} group by status`;
    const counts = Object.fromEntries(
      DELIVERY_STATUSES.map((one) => [
        one,
        tallies.find((tally) => tally.status === one)?.count ?? 0,
      ]),
    ) as Progress['counts'];

    const start = startedAt ? Date.parse(startedAt) / 1000 : Date.now() / 1000;
    const perSecond = status === 'sending' ? await speedOf(context, tallies, start) : null;
    const end = Math.max(start, ...tallies.map(({ last }) => last ?? 0));
    return {
      total: sum(tallies.map(({ count }) => count)),
      counts,
      rates: ratesOf(counts),
      keptInMailbox: await countKeptInMailbox(context, CAMPAIGN_PREFIX + id),
      perSecond,
      secondsLeft: perSecond ? Math.ceil(counts.pending / perSecond) : null,
      holdUp: perSecond === 0 ? await holdUpOf(context, id) : null,
      chart: await chartOf(context, id, Math.floor(start), end),
    };
  },
});

export function ratesOf({
  sent,
  delivered,
  opened,
  bounced,
}: Progress['counts']): Progress['rates'] {
  const share = (count: number): number =>
    Math.round((1000 * count) / Math.max(sent + delivered + opened + bounced, 1)) / 10;
  return { delivered: share(delivered + opened), opened: share(opened), bounced: share(bounced) };
}

/** The pace of the last moments, unless all that is left is waiting for another try. */
async function speedOf(context: Context, tallies: Tally[], start: number): Promise<number> {
  const pending = tallies.find(({ status }) => status === 'pending');
  if (pending && pending.waiting === pending.count) return 0;
  const recent = sum(tallies.map((tally) => tally.recent));
  if (recent === 0 && !pending?.explained && (await context.db.$count(flightTable)) > 0) {
    // The first messages are on their way, and nothing speaks against the limit yet.
    return (await readSettings(context, newsletterSettings)).ratePerSecond;
  }
  const seconds = Math.min(RECENT_SECONDS, Math.max(Date.now() / 1000 - start, 1));
  return Math.round((100 * recent) / seconds) / 100;
}

async function holdUpOf({ db }: Context, id: string): Promise<Progress['holdUp']> {
  const { reason, dueAt } = deliveryTable;
  const [latest] = await db
    .select({ reason })
    .from(deliveryTable)
    .where(and(pendingIn({ id }), isNotNull(reason)))
    .orderBy(desc(dueAt))
    .limit(1);
  const [next] = await db
    .select({ dueAt })
    .from(deliveryTable)
    .where(pendingIn({ id }))
    .orderBy(dueAt)
    .limit(1);
  return latest?.reason && next ? { reason: latest.reason, retryAt: next.dueAt } : null;
}

async function chartOf(
  { sql }: Context,
  id: string,
  start: number,
  end: number,
): Promise<ChartData> {
  const step = Math.max(1, Math.ceil((end - start) / CHART_POINTS));
  const buckets = await sql<{ name: string; point: number; count: number }[]>`
    select name, ceil((date_part('epoch', at) - ${start}::float8) / ${step}::float8)::int as point, count(*)::int
    from keelson.newsletters_deliveries, lateral (values ('Sent', sent_at), ('Opened', opened_at)) event (name, at)
    where broadcast_id = ${id} and at is not null group by 1, 2`;
  const points = Array.from({ length: Math.ceil((end - start) / step) + 1 }, (_, point) => point);
  const totalBy = (name: string, point: number): number =>
    sum(buckets.filter((one) => one.name === name && one.point <= point).map(({ count }) => count));
  return {
    type: 'line',
    labels: points.map((point) => new Date((start + point * step) * 1000).toISOString()),
    series: [msg('Sent'), msg('Opened')].map((name) => ({
      name: t(name),
      values: points.map((point) => totalBy(name, point)),
    })),
  };
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}
