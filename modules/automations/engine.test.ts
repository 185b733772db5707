import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { eq } from 'drizzle-orm';
import { date, integer, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import config from '@/keelson.config';
import {
  afterRestore,
  can,
  defineModule,
  enqueue,
  fillingsOf,
  inTransaction,
  resource,
} from '@/lib';
import { freshSite } from '@/testing';
import { stepType, stepTypes } from '.';
import { markBrokenRules, ruleCheck } from './rules/state';
import { runDue } from './runs/dispatcher';
import { pruneRuns } from './runs/prune';
import { RULES } from './shared';
import { followClock } from './starts/clock';

const table = pgTable('jobs', {
  id: serial().primaryKey(),
  name: text().notNull(),
  cost: integer(),
  due: date(),
  status: text({ enum: ['open', 'closed'] })
    .notNull()
    .default('open'),
});
const jobs = resource('work.jobs', {
  table,
  fields: { cost: { permission: 'work.all' } },
  rows: (scope) => (can(scope, 'work.all') ? undefined : eq(table.status, 'open')),
  states: { field: 'status', transitions: { close: { from: 'open', to: 'closed' } } },
});
const outside = { isDown: false, keys: [] };
const call = stepType('call', {
  label: 'Call',
  icon: 'phone',
  shape: z.object({}),
  effect: 'outside',
  mails: true,
  prepare: async () => null,
  async run(_, __, { key }) {
    outside.keys.push(key);
    if (outside.isDown) throw new Error('No answer.');
  },
});
const work = defineModule({
  key: 'work',
  permissions: [{ key: 'work.all' }],
  resources: [jobs],
  fills: [stepTypes.fill(call)],
});
const hasEntities = config.modules.some(({ key }) => key === 'entities');
const site = await freshSite({
  modules: [work],
  enable: ['automations', 'database', ...(hasEntities ? ['entities'] : [])],
  sql: `create table jobs (id serial primary key, name text not null, cost integer, due date, status text not null default 'open');
    create table notes (id serial primary key, body text);
    create table stock (id integer primary key, label text);
    create table shelves (id integer primary key);
    create table labels (body text primary key);
    create table tags (id serial primary key, body text references labels deferrable initially deferred)`,
});
const { sql, owner } = site;
const NOTES = 'database.public.notes';
const note = (body) => ({ type: 'create', resource: NOTES, values: { body } });
const drain = () => runDue(site.system, new AbortController().signal);
const hurry = () => sql`update keelson.automations_runs set due_at = now()`.then(drain);
const notes = () =>
  drain().then(async () => (await sql`select body from notes order by id`).map(({ body }) => body));
const runsOf = async (id, as = owner) =>
  (await as.send('GET', `/automations/runs?ruleId=${id}`)).body.data.runs;
const runWith = async (id, as = owner) =>
  (await as.send('GET', `/automations/runs/${id}`)).body.data;
const told = async (id) =>
  (await sql`select from keelson.notifications_notices where starts_with(key, ${id})`).length;

async function rule(values, as = owner) {
  const { id } = await as.create(RULES, {
    name: 'Tidy up',
    resource: 'work.jobs',
    on: 'created',
    ...values,
  });
  onTestFinished(async () => {
    await owner.send('DELETE', `/automations/rules/${id}`);
    await sql`truncate jobs, notes restart identity`;
    Object.assign(outside, { isDown: false, keys: [] });
  });
  return id;
}

test('each row start fires on the row as it was committed, and never on a rollback', async () => {
  await rule({ filter: { cost: { gt: 5 } }, steps: [note('new {{name}}')] });
  await rule({ on: 'changed', start: { field: 'cost', to: 7 }, steps: [note('seven')] });
  await rule({
    on: 'transition',
    start: { transition: 'close' },
    steps: [note('closed {{name}}')],
  });
  await rule({ on: 'deleted', steps: [note('gone {{name}}')] });
  await expect(site.execute("insert into jobs values (9, 'X', 9); select 1 / 0")).rejects.toThrow();
  await site.execute(
    "insert into jobs values (1, 'A', 0), (2, 'B', 0); update jobs set cost = 7 where id = 1",
  );
  expect(await notes()).toEqual(['new A']);
  for (const cost of [7, 7, 8]) await sql`update jobs set cost = ${cost} where id = 2`;
  expect(await notes()).toEqual(['new A', 'seven']);
  await owner.send('POST', '/work/jobs/1/close', {});
  await sql`delete from jobs where id = 2`;
  expect((await notes()).slice(2).sort()).toEqual(['closed A', 'gone B']);
});

test('a rule does not start itself, and the trail names it', async () => {
  await site.execute("insert into jobs values (1, 'A')");
  await rule({ on: 'updated', steps: [{ type: 'update', values: { name: '{{name}}!' } }] });
  await sql`update jobs set cost = 1`;
  await drain();
  expect((await owner.get('work.jobs', 1)).name).toBe('A!');
  expect(
    await sql`select distinct actor_name from keelson.audit_transactions where actor_type = 'job'`,
  ).toEqual([{ actor_name: 'Tidy up' }]);
});

test('a chain stops at five', async () => {
  const id = await rule({ resource: NOTES, steps: [note('again')] });
  await sql`insert into notes (body) values ('first')`;
  expect(await notes()).toHaveLength(6);
  expect((await runsOf(id))[0]).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('chain of 5'),
  });
});

