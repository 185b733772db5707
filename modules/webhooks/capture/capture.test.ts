import { randomUUID } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { inTransaction } from '@/lib';
import { seedSubscriptions } from '../subscriptions/seed';
import { webhookSite } from '../testing/webhook-site';
import { followTables } from './follow';

const site = await webhookSite({
  sql: `create table posts (id integer primary key, status text, title text, views integer default 0)`,
});
const { sql, owner } = site;

async function tableWith(columns) {
  const name = `t${randomUUID().slice(0, 8)}`;
  await site.execute(`create table ${name} (${columns})`);
  return `public.${name}`;
}

test('raw SQL is delivered, signed, and what is rolled back is not', async () => {
  const table = await tableWith('id integer primary key, title text');
  const { receiver, secret } = await site.subscribe(table);
  await sql.unsafe(`insert into ${table} values (1, 'Ça va')`);
  await expect(site.execute(`insert into ${table} values (2); select 1 / 0`)).rejects.toThrow();
  await sql.unsafe(`update ${table} set title = 'Two'; delete from ${table}`);
  await site.deliver();

  const place = { schema: 'public', table: table.slice(7) };
  const [first, second] = ['Ça va', 'Two'].map((title) => ({ id: 1, title }));
  const verifier = new Webhook(secret);
  expect(receiver.requests.map(({ body, headers }) => verifier.verify(body, headers))).toEqual([
    { type: 'INSERT', ...place, record: first, old_record: null },
    { type: 'UPDATE', ...place, record: second, old_record: first },
    { type: 'DELETE', ...place, record: null, old_record: second },
  ]);
});

test('values arrive whole, whatever the writer’s session', async () => {
  await site.execute('create domain amount as numeric(30, 2)');
  const table = await tableWith(
    'id bigint primary key, price amount, ids bigint[], at timestamptz, details jsonb, note text',
  );
  const { receiver } = await site.subscribe(table);
  await site.execute(`set local timezone = 'Asia/Tokyo';
    insert into ${table} values (9007199254740993, 12345678901234567890.10, '{9007199254740995,null}',
      '2026-01-01 00:00:00.123456Z', '{"n": 9007199254740997}', null)`);
  await site.deliver();
  expect(receiver.events[0].record).toMatchObject({
    id: '9007199254740993',
    price: '12345678901234567890.10',
    ids: ['9007199254740995', null],
    at: '2026-01-01T00:00:00.123456+00:00',
    note: null,
  });
  expect(receiver.requests[0].body).toContain('{"n": 9007199254740997}');
});

test('json that jsonb refuses does not break the write', async () => {
  const table = await tableWith('id integer primary key, raw json');
  const { receiver } = await site.subscribe(table);
  await sql.unsafe(`insert into ${table} values (1, '"\\u0000"')`);
  await site.deliver();
  expect(receiver.events[0].record).toEqual({ id: 1, raw: '"\\u0000"' });
});

test('another role’s writes are captured, and its cast to json is not run', async () => {
  const role = `clerk_${randomUUID().slice(0, 8)}`;
  await site.execute(`create role ${role}; grant create on schema public to ${role}; set local role ${role};
    create type mood as enum ('calm');
    create function mood_json(mood) returns json language sql return to_json(current_user::text);
    create cast (mood as json) with function mood_json(mood);
    create table moods (id integer primary key, mood mood)`);
  const { receiver } = await site.subscribe('public.moods');
  await site.execute(`set local role ${role}; insert into moods values (1, 'calm')`);
  await site.execute(`drop owned by ${role} cascade; drop role ${role}`);
  await site.deliver();
  expect(receiver.events[0].record).toEqual({ id: 1, mood: 'calm' });
});

