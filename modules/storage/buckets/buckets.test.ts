import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freshSite } from '@/testing';
import { download, filesIn, tryUpload, upload } from '../testing/files';
import { startS3Server } from '../testing/s3-server';

const site = await freshSite();
const { owner, stranger, sql } = site;
const admin = await site.callerWith('storage');
const s3 = await startS3Server();
const [disk] = (await owner.list('storage.buckets')).data;
const local = (name, more = {}) => ({ name, provider: 'local', path: name, ...more });
const usage = async (id) =>
  (await owner.send('GET', '/storage/buckets/-/usage')).body.data.find((one) => one.id === id);

test('a local bucket and eight dimensions exist from the first start', async () => {
  expect(disk).toMatchObject({ provider: 'local', path: 'files', enabled: true });
  const { data } = await owner.list('storage.dimensions');
  expect(data.map(({ name, width, height }) => `${name} ${width}x${height}`)).toEqual([
    ...['thumbnail 150x150', 'small 300x300', 'medium 800x600', 'large 1920x1080'],
    ...['video_thumbnail 640x360', '360p 640x360', '720p 1280x720', '1080p 1920x1080'],
  ]);
});

test('credentials are stored encrypted and never sent back', async () => {
  const bucket = await owner.create('storage.buckets', { ...s3.bucket, name: 'Sealed' });
  const rows = await sql`select * from keelson.storage_buckets`;
  const seen = JSON.stringify([bucket, rows, await owner.list('storage.buckets')]);
  expect(seen).not.toMatch(/a-(key|secret)-for-tests/);
  expect(Object.keys(bucket).join()).not.toMatch(/sealed|secret/i);
  await owner.delete('storage.buckets', bucket.id);
});

test('only an Owner says where a bucket is, or how to get in', async () => {
  expect((await admin.send('POST', '/storage/buckets', local('mine'))).status).toBe(403);
  expect((await admin.send('POST', '/storage/buckets/-/try', local('mine'))).status).toBe(403);
  for (const change of [
    { path: 'elsewhere' },
    { endpoint: s3.bucket.endpoint },
    { secretAccessKey: 'another' },
    { machineCredentials: true },
  ]) {
    expect((await admin.send('PATCH', `/storage/buckets/${disk.id}`, change)).status).toBe(403);
  }
  expect(await admin.update('storage.buckets', disk.id, { ...disk, priority: 2 })).toMatchObject({
    priority: 2,
  });
});

test.each([
  [{ provider: 'local' }, ['path']],
  [{ provider: 's3' }, ['bucketName', 'accessKeyId', 'secretAccessKey']],
  [{ ...s3.bucket, provider: 'r2', endpoint: '' }, ['endpoint']],
  [{ ...s3.bucket, endpoint: 'store.example' }, ['endpoint']],
  [local('cdn', { cdnUrl: 'javascript:alert(1)' }), ['cdnUrl']],
])('%j is refused for %j', async (values, fields) => {
  const { status, body } = await owner.send('POST', '/storage/buckets', { ...values, name: 'Bad' });
  expect([status, [...new Set(body.errors.map(({ field }) => field))]]).toEqual([422, fields]);
});

test('the connection test writes, reads and deletes, and names the step that fails', async () => {
  const outcome = async (path, body) =>
    (await owner.send('POST', `/storage/buckets/${path}`, body)).body.data;
  expect(await outcome(`${disk.id}/test`)).toEqual({ ok: true });
  expect(await filesIn(site, 'files')).toEqual([]);

  const before = s3.requests;
  expect(await outcome('-/try', s3.bucket)).toEqual({ ok: true });
  expect(s3.requests - before).toBe(3);
  expect(await outcome('-/try', { ...s3.bucket, bucketName: 'absent' })).toMatchObject({
    ok: false,
    step: 'write',
    reason: expect.stringMatching(/bucket/i),
  });
});

test('a full bucket passes a write on, and tells its usage and free space', async () => {
  const small = await owner.create(
    'storage.buckets',
    local('small', { priority: 0, maxSizeMb: 1 }),
  );
  const both = [
    await upload(owner, randomBytes(600_000)),
    await upload(owner, randomBytes(600_000)),
  ];
  expect(await usage(small.id)).toMatchObject({
    usedBytes: 600_000,
    freeBytes: 448_576,
    copies: 1,
  });
  expect(await usage(disk.id)).toMatchObject({ usedBytes: 600_000, copies: 1 });

  const held = (await owner.send('GET', `/storage/library?bucketId=${small.id}`)).body.data.files;
  expect(held).toMatchObject([{ id: both[0].id }]);

  for (const { id } of both) await owner.delete('storage.files', id);
  await site.runJobs();
  expect(await usage(small.id)).toMatchObject({ usedBytes: 0, copies: 0 });
  expect([...(await filesIn(site, 'small')), ...(await filesIn(site, 'files'))]).toEqual([]);
  await owner.delete('storage.buckets', small.id);
});

