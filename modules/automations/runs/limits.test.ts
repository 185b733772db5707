// Mail that fails or is too much, chains that would not end, and clocks that change.

import { date, pgTable, serial, text, timestamp } from 'drizzle-orm/pg-core';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { defineModule, enqueue, job, resource } from '@/lib';
import { deliverEmail, sendEmail } from '@/modules/emails';
import { MailServer } from '@/modules/emails/testing/mail-server';
import { freshSite } from '@/testing';
import { RULES } from '../shared';
import { followClock } from '../starts/clock';
import { runDue } from './dispatcher';

const [JOBS, NOTES] = ['work.jobs', 'work.notes'];
const greet = (context, to) => sendEmail(context, { to, subject: 'Hi', text: 'Hi' });
const greeting = job('work.greet', { run: (context) => greet(context, 'job@example.com') });
const resources = [
  resource(JOBS, {
    table: pgTable('jobs', {
      id: serial().primaryKey(),
      name: text(),
      day: date(),
      due: timestamp({ withTimezone: true }),
    }),
  }),
  resource(NOTES, {
    table: pgTable('notes', { id: serial().primaryKey(), name: text() }),
    hooks: {
      async afterCreate(context, { record }) {
        if (record.name === 'hook') await greet(context, 'hook@example.com');
        if (record.name === 'job mail') await enqueue(context, greeting, {});
      },
    },
  }),
];
const mail = await MailServer.start();
afterAll(() => mail.stop());
const site = await freshSite({
  modules: [defineModule({ key: 'work', resources, jobs: [greeting] })],
  enable: ['automations', 'webhooks'],
  variables: { SMTP_URL: mail.url },
  sql: `create table jobs (id serial primary key, name text, day date, due timestamptz);
    create table notes (id serial primary key, name text)`,
});
const { sql, owner } = site;
await owner.send('PATCH', '/system/settings', { timeZone: 'Europe/Berlin' });

const create = (resource, values = { name: 'x' }) => ({ type: 'create', resource, values });
const drain = () => runDue(site.system, new AbortController().signal);
const work = () => drain().then(site.runJobs);
const runsOf = async (id) =>
  (await owner.send('GET', `/automations/runs?ruleId=${id}`)).body.data.runs;
const lastRun = async (id) =>
  (await owner.send('GET', `/automations/runs/${(await runsOf(id))[0].id}`)).body.data;
const told = async (id) =>
  (await sql`select from keelson.notifications_notices where starts_with(key, ${id})`).length;

async function rule(values) {
  const { id } = await owner.create(RULES, { name: 'R', resource: JOBS, on: 'created', ...values });
  onTestFinished(async () => {
    await owner.delete(RULES, id);
    await sql`truncate jobs, notes restart identity`;
  });
  return id;
}

describe('a mail that fails once it is queued', () => {
  const email = (to) => ({ type: 'email', to, subject: 'Hello', text: 'Hello' });

  test('fails its run, tells the saver, and goes out on a retry', async () => {
    mail.script('ada@example.com', 554);
    const id = await rule({ steps: [create(NOTES), email('ada@example.com')] });
    await sql`insert into jobs default values`;
    await work();
    const run = await lastRun(id);
    expect(run).toMatchObject({
      status: 'failed',
      steps: [{ status: 'done' }, { status: 'failed', error: expect.stringContaining('554') }],
    });
    expect(await told(id)).toBe(1);

    await owner.send('POST', `/automations/runs/${run.id}/retry`, {});
    await work();
    expect(await lastRun(id)).toMatchObject({ status: 'done', error: null });
    expect(mail.to('ada@example.com')).toHaveLength(1);
    expect(await sql`select from notes`).toHaveLength(1);
  });

  test('is tried until its attempts are spent, and repeats no later step', async () => {
    mail.script('bo@example.com', 451, 451);
    const id = await rule({ steps: [email('bo@example.com'), create(NOTES)] });
    await sql`insert into jobs default values`;
    await work();
    const { steps } = await lastRun(id);
    expect([steps[0].status, await told(id)]).toEqual(['done', 0]);

    await deliverEmail(site.system, steps[0].result.mailId, { retries: 1 });
    await drain();
    expect(await lastRun(id)).toMatchObject({
      error: 'A mail of this run may not have arrived.',
      steps: [{ status: 'failed', error: expect.stringContaining('451') }, { status: 'done' }],
    });
    expect(await told(id)).toBe(1);
    expect(await sql`select from notes`).toHaveLength(1);
  });
});