test('a waiting run keeps its steps through an edit, and then asks the record again', async () => {
  const steps = [
    { type: 'wait', amount: 2 },
    { type: 'stopUnless', filter: { status: 'open' } },
    note('old {{name}}'),
  ];
  const id = await rule({ steps });
  await sql`insert into jobs values (1, 'A'), (2, 'B')`;
  expect(await notes()).toEqual([]);
  await owner.update(RULES, id, { steps: [note('new')] });
  await sql`update jobs set status = 'closed' where id = 2`;
  await hurry();
  expect(await notes()).toEqual(['old A']);
  expect((await runsOf(id)).map(({ status }) => status).sort()).toEqual(['done', 'stopped']);
});

test('a failing step is tried five times, its saver is told, and a retry repeats no earlier step', async () => {
  const id = await rule({ steps: [note('once'), { type: 'call' }] });
  outside.isDown = true;
  await sql`insert into jobs values (1, 'A')`;
  for (let round = 0; round < 6; round++) await hurry();
  const [run] = await runsOf(id);
  expect((await runWith(run.id)).steps[1]).toMatchObject({
    status: 'failed',
    attempts: 5,
    error: 'No answer.',
  });
  expect(await told(id)).toBe(1);
  outside.isDown = false;
  await owner.send('POST', `/automations/runs/${run.id}/retry`, {});
  expect([await notes(), (await runWith(run.id)).status]).toEqual([['once'], 'done']);
  expect(outside.keys).toEqual(Array(6).fill(`${run.id}-1`));
});

test.each([
  ['send', 104],
  ['drop', 100],
])(
  'past the mail limit it asks, and can %s the rest',
  async (waiting, sent) => {
    const id = await rule({ steps: [{ type: 'call' }] });
    await sql`insert into jobs (name) select generate_series(1, 104)`;
    await drain();
    expect(await owner.get(RULES, id)).toMatchObject({ status: 'paused', isHeld: true });
    expect([outside.keys.length, await told(id)]).toEqual([100, 1]);
    expect(
      (await owner.send('POST', `/automations/rules/${id}/resume`, { waiting })).body.data,
    ).toEqual({ count: 4 });
    await drain();
    expect(outside.keys).toHaveLength(sent);
  },
  60_000,
);

