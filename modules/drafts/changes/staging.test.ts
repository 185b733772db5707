import { describe, expect, test } from 'vitest';
import { callByName, inTransaction } from '@/lib';
import { upload } from '@/testing/shop';
import { freshOffice, handsOn, isLoaded, MAKERS, PARTS, QUOTES, startSet } from '../testing';
import { inOrder } from './changes';

const site = await freshOffice({
  sql: 'create table areas (id serial primary key, name text not null unique, parent_id integer references areas);',
});
const { owner } = site;
await owner.send('PATCH', '/system/settings', { languages: ['en', 'de'] });
const count = async (table) =>
  Number((await site.sql.unsafe(`select count(*) from ${table}`))[0].count);
const applied = async (set) => {
  const { status, body } = await set.take('apply');
  expect([status, body.detail]).toEqual([200, undefined]);
  return body.data;
};

test('changes to a mounted table wait in a set, go live together, and are undone together', async () => {
  await owner.send('POST', '/audit/tables', { schema: 'public', table: 'parts' });
  await owner.send('POST', '/audit/tables', { schema: 'public', table: 'makers' });
  const [bolt, nut] = [
    await owner.create(PARTS, { name: 'Bolt', price: '1' }),
    await owner.create(PARTS, { name: 'Nut' }),
  ];
  const set = handsOn(owner, (await owner.create('drafts.sets', { name: 'Prices' })).id);
  const maker = await set.stage('POST', MAKERS, { name: 'Forge' });
  await set.stage('PATCH', `${PARTS}/${bolt.id}`, { price: '2' });
  const pin = await set.send('POST', PARTS, { name: 'Pin', maker_id: maker.id });
  expect(pin.body).toMatchObject({
    data: { name: 'Pin' },
    labels: { maker_id: { [maker.id]: 'Forge' } },
  });
  expect(pin.headers.get('location')).toBe(
    `/api/v1/database/public/parts/${pin.body.data.id}?changeSet=${set.id}`,
  );
  expect(await set.stage('PATCH', `${PARTS}/${bolt.id}`, { maker_id: maker.id })).toMatchObject({
    price: '2.00',
  });
  expect(await set.stage('DELETE', `${PARTS}/${nut.id}`)).toBeNull();

  const names = async (query) =>
    (await owner.list(PARTS, `sort=name&${query}`)).data.map(({ name }) => name);
  expect([await names(''), await count('makers')]).toEqual([['Bolt', 'Nut'], 0]);
  expect(await names(`changeSet=${set.id}`)).toEqual(['Bolt', 'Pin']);
  const preview = await set.preview();
  expect(preview.data.map(({ verb, label, refusal }) => [verb, label, refusal])).toEqual([
    ['create', 'Forge', null],
    ['update', 'Bolt', null],
    ['create', 'Pin', null],
    ['delete', 'Nut', null],
  ]);
  expect(preview.data[1].fields).toMatchObject([
    { field: 'price', before: '1.00', after: '2.00' },
    { field: 'maker_id', before: null, after: maker.id },
  ]);
  expect(preview.labels[PARTS].maker_id).toEqual({ [maker.id]: 'Forge' });

  // A live record takes the next number in the meantime.
  await owner.create(MAKERS, { name: 'Mill' });
  const { transactionId, status } = await applied(set);
  expect(status).toBe('applied');
  expect(await owner.get(PARTS, pin.body.data.id)).toMatchObject({
    name: 'Pin',
    maker_id: maker.id,
  });
  expect(await owner.get(PARTS, bolt.id)).toMatchObject({ price: '2.00', maker_id: maker.id });
  expect((await set.take('apply')).body.code).toBe('set_ended');
  expect((await set.send('POST', MAKERS, { name: 'Late' })).body.code).toBe('set_ended');
  expect((await set.preview()).data[1].fields[0]).toMatchObject({ before: '1.00', after: '2.00' });

  const undone = await owner.send('POST', `/audit/transactions/${transactionId}/undo`, {});
  expect([undone.status, undone.body.detail]).toEqual([200, undefined]);
  expect([await names(''), await count('makers')]).toEqual([['Bolt', 'Nut'], 1]);
});

