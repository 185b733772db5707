import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { BROADCASTS, SEQUENCES } from '../shared';
import { startSink } from '../testing/sink';
import { newsSite } from '../testing/site';

const MEMBERS = 5000;
const CONNECTIONS = 5;
const FATAL_MESSAGE = 1777;
const PATIENCE = { timeout: 240_000, interval: 200 };

const site = await newsSite();
// The search indexes are built first, so that the workers have only the broadcast to do.
await site.runJobs();

/** It signs in to the mail server under its name, which tells whose message is whose. */
async function startWorker(name, port) {
  const { databaseUrl, dataDir } = site.app.runtime.environment;
  const child = spawn(process.execPath, ['bin/run.js', 'modules/newsletters/testing/worker.ts'], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: {
      ...process.env,
      DATABASE_URL: databaseUrl,
      KEELSON_DATA_DIR: dataDir,
      KEELSON_LOG_LEVEL: 'silent',
      SMTP_URL: `smtp://${name}:password@127.0.0.1:${port}`,
    },
  });
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  await Promise.race([once(child.stdout, 'data'), ended]);
  expect(child.exitCode).toBeNull();
  return child;
}

test('a worker is killed while sending to 5,000: nobody gets it twice, and only the uncertain may miss it', {
  timeout: 300_000,
}, async () => {
  const received = [];
  const senders = new Set();
  const workers = {};
  await using sink = await startSink((to, worker) => {
    received.push(to);
    senders.add(worker);
    if (received.length !== FATAL_MESSAGE) return true;
    workers[worker].kill('SIGKILL');
    return false;
  });
  [workers.one, workers.other] = await Promise.all(
    ['one', 'other'].map((name) => startWorker(name, sink.port)),
  );

  const list = await site.listOf();
  await site.sql`
    insert into keelson.newsletters_members (list_id, email)
    select ${list.id}, 'reader' || n || '@example.com' from generate_series(1, ${MEMBERS}) n`;
  const broadcast = await site.draft(list);
  const statusOf = async () => (await site.owner.get(BROADCASTS, broadcast.id)).status;
  await site.step(broadcast, 'send');
  await expect.poll(statusOf, PATIENCE).toBe('sent');

  const rows = await site.sql`
    select email, delivery.status, log.status as logged from keelson.newsletters_deliveries delivery
    left join keelson.emails_logs log on log.id = log_id`;
  const arrived = new Set(received);
  const uncertain = rows.filter(({ status }) => status === 'uncertain').map(({ email }) => email);
  const others = rows.filter(({ status }) => status !== 'uncertain');
  expect(senders.size).toBe(2);
  expect(rows).toHaveLength(MEMBERS);
  expect(arrived.size).toBe(received.length);
  expect(others.filter(({ email, status }) => status !== 'sent' || !arrived.has(email))).toEqual(
    [],
  );
  expect(rows.filter(({ status, logged }) => status !== logged)).toEqual([]);
  expect(uncertain).toContain(received[FATAL_MESSAGE - 1]);
  expect(uncertain.length).toBeLessThanOrEqual(CONNECTIONS);

  const before = received.length;
  await site.step(broadcast, 'retry', { status: 'uncertain' });
  await expect.poll(statusOf, PATIENCE).toBe('sent');
  expect(received.slice(before).sort()).toEqual(uncertain.sort());
});

test('a worker is killed in a sequence whose steps then move: nobody gets a step twice', {
  timeout: 300_000,
}, async () => {
  const [people, fatal] = [200, 77];
  const received = [];
  const workers = {};
  await using sink = await startSink((to, worker) => {
    if (received.push(to) !== fatal) return true;
    workers[worker].kill('SIGKILL');
    return false;
  });
  [workers.one, workers.other] = await Promise.all(
    ['one', 'other'].map((name) => startWorker(name, sink.port)),
  );

  const { id: listId } = await site.listOf();
  const [a, b, c] = [...'ABC'].map((subject) => ({ waitMinutes: 0, subject, markdown: subject }));
  const { id } = await site.owner.create(SEQUENCES, { name: 'Course', listId, steps: [a, b, c] });
  await site.sql`
    insert into keelson.newsletters_members (list_id, email)
    select ${listId}, 'pupil' || n || '@example.com' from generate_series(1, ${people}) n`;
  await expect.poll(() => received.length, PATIENCE).toBeGreaterThanOrEqual(fatal);
  const path = `/newsletters/sequences/${id}`;
  expect((await site.owner.send('PATCH', path, { steps: [c, b, a] })).status).toBe(200);
  const figures = async () => (await site.owner.send('GET', `${path}/figures`)).body.data;
  await expect.poll(async () => (await figures()).people.finished, PATIENCE).toBe(people);

  const rows = await site.sql`
    select email, count(*) filter (where status = 'sent')::int as sent,
      count(*) filter (where status = 'uncertain')::int as uncertain
    from keelson.newsletters_deliveries where email like 'pupil%' group by email`;
  const arrived = (email) => received.filter((to) => to === email).length;
  const isSound = ({ email, sent, uncertain }) =>
    sent + uncertain === 3 && arrived(email) >= sent && arrived(email) <= 3;
  expect(rows.filter(isSound)).toHaveLength(people);
  const inDoubt = rows.filter(({ uncertain }) => uncertain > 0).map(({ email }) => email);
  expect(inDoubt).toContain(received[fatal - 1]);
  expect(inDoubt.length).toBeLessThanOrEqual(CONNECTIONS);
});
