import { eq } from 'drizzle-orm';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { describe, expect, test } from 'vitest';
import config from '@/keelson.config';
import { defineModule, enqueue, inTransaction, job, resource } from '@/lib';
import { createApp } from '@/lib/app/app';
import { switchModule } from '@/lib/operations/switches';
import { systemContext } from '@/lib/runtime/context';
import { demo } from '../demo';
import { webhookSite } from '../testing/webhook-site';
import { onRowChange } from './declared';
import { seedSubscriptions } from './seed';

const counterTable = pgTable('counters', { id: integer().primaryKey(), hitCount: integer() });
const payTable = pgTable('pay', { id: integer().primaryKey(), amount: text() });
const deskTable = pgTable('desks', { id: integer().primaryKey() });
const handled = [];

const countLater = job('shop.countLater', {
  run: (context) =>
    inTransaction(
      context,
      ({ sql }) => sql`update counters set hit_count = hit_count + 1 where id = 2`,
    ),
});

const shop = defineModule({
  key: 'shop',
  permissions: [{ key: 'shop.amounts' }],
  resources: [
    resource('shop.pay', { table: payTable, fields: { amount: { permission: 'shop.amounts' } } }),
    resource('shop.desks', { table: deskTable, rows: () => eq(deskTable.id, 1) }),
  ],
  jobs: [countLater],
  fills: [
    onRowChange('shop.count', {
      table: counterTable,
      operations: ['INSERT', 'UPDATE'],
      when: 'NEW.hit_count >= 0',
      async handler(context, { record }) {
        handled.push(record);
        if (record.id === 2) await enqueue(context, countLater, {});
        else
          await context.sql`update counters set hit_count = hit_count + 1 where id = ${record.id}`;
        if (record.id === 3) throw new Error('Not today.');
      },
    }),
  ],
});

const site = await webhookSite({
  modules: [shop],
  sql: `create table counters (id integer primary key, hit_count integer);
    create table pay (id integer primary key, amount text);
    create table desks (id integer primary key);
    create table notes (id integer primary key)`,
});
const { sql, owner } = site;
const SUBSCRIPTIONS = 'webhooks.subscriptions';

describe('who may subscribe', () => {
  test.each([
    { table: 'public.notes', keys: [], status: 403 },
    { table: 'public.absent', keys: [], status: 403 },
    { table: 'public.notes', keys: ['database.public.notes.read'], status: 201 },
    { table: 'public.pay', keys: ['shop.pay.read'], status: 403 },
    { table: 'public.pay', keys: ['shop.pay.read', 'shop.amounts'], status: 201 },
    { table: 'public.desks', keys: ['shop.desks.read'], status: 403 },
    { table: 'public.notes', keys: ['database'], values: { when: 'true' }, status: 403 },
    { table: 'public.notes', keys: ['database'], values: { target: 'lambda' }, status: 403 },
  ])('$keys on $table with $values: $status', async ({ table, keys, values, status }) => {
    const caller = await site.callerWith('webhooks', ...keys);
    // Paused, so that nothing is ever sent.
    const subscription = { name: 'Mine', table, operations: ['DELETE'], status: 'paused' };
    const input = { ...subscription, url: 'https://example.com', ...values };
    expect((await caller.send('POST', '/webhooks/subscriptions', input)).status).toBe(status);
    const offered = (await caller.send('GET', '/webhooks/tables')).body.data;
    expect(offered.some((one) => one.table === table)).toBe(status === 201 || Boolean(values));
  });

  test('without the table, nobody can read, redirect or replay its events', async () => {
    const { path, log, receiver } = await site.subscribe('public.notes');
    await sql`insert into notes values (1)`;
    const [{ id }] = await log();
    const caller = await site.callerWith('webhooks');
    const answers = await Promise.all([
      caller.send('GET', `/webhooks/deliveries/${id}/attempts`),
      caller.send('POST', `/webhooks/deliveries/${id}/replay`, {}),
      caller.send('PATCH', path, { url: `${receiver.url}/mine` }),
      ...['test', 'rotate-secret', 'replay-failed', 'repair'].map((action) =>
        caller.send('POST', `${path}/${action}`, {}),
      ),
    ]);
    expect(answers.map(({ status }) => status)).toEqual(Array(7).fill(403));
    expect(await caller.get('webhooks.deliveries', id)).not.toHaveProperty('payload');
  });
});

describe('a subscription in a manifest', () => {
  const lastOf = async (id) =>
    (
      await sql`select * from keelson.kernel_row_changes where payload like ${`%"id": ${id}, "hit%`} order by position`
    ).at(-1);

  test.each([
    { id: 1, how: 'itself' },
    { id: 2, how: 'a job' },
  ])('a handler that sets itself off through $how is stopped', async ({ id }) => {
    await sql`insert into counters values (${id}, 0)`;
    for (let round = 0; round < 7; round++) await site.deliver().then(site.runJobs);
    const counts = handled.filter((record) => record.id === id).map(({ hitCount }) => hitCount);
    expect(counts).toEqual([0, 1, 2, 3, 4]);
    expect(await lastOf(id)).toMatchObject({
      status: 'failed',
      depth: 5,
      error: expect.stringContaining('depth of 5'),
    });
  });

  test('it waits while its module is off, and a handler that throws is rolled back', async () => {
    const turn = (on) => inTransaction(site.system, (context) => switchModule(context, 'shop', on));
    await turn(false);
    await sql`insert into counters values (3, 0)`;
    await site.deliver();
    expect(await lastOf(3)).toMatchObject({ status: 'pending' });
    await turn(true);
    await site.deliver();
    expect(await lastOf(3)).toMatchObject({ status: 'retrying', error: 'Not today.', depth: 0 });
  });

  test('the admin can pause it, and no more', async () => {
    const [{ id }] = (await owner.list(SUBSCRIPTIONS, 'filter[declared]=true')).data;
    await expect(owner.update(SUBSCRIPTIONS, id, { name: 'x' })).rejects.toMatchObject({
      status: 403,
    });
    await expect(owner.delete(SUBSCRIPTIONS, id)).rejects.toMatchObject({ status: 403 });
    expect(await owner.update(SUBSCRIPTIONS, id, { status: 'paused' })).toMatchObject({
      status: 'paused',
    });
  });

  test('a start follows the declaration, and drops the trigger when it goes', async () => {
    const triggers = () => sql`select from pg_trigger where tgrelid = 'counters'::regclass`;
    function startWith(changes) {
      const definition = {
        table: 'public.counters',
        operations: ['DELETE'],
        handler() {},
        ...changes,
      };
      const fills = changes ? [onRowChange('shop.count', definition)] : [];
      const app = createApp({ modules: [...config.modules, { ...shop, fills }] }, site.app.runtime);
      return inTransaction(systemContext(app, 'start'), seedSubscriptions);
    }
    expect(await triggers()).toHaveLength(2);
    await startWith({});
    expect(await triggers()).toHaveLength(1);
    await expect(startWith({ when: 'NEW.id > 0' })).rejects.toThrow(
      /^Module shop: the subscription shop.count is refused.*NEW/,
    );
    await startWith(undefined);
    expect(await triggers()).toHaveLength(0);
    expect((await owner.list(SUBSCRIPTIONS, 'filter[declared]=true')).data).toEqual([]);
  });
});

test('the sample subscriptions are paused, so they send nothing', async () => {
  await demo(site.system);
  const { data } = await owner.list(SUBSCRIPTIONS, 'filter[table]=keelson.users_accounts');
  expect(data.map(({ status }) => status)).toEqual(['paused', 'paused']);
});
