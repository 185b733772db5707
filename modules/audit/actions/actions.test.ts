import { expect, test } from 'vitest';
import { enqueue, inTransaction } from '@/lib';
import { describeResource } from '@/lib/resources/api/describe';
import { pruneTrail } from '../retention/retention';
import { tracedSite } from '../testing';
import { actions } from './actions';
import { recordAction } from './record-action';

const site = await tracedSite();
const { owner, stranger, system } = site;
await site.mount('create table notes (id int primary key, body text)', 'notes');
const NOTES = 'database.public.notes';

const actionsWhere = async (query) => (await owner.list('audit.actions', query)).data;

test('recordAction keeps intent, and is rolled back with its write', async () => {
  const words = {
    verb: 'refund',
    category: 'billing',
    reason: 'duplicate',
    comment: 'Twice',
    correlationId: 'c',
    jobId: 'j',
  };
  const id = await recordAction(system, 'shop.refunded', {
    ...words,
    status: 'error',
    target: { type: 'order', id: '7' },
  });
  expect(await owner.get('audit.actions', id)).toMatchObject({
    ...words,
    ...{
      action: 'shop.refunded',
      module: 'shop',
      status: 'error',
      resourceType: 'order',
      resourceId: '7',
    },
    ...{ actorType: 'system', requestId: system.requestId, transactionId: null },
  });

  const failing = inTransaction(system, async (context) => {
    await recordAction(context, 'shop.lost');
    throw new Error('No.');
  });
  await expect(failing).rejects.toThrow('No.');
  expect(await actionsWhere('filter[action]=shop.lost')).toEqual([]);
});

test('each write and export leaves an action, and a read leaves none', async () => {
  const clerk = await site.callerWith('database');
  await clerk.create(NOTES, { id: 1 });
  await clerk.list(NOTES);
  await (await clerk.fetch('/api/v1/database/public/notes/-/export')).text();
  const [{ transactionId }] = await site.changesOf('notes');
  expect(
    await actionsWhere(`filter[actorId]=${clerk.account.id}&filter[module]=database`),
  ).toMatchObject([
    { verb: 'export', eventType: 'data.export_requested', resourceType: NOTES },
    { action: `${NOTES}.create`, status: 'ok', resourceId: '1', transactionId },
  ]);
});

test('sign-ins are recorded, failed ones too, and a session is told from a key', async () => {
  const { email, password, id } = owner.account;
  const signIn = (body) => stranger.send('POST', '/auth/sign-in', body);
  await signIn({ email: 'hunter2', password: 'x' });
  await signIn({ email, password: 'wrong password' });
  const { headers } = await signIn({ email, password });
  expect(await actionsWhere('filter[action]=auth.signIn')).toMatchObject([
    { status: 'ok', actorType: 'user', actorId: id, eventType: 'session.signed_in' },
    { status: 'error', actorType: 'anonymous', reason: 'invalid_credentials', comment: email },
    { eventType: 'session.sign_in_failed', comment: null },
  ]);

  const session = {
    cookie: headers.get('set-cookie').split(';')[0],
    origin: site.app.runtime.environment.appUrl,
  };
  await stranger.send('POST', '/database/public/notes', { id: 2 }, session);
  expect((await site.changesOf('notes'))[0].actor).toMatchObject({ type: 'admin', id });
});

test('a refusal is recorded once, though its write is rolled back', async () => {
  const reader = await site.callerWith(`${NOTES}.read`, 'users.accounts');
  await reader.send('DELETE', '/database/public/notes/1');
  await reader.send('PATCH', `/users/accounts/${owner.account.id}`, { active: false });
  expect(await actionsWhere(`filter[actorId]=${reader.account.id}`)).toMatchObject([
    { action: 'users.accounts.update', status: 'error', resourceId: owner.account.id },
    { action: `${NOTES}.delete`, reason: 'forbidden', eventType: 'access.denied' },
  ]);
});

test('a stranger cannot flood the trail', async () => {
  for (let count = 0; count < 3; count++) await stranger.send('GET', '/audit/changes');
  expect(await actionsWhere('filter[action]=audit.changes.list')).toMatchObject([
    { reason: 'unauthenticated' },
  ]);
});

test('activity holds signed-in writes, and each user sees their own', async () => {
  const user = await site.callerAs('User');
  await user.send('POST', '/database/public/notes', { id: 3 });
  await user.send('GET', '/database/public/notes');
  const entry = {
    userId: user.account.id,
    module: 'database',
    method: 'POST',
    statusCode: 403,
    action: `${NOTES}.create`,
  };

  expect((await user.send('GET', '/audit/activity/-/mine')).body.data).toMatchObject([entry]);
  expect(
    (await user.send('GET', `/audit/activity/-/mine?filter[userId]=${owner.account.id}`)).body.data,
  ).toEqual([]);
  expect((await user.send('GET', '/audit/activity')).status).toBe(403);
  expect(
    (await owner.list('audit.activity', 'filter[statusCode]=403&filter[method]=POST')).data,
  ).toMatchObject([entry]);
});