test('a change is refused as a real save would be, and the set stays as it was', async () => {
  const taken = await owner.create(PARTS, { name: 'Taken', sku: 'T-1' });
  const set = await startSet(owner);
  for (const values of [
    {},
    { name: 'A', price: '-1' },
    { name: 'A', sku: 'T-1' },
    { name: 'A', maker_id: 9999 },
    { name: 'A', nope: 1 },
  ]) {
    const [live, staged] = [
      await owner.send('POST', '/database/public/parts', values),
      await set.send('POST', PARTS, values),
    ];
    expect(live.status).toBeGreaterThan(400);
    expect([staged.status, staged.body.errors]).toEqual([live.status, live.body.errors]);
  }
  expect((await set.send('PATCH', `${PARTS}/99999`, { name: 'A' })).status).toBe(404);
  expect(
    (await set.send('PATCH', `${PARTS}/${taken.id}`, { name: 'A' }, { 'if-match': '"old"' }))
      .status,
  ).toBe(412);
  expect((await set.preview()).total).toBe(0);
  expect((await set.take('apply')).body.code).toBe('set_empty');
});

test('a change may take a value that another frees, and delete what another stops referring to', async () => {
  const maker = await owner.create(MAKERS, { name: 'Closing' });
  const old = await owner.create(PARTS, { name: 'Old', sku: 'S-1', maker_id: maker.id });
  const set = await startSet(owner);
  const fresh = await set.stage('POST', PARTS, { name: 'Fresh' });
  expect((await set.send('DELETE', `${MAKERS}/${maker.id}`)).body.code).toBe('still_referenced');
  await set.stage('PATCH', `${PARTS}/${old.id}`, { sku: 'S-0', maker_id: null });
  await set.stage('PATCH', `${PARTS}/${fresh.id}`, { sku: 'S-1' });
  await set.stage('DELETE', `${MAKERS}/${maker.id}`);
  expect((await set.send('POST', PARTS, { name: 'Orphan', maker_id: maker.id })).status).toBe(422);
  await applied(set);
  expect((await owner.get(PARTS, fresh.id)).sku).toBe('S-1');
});

test('edits merge into one change, and one that leaves all as it is live takes it out', async () => {
  const part = await owner.create(PARTS, { name: 'Same', price: '1' });
  const set = await startSet(owner);
  const first = await set.send('PATCH', `${PARTS}/${part.id}`, { ...part, name: 'Other' });
  const ifMatch = { 'if-match': first.headers.get('etag') };
  expect((await set.send('PATCH', `${PARTS}/${part.id}`, { price: '3' }, ifMatch)).status).toBe(
    202,
  );
  expect((await set.send('PATCH', `${PARTS}/${part.id}`, { price: '4' }, ifMatch)).status).toBe(
    412,
  );
  expect((await set.preview()).data[0].fields.map(({ field }) => field)).toEqual(['name', 'price']);
  await set.stage('PATCH', `${PARTS}/${part.id}`, { name: 'Same', price: '1' });
  expect((await set.preview()).total).toBe(0);

  const maker = await set.stage('POST', MAKERS, { name: 'Brief' });
  const user = await set.stage('POST', PARTS, { name: 'User', maker_id: maker.id });
  expect((await set.send('DELETE', `${MAKERS}/${maker.id}`)).body.code).toBe('still_referenced');
  await set.stage('DELETE', `${PARTS}/${user.id}`);
  const [{ id: changeId }] = (await set.preview()).data;
  expect((await set.take('remove-change', { changeId })).body.data.changeCount).toBe(0);
});

