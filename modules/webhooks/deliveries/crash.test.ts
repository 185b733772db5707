import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Webhook } from 'standardwebhooks';
import { expect, onTestFinished, test } from 'vitest';
import { webhookSite } from '../testing/webhook-site';

const ROWS = 60;
const VERSIONS = [1, 2, 3];

const WORKER = `
  import config from '@/keelson.config';
  import { startWorker } from '@/lib/jobs/worker';
  import { createApp } from '@/lib/app/app';
  import { openRuntime } from '@/lib/runtime/runtime';
  await startWorker(createApp(config, openRuntime(JSON.parse(process.env.SITE))));`;

const site = await webhookSite({
  sql: `create table stock (id integer primary key, version integer);
    insert into stock select generate_series(1, ${ROWS}), 0`,
});
const { sql } = site;

test('with a receiver that fails half the time and a worker killed midway, all that committed arrives', {
  timeout: 120_000,
}, async () => {
  const { receiver, secret } = await site.subscribe('public.stock');
  for (const version of VERSIONS) {
    await sql`update stock set version = ${version}`;
    await expect(site.execute('update stock set version = -1; select 1 / 0')).rejects.toThrow();
  }

  const worker = spawn(process.execPath, ['--import=tsx', '--input-type=module', '-e', WORKER], {
    env: { ...process.env, SITE: JSON.stringify(site.app.runtime.environment) },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  onTestFinished(() => void worker.kill('SIGKILL'));
  const ended = once(worker, 'exit');
  const accepted = [];
  receiver.answer = async ({ body, headers }) => {
    const count = receiver.requests.length;
    if (count % 2) return { status: 500 };
    accepted.push({
      ...new Webhook(secret).verify(body, headers).record,
      as: headers['webhook-id'],
    });
    // This one is taken in, and the worker dies before it hears so.
    if (count === ROWS + 10 && worker.kill('SIGKILL')) await ended;
    return { status: 200 };
  };
  expect(await ended).toEqual([null, 'SIGKILL']);

  // The waits between retries are cut short, and a run of bad luck cannot use them up.
  async function waiting() {
    await sql`update keelson.kernel_row_changes set attempt_count = 0 where status = 'retrying'`;
    await site.retry();
    return (await sql`select from keelson.kernel_row_changes where status <> 'delivered'`).length;
  }
  await expect.poll(waiting, { interval: 10, timeout: 60_000 }).toBe(0);

  for (let id = 1; id <= ROWS; id++) {
    const versions = accepted.filter((record) => record.id === id).map(({ version }) => version);
    expect(versions.filter((version, index) => version !== versions[index - 1])).toEqual(VERSIONS);
  }
  expect(new Set(accepted.map(({ as }) => as)).size).toBe(ROWS * VERSIONS.length);
  expect(accepted.length).toBeGreaterThan(ROWS * VERSIONS.length);
});
