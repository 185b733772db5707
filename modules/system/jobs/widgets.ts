import { type ChartData, type Context, formatDay, readSettings, t, type Widget } from '@/lib';
import { rememberIfLarge } from '@/lib/extend';
import { siteSettings } from '../site/settings';

interface Day {
  date: string;
  done: number;
  failed: number;
}

const status: Widget = {
  id: 'system.jobStatus',
  title: 'Background jobs',
  kind: 'custom',
  component: 'ui/jobs/status-widget.tsx',
  permission: 'system.jobs.read',
  sort: 910,
};

const history: Widget = {
  id: 'system.jobHistory',
  title: 'Jobs in the last 7 days',
  kind: 'chart',
  permission: 'system.jobs.read',
  sort: 900,
  span: 6,
  async load(context): Promise<ChartData> {
    const { timeZone } = await readSettings(context, siteSettings);
    const entry = { topic: 'system.jobHistory', key: timeZone, lifetimeMs: 5 * 60_000, isLarge };
    const days = await rememberIfLarge(context.app.runtime, entry, () =>
      countByDay(context, timeZone),
    );
    return {
      type: 'bar',
      labels: days.map(({ date }) => formatDay(date)),
      series: [
        { name: t('Done'), values: days.map(({ done }) => done) },
        { name: t('Failed'), values: days.map(({ failed }) => failed), tone: 'danger' },
      ],
    };
  },
};

export const jobWidgets = [status, history];

async function countByDay({ app, sql }: Context, timeZone: string): Promise<Day[]> {
  const days = await sql<Day[]>`
    select to_char(day, 'YYYY-MM-DD') as date,
      count(*) filter (where state = 'completed')::int as done,
      count(*) filter (where state = 'failed')::int as failed
    from (select (now() at time zone ${timeZone})::date - ago as day from generate_series(0, 6) ago) days
    left join pgboss.job on (completed_on at time zone ${timeZone})::date = day
      and name = any(${app.registry.jobs.map(({ name }) => name)}::text[])
    group by day order by day`;
  return [...days];
}

function isLarge(days: Day[]): boolean {
  return days.reduce((total, { done, failed }) => total + done + failed, 0) > 10_000;
}