test('children keep the keys that they were staged with, through later edits', async () => {
  const quote = await owner.create(QUOTES, {
    title: 'Desk',
    lines: [{ words: 'Top', amount: '10' }],
  });
  const set = await startSet(owner);
  const target = `${QUOTES}/${quote.id}`;
  const first = await set.stage('PATCH', target, {
    lines: [
      { id: quote.lines[0].id, amount: '11' },
      { words: 'Legs', amount: '4' },
    ],
  });
  expect(first.total).toBe('15.00');
  const read = (await set.send('GET', target)).body.data;
  expect(read).toEqual(first);
  const [top, legs] = read.lines;
  const second = await set.stage('PATCH', target, {
    ...read,
    lines: [{ words: 'Oil', amount: '1' }, { ...legs, amount: '5' }, { id: top.id }],
  });
  expect(second.lines.map(({ id, amount }) => [id, amount]).slice(1)).toEqual([
    [legs.id, '5.00'],
    [top.id, '11.00'],
  ]);
  const made = await set.stage('POST', QUOTES, {
    title: 'Chair',
    lines: [{ words: 'Seat', amount: '2' }],
  });
  expect((await set.preview()).data[0].fields).toMatchObject([
    { field: 'lines', before: quote.lines, after: second.lines },
  ]);
  await applied(set);
  expect([await owner.get(QUOTES, quote.id), await owner.get(QUOTES, made.id)]).toEqual([
    second,
    made,
  ]);
});

describe.runIf(isLoaded('entities'))('a content type', async () => {
  if (!isLoaded('entities')) return;
  const define = (name, fields) =>
    owner.create('entities.definitions', { name, displayName: name, fields });
  const text = (key) => ({ type: 'text', key, label: key });
  await define('person', []);
  const blocks = [
    {
      key: 'quote',
      label: 'Quote',
      fields: [text('words'), { type: 'relation', key: 'by', label: 'By', target: 'person' }],
    },
  ];
  await define('page', [
    text('lead'),
    text('tail'),
    { type: 'blocks', key: 'body', label: 'Body', blocks },
  ]);
  const PAGES = 'entities.page.data';

  test('stages its fields, blocks and translations one by one, and keeps live changes to the others', async () => {
    const page = await owner.create(PAGES, { title: 'Home', data: { lead: 'a', tail: 'b' } });
    const set = await startSet(owner);
    const ada = await set.stage('POST', 'entities.person.data', { title: 'Ada' });
    const body = [{ type: 'quote', words: 'Fine', by: ada.id }];
    await set.stage('PATCH', `${PAGES}/${page.id}`, {
      data: { lead: 'staged', body },
      translations: { de: { title: 'Start' } },
    });
    const staged = await set.stage('PATCH', `${PAGES}/${page.id}`, {
      translations: { de: { data: { lead: 'neu' } } },
    });
    await owner.update(PAGES, page.id, {
      data: { tail: 'live' },
      translations: { de: { 'data.tail': 'Ende' } },
    });
    await applied(set);
    const { data, translations } = await owner.get(PAGES, page.id);
    expect(data).toEqual({ lead: 'staged', tail: 'live', body: staged.data.body });
    expect(translations).toEqual({
      de: { title: 'Start', 'data.lead': 'neu', 'data.tail': 'Ende' },
    });
    expect((await owner.get('entities.person.data', ada.id)).title).toBe('Ada');
  });

  test.runIf(isLoaded('webhooks'))(
    'staging and previewing leave no history, job or delivery',
    async () => {
      await owner.create('webhooks.subscriptions', {
        name: 'Records',
        table: 'keelson.entities_records',
        contentType: 'page',
        operations: ['INSERT', 'UPDATE'],
        url: 'https://example.com/hook',
      });
      const page = await owner.create(PAGES, { title: 'Quiet' });
      const traces = () =>
        Promise.all(
          [
            'keelson.audit_changes',
            'pgboss.job',
            'keelson.kernel_row_changes',
            'keelson.emails_logs',
          ].map(count),
        );
      const before = await traces();
      const set = await startSet(owner);
      await set.stage('PATCH', `${PAGES}/${page.id}`, { title: 'Loud' });
      await set.stage('POST', PAGES, { title: 'New' });
      expect((await set.preview()).data).toHaveLength(2);
      expect(await traces()).toEqual(before);
      await applied(set);
      const after = await traces();
      expect([after[0] - before[0], after[2] - before[2]]).toEqual([2, 2]);
    },
  );
});

