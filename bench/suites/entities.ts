// All types share a table, so a small type beside a large one would be as slow as that, and prove
// nothing. One type is measured at a tenth of the rows, and again when it has grown.

import assert from 'node:assert/strict';
import type postgres from 'postgres';
import { say } from '@/bin/terminal';
import { Installation } from '@/e2e/support/installation';
import { hasSearchIndexes } from '../filled/bulk';
import { fillArticles, RARE, TYPE } from '../fills/entities';
import { interleave, type Load } from '../load';
import type { Stage } from '../stage';
import type { Comparison, Suite } from '../suite';

const PATH = '/api/v1/entities/article/data';
const READER = 'editor@example.com';
const PAGE_SIZE = 20;

/** Record n is the nth newest. `every` is how far apart a case's matches are. */
const CASES = [
  { name: 'first page', query: '', every: () => 1 },
  {
    name: `search with ${RARE} matches`,
    query: '?q=marmalade',
    every: (tenth: number) => tenth / RARE,
  },
  { name: 'search that matches every record', query: '?q=ordinary', every: () => 1 },
];

export default {
  async run(stage): Promise<Comparison[]> {
    const keelson = await Installation.create();
    try {
      const headers = await prepare(keelson);
      const tenth = stage.rows / 10;
      // Its job ends with an analysis, which under load would change the estimated totals.
      await stage.until(() => hasSearchIndexes(keelson.sql));
      await fill(keelson.sql, 0, tenth, tenth);
      const before = await timesOf(stage, keelson.url, headers);
      await fill(keelson.sql, tenth, stage.rows, tenth);
      const after = await timesOf(stage, keelson.url, headers);
      return CASES.map(({ name }, index) => ({
        name: `Entities: ${name}, against a tenth of the records`,
        unit: 'ms',
        measured: after[index] ?? [],
        baseline: before[index] ?? [],
        target: { atMost: 2 },
      }));
    } finally {
      await keelson.remove();
    }
  },
} satisfies Suite;

async function prepare(keelson: Installation): Promise<Load['headers']> {
  await keelson.start();
  // An answer must stay the same under load, and holds a total that comes from the statistics.
  await keelson.sql`alter table keelson.entities_records set (autovacuum_enabled = false)`;
  await keelson.cli('module', 'enable', 'entities');
  await keelson.cli('call', 'entities.definitions.create', JSON.stringify(TYPE));
  await keelson.cli('user', 'create', READER, '--role=Owner', `--password=${crypto.randomUUID()}`);
  return { authorization: `Bearer ${await keelson.cli('key', 'create', READER)}` };
}

async function fill(sql: postgres.Sql, from: number, to: number, tenth: number): Promise<void> {
  say(`Loading ${(to - from).toLocaleString('en')} records…`);
  await fillArticles(sql, { from, to, rareAmong: tenth });
}

/** For each case, the milliseconds that a request takes in each pass. */
async function timesOf(
  stage: Stage,
  origin: string,
  headers: Load['headers'],
): Promise<number[][]> {
  const loads: Load[] = [];
  for (const { query, every } of CASES) {
    const body = await (await fetch(origin + PATH + query, { headers })).text();
    const step = every(stage.rows / 10);
    const data = Array.from({ length: PAGE_SIZE }, (_, index) => ({
      slug: `article-${index * step}`,
    }));
    assert.partialDeepStrictEqual(JSON.parse(body), { data });
    loads.push({ origin, headers, answers: new Map([[PATH + query, body]]) });
  }
  return (await interleave(loads, stage.pace)).map((rates) => rates.map((rate) => 1000 / rate));
}
