import { type FillTarget, momentSql } from '../filled/bulk';

// The queue keeps a job that has ended for a week.
const DAYS = 6;

/** Jobs that have ended, one in a thousand by failing. */
export default async function fill({ sql, rows }: FillTarget): Promise<void> {
  const jobs = rows / 10;
  await sql.unsafe(`
    insert into pgboss.job (name, data, state, created_on, started_on, completed_on)
    select 'storage.makeImages', '{"payload": {}}',
      case when n % 1000 = 0 then 'failed' else 'completed' end::pgboss.job_state, moment, moment, moment
    from generate_series(1, ${jobs}) n, lateral (select ${momentSql(jobs, DAYS)} as moment) clock`);
  await sql`vacuum analyze pgboss.job`;
}