describe('many at once', () => {
  async function imported(caller, path, file, choices) {
    const started = await caller.send('POST', `${path}/-/import`, {
      upload: await upload(caller, path, file),
      ...choices,
    });
    if (started.status !== 202) return started.body;
    await site.runJobs();
    return (await caller.send('GET', `/runs/${started.body.data.id}`)).body.data;
  }

  test('a proposer stages an import and a bulk change, and can do neither live', async () => {
    const part = await owner.create(PARTS, { name: 'Washer', sku: 'I-1', price: '1' });
    const proposer = await site.callerWith(`${PARTS}.read`, `${PARTS}.propose`);
    const set = await startSet(proposer);
    const [path, file] = ['/database/public/parts', 'sku,name,price\nI-1,Washer,2\nI-2,Rivet,3\n'];
    expect((await imported(proposer, path, file, {})).status).toBe(403);
    expect(
      (await imported(proposer, path, file, { changeSet: set.id, dryRun: true })).result.created,
    ).toBe(1);
    expect(
      (await imported(proposer, path, `${file}I-3,Bad,-1\n`, { changeSet: set.id })).result.refused,
    ).toBe(1);
    expect((await set.preview()).total).toBe(0);
    expect((await imported(proposer, path, file, { changeSet: set.id })).result).toMatchObject({
      created: 1,
      updated: 1,
      written: true,
    });

    const bulk = { ids: [part.id], values: { name: 'Ring' } };
    expect((await proposer.send('POST', `${path}/-/bulk-update`, bulk)).status).toBe(403);
    expect((await proposer.send('POST', `${path}/-/bulk-delete`, { ids: [part.id] })).status).toBe(
      403,
    );
    expect(await set.send('POST', `${PARTS}/-/bulk-update`, bulk)).toMatchObject({
      status: 202,
      body: { data: { count: 1 } },
    });
    expect([await owner.get(PARTS, part.id), (await set.preview()).total]).toEqual([part, 2]);
    await applied(set.as(owner));
    expect(await owner.get(PARTS, part.id)).toMatchObject({ name: 'Ring', price: '2.00' });
  });

  test.runIf(isLoaded('catalogue'))(
    'a price list stages the categories that it makes',
    async () => {
      const { id: catalogueId } = await owner.create('catalogue.catalogues', { name: 'Kitchen' });
      const set = await startSet(owner);
      const file = 'sku,name,category\nK-1,Door,Cabinets > Doors\nK-2,Knob,Cabinets > Doors\n';
      const run = await imported(owner, '/catalogue/items', file, {
        changeSet: set.id,
        set: { catalogueId },
      });
      expect(run.result).toMatchObject({ created: 2, refused: 0 });
      const counts = () =>
        Promise.all(['keelson.catalogue_categories', 'keelson.catalogue_items'].map(count));
      expect(await counts()).toEqual([0, 0]);
      expect((await set.preview('limit=1&cursor=0')).nextCursor).not.toBeNull();
      await applied(set);
      expect(await counts()).toEqual([2, 2]);
    },
  );

  test.runIf(isLoaded('catalogue'))(
    'an answer counts on earlier changes to what it refers to, links included',
    async () => {
      const { id: catalogueId } = await owner.create('catalogue.catalogues', { name: 'Baths' });
      const item = await owner.create('catalogue.items', {
        name: 'Tap',
        catalogueId,
        basePrice: '10',
      });
      const maker = await owner.create('catalogue.manufacturers', { name: 'Brass' });
      const set = await startSet(owner);
      await set.stage('PATCH', `catalogue.catalogues/${catalogueId}`, { markupPercentage: '50' });
      const made = await set.stage('POST', 'catalogue.items', {
        name: 'Sink',
        catalogueId,
        basePrice: '100',
      });
      expect(made.finalPrice).toBe('150.00');
      const supplier = await set.stage('POST', 'catalogue.suppliers', {
        name: 'Yard',
        manufacturers: [maker.id],
      });
      const other = await set.stage('POST', 'catalogue.suppliers', { name: 'Depot' });
      await set.stage('PATCH', `catalogue.manufacturers/${maker.id}`, {
        suppliers: [supplier.id, other.id],
      });
      await applied(set);
      expect((await owner.get('catalogue.items', item.id)).finalPrice).toBe('15.00');
      expect((await owner.get('catalogue.manufacturers', maker.id)).suppliers.sort()).toEqual(
        [supplier.id, other.id].sort(),
      );
    },
  );

  test('many rows are staged together, as each would be alone', async () => {
    await site.sql`insert into parts (sku, name, price) select 'G-' || n, 'Old', 1 from generate_series(1, 3) n`;
    const set = await startSet(owner);
    const maker = await set.stage('POST', MAKERS, { name: 'Staged maker' });
    const early = await set.stage('POST', PARTS, { name: 'Early', sku: 'G-4' });
    const rows = [1, 2, 3, 4, 5, 6, 7].map(
      (n) => `G-${n},New,${n === 3 || n === 7 ? -1 : n},Staged maker`,
    );
    const file = ['sku,name,price,maker_id', ...rows].join('\n');
    const { result } = await imported(owner, '/database/public/parts', file, {
      changeSet: set.id,
      skipInvalid: true,
    });
    expect(result).toMatchObject({ created: 2, updated: 3, refused: 2 });
    // Only a change that had a trial of its own has an ETag.
    expect(
      await count(`keelson.drafts_changes where set_id = '${set.id}' and kept not like '%etag%'`),
    ).toBe(4);

    const bulk = { ids: [early.id], values: { price: '44' } };
    expect((await set.send('POST', `${PARTS}/-/bulk-update`, bulk)).body.data.count).toBe(1);
    const list = async (query) =>
      (
        await owner.send(
          'GET',
          `/database/public/parts?filter[maker_id]=${maker.id}&sort=sku${query}`,
        )
      ).body.data;
    const staged = await list(`&changeSet=${set.id}`);
    expect(staged.map(({ sku, price }) => `${sku} ${price}`)).toEqual([
      'G-1 1.00',
      'G-2 2.00',
      'G-4 44.00',
      'G-5 5.00',
      'G-6 6.00',
    ]);
    const { data } = await set.preview();
    expect(data.find(({ verb }) => verb === 'update').fields.map(({ field }) => field)).toEqual([
      'name',
      'maker_id',
    ]);
    expect((await set.send('DELETE', `${MAKERS}/${maker.id}`)).body.code).toBe('still_referenced');
    expect(await list('')).toEqual([]);
    await applied(set);
    expect(await list('')).toEqual(staged);

    const deleting = await startSet(owner);
    await deleting.send('POST', `${PARTS}/-/bulk-delete`, { ids: staged.map(({ id }) => id) });
    expect([await list(`&changeSet=${deleting.id}`), await list('')]).toEqual([[], staged]);
    await owner.update(PARTS, early.id, { name: 'Since' });
    expect((await deleting.take('apply')).body.code).toBe('changed_since');
  });

  test.runIf(isLoaded('catalogue'))(
    'the catalogue’s trash and its tree work in a set',
    async () => {
      const [ITEMS, CATEGORIES] = ['catalogue.items', 'catalogue.categories'];
      const { id: catalogueId } = await owner.create('catalogue.catalogues', { name: 'Garden' });
      const { id: categoryId } = await owner.create(CATEGORIES, { name: 'Tools', catalogueId });
      const make = (name, more) => owner.create(ITEMS, { name, catalogueId, ...more });
      const items = [
        await make('Rake', { status: 'inactive' }),
        await make('Hoe'),
        await make('Pot'),
        await make('Axe', { categoryId }),
      ];
      const [rake, hoe, pot] = items;
      const statuses = () =>
        Promise.all(items.map(async ({ id }) => (await owner.get(ITEMS, id)).status));
      await owner.send('POST', `/catalogue/items/${rake.id}/trash`, {});

      const editor = await site.callerWith(`${ITEMS}.read`, `${ITEMS}.update`, 'drafts.sets');
      const proposer = await site.callerWith(`${ITEMS}.read`, `${ITEMS}.propose`);
      const set = await startSet(proposer);
      const described = (await set.send('GET', `${ITEMS}/-/describe`)).body.data;
      expect(described.actions.map(({ name }) => name)).toEqual(['trash', 'restore']);
      expect((await proposer.send('POST', `/catalogue/items/${hoe.id}/trash`, {})).status).toBe(
        403,
      );
      expect(
        (await set.as(editor).send('PATCH', `${ITEMS}/${hoe.id}`, { status: 'deleted' })).status,
      ).toBe(403);
      expect((await set.stage('POST', `${ITEMS}/${rake.id}/restore`, {})).status).toBe('inactive');
      const bulk = { action: 'trash', ids: [hoe.id, pot.id] };
      expect((await set.send('POST', `${ITEMS}/-/bulk-action`, bulk)).status).toBe(202);
      await set.stage('POST', `${ITEMS}/${pot.id}/restore`, {});
      expect(
        (await set.as(owner).send('POST', `${ITEMS}/-/bulk-action`, { ...bulk, action: 'move' }))
          .body.code,
      ).toBe('not_stageable');
      expect((await set.as(editor).take('apply')).status).toBe(403);
      await set.as(owner).stage('POST', `${CATEGORIES}/${categoryId}/trash`, {});
      const seeds = await set.as(owner).stage('POST', CATEGORIES, { name: 'Seeds', catalogueId });
      await set.stage('PATCH', `${ITEMS}/${pot.id}`, { name: 'Tub' });
      await set.as(owner).stage('POST', ITEMS, { name: 'Cress', categoryId: seeds.id });

      const tree = (await set.as(owner).send('GET', `catalogue.catalogues/${catalogueId}/tree`))
        .body.data;
      expect(tree).toMatchObject({
        categories: [{ name: 'Seeds', itemCount: 1 }],
        uncategorisedCount: 2,
      });
      expect(await statuses()).toEqual(['deleted', 'active', 'active', 'active']);
      await applied(set.as(owner));
      expect(await statuses()).toEqual(['inactive', 'deleted', 'active', 'deleted']);
    },
  );

  test('a row may refer to a record that a later row makes', async () => {
    const set = await startSet(owner);
    const file = 'name,parent_id\nTown,County\nCounty,Land\nLand,\nSea,\n';
    const { result } = await imported(owner, '/database/public/areas', file, { changeSet: set.id });
    expect([result.created, result.refused, await count('areas')]).toEqual([4, 0, 0]);
    await applied(set);
    expect(await count('areas where parent_id is not null')).toBe(2);
  });

  test.runIf(isLoaded('entities'))('content is staged together too', async () => {
    const fields = [{ type: 'text', key: 'lead', label: 'Lead' }];
    await owner.create('entities.definitions', { name: 'tip', displayName: 'Tip', fields });
    const set = await startSet(owner);
    const list = async (query = '') =>
      (await owner.send('GET', `/entities/tip/data?sort=title${query}`)).body.data.map(
        ({ slug, data }) => `${slug} ${data.lead}`,
      );
    for (const title of ['A', 'B'])
      await owner.create('entities.tip.data', { title, data: { lead: 'old' } });
    const file = 'slug,title,lead\na,A,one\nb,B,two\nc,C,three\nd,D,four\n';
    const { result } = await imported(owner, '/entities/tip/data', file, { changeSet: set.id });
    expect(result).toMatchObject({ created: 2, updated: 2 });
    const expected = ['a one', 'b two', 'c three', 'd four'];
    expect([await list(), await list(`&changeSet=${set.id}`)]).toEqual([
      ['a old', 'b old'],
      expected,
    ]);
    expect(
      await count(`keelson.drafts_changes where set_id = '${set.id}' and kept like '%etag%'`),
    ).toBe(0);
    await applied(set);
    expect(await list()).toEqual(expected);
  });

  test('a large bulk change is staged by its run, and previewed page by page', async () => {
    await site.sql`insert into parts (name, price) select 'Many', 1 from generate_series(1, 230)`;
    const set = await startSet(owner);
    const started = await set.send('POST', `${PARTS}/-/bulk-update`, {
      all: true,
      filter: { name: 'Many' },
      values: { price: '9' },
    });
    expect(started.body.data.run.status).toBe('queued');
    await site.runJobs();
    const first = await set.preview('limit=200');
    const second = await set.preview(`limit=200&cursor=${first.nextCursor}`);
    expect([first.data.length, second.data.length, second.nextCursor]).toEqual([200, 30, null]);
    expect(await count('parts where price = 9')).toBe(0);
    await applied(set);
    expect(await count('parts where price = 9')).toBe(230);
  });
});

