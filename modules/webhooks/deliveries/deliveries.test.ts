import { Webhook } from 'standardwebhooks';
import { beforeEach, expect, test } from 'vitest';
import { afterRestore, enqueue, fillingsOf, inTransaction } from '@/lib';
import { webhookSite } from '../testing/webhook-site';
import { waitAfter } from './attempt';
import { pruneDeliveries } from './prune';

const site = await webhookSite({
  sql: 'create table orders (id integer primary key, version integer not null default 0, note text)',
});
const { sql, owner } = site;
const subscribe = (values) => site.subscribe('public.orders', values);
const statusesIn = async (log) => (await log()).map(({ status }) => status);
const attemptsOf = async (id) =>
  (await owner.send('GET', `/webhooks/deliveries/${id}/attempts`)).body.data.attempts;

beforeEach(() => site.execute('truncate orders'));

test('retries go from five seconds out to a day, and then end', () => {
  const waits = Array.from({ length: 12 }, (_, index) => waitAfter(index + 1));
  expect(waits).toEqual([
    5,
    15,
    60,
    300,
    1800,
    7200,
    18_000,
    36_000,
    86_400,
    86_400,
    86_400,
    undefined,
  ]);
  expect([waitAfter(1, 120), waitAfter(1, 1e9)]).toEqual([120, 86_400]);
});

test('a failure is retried under the same id, and holds back only its own row', async () => {
  const { receiver, log } = await subscribe();
  const failure = {
    status: 503,
    body: `No\0${'!'.repeat(9000)}`,
    headers: { 'retry-after': '3600' },
  };
  receiver.answer = ({ event }) => (event.record.id === 1 ? failure : { status: 200 });
  await sql`insert into orders (id) values (1), (2)`;
  await sql`update orders set id = 3 where id = 1`;
  await site.deliver();
  await sql`update orders set version = 1 where id = 3`;
  await site.deliver();
  expect(await statusesIn(log)).toEqual(['retrying', 'delivered', 'held', 'held']);

  receiver.answer = () => ({ status: 200, body: 'Thanks' });
  await site.retry();
  const ids = (await log()).map(({ id }) => id);
  const sentIds = receiver.requests.map(({ headers }) => headers['webhook-id']);
  expect(sentIds.filter((id) => id !== ids[1])).toEqual([ids[0], ids[0], ids[2], ids[3]]);
  expect(await attemptsOf(ids[0])).toMatchObject([
    {
      durationMs: expect.any(Number),
      request: { to: receiver.url, headers: { 'webhook-id': ids[0] } },
      reply: { status: 503, body: `No\uFFFD${'!'.repeat(4093)}`, isCut: true },
      error: 'The endpoint answered 503.',
    },
    { reply: { status: 200, body: 'Thanks' } },
  ]);
});

test('with a receiver that fails half the time, each row’s changes arrive once and in order', async () => {
  const { receiver, log } = await subscribe({ operations: ['UPDATE'] });
  const accepted = [];
  // Each version fails its first try or not by a fixed rule, so timing cannot change the run.
  const tried = new Set();
  receiver.answer = ({ event: { record }, body }) => {
    const fails = (record.id * 7 + record.version * 3) % 4 < 2 && !tried.has(body);
    tried.add(body);
    if (!fails) accepted.push(record);
    return { status: fails ? 500 : 200 };
  };
  await sql`insert into orders (id) select generate_series(1, 12)`;
  for (let round = 1; round <= 8; round++) {
    await sql`update orders set version = ${round}`;
    if (round % 3 === 0) await site.retry();
  }
  for (let round = 0; round < 10; round++) await site.retry();

  expect(new Set(await statusesIn(log))).toEqual(new Set(['delivered']));
  const versions = [...Map.groupBy(accepted, ({ id }) => id).values()].map((records) =>
    records.map(({ version }) => version),
  );
  expect(versions).toEqual(Array(12).fill([1, 2, 3, 4, 5, 6, 7, 8]));
});

test('a change that commits late is not missed', async () => {
  const { receiver } = await subscribe();
  await sql.begin(async (slow) => {
    await slow`insert into orders (id) values (1)`;
    await sql`insert into orders (id) values (2)`;
    await site.deliver();
  });
  await site.deliver();
  expect(receiver.events.map(({ record }) => record.id)).toEqual([2, 1]);
});

test('an endpoint that hangs delays neither a write nor another endpoint', async () => {
  const [hanging, healthy] = [await subscribe(), await subscribe()];
  const release = Promise.withResolvers();
  hanging.receiver.answer = () => release.promise;
  await sql`insert into orders (id) values (1)`;
  const delivering = site.deliver();
  const patience = { timeout: 10_000 };
  await expect.poll(() => hanging.receiver.requests, patience).toHaveLength(1);
  await sql`update orders set version = 1`;
  await expect.poll(() => healthy.receiver.requests, patience).toHaveLength(2);
  expect(hanging.receiver.requests).toHaveLength(1);
  release.resolve({ status: 200 });
  await delivering;
});

