import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { enqueue } from '@/lib';
import { catalogueSite } from '../testing';
import { foldCounts } from './counts';

const site = await catalogueSite();
const { sql, catalogue, category, item, act } = site;

const REFUSALS = [
  'would_create_cycle',
  'cross_catalogue',
  'parent_not_found',
  'not_siblings',
  'same_catalogue',
  'category_not_found',
  'catalogue_not_found',
  'in_trash',
];

const ids = {
  catalogues: [await catalogue({ status: 'archived' }), await catalogue()],
  categories: [],
  items: [],
};
for (const [index, parent] of [null, 0, 1, 1, null, 4, null].entries()) {
  const place =
    parent === null
      ? { catalogueId: ids.catalogues[index === 6 ? 1 : 0] }
      : { parentId: ids.categories[parent] };
  const categoryId = await category(`Category ${index}`, place);
  ids.categories.push(categoryId);
  ids.items.push(
    await item('Item', { categoryId, status: ['active', 'inactive', 'discontinued'][index % 3] }),
  );
}

const any = (kind) => fc.constantFrom(...ids[kind]);
const step = (kind, action, input = fc.constant({})) =>
  fc.record({ kind: fc.constant(kind), id: any(kind), action: fc.constant(action), input });
const steps = fc.oneof(
  ...Object.keys(ids).flatMap((kind) =>
    ['trash', 'restore', 'restore'].map((action) => step(kind, action)),
  ),
  {
    weight: 3,
    arbitrary: step('categories', 'move', fc.record({ parentId: fc.option(any('categories')) })),
  },
  step('categories', 'move', fc.record({ catalogueId: any('catalogues') })),
  step('categories', 'move', fc.record({ swapWith: any('categories') })),
  step('items', 'move', fc.record({ categoryId: any('categories') })),
  step('items', 'move', fc.record({ catalogueId: any('catalogues') })),
);

async function readRows() {
  const rows = await sql`
    select id, status, id as catalogue, null::uuid as above from keelson.catalogue_catalogues
    union all select id, status, catalogue_id, coalesce(parent_id, catalogue_id) from keelson.catalogue_categories
    union all select id, status, catalogue_id, coalesce(category_id, catalogue_id) from keelson.catalogue_items`;
  return new Map(rows.map((row) => [row.id, row]));
}

/** A row and all above it. */
function lineOf(rows, id) {
  const line = [];
  for (let row = rows.get(id); row; row = rows.get(row.above)) {
    expect(line, 'a cycle').not.toContain(row.id);
    line.push(row.id);
  }
  return line;
}

async function expectRightCounts() {
  const wrong = await sql`
    select category_id from (
      select * from keelson.catalogue_counts
      union all select catalogue_id, category_id, status = 'deleted', -1 from keelson.catalogue_items
    ) difference group by catalogue_id, category_id, in_trash having sum(items) <> 0`;
  expect([...wrong]).toEqual([]);
}

test('any run of moves, trashes and restores leaves a valid tree, and the trash remembers', async () => {
  const original = await readRows();
  // The model: for each trashed row, the step that took it.
  const takenBy = new Map();
  let moves = 0;

  function follow(rows, { id, action }, number) {
    const branch = [...rows.keys()].filter((other) => lineOf(rows, other).includes(id));
    if (action === 'trash')
      for (const other of branch) takenBy.set(other, takenBy.get(other) ?? number);
    if (action !== 'restore') return;
    const taken = branch.filter((other) => takenBy.get(other) === takenBy.get(id));
    for (const other of [...taken, ...lineOf(rows, id)]) takenBy.delete(other);
  }

  const run = await fc.sample(steps, { seed: 9, numRuns: 300 });
  for (const [number, next] of run.entries()) {
    const { status, body } = await act(next.kind, next.id, next.action, next.input);
    if (next.action !== 'move' || status === 200) expect(status).toBe(200);
    else expect(REFUSALS).toContain(body.code);

    if (next.action === 'move' && status === 200) moves += 1;

    const rows = await readRows();
    await expectRightCounts();
    follow(rows, next, number);
    for (const row of rows.values()) {
      expect(lineOf(rows, row.id).at(-1)).toBe(row.catalogue);
      expect(row.status).toBe(takenBy.has(row.id) ? 'deleted' : original.get(row.id).status);
      if (rows.get(row.above)?.status === 'deleted') expect(row.status).toBe('deleted');
    }
  }
  expect(moves).toBeGreaterThan(25);
}, 120_000);

test('the counts stay right through folding, a cascading delete and a truncate', async () => {
  await enqueue(site.system, foldCounts, {});
  await site.runJobs();
  await expectRightCounts();
  expect((await sql`select from keelson.catalogue_counts`).length).toBeLessThanOrEqual(7);

  await sql`delete from keelson.catalogue_categories where id in (
    select category_id from keelson.catalogue_items where id = ${ids.items[0]} or id = ${ids.items[1]})`;
  await expectRightCounts();
  await item('Last', { catalogueId: await catalogue() });
  await sql`truncate keelson.catalogue_items`;
  await expectRightCounts();
});