test('retention deletes only what is old, and moves the horizon', async () => {
  const setDays = (retentionDays, caller = owner) =>
    caller.send('PATCH', '/audit/settings', { retentionDays });
  expect((await setDays(2558)).status).toBe(422);
  expect((await setDays(30, await site.callerAs('Admin'))).status).toBe(403);

  await site.raw(`
    set local session_replication_role = replica;
    update keelson.audit_tables set horizon = horizon - interval '400 days';
    update keelson.audit_transactions set occurred_at = occurred_at - interval '366 days';
    update keelson.audit_statements set captured_at = captured_at - interval '366 days';
    update keelson.audit_changes set captured_at = captured_at - interval '366 days';
    update keelson.audit_actions set created_at = created_at - interval '366 days';
    update keelson.audit_activity set created_at = created_at - interval '366 days'`);
  await site.raw(`update notes set body = 'new' where id = 1`);
  await enqueue(system, pruneTrail, {});
  await site.runJobs();

  expect(await site.changesOf('notes')).toMatchObject([{ op: 'update' }]);
  expect(await site.sql`select from keelson.audit_changes`).toHaveLength(1);
  expect(await actionsWhere('')).toMatchObject([{ action: 'audit.prune' }]);
  expect((await owner.list('audit.activity')).data).toEqual([]);
  const daysAgo = async (days) =>
    (
      await owner.send(
        'GET',
        `/database/public/notes/1?asOf=${new Date(Date.now() - days * 86_400_000).toISOString()}`,
      )
    ).body;
  expect((await daysAgo(300)).data).toEqual({ id: 1, body: null });
  expect((await daysAgo(380)).code).toBe('before_audit_horizon');
});

test.each([
  ['filter[statusCode]=99', 422],
  ['filter[statusCode][in]=200,600', 422],
  ['filter[statusCode][gte]=500', 200],
  ['filter[statusCode][null]=false', 200],
])('the activity log answers %s with %i', async (query, status) => {
  expect((await site.owner.send('GET', `/audit/activity?${query}`)).status).toBe(status);
});

test('the filters offer each action that has happened once, and the search finds it', async () => {
  for (const comment of ['By courier', 'By post'])
    await recordAction(system, 'shop.shipped', { comment });
  await recordAction(system, 'shop.parcels.weigh', {});
  const { fields } = await describeResource(system, actions);
  const offered = (name) => fields.find((field) => field.name === name).suggestions;
  expect(offered('action').filter(({ value }) => value === 'shop.shipped')).toEqual([
    { value: 'shop.shipped', label: 'Shop: shipped' },
  ]);
  expect(offered('action').map(({ label }) => label)).toContain('Shop › Parcels: weigh');
  expect(offered('module').map(({ label }) => label)).toEqual(
    expect.arrayContaining(['Users', 'Shop']),
  );
  expect(await actionsWhere('q=courier')).toMatchObject([{ action: 'shop.shipped' }]);
});

test('a write and its trail commit together, and each request is one row of activity', async () => {
  const clerk = await site.callerWith('database');
  const path = '/database/public/notes';
  await site.sql.unsafe(`
    alter table notes add constraint once unique (body) deferrable initially deferred;
    alter table keelson.audit_actions add constraint refuses check (resource_id <> '72') not valid`);
  const statuses = [];
  for (const request of [
    ['POST', path, { id: 70, body: 'same' }],
    ['POST', path, { id: 71, body: 'same' }],
    ['POST', path, { id: 72 }],
    ['PATCH', `${path}/70`, { body: 'other' }],
    ['DELETE', `${path}/70`],
  ]) {
    statuses.push((await clerk.send(...request)).status);
  }
  await site.sql`alter table keelson.audit_actions drop constraint refuses`;

  expect(statuses.map((status) => status < 300)).toEqual([true, false, false, true, true]);
  expect(await site.sql`select id from notes where id >= 70`).toEqual([]);
  const own = await owner.list(
    'audit.activity',
    `filter[userId]=${clerk.account.id}&sort=createdAt`,
  );
  expect(own.data.map(({ statusCode }) => statusCode)).toEqual(statuses);
  const done = await actionsWhere(`filter[actorId]=${clerk.account.id}&filter[module]=database`);
  expect(done.map(({ verb }) => verb)).toEqual(['delete', 'update', 'create']);
});
