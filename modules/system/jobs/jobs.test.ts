import { beforeEach, expect, test } from 'vitest';
import { z } from 'zod';
import { defineModule, enqueue, job } from '@/lib';
import { freshSite } from '@/testing';

const printer = { isJammed: false, printed: [] };
const print = job('office.printLetter', {
  payload: z.object({ to: z.string() }),
  retries: 0,
  async run(_context, { to }) {
    if (printer.isJammed) throw new Error('The printer is jammed.');
    printer.printed.push(to);
  },
});
const tidy = job('office.tidy', { schedule: '30 4 * * *', run: async () => {} });

const site = await freshSite({ modules: [defineModule({ key: 'office', jobs: [print, tidy] })] });
const { owner } = site;
const list = async (caller, query) =>
  (await caller.send('GET', `/system/jobs?queue=${print.name}&${query}`)).body.data;
const act = (caller, id, verb) => caller.send('POST', `/system/jobs/${id}/${verb}`, {});
const queue = async ({ name }) =>
  (await owner.send('GET', '/system/jobs/queues')).body.data.find((one) => one.name === name);

beforeEach(async () => {
  Object.assign(printer, { isJammed: false, printed: [] });
  await site.execute('delete from pgboss.job');
});

test('a failed job shows its error, its payload to Owners alone, and runs again on a retry', async () => {
  printer.isJammed = true;
  const id = await enqueue(site.system, print, { to: 'Ada' });
  await expect(site.runJobs()).rejects.toThrow('jammed');

  const admin = await site.callerAs('Admin');
  const [seen] = (await list(admin, 'state=failed')).jobs;
  expect(seen).toEqual({
    id,
    queue: print.name,
    label: 'Print letter',
    tries: 1,
    error: 'The printer is jammed.',
    at: expect.stringMatching(/Z$/),
  });
  expect((await list(owner, 'state=failed')).jobs[0].payload).toEqual({ to: 'Ada' });
  expect((await queue(print)).counts).toMatchObject({ failed: 1, waiting: 0 });

  printer.isJammed = false;
  expect((await act(await site.callerWith('system.jobs.read'), id, 'retry')).status).toBe(403);
  await act(admin, id, 'retry');
  await site.runJobs();
  expect(printer.printed).toEqual(['Ada']);
  expect((await act(admin, id, 'retry')).body).toMatchObject({ status: 409, code: 'wrong_state' });
});

test('a cancelled job does not run until it is retried', async () => {
  const id = await enqueue(site.system, print, { to: 'Grace' });
  await act(owner, id, 'cancel');
  await site.runJobs();
  expect(printer.printed).toEqual([]);

  await act(owner, id, 'retry');
  await site.runJobs();
  expect(printer.printed).toEqual(['Grace']);
  expect((await act(owner, crypto.randomUUID(), 'cancel')).status).toBe(404);
});

test('jobs come a page at a time', async () => {
  for (let count = 0; count < 26; count++) await enqueue(site.system, print, { to: `${count}` });
  expect((await list(owner, 'state=waiting')).hasMore).toBe(true);
  expect(await list(owner, 'state=waiting&page=2')).toMatchObject({
    hasMore: false,
    jobs: [{ payload: { to: '0' } }],
  });
});

test('a schedule has its next run, unless its module is off', async () => {
  const { schedule } = await queue(tidy);
  expect(schedule).toMatchObject({
    inWords: 'At 04:30',
    nextRun: expect.stringContaining('T04:30:00'),
  });

  await owner.send('POST', '/system/modules/office/disable', {});
  const paused = await queue(tidy);
  expect([paused.isPaused, paused.schedule.nextRun]).toEqual([true, undefined]);
});

test('only the count of jobs that are done stops, and their pages go on in order', async () => {
  await site.sql`
    insert into pgboss.job (name, state, created_on, data)
    select ${print.name}, state, now() - n * interval '1 second', json_build_object('payload', n)
    from generate_series(1, 10002) n, unnest('{completed,failed}'::pgboss.job_state[]) state`;
  await expect
    .poll(async () => (await queue(print)).counts)
    .toMatchObject({ done: 10_000, failed: 10_002 });
  const { jobs, hasMore } = await list(owner, 'state=done&page=401');
  expect([jobs.map(({ payload }) => payload), hasMore]).toEqual([[10_001, 10_002], false]);
});
