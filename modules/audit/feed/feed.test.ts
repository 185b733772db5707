import { decodeTime } from 'ulid';
import { expect, test } from 'vitest';
import { tracedSite } from '../testing';

const site = await tracedSite();
const { owner, raw, sql } = site;
await site.mount('create table pings (id int primary key, data jsonb)', 'pings');

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();
const OPEN = `from=${inHours(-1)}&to=${inHours(1)}`;
const pull = async (query, caller = owner) =>
  (await caller.send('GET', `/audit_logs?${query}`)).body;

async function drain(query) {
  const events = [];
  for (let cursor = ''; cursor !== null; ) {
    const page = await pull(query + (cursor && `&cursor=${cursor}`));
    events.push(...page.data);
    cursor = page.next_cursor;
  }
  return events;
}

test('an event has a fixed shape and a stable type', async () => {
  const created = await owner.send(
    'POST',
    '/users/keys',
    { name: 'Server' },
    { 'user-agent': 'Tester' },
  );
  const event = (await drain(`${OPEN}&event_type=api_key.created`)).at(-1);
  expect(event).toEqual({
    id: expect.stringMatching(/^evt_[0-9A-Z]{26}$/),
    event_type: 'api_key.created',
    timestamp: expect.stringMatching(/^[\d-]{10}T[\d:]{8}\.\d{3}Z$/),
    actor: { type: 'api_key', id: expect.any(String), user_agent: 'Tester' },
    target: { type: 'api_key', id: created.body.data.id },
    changes: expect.objectContaining({ name: 'Server' }),
    request_id: created.headers.get('x-request-id'),
  });
  expect(decodeTime(event.id.slice(4))).toBe(Date.parse(event.timestamp));
  expect(JSON.stringify(event)).not.toContain(created.body.data.key);
});

test.each(['keys', 'own-keys'])(
  'rotating one of /users/%s is an event of its own',
  async (path) => {
    const { id } = await owner.create('users.keys', { name: 'Till' });
    const { key } = (await owner.send('POST', `/users/${path}/${id}/rotate`)).body.data;
    const event = (await drain(`${OPEN}&event_type=api_key.rotated`)).at(-1);
    expect(event.target.id).toBe(id);
    expect(JSON.stringify(event)).not.toContain(key);
  },
);

test('roles, settings and reading the feed are events too', async () => {
  const { account } = await site.callerAs('Admin');
  await owner.update('users.accounts', account.id, { roles: [] });
  await owner.send('PATCH', '/audit/settings', { retentionDays: 400 });
  const types = ['role.granted', 'role.revoked', 'settings.changed', 'audit_log.exported'];
  const events = await drain(`${OPEN}&${types.map((type) => `event_type=${type}`).join('&')}`);
  expect(events.slice(-4).map(({ event_type }) => event_type)).toEqual(types);
  expect(events.at(-3).target).toEqual({ type: 'user', id: account.id });
});

test('pages of any size give the same events, in the order of their ids', async () => {
  await raw(
    `insert into pings select id, '{"a": 1}' from generate_series(1, 7) id; delete from pings where id = 1`,
  );
  const ids = async (limit) =>
    (await drain(`${OPEN}&limit=${limit}`))
      .filter(({ event_type }) => event_type !== 'audit_log.exported')
      .map(({ id }) => id);
  const all = await ids(1000);
  expect(all).toEqual([...new Set(all)].sort());
  expect(await ids(3)).toEqual(all);
  expect(await ids(1)).toEqual(all);
  const pings = await drain(`${OPEN}&event_type=database.public.pings.created`);
  expect(pings.map(({ target }) => target.id)).toEqual(['1', '2', '3', '4', '5', '6', '7']);
  expect(pings[0].changes.data).toBe('{"a":1}');
});

test('a reader that resumes misses nothing that commits out of order', async () => {
  const type = 'event_type=database.public.pings.created';
  const start = new Date().toISOString();
  const slow = await sql.reserve();
  await slow.unsafe('begin; insert into pings values (100)');
  await raw('insert into pings values (101)');

  await sql`select pg_sleep(0.005)`;
  const boundary = new Date().toISOString();
  const first = await pull(`from=${start}&to=${boundary}&${type}`);
  await slow.unsafe('commit').finally(() => slow.release());
  const second = await pull(
    `from=${boundary}&to=${inHours(1)}&${type}&cursor=${first.data.at(-1).id}`,
  );
  expect([...first.data, ...second.data].map(({ target }) => target.id)).toEqual(['101', '100']);
});

test('it has a permission of its own, which shows no values', async () => {
  expect((await pull(OPEN, await site.callerWith('audit.changes', 'database'))).status).toBe(403);
  const siem = await site.callerWith('audit.feed');
  const { data } = await pull(
    `${OPEN}&event_type=user.created&event_type=database.public.pings.deleted`,
    siem,
  );
  expect(data.slice(-3).map(({ target, changes }) => [target.id !== null, changes])).toEqual([
    [false, {}],
    [true, {}],
    [true, {}],
  ]);
});

test.each([
  `to=${inHours(1)}`,
  `from=${inHours(-24 * 31)}&to=${inHours(0)}`,
  `from=${inHours(1)}&to=${inHours(0)}`,
  `${OPEN}&limit=1001`,
  `${OPEN}&cursor=evt_1`,
  `${OPEN}&other=1`,
])('a wrong query is refused (%#)', async (query) => expect((await pull(query)).status).toBe(422));