test('a bucket that holds the only copy can be removed once it is drained', async () => {
  const old = await owner.create('storage.buckets', local('old', { priority: 0 }));
  const file = await upload(owner, 'the only copy');
  const refusal = await owner.send('DELETE', `/storage/buckets/${old.id}`);
  expect(refusal).toMatchObject({ status: 409, body: { code: 'only_copy' } });

  await owner.send('POST', `/storage/buckets/${old.id}/drain`);
  await site.runJobs();
  expect(await filesIn(site, 'old')).toEqual([]);
  await owner.delete('storage.buckets', old.id);
  expect(`${await download(owner, file.url)}`).toBe('the only copy');
});

test('a drain keeps a copy until the new one has been read back', async () => {
  const old = await owner.create('storage.buckets', local('older', { priority: 0 }));
  const file = await upload(owner, 'worth keeping');
  await owner.update('storage.buckets', disk.id, { enabled: false });
  const blind = await owner.create('storage.buckets', { ...s3.bucket, name: 'Write-only' });
  s3.denies = () => true;
  await owner.send('POST', `/storage/buckets/${old.id}/drain`);
  await site.runJobs();
  const answer = await owner.fetch(file.url);

  await s3.start();
  await owner.update('storage.buckets', disk.id, { enabled: true });
  await owner.update('storage.buckets', blind.id, { draining: true });
  await site.runJobs();
  for (const { id } of [old, blind]) await owner.delete('storage.buckets', id);
  expect(await answer.text()).toBe('worth keeping');
});

test('an upload that no bucket takes is refused, and no file is recorded', async () => {
  await writeFile(join(site.app.runtime.environment.dataDir, 'blocked'), 'a file, not a folder');
  await owner.update('storage.buckets', disk.id, { path: 'blocked' });
  expect(await tryUpload(owner, 'nowhere to go', 'lost.txt')).toMatchObject({
    status: 503,
    body: { code: 'no_bucket' },
  });
  expect((await owner.list('storage.files', 'q=lost')).data).toEqual([]);
  await owner.update('storage.buckets', disk.id, { path: 'files' });
});

test('a public file in a bucket with a CDN redirects there, and a private one never does', async () => {
  const values = { ...s3.bucket, name: 'CDN', priority: 0, cdnUrl: `${s3.bucket.endpoint}/media/` };
  await owner.create('storage.buckets', values);
  const open = await upload(owner, 'for everyone', 'open.txt', { public: 'true' });
  const answer = await stranger.fetch(open.url);
  expect(answer.status).toBe(302);
  expect(await (await fetch(answer.headers.get('location'))).text()).toBe('for everyone');
  expect((await owner.fetch((await upload(owner, 'for us')).url)).status).toBe(200);
});

test('repair restores the default bucket, dimensions and settings, and touches no file', async () => {
  await owner.send('PATCH', '/storage/settings', { copies: 2 });
  await site.runJobs();
  const before = await filesIn(site, 'files');
  await owner.update('storage.buckets', disk.id, { enabled: false });
  await sql`delete from keelson.storage_dimensions where name <> 'small'`;

  expect((await admin.send('POST', '/storage/repair')).body.data).toEqual({
    bucketRestored: true,
    dimensions: 8,
  });
  await site.runJobs();
  expect((await owner.send('GET', '/storage/settings')).body.data.copies).toBe(1);
  expect((await owner.list('storage.dimensions')).total.count).toBe(8);
  expect((await owner.get('storage.buckets', disk.id)).enabled).toBe(true);
  expect(before).toHaveLength(4);
  expect(await filesIn(site, 'files')).toEqual(before);
});

test('the dimensions can be reset alone, by someone who holds all their keys', async () => {
  await owner.create('storage.dimensions', { name: 'banner', width: 1200, height: 300 });
  await owner.send('PATCH', '/storage/settings', { trashDays: 7 });
  const resetBy = async (key) =>
    (await (await site.callerWith(key)).send('POST', '/storage/dimensions/-/reset')).status;
  expect(await resetBy('storage.dimensions.update')).toBe(403);
  expect(await resetBy('storage.dimensions')).toBe(200);
  expect((await owner.list('storage.dimensions')).total.count).toBe(8);
  expect((await owner.send('GET', '/storage/settings')).body.data.trashDays).toBe(7);
});
