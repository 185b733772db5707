// Counting a segment through the API, sample included, against the plain SQL for the count alone.

import assert from 'node:assert/strict';
import { say } from '@/bin/terminal';
import type { Stage } from '../stage';
import type { Comparison, Suite } from '../suite';

const READER = 'marketer@example.com';
const SUBSCRIBERS = `select count(*)::int from (select distinct email from keelson.newsletters_members member
  where status = 'subscribed' and`;

const CASES = [
  {
    name: 'an attribute',
    filter: { 'attributes.city': 'City 0' },
    plain: `${SUBSCRIBERS} attributes ->> 'city' = 'City 0') matched`,
    oneIn: 10,
  },
  {
    name: 'what they opened',
    filter: { deliveries: { some: { openedAt: { null: false } } } },
    plain: `${SUBSCRIBERS} exists (select from keelson.newsletters_deliveries
      where email = member.email and opened_at is not null)) matched`,
    oneIn: 20,
  },
];

export default {
  async run(stage): Promise<Comparison[]> {
    const { keelson, rows, pace } = stage;
    const headers = await prepare(stage);
    const comparisons: Comparison[] = [];
    for (const { name, filter, plain, oneIn } of CASES) {
      const [{ id } = {}] = await keelson.sql`
        insert into keelson.newsletters_segments (name, filter, saved_by)
        select ${name}, ${JSON.stringify(filter)}::text::jsonb, jsonb_build_object('kind', 'user', 'accountId', id)
        from keelson.users_accounts where email = ${READER} returning id`;
      const ours = async (): Promise<number> => {
        const address = `${keelson.url}/api/v1/newsletters/segments/${id}/audience`;
        return (await (await fetch(address, { headers })).json()).data.count;
      };
      const theirs = async (): Promise<number> => (await keelson.sql.unsafe(plain))[0]?.count;
      const time = async (count: () => Promise<number>): Promise<number> => {
        const started = performance.now();
        assert.equal(await count(), Math.floor(rows / oneIn));
        return performance.now() - started;
      };

      for (const warming of [ours, theirs]) await time(warming);
      const [measured, baseline]: [number[], number[]] = [[], []];
      for (let pass = 0; pass < pace.passes; pass += 1) {
        measured.push(await time(ours));
        baseline.push(await time(theirs));
      }
      const target = { atMost: 1.5 };
      comparisons.push({
        name: `Counting a segment by ${name}`,
        unit: 'ms',
        measured,
        baseline,
        target,
      });
    }
    await keelson.sql`truncate keelson.newsletters_members, keelson.newsletters_deliveries, keelson.newsletters_counts cascade`;
    await keelson.cli('module', 'disable', 'newsletters');
    return comparisons;
  },
} satisfies Suite;

/** Gives the headers of someone who may read the module. */
async function prepare({ keelson, rows }: Stage): Promise<Record<string, string>> {
  const { sql } = keelson;
  await keelson.cli('module', 'enable', 'newsletters');
  const permissions = ['members', 'segments', 'deliveries'].map((one) => `newsletters.${one}.read`);
  await keelson.cli(
    'call',
    'users.roles.create',
    JSON.stringify({ name: 'Marketer', permissions }),
  );
  await keelson.cli(
    'user',
    'create',
    READER,
    '--role=Marketer',
    `--password=${crypto.randomUUID()}`,
  );

  say(`Loading ${rows.toLocaleString('en')} members…`);
  const [list] = await sql`
    insert into keelson.newsletters_lists (name, slug) values ('Everyone', 'everyone') returning id`;
  // The trail would take longer to write than the members.
  await sql.begin(async (loading) => {
    await loading`set local session_replication_role = replica`;
    await loading`
      insert into keelson.newsletters_members (list_id, email, name, attributes)
      select ${list?.id}, 'member' || n || '@example.com', 'Member ' || n,
        jsonb_build_object('city', 'City ' || n % 10, 'plan', 'Plan ' || n % 3)
      from generate_series(1, ${rows}) n`;
  });
  await sql`
    with sent as (
      insert into keelson.newsletters_broadcasts (list_id, subject, status)
      values (${list?.id}, 'Last month', 'sent') returning id)
    insert into keelson.newsletters_deliveries (broadcast_id, email, status, opened_at)
    select id, 'member' || n || '@example.com', 'sent', case when n % 20 = 0 then now() end
    from sent, generate_series(5, ${rows}, 5) n`;
  await sql`vacuum analyze keelson.newsletters_members, keelson.newsletters_deliveries`;
  return { authorization: `Bearer ${await keelson.cli('key', 'create', READER)}` };
}