test('a rule gives no rights, and loses those that its saver loses', async () => {
  const clerk = await site.callerWith(RULES, 'work.jobs.read', NOTES);
  for (const values of [
    { steps: [note('{{cost}}')] },
    { filter: { cost: 1 }, steps: [note('x')] },
    { steps: [{ type: 'update', values: { name: 'x' } }] },
  ]) {
    const { status } = await clerk.send('POST', '/automations/rules', {
      name: 'N',
      resource: 'work.jobs',
      on: 'created',
      ...values,
    });
    expect([403, 422]).toContain(status);
  }
  const own = await rule({ steps: [note('{{name}}')] }, clerk);
  const owners = await rule({ steps: [note('costs {{cost}}'), note('plain')] });
  await sql`insert into jobs values (1, 'A', 77, null, 'open'), (2, 'Hidden', 88, null, 'closed')`;
  expect((await notes()).sort()).toEqual(['A', 'costs 77', 'costs 88', 'plain', 'plain']);
  const seen = await Promise.all((await runsOf(owners, clerk)).map(({ id }) => runWith(id, clerk)));
  expect(
    seen
      .map(({ record, steps }) => [record?.label ?? '', ...steps.map(({ isHidden }) => !isHidden)])
      .sort(),
  ).toEqual([
    ['', false, false],
    ['A', false, true],
  ]);

  await owner.update(RULES, owners, { status: 'paused' });
  await sql`update keelson.users_accounts set active = false where id = ${clerk.account.id}`;
  await sql`insert into jobs values (3, 'C')`;
  expect(await notes()).toHaveLength(5);
  expect((await runsOf(own))[0]).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('no longer active'),
  });
});

test('a renamed column marks the rule as broken', async () => {
  const id = await rule({ resource: 'database.public.stock', steps: [note('{{label}}')] });
  await site.execute('alter table stock rename label to title');
  await markBrokenRules(site.system);
  expect((await owner.get(RULES, id)).problem).toMatch(/^Step 1: .*has no field “label”/);
  await site.execute('alter table stock rename title to label');
  await markBrokenRules(site.system);
  expect((await owner.get(RULES, id)).problem).toBe(null);
});

test('taking over a rule and retrying shows nothing that its former saver read', async () => {
  const clerk = await site.callerWith(RULES, 'work.jobs.read', NOTES);
  const id = await rule({ steps: [{ type: 'update', values: { due: 'costs {{cost}}' } }] });
  await sql`insert into jobs values (1, 'A', 77)`;
  await drain();
  const [run] = await runsOf(id);
  expect(JSON.stringify(await runWith(run.id))).toContain('costs 77');
  await clerk.update(RULES, id, { steps: [note('mine')] });
  const { body } = await clerk.send('POST', `/automations/runs/${run.id}/retry`, {});
  expect(body.data.steps).toEqual([
    { type: 'create', label: 'Create a record', status: 'pending' },
  ]);
  expect(await notes()).toEqual(['mine']);
});

test('a save that repeats the start loses no change that was noted', async () => {
  const start = {
    resource: 'work.jobs',
    on: 'changed',
    start: { field: 'cost' },
    status: 'active',
  };
  await sql`insert into jobs values (1, 'A')`;
  const id = await rule({ ...start, steps: [note('{{cost}}')] });
  const since = () => sql`select active_since from keelson.automations_rules where id = ${id}`;
  const before = await since();
  await sql`update jobs set cost = 3`;
  await owner.update(RULES, id, { ...start, name: 'Renamed' });
  expect([await notes(), await since()]).toEqual([['3'], before]);
});

test('a constraint that is checked at the commit fails its own run, and no other', async () => {
  await sql`insert into labels values ('A'), ('C')`;
  const steps = [{ ...note('{{name}}'), resource: 'database.public.tags' }];
  const id = await rule({ steps });
  await sql`insert into jobs values (1, 'A'), (2, 'B'), (3, 'C')`;
  await drain();
  expect(await sql`select body from tags order by id`).toEqual([{ body: 'A' }, { body: 'C' }]);
  expect((await runsOf(id)).find(({ record }) => record.label === 'B').status).toBe('failed');
  const trial = { resource: 'work.jobs', steps, recordId: '2' };
  const { body } = await owner.send('POST', '/automations/try', trial);
  expect(body.data.steps[0].status).toBe('failed');
});

