import { eq } from 'drizzle-orm';
import { integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { describe, expect, test } from 'vitest';
import config from '@/keelson.config';
import { can, defineModule, enqueue, inTransaction, resource } from '@/lib';
import { loadCatalog } from '@/lib/extend';
import { runsStatements } from '@/lib/operations/transaction';
import { freshSite } from '@/testing';
import { prune } from './records/upkeep';
import { watcher } from './records/watch';

const dealTable = pgTable('deals', {
  id: integer().primaryKey(),
  name: text().notNull(),
  team: text().notNull(),
});
const office = defineModule({
  key: 'office',
  permissions: [{ key: 'office.secrets' }],
  resources: [
    resource('office.deals', {
      table: dealTable,
      rows: (scope) => (can(scope, 'office.secrets') ? undefined : eq(dealTable.team, 'open')),
    }),
    resource('office.goods', {
      table: pgTable('goods', { code: text().primaryKey(), name: text() }),
      sharedWithTenants: true,
      drafts: true,
    }),
    resource('office.memos', {
      table: pgTable('memos', { id: uuid().primaryKey().defaultRandom(), comments: text() }),
      actions: { comments: { label: 'Comments', run: async () => 'their own' } },
    }),
  ],
});

const isLoaded = (key) => config.modules.some((module) => module.key === key);
const site = await freshSite({
  modules: [office],
  enable: ['comments', 'drafts', 'notifications'].filter(isLoaded),
  sql: `create table deals (id integer primary key, name text not null, team text not null);
    create table goods (code text primary key, name text);
    create table memos (id uuid primary key default gen_random_uuid(), comments text)`,
});
const { owner } = site;
const KEYS = ['office.deals', 'office.goods', 'comments.write'];
const [ann, bob] = [await site.callerWith(...KEYS), await site.callerWith(...KEYS)];
const boss = await site.callerWith(...KEYS, 'office.secrets');
const reader = await site.callerWith('office.deals.read');

let last = 0;
async function newDeal(team = 'open') {
  await owner.create('office.deals', { id: ++last, name: `Deal ${last}`, team });
  return `/office/deals/${last}`;
}
async function newGood() {
  await owner.create('office.goods', { code: `g${++last}` });
  return `/office/goods/g${last}`;
}
function addressOf(path) {
  const [, module, name, recordId] = path.split('/');
  return { resource: `${module}.${name}`, recordId };
}
const queryOf = (path) => new URLSearchParams(addressOf(path));
async function post(caller, path, text, more = {}) {
  const { status, body } = await caller.send('POST', `${path}/comments`, { text, ...more });
  expect(status, body.detail).toBe(201);
  return body.data;
}
const list = async (caller, path) => (await caller.send('GET', `${path}/comments`)).body.data;
const texts = async (caller, path) => (await list(caller, path)).map((comment) => comment.text);
const statusOf = async (caller, ...request) => (await caller.send(...request)).status;
const people = async (caller, path) =>
  (await caller.send('GET', `/comments/people?${queryOf(path)}`)).body.data.map(({ id }) => id);
const upload = (caller, path, body, name = 'Plan ü.html') =>
  caller.fetch(`/api/v1/comments/files?${queryOf(path)}&name=${name}`, { method: 'POST', body });
async function newTenantAccount(name) {
  const { id } = await owner.create('users.tenants', { name });
  return site.callerIn(id, 'office.goods.read', 'comments.write');
}
async function runPrune() {
  await enqueue(site.system, prune, {});
  await site.runJobs();
}

test('reading needs the record, now, and writing a key as well', async () => {
  const deal = await newDeal();
  const { id } = await post(ann, deal, '  <b>Why?</b> ');
  expect(await texts(reader, deal)).toEqual(['<b>Why?</b>']);
  expect(await texts(reader, `/office/deals/0${last}`)).toEqual(['<b>Why?</b>']);
  expect(await statusOf(reader, 'POST', `${deal}/comments`, { text: 'Me too' })).toBe(403);
  expect(await statusOf(await site.callerWith('comments'), 'GET', `${deal}/comments`)).toBe(403);

  await owner.send('PATCH', deal, { team: 'closed' });
  const doors = [
    ['GET', `${deal}/comments`],
    ['POST', `${deal}/comments`, { text: 'Hello' }],
    ['GET', `/comments/people?${queryOf(deal)}`],
    ['POST', '/comments/follow', addressOf(deal)],
    ['POST', `/comments/files?${queryOf(deal)}&name=a`, 'bytes'],
    ['PATCH', `/comments/${id}`, { text: 'Hello' }],
    ['POST', `/comments/${id}/resolve`, {}],
    ['DELETE', `/comments/${id}`],
  ];
  for (const door of doors) expect(await statusOf(ann, ...door), door[1]).toBe(404);
});

test.each([
  [{ text: ' ' }],
  [{ text: 'x'.repeat(5001) }],
  [{ text: 'x', mentions: ['ann'] }],
  [{ text: 'x', parentId: crypto.randomUUID() }],
  [{ text: 'x', files: [crypto.randomUUID()] }],
])('bad input is refused, and nothing is stored (%#)', async (input) => {
  const deal = await newDeal();
  expect(await statusOf(ann, 'POST', `${deal}/comments`, input)).toBe(422);
  expect(await list(ann, deal)).toEqual([]);
});

test('a thread is answered, resolved, edited and deleted', async () => {
  const deal = await newDeal();
  const first = await post(ann, deal, 'Why?');
  expect(
    (await bob.send('POST', `/comments/${first.id}/resolve`, {})).body.data.resolvedAt,
  ).not.toBeNull();
  const reply = await post(bob, deal, 'Because.', { parentId: first.id });
  const third = await post(ann, deal, 'Thanks.', { parentId: reply.id });
  expect(await list(ann, deal)).toMatchObject([
    { resolvedAt: null },
    { parentId: first.id },
    { parentId: first.id },
  ]);

  expect(await statusOf(bob, 'PATCH', `/comments/${first.id}`, { text: 'No' })).toBe(403);
  expect(await statusOf(owner, 'PATCH', `/comments/${first.id}`, { text: 'No' })).toBe(403);
  expect(await statusOf(bob, 'DELETE', `/comments/${first.id}`)).toBe(403);
  const edited = await ann.send('PATCH', `/comments/${first.id}`, { text: 'Why so?' });
  expect(edited.body.data).toMatchObject({ text: 'Why so?', editedAt: expect.any(String) });

  await ann.send('DELETE', `/comments/${first.id}`);
  await owner.send('DELETE', `/comments/${third.id}`);
  expect(await list(bob, deal)).toMatchObject([{ text: '', author: null }, { text: 'Because.' }]);
  await bob.send('DELETE', `/comments/${reply.id}`);
  expect(await list(bob, deal)).toEqual([]);
});

test('only those who can read the record are offered, or mentioned', async () => {
  const deal = await newDeal('closed');
  expect(await people(boss, deal)).toEqual([owner.account.id]);
  const { mentions } = await post(boss, deal, 'Look', {
    mentions: [ann.account.id, owner.account.id],
  });
  expect(mentions.map(({ id }) => id)).toEqual([owner.account.id]);
});

test('a tenant sees what is shared, and nothing of other tenants or the directory', async () => {
  const good = await newGood();
  const [north, south] = [await newTenantAccount('North'), await newTenantAccount('South')];
  const secret = await post(ann, good, 'Our margin');
  const notice = await post(bob, good, 'New colour', { shared: true });
  await post(ann, good, 'Told them', { parentId: notice.id });
  const question = await post(north, good, 'A discount?', {
    shared: false,
    mentions: [ann.account.id, bob.account.id],
  });
  await post(bob, good, 'Ten percent', { parentId: question.id, shared: true });

  expect(await texts(north, good)).toEqual(['New colour', 'A discount?', 'Ten percent']);
  expect(await texts(south, good)).toEqual(['New colour']);
  expect(JSON.stringify(await list(north, good))).not.toContain(bob.account.email);
  expect(question.mentions).toEqual([{ id: bob.account.id, name: 'Someone' }]);
  expect(await people(south, good)).toEqual([bob.account.id]);
  expect(await people(ann, good)).not.toContain(north.account.id);
  expect(
    await statusOf(south, 'POST', `${good}/comments`, { text: 'x', parentId: secret.id }),
  ).toBe(422);
  expect(await statusOf(south, 'POST', `/comments/${notice.id}/resolve`, {})).toBe(403);
  expect(
    await statusOf(ann, 'POST', `${good}/comments`, {
      text: 'x',
      parentId: secret.id,
      shared: true,
    }),
  ).toBe(422);

  await post(bob, good, 'In blue', { parentId: notice.id, shared: true });
  await bob.send('PATCH', `/comments/${notice.id}`, { shared: false });
  expect(await texts(south, good)).toEqual([]);
});

test('a role can be marked as one for customers', async () => {
  const deal = await newDeal();
  await post(ann, deal, 'Our margin');
  await post(ann, deal, 'Welcome', { shared: true });
  const { id } = await owner.create('users.roles', {
    name: 'Buyer',
    permissions: ['office.deals.read'],
  });
  const buyer = await site.callerAs('Buyer', 'User');
  const readsInternal = async () =>
    (await buyer.send('GET', `${deal}/comments`)).body.can.readInternal;
  expect(await texts(buyer, deal)).toHaveLength(2);
  expect(await readsInternal()).toBe(true);
  await owner.send('PATCH', `/comments/roles/${id}`, { forCustomers: true });
  expect(await texts(buyer, deal)).toEqual(['Welcome']);
  expect(await readsInternal()).toBe(false);
});

test('no other role makes staff of a customer, and nor does a role with no key', async () => {
  const deal = await newDeal();
  const role = (name, permissions) => owner.create('users.roles', { name, permissions });
  const { id } = await role('Client', ['office.deals.read']);
  await owner.send('PATCH', `/comments/roles/${id}`, { forCustomers: true });
  await role('Price list', ['office.goods.read']);
  await role('Gold', []);
  await site.sql`insert into keelson.users_grants (role_id, key)
    select id, 'office.deals.read' from keelson.users_roles where name = 'User'`;
  const customers = [
    await site.callerAs('Client', 'Price list'),
    await site.callerAs('User', 'Gold'),
  ];
  const mentions = customers.map(({ account }) => account.id);
  await post(ann, deal, 'Our margin', { mentions });
  await post(ann, deal, 'Welcome', { mentions, shared: true });
  for (const customer of customers) {
    expect(await texts(customer, deal)).toEqual(['Welcome']);
    if (!isLoaded('notifications')) continue;
    const { data } = (await customer.send('GET', '/notifications/mine')).body;
    expect(data.map(({ title }) => title)).toEqual([`Someone mentioned you on Deal ${last}.`]);
  }
  expect(await texts(await site.callerAs('Admin', 'Client'), deal)).toHaveLength(2);
  await site.sql`delete from keelson.users_grants
    where role_id = (select id from keelson.users_roles where name = 'User')`;
});

test('a file opens only through its comment, and goes with it', async () => {
  const good = await newGood();
  const { data: file } = await (await upload(ann, good, '<html><script>1</script>')).json();
  const path = `/api/v1/comments/files/${file.id}`;
  expect((await bob.fetch(path)).status).toBe(404);
  expect(await statusOf(bob, 'POST', `${good}/comments`, { text: '', files: [file.id] })).toBe(422);

  const { id } = await post(ann, good, '', { files: [file.id] });
  const answer = await bob.fetch(path);
  expect(answer.headers.get('content-disposition')).toMatch(/^attachment; /);
  expect(await answer.text()).toBe('<html><script>1</script>');
  for (const outsider of [reader, await newTenantAccount('West')]) {
    expect((await outsider.fetch(path)).status).toBe(404);
  }
  expect((await upload(ann, good, new Uint8Array(25 * 1024 * 1024 + 1))).status).toBe(413);

  await ann.send('DELETE', `/comments/${id}`);
  await site.runJobs();
  expect(await site.sql`select from keelson.storage_files`).toHaveLength(0);
});

test('a new record does not inherit the comments of a deleted one with its key', async () => {
  const good = '/office/goods/a%20b%2Fc';
  await owner.create('office.goods', { code: 'a b/c' });
  await post(ann, good, 'The old one');
  await owner.send('DELETE', good);
  await owner.create('office.goods', { code: 'a b/c' });
  expect(await texts(ann, good)).toEqual([]);
});

test('a record that comes back within 30 days has its comments', async () => {
  const deal = await newDeal('closed');
  const id = last;
  await post(boss, deal, 'Kept');
  async function afterAbsenceOf(days) {
    await site.sql`delete from deals where id = ${id}`;
    await runPrune();
    await site.sql`update keelson.comments_discussions set missing_since = missing_since - make_interval(days => ${days})`;
    await runPrune();
    await site.sql`insert into deals values (${id}, 'Back', 'closed')`;
    await runPrune();
    return texts(boss, deal);
  }
  expect(await afterAbsenceOf(29)).toEqual(['Kept']);
  expect(await afterAbsenceOf(29)).toEqual(['Kept']);
  expect(await afterAbsenceOf(31)).toEqual([]);
});

test('comments wait for a renamed resource, and an Owner moves them', async () => {
  const deal = await newDeal();
  await post(ann, deal, 'Still here');
  await site.sql`update keelson.comments_discussions set resource = 'office.old' where record_id = ${`${last}`}`;
  await runPrune();
  const { body } = await owner.send('POST', '/comments/move', {
    from: 'office.old',
    to: 'office.deals',
  });
  expect(body.data).toEqual({ moved: 1, left: 0 });
  expect(await texts(ann, deal)).toEqual(['Still here']);
});

test('an action and a field named comments stay their resource’s', async () => {
  const { id } = await owner.create('office.memos', { comments: 'A field' });
  const memo = `/office/memos/${id}`;
  expect((await owner.send('POST', `${memo}/comments`, {})).body.data).toBe('their own');
  await owner.send('POST', '/comments/create', { ...addressOf(memo), text: 'Ours' });
  expect((await owner.send('GET', `/comments/list?${queryOf(memo)}`)).body.data).toMatchObject([
    { text: 'Ours' },
  ]);
  expect((await owner.get('office.memos', id)).comments).toBe('A field');
});

test.skipIf(!isLoaded('drafts'))('a change set is discussed by those who may open it', async () => {
  const { id } = (await ann.send('POST', '/drafts/start-set', { name: 'Spring' })).body.data;
  const set = `/drafts/sets/${id}`;
  await post(owner, set, 'Ready?');
  expect(await statusOf(ann, 'POST', `${set}/comments?changeSet=${id}`, { text: 'Yes' })).toBe(201);
  expect(await texts(ann, set)).toEqual(['Ready?', 'Yes']);
  expect(await statusOf(bob, 'GET', `${set}/comments`)).toBe(404);
});

describe.skipIf(!isLoaded('notifications'))('notices', () => {
  async function told(caller, path) {
    await site.runJobs();
    const { data } = (await caller.send('GET', '/notifications/mine')).body;
    return data
      .filter(({ link }) => link.split('#')[0] === `/admin${path}`)
      .map(({ kind }) => kind.split('.')[1])
      .reverse();
  }

  test('each person is told once, for the closest reason, and only while they may see it', async () => {
    const deal = await newDeal();
    await reader.send('POST', '/comments/follow', addressOf(deal));
    const first = await post(ann, deal, 'Bob?', { mentions: [bob.account.id] });
    const reply = await post(bob, deal, 'Yes', { parentId: first.id });
    await boss.send('PATCH', deal, { name: 'Renamed' });
    expect(await told(ann, deal)).toEqual(['reply', 'changed']);
    expect(await told(bob, deal)).toEqual(['mention', 'changed']);
    expect(await told(reader, deal)).toEqual(['followed', 'followed', 'changed']);

    await bob.send('DELETE', `/comments/${reply.id}`);
    expect(await told(ann, deal)).toEqual(['changed']);
    await boss.send('PATCH', deal, { team: 'closed' });
    expect(await told(reader, deal)).toEqual([]);
  });

  test('someone who stopped following stays so, and a bulk change tells the others', async () => {
    const goods = [await newGood(), await newGood()];
    await ann.send('POST', '/comments/follow', { ...addressOf(goods[0]), following: false });
    await post(ann, goods[0], 'A note');
    await bob.send('POST', '/comments/follow', addressOf(goods[0]));
    const ids = goods.map((good) => addressOf(good).recordId);
    await owner.send('POST', '/office/goods/-/bulk-update', { ids, values: { name: 'New' } });
    expect([await told(ann, goods[0]), await told(bob, goods[0])]).toEqual([[], ['changed']]);
  });

  test('a customer who follows hears only of what is shared', async () => {
    const good = await newGood();
    const east = await newTenantAccount('East');
    await east.send('POST', '/comments/follow', addressOf(good));
    await post(ann, good, 'Our margin', { mentions: [east.account.id] });
    const { id } = await post(ann, good, 'On its way', { shared: true });
    expect(await told(east, good)).toEqual(['followed']);
    await ann.send('PATCH', `/comments/${id}`, { shared: false });
    expect(await told(east, good)).toEqual([]);
  });

  test.skipIf(!isLoaded('drafts'))(
    'a change set’s author is told, with no key to read all sets',
    async () => {
      const { id } = (await ann.send('POST', '/drafts/start-set', { name: 'Autumn' })).body.data;
      await post(owner, `/drafts/sets/${id}`, 'Why?', { mentions: [ann.account.id] });
      const [latest] = (await ann.send('GET', '/notifications/mine')).body.data;
      expect(latest).toMatchObject({
        title: expect.stringMatching(/mentioned you on Autumn\.$/),
        text: 'Why?',
      });
    },
  );
});

test('a save costs no statement where nothing is discussed', async () => {
  const statementsOf = async (name) => {
    const found = (await loadCatalog(site.app)).named(name);
    return inTransaction(site.system, (context) =>
      runsStatements(context, (within) =>
        watcher.value(within, found, () => [{ action: 'updated', id: '1', record: {} }]),
      ),
    );
  };
  await post(ann, await newDeal(), 'Followed now');
  expect([await statementsOf('users.roles'), await statementsOf('office.deals')]).toEqual([
    false,
    true,
  ]);
});