test.each([
  { status: 410, failingFor: '0', reason: '410 Gone' },
  { status: 500, failingFor: '73 hours', reason: 'for 3 days' },
])('an endpoint is switched off ($reason), and the Owner is told', async (scene) => {
  const name = `Ends with ${scene.status}`;
  const { id, path, receiver, log } = await subscribe({ name });
  receiver.answer = () => ({ status: 500 });
  await sql`insert into orders (id) values (1)`;
  await sql`update orders set version = 1`;
  await site.deliver();
  expect(await site.check('webhooks.deliveries')).toMatchObject({ status: 'warning' });
  await sql`update keelson.webhooks_subscriptions set failing_since = failing_since - ${scene.failingFor}::text::interval`;
  receiver.answer = () => ({ status: scene.status });
  await site.retry();
  await sql`update orders set version = 2`;

  expect(await owner.get('webhooks.subscriptions', id)).toMatchObject({
    status: 'disabled',
    statusReason: expect.stringContaining(scene.reason),
  });
  expect(await statusesIn(log)).toEqual(['failed', 'failed']);
  const mail = await sql`select "to" from keelson.emails_logs where strpos(subject, ${name}) > 0`;
  expect([...mail]).toEqual([{ to: owner.account.email }]);

  receiver.answer = () => ({ status: 200 });
  expect((await owner.send('POST', `${path}/replay-failed`, {})).status).toBe(409);
  await owner.update('webhooks.subscriptions', id, { status: 'active' });
  expect((await owner.send('POST', `${path}/replay-failed`, {})).body.data).toEqual({ count: 2 });
  await site.deliver();
  expect(receiver.events.slice(-2).map(({ type }) => type)).toEqual(['INSERT', 'UPDATE']);
});

test('a delivery that runs out of retries frees its row, and can be replayed', async () => {
  const { receiver, log } = await subscribe();
  receiver.answer = ({ event }) => ({ status: event.type === 'INSERT' ? 302 : 200 });
  await sql`insert into orders (id) values (1)`;
  await sql`delete from orders`;
  for (let round = 0; round < 12; round++) await site.retry();
  const [first, second] = await log();
  expect(first).toMatchObject({
    status: 'failed',
    attemptCount: 12,
    error: expect.stringContaining('Redirects'),
  });
  expect(second.status).toBe('delivered');

  receiver.answer = () => ({ status: 200 });
  await owner.send('POST', `/webhooks/deliveries/${first.id}/replay`, {});
  await site.deliver();
  expect(await statusesIn(log)).toEqual(['delivered', 'delivered']);
  expect(await attemptsOf(first.id)).toHaveLength(13);

  // The count goes on, and the retries begin anew.
  receiver.answer = () => ({ status: 500 });
  await owner.send('POST', `/webhooks/deliveries/${first.id}/replay`, {});
  await site.deliver();
  expect((await log())[0]).toMatchObject({ status: 'retrying', attemptCount: 14 });
});

test('a payload too large for its target fails with that reason, unsent', async () => {
  const { receiver, log } = await subscribe();
  await sql`insert into orders (id, note) values (1, repeat('x', 6000000)), (2, 'small')`;
  await site.deliver();
  expect(await log()).toMatchObject([
    { status: 'failed', error: expect.stringContaining('too large') },
    { status: 'delivered' },
  ]);
  expect(receiver.requests).toHaveLength(1);
});

test('a secret is shown once, and after a rotation the old one signs only for its grace', async () => {
  const { id, path, secret, receiver } = await subscribe();
  const rotate = async (input) =>
    (await owner.send('POST', `${path}/rotate-secret`, input)).body.data.secret;
  async function verifiedBy(...secrets) {
    await owner.send('POST', `${path}/test`, {});
    const { body, headers } = receiver.requests.at(-1);
    const tries = secrets.map(async (one) => new Webhook(one).verify(body, headers));
    return (await Promise.allSettled(tries)).map(({ status }) => status === 'fulfilled');
  }

  const second = await rotate({});
  expect(await verifiedBy(secret, second)).toEqual([true, true]);
  const third = await rotate({ graceHours: 0 });
  expect(await verifiedBy(secret, second, third)).toEqual([false, false, true]);

  const stored = await sql`select * from keelson.webhooks_subscriptions`;
  const history = await owner.send('GET', `${path}/history`);
  expect(history.body.data.length).toBeGreaterThan(0);
  const seen = JSON.stringify([
    stored,
    history.body,
    await owner.get('webhooks.subscriptions', id),
  ]);
  expect(seen).not.toContain('whsec_');
});

test('a restore pauses deliveries, which gather until they are resumed', async () => {
  const { id, path, receiver } = await subscribe();
  const { value: pause } = fillingsOf(site.app, afterRestore).find(
    (one) => one.module === 'webhooks',
  );
  expect(await inTransaction(site.system, pause)).toBe('Paused 1 webhook subscription.');
  await sql`insert into orders (id) values (1)`;
  await site.deliver();
  expect(receiver.requests).toEqual([]);
  expect((await owner.send('GET', `${path}/state`)).body.data).toMatchObject({ waiting: 1 });

  await owner.update('webhooks.subscriptions', id, { status: 'active' });
  await site.deliver();
  expect(receiver.requests).toHaveLength(1);
});

test('old deliveries are pruned, unless they still wait', async () => {
  const { log } = await subscribe();
  await sql`insert into orders (id) values (1), (2)`;
  await site.deliver();
  await sql`delete from orders where id = 1`;
  await sql`update keelson.kernel_row_changes set created_at = now() - interval '31 days' where payload like '%"id": 1,%'`;
  await enqueue(site.system, pruneDeliveries, {});
  await site.runJobs();
  expect(await log()).toMatchObject([{ status: 'delivered' }, { status: 'pending' }]);
});