test('added, renamed and dropped columns show at once, and secrets stay out', async () => {
  const table = await tableWith('id integer primary key, old text, gone text, password text');
  const conditions = [{ field: 'old', test: 'equals', value: 'a' }];
  const { id, receiver } = await site.subscribe(table, { conditions });
  await site.execute(`
    alter table ${table} rename old to new; alter table ${table} rename password to word;
    alter table ${table} drop gone, add added bigint, add api_token text;
    insert into ${table} values (1, 'a', 'hunter2', 5, 'hunter2'); alter table ${table} rename to moved`);
  await followTables(site.system);
  await sql`insert into moved values (2, 'a', 'hunter2', 6, 'hunter2'), (3, 'b', '', 7, '')`;
  await site.deliver();

  expect(receiver.events.map(({ record }) => record).sort((a, b) => a.id - b.id)).toEqual([
    { id: 1, new: 'a', added: '5' },
    { id: 2, new: 'a', added: '6' },
  ]);
  expect(await owner.get('webhooks.subscriptions', id)).toMatchObject({
    table: 'public.moved',
    conditions: [{ field: 'new' }],
  });
});

test('columns that the admin hides, and those that nobody may read, are left out', async () => {
  const table = await tableWith('id integer primary key, salary integer');
  const [hiding, accounts] = [
    await site.subscribe(table),
    await site.subscribe('keelson.users_accounts'),
  ];
  const columns = [{ name: 'salary', hidden: true }];
  await owner.send('POST', '/database/customise-table', {
    schema: 'public',
    table: table.slice(7),
    columns,
  });
  site.app.runtime.caches.clear();
  await followTables(site.system);
  await sql.unsafe(`insert into ${table} values (1, 100)`);
  const { account } = await site.callerAs();
  await site.deliver();

  expect(hiding.receiver.events[0].record).toEqual({ id: 1 });
  expect(accounts.receiver.events[0].record.email).toBe(account.email);
  expect(accounts.receiver.requests.map(({ body }) => body).join()).not.toMatch(
    /password_hash|argon2/,
  );
});

test('a key that is itself a secret is left out, and still tells rows apart', async () => {
  const table = await tableWith('token text, secret_id text, primary key (token, secret_id)');
  const { receiver } = await site.subscribe(table);
  receiver.answer = () => ({ status: 500 });
  await sql.unsafe(`insert into ${table} values ('hunter2', 'a'), ('hunter3', 'a')`);
  await site.deliver();
  const sent = new Map(
    receiver.requests.map((one) => [one.headers['webhook-id'], one.event.record]),
  );
  expect([...sent.values()]).toEqual([{ secret_id: 'a' }, { secret_id: 'a' }]);
});

test('a partition’s rows come under the name of their table', async () => {
  await site.execute(`create table visits (id integer primary key) partition by range (id);
    create table visits_low partition of visits for values from (0) to (10)`);
  const { receiver } = await site.subscribe('public.visits');
  await sql`insert into visits_low values (1)`;
  await site.deliver();
  expect(receiver.events).toMatchObject([{ table: 'visits', record: { id: 1 } }]);
});

const equals = (field, value) => ({ field, test: 'equals', value });
const changed = (field) => ({ field, test: 'changed' });

test.each([
  {
    filter: { conditions: [equals('status', 'PUBLISHED')] },
    sent: ['UPDATE 1', 'UPDATE 2', 'DELETE 2'],
  },
  { filter: { conditions: [changed('status')], operations: ['UPDATE'] }, sent: ['UPDATE 1'] },
  { filter: { conditions: [equals('status', null), equals('views', 0)] }, sent: ['INSERT 0'] },
  {
    filter: { conditions: [equals('title', "it's \\"), equals('views', '1')] },
    sent: ['UPDATE 1'],
  },
  {
    filter: { when: "NEW.status = 'PUBLISHED' -- live", operations: ['INSERT', 'UPDATE'] },
    sent: ['UPDATE 1', 'UPDATE 2'],
  },
])('$filter sends $sent', async ({ filter, sent }) => {
  const { receiver } = await site.subscribe('public.posts', filter);
  await sql`insert into posts (id, title) values (1, ${"it's \\"})`;
  await sql`update posts set status = 'PUBLISHED', views = 1`;
  await sql`update posts set views = 2`;
  await sql`delete from posts`;
  await site.deliver();
  const seen = receiver.events.map((one) => `${one.type} ${(one.record ?? one.old_record).views}`);
  expect(seen).toEqual(sent);
});

