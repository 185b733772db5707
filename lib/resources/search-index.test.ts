import { pgTable, serial, text } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { defineModule, resource } from '@/lib';
import { freshSite } from '@/testing';
import { Statement } from '../db/statement';
import { searchCondition } from './search';
import { buildSearchIndex, hasSearchIndex } from './search-index';
import { viewOf } from './view';

const notes = resource('desk.notes', {
  table: pgTable('notes', { id: serial().primaryKey(), body: text() }),
  search: ['body'],
});
const site = await freshSite({
  modules: [defineModule({ key: 'desk', resources: [notes] })],
  sql: `create table notes (id serial primary key, body text);
    insert into notes (body) select md5(n::text) from generate_series(1, 5000) n`,
});

test('workers that build one index at once take turns', async () => {
  const build = () => buildSearchIndex.run(site.system, { resource: notes.name });
  await Promise.all([build(), build(), build()]);
  expect(await hasSearchIndex(site.system, notes)).toBe(true);
});

test('the index of one optional field leaves out rows without it, and still serves the search', async () => {
  await buildSearchIndex.run(site.system, { resource: notes.name });
  const [{ indexdef }] =
    await site.sql`select indexdef from pg_indexes where indexname ^@ 'keelson_search' and tablename = 'notes'`;
  expect(indexdef).toContain('WHERE (body IS NOT NULL)');

  const statement = new Statement();
  const condition = searchCondition(await viewOf(site.system, notes), 'c4ca4238', statement);
  const plan = await statement.run(
    site.sql,
    `explain select from ${notes.table} where ${condition}`,
  );
  expect(plan.join()).toContain('keelson_search');
});