describe('a chain', () => {
  const touch = { type: 'update', values: { due: '{{now}}' } };

  test.each([
    ['its own record', touch],
    ['a new record', create(JOBS, { due: '{{now}}' })],
  ])('of a date rule that writes the time to %s stops at five', async (_, step) => {
    const id = await rule({ on: 'date', start: { field: 'due' }, steps: [step] });
    await sql`insert into jobs (due) values (now())`;
    for (let round = 0; round < 8; round++)
      await followClock(site.system, Date.now() + 1000).then(drain);
    const runs = await runsOf(id);
    expect(runs.map(({ status }) => status)).toEqual(['failed', ...Array(5).fill('done')]);
    expect([runs[0].error, await told(id)]).toEqual([expect.stringContaining('chain of 5'), 1]);
  });

  test('is not made by a date rule that sets its next time, days ahead', async () => {
    const id = await rule({ on: 'date', start: { field: 'due', offset: 7 }, steps: [touch] });
    await sql`insert into jobs (due) values (now())`;
    for (let round = 0; round < 7; round++)
      await followClock(site.system, Date.now() + 7.5 * 86_400_000).then(drain);
    expect((await runsOf(id)).map(({ status }) => status)).toEqual(Array(7).fill('done'));
  });

  test('of two rules that each create two records for the other stops at five', async () => {
    await rule({ steps: Array(2).fill(create(NOTES)) });
    await rule({ resource: NOTES, steps: Array(2).fill(create(JOBS)) });
    await sql`insert into jobs default values`;
    await drain();
    expect(await sql`select from jobs union all select from notes`).toHaveLength(63);
  });

  test('has 1,000 runs in all, however many rules share it, and spends none of another’s', async () => {
    const ids = [];
    for (let count = 0; count < 3; count++) {
      ids.push(await rule({ filter: { name: 'x' }, steps: [create(JOBS)] }));
    }
    await sql`insert into jobs (name) values ('x')`;
    const chains = await sql`
      select distinct chain from keelson.kernel_row_changes where subscription_id = any(${ids}::uuid[])`;
    expect(chains).toHaveLength(1);
    await sql`
      insert into keelson.automations_runs (rule_id, status, depth, chain)
      select gen_random_uuid(), 'done', 1, ${chains[0].chain} from generate_series(1, 985)`;
    await rule({ filter: { name: 'other' }, steps: [create(NOTES)] });
    const next = await rule({
      resource: NOTES,
      steps: [{ type: 'update', values: { name: 'y' } }],
    });
    await sql`insert into jobs (name) values ('other')`;
    await drain();

    expect(await sql`select from jobs where name = 'x'`).toHaveLength(1 + 3 + 15);
    expect((await lastRun(ids[0])).error).toContain('1,000 runs');
    expect((await lastRun(next)).status).toBe('done');
  });
});

test('a rule and a webhook read one outbox, and neither sees the other’s changes', async () => {
  const hook = await owner.create('webhooks.subscriptions', {
    name: 'Jobs',
    table: 'public.jobs',
    operations: ['INSERT'],
    url: 'https://example.com/hooks',
    status: 'paused',
  });
  onTestFinished(() => owner.delete('webhooks.subscriptions', hook.id));
  await rule({ steps: [create(NOTES, { name: 'job' })] });
  await rule({ resource: 'webhooks.deliveries', steps: [create(NOTES, { name: 'delivery' })] });
  await sql`insert into jobs default values`;
  const deliveries = async () => (await owner.list('webhooks.deliveries')).data;
  expect(await deliveries()).toMatchObject([{ subscriptionId: hook.id, status: 'pending' }]);

  await drain();
  expect(await deliveries()).toHaveLength(1);
  expect(await sql`select name from notes order by name`).toEqual([
    { name: 'delivery' },
    { name: 'job' },
  ]);
  expect(
    await sql`select distinct tgfoid::regproc::text as name from pg_trigger where tgname ~ '^_keelson_(rule|webhook)_'`,
  ).toEqual([{ name: expect.stringMatching(/capture_row$/) }]);
});

