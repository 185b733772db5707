// What an idle installation reads each second, with 100,000 people waiting in a sequence and with one.

import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Stage } from '../stage';
import type { Comparison, Suite } from '../suite';

const PASS_SECONDS = 5;
// A connection that has gone idle reports its statistics within this time.
const FLUSH_SECONDS = 11;
const STEPS = ['First', 'Second', 'Third'].map((subject) => ({
  waitMinutes: 1440,
  subject,
  markdown: 'Hello',
}));

export default {
  async run(stage): Promise<Comparison[]> {
    const { keelson } = stage;
    const people = Math.min(stage.rows / 10, 100_000);
    await keelson.cli('module', 'enable', 'newsletters');
    const [list] = await keelson.sql`
      insert into keelson.newsletters_lists (name, slug) values ('Waiting', 'waiting') returning id`;
    const sequence = { name: 'Waiting', listId: list?.id, steps: STEPS };
    await keelson.cli('call', 'newsletters.sequences.create', JSON.stringify(sequence));

    await subscribe(stage, list?.id, 1, 1);
    const baseline = await rowsRead(stage);
    await subscribe(stage, list?.id, 2, people);
    const measured = await rowsRead(stage);

    await keelson.sql`delete from keelson.newsletters_sequences where list_id = ${list?.id}`;
    await keelson.cli('module', 'disable', 'newsletters');
    const name = `Reading while ${people.toLocaleString('en')} people wait in a sequence, against one`;
    return [{ name, unit: 'rows/s', measured, baseline, target: { atMost: 1.5 } }];
  },
} satisfies Suite;

/** Adds readers, and waits until the worker has given each a step to wait for. */
async function subscribe(stage: Stage, listId: string, from: number, to: number): Promise<void> {
  const { sql } = stage.keelson;
  await sql`
    insert into keelson.newsletters_members (list_id, email)
    select ${listId}, 'waiting' || n || '@example.com' from generate_series(${from}::int, ${to}::int) n`;
  await stage.until(async () => {
    const [placed] = await sql`select count(step_id)::int from keelson.newsletters_enrolments`;
    return placed?.count === to;
  });
  await sql`vacuum analyze keelson.newsletters_enrolments`;
}

/** From the module's tables and indexes, by PostgreSQL's own count. */
async function rowsRead({ keelson, pace }: Stage): Promise<number[]> {
  async function total(): Promise<number> {
    const [row] = await keelson.sql`
      select sum(pg_stat_get_tuples_returned(oid))::float8 as rows
      from pg_class where starts_with(relname, 'newsletters_')`;
    return row?.rows;
  }
  await sleep(FLUSH_SECONDS * 1000);
  const rates: number[] = [];
  for (let pass = 0; pass < pace.passes; pass += 1) {
    const before = await total();
    await sleep(PASS_SECONDS * 1000);
    const read = (await total()) - before;
    assert(read > 0, 'No worker is looking for due steps.');
    rates.push(read / PASS_SECONDS);
  }
  return rates;
}