test.each([
  [{ when: "OLD.status = 'x'" }, 'when', 'cannot reference OLD'],
  [{ when: "NEW.status = 'x'", operations: ['DELETE'] }, 'when', 'cannot reference NEW'],
  [{ when: 'NEW.colour = 1' }, 'when', 'colour'],
  [{ when: 'NEW.views' }, 'when', 'boolean'],
  [{ when: 'true) or (true' }, 'when', 'one whole expression'],
  [{ when: 'true; select 1' }, 'when', 'one whole expression'],
  [{ when: 'true then true end or case when true' }, 'when', 'one whole expression'],
  [{ when: 'exists (select from posts)' }, 'when', 'subquery'],
  [{ when: 'random() > 0.5' }, 'when', 'volatile'],
  [{ conditions: [equals('views', 'many')] }, 'conditions', 'integer'],
  [{ conditions: [equals('colour', 'red')] }, 'conditions', 'no field colour'],
  [{ conditions: [changed('status')] }, 'conditions', 'needs Update'],
  [{ operations: [] }, 'operations', ''],
  [{ operations: ['TRUNCATE'] }, 'operations', ''],
  [{ table: 'posts' }, 'table', 'public.posts'],
  [{ table: 'public.absent' }, 'table', 'no table'],
  [{ table: 'keelson.kernel_row_changes' }, 'table', 'no table'],
  [{ url: null }, 'url', 'required'],
  [{ url: 'words' }, 'url', 'https://'],
  [{ target: 'lambda', functionArn: 'orders' }, 'functionArn', 'arn:aws'],
  [{ target: 'handler' }, 'target', 'manifest'],
])('%j is refused when saved', async (values, field, words) => {
  const saving = site.subscribe('public.posts', { operations: ['INSERT'], ...values });
  await expect(saving).rejects.toMatchObject({
    status: 422,
    errors: [{ field, message: expect.stringContaining(words) }],
  });
  expect(await sql`select from pg_trigger where tgrelid = 'posts'::regclass`).toHaveLength(0);
});

test('an edit changes what is captured, and a delete takes the triggers and the log', async () => {
  const table = await tableWith('id integer primary key');
  const { id, log } = await site.subscribe(table);
  await owner.update('webhooks.subscriptions', id, { operations: ['DELETE'] });
  await sql.unsafe(`insert into ${table} values (1); delete from ${table}`);
  expect(await log()).toMatchObject([{ type: 'DELETE', status: 'pending' }]);

  await owner.delete('webhooks.subscriptions', id);
  await site.runJobs();
  expect(await sql`select from pg_trigger where tgrelid = ${table}::text::regclass`).toHaveLength(
    0,
  );
  expect(await log()).toEqual([]);
});

test.each([
  ['disabled', 'disable trigger user'],
  ['missing', 'drop note cascade'],
])('health warns of a trigger that is %s', async (state, alteration) => {
  const table = await tableWith('id integer primary key, note text');
  const { id, path } = await site.subscribe(table, { conditions: [changed('note')] });
  await site.execute(`alter table ${table} ${alteration}; insert into ${table} values (1)`);
  expect(await site.check('webhooks.triggers')).toMatchObject({
    status: 'warning',
    detail: expect.stringContaining(state),
  });
  if (state === 'missing') await owner.update('webhooks.subscriptions', id, { conditions: [] });
  else await owner.send('POST', `${path}/repair`, {});
  expect(await site.check('webhooks.triggers')).toMatchObject({ status: 'ok' });
});

test('a start puts back the trigger of a table that was made anew', async () => {
  const table = await tableWith('id integer primary key');
  const { log } = await site.subscribe(table);
  await site.execute(`drop table ${table}; create table ${table} (id integer primary key)`);
  await inTransaction(site.system, seedSubscriptions);
  await sql.unsafe(`insert into ${table} values (1)`);
  expect(await log()).toMatchObject([{ type: 'INSERT' }]);
});