test('triggers follow a table that is replaced, and leave out a secret that it gains', async () => {
  const id = await rule({ resource: 'database.public.shelves', steps: [note('{{id}}')] });
  await site.execute(`alter table shelves rename to old_shelves;
    create table shelves (id integer primary key)`);
  await markBrokenRules(site.system);
  await site.execute('insert into old_shelves values (1); insert into shelves values (2)');
  expect(await notes()).toEqual(['2']);

  await site.execute('drop table shelves; create table shelves (id integer primary key)');
  await markBrokenRules(site.system);
  await site.execute('alter table shelves add password_hash text');
  await markBrokenRules(site.system);
  await sql`insert into shelves values (3, 'hush')`;
  expect(
    await sql`select payload::jsonb -> 'record' as row from keelson.kernel_row_changes where subscription_id = ${id}`,
  ).toEqual([{ row: { id: 3 } }]);
});

test('System health names a rule whose trigger is disabled', async () => {
  await rule({ steps: [note('x')] });
  const health = () => markBrokenRules(site.system).then(() => ruleCheck.value.run(site.system));
  expect((await health()).status).toBe('ok');
  await site.execute('alter table jobs disable trigger user');
  expect(await health()).toMatchObject({ status: 'warning', detail: '“Tidy up” is broken.' });
  await site.execute('alter table jobs enable trigger user');
  expect((await health()).status).toBe('ok');
});

test('a restore pauses rules, whose runs wait until they are switched on', async () => {
  const id = await rule({ steps: [note('{{name}}')] });
  await sql`insert into jobs values (1, 'A')`;
  const pause = fillingsOf(site.app, afterRestore).find(({ module }) => module === 'automations');
  expect(await inTransaction(site.system, pause.value)).toBe('Paused 1 automation.');
  expect(await notes()).toEqual([]);
  await owner.update(RULES, id, { status: 'active' });
  expect(await notes()).toEqual(['A']);
});

test('old runs are pruned, unless they still wait', async () => {
  const id = await rule({
    steps: [
      { type: 'stopUnless', filter: { cost: 1 } },
      { type: 'wait', amount: 90 },
      note('late'),
    ],
  });
  await sql`insert into jobs values (1, 'Waits', 1), (2, 'Old', 0), (3, 'Recent', 0)`;
  await drain();
  await sql`update keelson.automations_runs
    set created_at = created_at - interval '31 days', finished_at = finished_at - interval '31 days'
    where record_id <> '3'`;
  await enqueue(site.system, pruneRuns, {});
  await site.runJobs();
  expect((await runsOf(id)).map(({ record }) => record.label).sort()).toEqual(['Recent', 'Waits']);
});

test('a schedule adds no runs while those of its last time have not begun', async () => {
  await sql`insert into jobs values (1, 'A')`;
  const id = await rule({ on: 'schedule', start: { cron: '* * * * *' }, steps: [note('tick')] });
  const inMinutes = (count) => followClock(site.system, Date.now() + count * 60_000);
  for (const minutes of [2, 4, 6]) await inMinutes(minutes);
  expect(await runsOf(id)).toHaveLength(1);
  await drain();
  await inMinutes(6);
  expect(await notes()).toEqual(['tick', 'tick']);
});

test('a date and a schedule each start once', async () => {
  await sql`insert into jobs (name, due) values ('Soon', current_date + 4), ('Late', current_date + 30), ('Past', current_date - 9)`;
  await rule({ on: 'date', start: { field: 'due', offset: -2 }, steps: [note('due {{name}}')] });
  await rule({
    on: 'schedule',
    resource: null,
    start: { cron: '0 9 * * *' },
    steps: [note('daily')],
  });
  const later = Date.now() + 3 * 86_400_000;
  for (const now of [later, later]) await followClock(site.system, now);
  expect((await notes()).sort()).toEqual(['daily', 'due Soon']);
});