test('a staged change holds no lock once its trial has ended, though its transaction goes on', async () => {
  const [first, second] = [
    await owner.create(PARTS, { name: 'Held' }),
    await owner.create(PARTS, { name: 'Held' }),
  ];
  const set = await startSet(owner);
  await inTransaction(site.system, async (context) => {
    const input = { ids: [first.id, second.id], values: { name: 'Staged' }, changeSet: set.id };
    expect(await callByName(context, `${PARTS}.bulkUpdate`, input)).toMatchObject({ count: 2 });
    expect(await site.sql`select from parts where name = 'Held' for update nowait`).toHaveLength(2);
  });
});

test('whatever else names a change set is staged or refused, and never done live', async () => {
  const part = await owner.create(PARTS, { name: 'Lone' });
  const set = await startSet(owner);
  const before = await count('parts');
  const calls = [
    {
      method: 'POST',
      path: `/database/public/makers?changeSet=${set.id}`,
      body: { name: 'Batch' },
    },
    {
      method: 'POST',
      path: `/database/public/parts?changeSet=${set.id}`,
      body: { name: 'B', maker_id: { $result: 0 } },
    },
  ];
  expect(
    (await owner.send('POST', '/batch', { calls })).body.data.map(({ status }) => status),
  ).toEqual([202, 202]);
  const refused = [
    await set.send('POST', `${PARTS}/${part.id}/duplicate`, {}),
    await set.send('POST', 'batch', {
      calls: [{ method: 'POST', path: '/database/public/parts', body: { name: 'C' } }],
    }),
    await set.send('POST', 'users.roles', { name: 'Staged' }),
    await set.send('PATCH', `users.accounts/${owner.account.id}`, { firstName: 'Staged' }),
    await set.send('PATCH', 'system.settings', {}),
    await set.send('POST', 'users.accounts/-/bulk-update', {
      all: true,
      values: { firstName: 'Staged' },
    }),
  ];
  expect(refused.map(({ body }) => body.code)).toEqual(refused.map(() => 'not_stageable'));
  for (const [query, status] of [
    ['changeSet=', 404],
    ['changeSet=nope', 404],
    [`changeset=${set.id}`, 422],
    [`changeSet=${set.id}&changeSet=`, 422],
  ]) {
    expect(
      (await owner.send('POST', `/database/public/parts?${query}`, { name: 'D' })).status,
    ).toBe(status);
  }
  await owner.send('POST', '/system/modules/drafts/disable');
  expect((await set.send('POST', PARTS, { name: 'E' })).body.detail).toBe(
    'changeSet: Change sets are switched off.',
  );
  expect(await count('parts')).toBe(before);
});

test('every change comes after those that it needs, however long the chain', () => {
  const changes = Array.from({ length: 20_000 }, (_, at) => ({
    id: `${at}`,
    position: at,
    needs: [`${at + 1}`],
  }));
  expect(inOrder(changes)).toEqual(changes.toReversed());
});