describe('mail that a step causes', () => {
  const queued = async (to) =>
    (await sql`select from keelson.emails_logs where "to" = ${to}`).length;
  const isHeld = async (id) => (await owner.get(RULES, id)).isHeld;
  async function limitTo(mailLimit) {
    const save = (value) => owner.send('PATCH', '/automations/settings', { mailLimit: value });
    expect((await save(mailLimit)).status).toBe(200);
    onTestFinished(() => save(100));
  }

  test('through a hook pauses the rule past the limit, and all of it goes once approved', async () => {
    await limitTo(3);
    const id = await rule({ steps: [create(NOTES, { name: 'hook' })] });
    await sql`insert into jobs select from generate_series(1, 9)`;
    await drain();
    expect([await queued('hook@example.com'), await isHeld(id)]).toEqual([4, true]);

    await sql`insert into jobs default values`;
    await owner.send('POST', `/automations/rules/${id}/resume`, { waiting: 'send' });
    await drain();
    await sql`insert into jobs default values`;
    await drain();
    expect([await queued('hook@example.com'), await isHeld(id)]).toEqual([11, false]);
  });

  test('through a job counts too', async () => {
    await limitTo(3);
    const id = await rule({ steps: [create(NOTES, { name: 'job mail' })] });
    await sql`insert into jobs select from generate_series(1, 4)`;
    await work();
    await sql`insert into jobs default values`;
    await work();
    expect([await queued('job@example.com'), await isHeld(id)]).toEqual([4, true]);
  });

  test('goes once to each of several recipients', async () => {
    const to = 'cy@example.com; {{name}}, {{day}},CY@example.com,';
    const id = await rule({ steps: [{ type: 'email', to, subject: 'Hi', text: 'Hi' }] });
    mail.script('di@example.com', 554);
    await sql`insert into jobs (name) values ('di@example.com')`;
    await work();
    expect([await queued('di@example.com'), mail.to('cy@example.com').length]).toEqual([1, 1]);
    const run = await lastRun(id);
    expect(run).toMatchObject({ status: 'done', steps: [{ status: 'failed' }] });
    expect([run.steps[0].result.mailIds.length, await told(id)]).toEqual([2, 1]);
  });

  test.each([
    ['a@example.com, b', 'is not one email address'],
    [' , ', 'required'],
    [Array(11).fill('a@example.com').join(), 'up to 10'],
  ])('to %j is refused when saved', async (to, words) => {
    const saving = rule({ steps: [{ type: 'email', to, subject: 'Hi', text: 'Hi' }] });
    await expect(saving).rejects.toMatchObject({
      errors: [{ field: 'steps.0.to', message: expect.stringContaining(words) }],
    });
  });
});

// Berlin went from 02:00 to 03:00 on 29 March 2026, and from 03:00 to 02:00 on 25 October.
describe('across a change of the clocks', () => {
  /** The half hours, in UTC, at which a rule that was switched on at `from` starts a run. */
  async function starts(values, from, hours) {
    const id = await rule({ steps: [create(NOTES)], ...values });
    await sql`update keelson.automations_rules set active_since = ${from} where id = ${id}`;
    await sql`update keelson.automations_progress set checked_at = ${from} where rule_id = ${id}`;
    const times = [];
    for (let half = 1; half <= hours * 2; half++) {
      const now = new Date(Date.parse(from) + half * 1_800_000);
      await followClock(site.system, now.getTime());
      const { count } = await sql`
        update keelson.automations_runs set status = 'done' where rule_id = ${id} and status = 'waiting'`;
      times.push(...Array(count).fill(now.toISOString().slice(8, 16)));
    }
    return times;
  }

  test.each([
    ['0 9 * * *', '2026-03-28T07:00Z', 26, ['28T08:00', '29T07:00']],
    ['0 9 * * *', '2026-10-24T06:00Z', 27, ['24T07:00', '25T08:00']],
    ['30 2 * * *', '2026-03-28T23:00Z', 26, ['29T01:30', '30T00:30']],
    ['30 2 * * *', '2026-10-24T23:00Z', 27, ['25T00:30', '26T01:30']],
    ['0 * * * *', '2026-10-24T23:30Z', 3, ['25T00:00', '25T01:00', '25T02:00']],
  ])('the schedule %s from %s', async (cron, from, hours, expected) => {
    expect(await starts({ on: 'schedule', resource: null, start: { cron } }, from, hours)).toEqual(
      expected,
    );
  });

  test.each([
    [{ field: 'day', offset: -1 }, '2026-03-30', '2026-03-29T05:00Z', '29T07:00'],
    [{ field: 'day', offset: 1 }, '2026-10-24', '2026-10-25T05:00Z', '25T08:00'],
    [{ field: 'day', time: '02:30' }, '2026-03-29', '2026-03-28T23:00Z', '29T01:00'],
    [{ field: 'day', time: '02:30' }, '2026-10-25', '2026-10-24T23:00Z', '25T00:30'],
    [{ field: 'due', offset: 1 }, '2026-03-28T11:00Z', '2026-03-29T08:00Z', '29T10:00'],
    [{ field: 'due', offset: -1 }, '2026-10-25T11:00Z', '2026-10-24T08:00Z', '24T10:00'],
    [
      { field: 'due', offset: 24, unit: 'hours' },
      '2026-03-28T11:00Z',
      '2026-03-29T08:00Z',
      '29T11:00',
    ],
  ])('the date start %j of %s', async (start, value, from, expected) => {
    await site.execute(`insert into jobs (${start.field}) values ('${value}')`);
    expect(await starts({ on: 'date', start }, from, 4)).toEqual([expected]);
  });
});