test('a trial changes nothing, and a button runs the steps', async () => {
  await sql`insert into jobs values (1, 'A')`;
  const steps = [note('for {{name}}'), { type: 'action', action: 'close' }, { type: 'call' }];
  const id = await rule({ on: 'button', steps });
  const { body } = await owner.send('POST', '/automations/try', {
    resource: 'work.jobs',
    steps,
    recordId: '1',
  });
  expect(body.data.steps).toMatchObject([
    { input: { values: { body: 'for A' } } },
    { status: 'done' },
    { status: 'done' },
  ]);
  expect([await notes(), outside.keys, (await owner.get('work.jobs', 1)).status]).toEqual([
    [],
    [],
    'open',
  ]);
  await owner.send('POST', `/automations/rules/${id}/press`, { recordId: '1' });
  expect([await notes(), (await owner.get('work.jobs', 1)).status]).toEqual([['for A'], 'closed']);
});

const WORKER = `
  import config from '@/keelson.config';
  import { startWorker } from '@/lib/jobs/worker';
  import { createApp } from '@/lib/app/app';
  import { openRuntime } from '@/lib/runtime/runtime';
  await startWorker(createApp(config, openRuntime(JSON.parse(process.env.SITE))));`;

test('a write happens once, with a worker killed in mid-batch and two that go on', {
  timeout: 120_000,
}, async () => {
  // The twentieth note waits for a lock, so the worker dies with nineteen written and not committed.
  await site.execute(`create function gate() returns trigger language plpgsql as $$
    begin if new.id = 20 then perform pg_advisory_xact_lock(7); end if; return new; end $$;
    create trigger gate before insert on notes for each row execute function gate()`);
  await rule({ resource: 'database.public.stock', steps: [note('{{id}}')] });
  await sql`insert into stock select generate_series(1, 120)`;
  await sql.begin(async (holder) => {
    await holder`select pg_advisory_xact_lock(7)`;
    const worker = spawn(process.execPath, ['--import=tsx', '--input-type=module', '-e', WORKER], {
      env: { ...process.env, SITE: JSON.stringify(site.app.runtime.environment) },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    onTestFinished(() => void worker.kill('SIGKILL'));
    const waits = () =>
      holder`select from pg_locks where locktype = 'advisory' and objid = 7 and not granted
        and database = (select oid from pg_database where datname = current_database())`;
    await expect.poll(waits, { timeout: 90_000 }).toHaveLength(1);
    worker.kill('SIGKILL');
    await once(worker, 'exit');
  });
  const left = () =>
    Promise.all([drain(), drain()]).then(
      () =>
        sql`select from keelson.automations_runs where status <> 'done' and resource = 'database.public.stock'`,
    );
  await expect.poll(left, { timeout: 20_000 }).toHaveLength(0);
  expect(await notes()).toEqual(Array.from({ length: 120 }, (_, index) => String(index + 1)));
});

test.runIf(hasEntities)(
  'a content type’s rule watches and sets its own fields, and no other type’s',
  async () => {
    const fields = [
      { key: 'word', label: 'Word', type: 'text' },
      { key: 'copy', label: 'Copy', type: 'text' },
    ];
    for (const name of ['post', 'page'])
      await owner.create('entities.definitions', { name, displayName: name, fields });
    const steps = [{ type: 'update', values: { 'data.copy': '{{data.word}}!' } }];
    const id = await rule({
      resource: 'entities.post.data',
      on: 'changed',
      start: { field: 'data.word' },
      steps,
    });
    const copies = [];
    for (const type of ['entities.post.data', 'entities.page.data']) {
      const record = await owner.create(type, { title: 'A', data: { word: 'A' } });
      await owner.update(type, record.id, { data: { word: 'B' } });
      await drain();
      copies.push((await owner.get(type, record.id)).data);
    }
    expect(copies).toEqual([{ word: 'B', copy: 'B!' }, { word: 'B' }]);
    expect(await runsOf(id)).toHaveLength(1);
  },
);
