// An erasure whose worker is killed, with files on S3, and its receipt on a restored backup.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { takeBackup } from '@/lib/backups/backup';
import { openSession } from '@/lib/backups/session';
import { plainImage, upload } from '@/modules/storage/testing/files';
import { startS3Server } from '@/modules/storage/testing/s3-server';
import { freshSite } from '@/testing';
import { tablesHolding } from './find/scan';
import { loadTables } from './find/tables';

const WORKER = `
  import config from '@/keelson.config';
  import { startWorker } from '@/lib/jobs/worker';
  import { createApp } from '@/lib/app/app';
  import { openRuntime } from '@/lib/runtime/runtime';
  await startWorker(createApp(config, openRuntime(JSON.parse(process.env.SITE))));`;
const RESTORE = `
  import { restore } from '@/bin/backups/restore';
  await restore(process.env.ARCHIVE, { pause: true });`;
const APPLICANTS = 'entities.applicant.data';

const start = (script, variables) =>
  spawn(process.execPath, ['--import=tsx', '--input-type=module', '-e', script], {
    env: { ...process.env, ...variables },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
const traces = async ({ system }) =>
  tablesHolding(
    system,
    [...(await loadTables(system)).values()],
    ['ann@old.test', 'ann@a.test', 'Ann Quill', 'Quill.png'],
  );

const variables = { KEELSON_SECRET: 'a secret that both installations have' };
const s3 = await startS3Server();
const site = await freshSite({
  variables,
  enable: ['privacy', 'entities'],
  sql: 'create table notes (body text)',
});
const { owner, sql } = site;
const { environment } = site.app.runtime;
const objects = async () =>
  [...(await (await s3.object('?list-type=2')).text()).matchAll(/<Key>(.+?)</g)].map(
    ([, key]) => key,
  );

const [local] = (await owner.list('storage.buckets')).data;
await owner.create('storage.buckets', { name: 'S3', ...s3.bucket });
await owner.update('storage.buckets', local.id, { enabled: false });
await owner.create('entities.definitions', {
  ...{ name: 'applicant', displayName: 'Applicant' },
  fields: Object.entries({ name: 'text', email: 'email', photo: 'image' }).map(([key, type]) => ({
    key,
    type,
    label: key,
  })),
});
async function apply(name, email, colour) {
  const photo = await upload(
    owner,
    await plainImage(900, 900, colour).png().toBuffer(),
    `${name}.png`,
  );
  await site.runJobs();
  return owner.create(APPLICANTS, { title: name, data: { name, email, photo: photo.id } });
}
await apply('Jo Reed', 'joann@a.test', 'red');
const othersObjects = await objects();
await owner.delete(APPLICANTS, (await apply('Ann Quill', 'ann@old.test', 'blue')).id);
const { id: accountId } = await owner.create('users.accounts', {
  email: 'ann@old.test',
  firstName: 'Ann',
  lastName: 'Quill',
});

// The backup knows them by their earlier address only.
const archive = join(environment.dataDir, 'backup.tar.gz');
await takeBackup(site.system, archive, { portable: true });
await owner.update('users.accounts', accountId, { email: 'ann@a.test' });
const restored = await freshSite({
  variables,
  async from({ runtime }) {
    const { databaseUrl, dataDir } = runtime.environment;
    const place = { DATABASE_URL: databaseUrl, KEELSON_DATA_DIR: dataDir, ARCHIVE: archive };
    const [code] = await once(start(RESTORE, { ...variables, ...place }), 'exit');
    if (code !== 0) throw new Error('The restore failed.');
  },
});

/** Kills a worker once one of its statements that begin like this waits for that lock. */
async function killAt(lock, statement) {
  await using session = await openSession(environment.databaseUrl);
  await session.sql.unsafe(`begin; lock table ${lock} mode`);
  const worker = start(WORKER, { SITE: JSON.stringify(environment) });
  onTestFinished(() => void worker.kill('SIGKILL'));
  const waiting = async () =>
    (
      await sql`select from pg_stat_activity
      where datname = current_database() and wait_event_type = 'Lock' and query ~ ${statement}`
    ).length;
  await expect.poll(waiting, { timeout: 50_000 }).toBe(1);
  worker.kill('SIGKILL');
  expect(await once(worker, 'exit')).toEqual([null, 'SIGKILL']);
  await session.sql`rollback`;
  // As the queue does once the heartbeats have stopped.
  await sql`update pgboss.job set state = 'retry' where state = 'active'`;
}

let receipt = {};

test('killed before its commit it has erased nothing, and killed after it, it ends in one receipt', {
  timeout: 120_000,
}, async () => {
  expect((await objects()).length).toBeGreaterThan(othersObjects.length + 1);
  const { body } = await owner.send('POST', '/privacy/erase', { email: 'Ann@A.test' });
  const before = await traces(site);
  await killAt('keelson.privacy_erasures in share', 'insert into .*privacy_erasures');
  expect(await traces(site)).toEqual(before);

  await killAt('notes in access exclusive', 'count.* from .*notes');
  await site.runJobs();
  const run = (await owner.send('GET', `/runs/${body.data.id}`)).body.data;
  receipt = run.result;
  expect((await owner.list('privacy.erasures')).data).toMatchObject([{ id: receipt.id }]);
  expect(await traces(site)).toEqual([]);
  expect(await objects()).toEqual(othersObjects);
});

test('its receipt erases them from a backup that was taken before', async () => {
  expect(await traces(restored)).not.toEqual([]);
  const { body } = await restored.owner.send('POST', '/privacy/apply', { receipt });
  await restored.runJobs();
  const run = (await restored.owner.send('GET', `/runs/${body.data.id}`)).body.data;
  expect(run).toMatchObject({ status: 'done', result: { repeats: receipt.id } });
  expect(await traces(restored)).toEqual([]);
  expect((await restored.owner.list(APPLICANTS)).data).toMatchObject([{ title: 'Jo Reed' }]);
  expect(await objects()).toEqual(othersObjects);
});
