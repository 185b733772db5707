import { randomBytes } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { freshSite } from '@/testing';
import { BLOCK_BYTES } from '../copies/content';
import { download, sha256, upload } from '../testing/files';

const site = await freshSite();
const { owner, stranger } = site;
const SIZE = 2 * BLOCK_BYTES + 1000;
const bytes = Buffer.concat([Buffer.alloc(16), randomBytes(SIZE - 16)]);
const file = await upload(owner, bytes, 'Übersicht "1".bin', { public: 'true' });
const etag = `"${sha256(bytes)}"`;
const ask = (headers, method = 'GET') => stranger.fetch(file.url, { headers, method });

afterEach(() => vi.useRealTimers());

test('an address with the checksum is cached for a year, and any other is asked about again', async () => {
  const caching = async (path) =>
    (await stranger.fetch(path, { method: 'HEAD' })).headers.get('cache-control');
  expect(await caching(file.url)).toBe('public, max-age=31536000, immutable');
  expect(await caching(`/files/${file.id}/original`)).toBe('public, no-cache');
  expect(await caching(`/files/${file.id}/original?v=0123456789abcdef`)).toBe('public, no-cache');
});

test('HEAD gives the headers alone, and a known ETag a 304', async () => {
  const head = await ask({}, 'HEAD');
  expect(head.body).toBeNull();
  expect(Object.fromEntries(head.headers)).toMatchObject({
    etag,
    'content-length': `${SIZE}`,
    'accept-ranges': 'bytes',
    'content-disposition': expect.stringContaining("filename*=UTF-8''%C3%9Cbersicht%20%221%22.bin"),
  });
  expect((await ask({ 'if-none-match': `"other", W/${etag}` })).status).toBe(304);
  expect((await ask({ 'if-none-match': '"other"' }, 'HEAD')).status).toBe(200);
});

test.each([
  [{ range: 'bytes=0-1' }, 206, `bytes 0-1/${SIZE}`],
  [{ range: 'bytes=-500' }, 206, `bytes ${SIZE - 500}-${SIZE - 1}/${SIZE}`],
  [{ range: `bytes=-${SIZE * 2}` }, 206, `bytes 0-${SIZE - 1}/${SIZE}`],
  [{ range: 'bytes=-0' }, 416, `bytes */${SIZE}`],
  [{ range: 'bytes=1000-' }, 206, `bytes 1000-${SIZE - 1}/${SIZE}`],
  [{ range: `bytes=5-${SIZE * 2}` }, 206, `bytes 5-${SIZE - 1}/${SIZE}`],
  [{ range: `bytes=${SIZE}-` }, 416, `bytes */${SIZE}`],
  [{ range: 'bytes=9-2' }, 200, null],
  [{ range: 'bytes=a-b' }, 200, null],
  [{ range: 'lines=0-1' }, 200, null],
  [{ range: 'bytes=0-1,5-6' }, 200, null],
  [{ range: 'bytes=0-1', 'if-range': etag }, 206, `bytes 0-1/${SIZE}`],
  [{ range: 'bytes=0-1', 'if-range': '"older"' }, 200, null],
])('%j answers %i', async (headers, status, contentRange) => {
  const answer = await ask(headers);
  await answer.body?.cancel();
  expect([answer.status, answer.headers.get('content-range')]).toEqual([status, contentRange]);
});

test('any range gives just its bytes', async () => {
  const nearAnEdge = fc
    .tuple(fc.constantFrom(0, BLOCK_BYTES, 2 * BLOCK_BYTES, SIZE), fc.integer({ min: -2, max: 2 }))
    .map(([edge, step]) => Math.min(Math.max(edge + step, 0), SIZE - 1));
  const position = fc.oneof(nearAnEdge, fc.nat(SIZE - 1));
  const property = fc.asyncProperty(position, position, async (one, other) => {
    const [start, end] = [Math.min(one, other), Math.max(one, other)];
    const part = await download(stranger, file.url, {
      headers: { range: `bytes=${start}-${end}` },
    });
    return part.equals(bytes.subarray(start, end + 1));
  });
  await fc.assert(property, { seed: 6, numRuns: 100 });
});

test('a private file needs the permission, from the moment it is made private', async () => {
  const { id, url } = await upload(owner, 'now you see me', 'a.txt', { public: 'true' });
  expect((await stranger.fetch(url)).status).toBe(200);
  await owner.update('storage.files', id, { public: false });
  expect((await stranger.fetch(url)).status).toBe(401);
  expect((await (await site.callerWith('storage.buckets')).fetch(url)).status).toBe(403);
  const allowed = await (await site.callerWith('storage.files.read')).fetch(url);
  expect([allowed.status, allowed.headers.get('cache-control')]).toEqual([
    200,
    'private, no-cache',
  ]);
});

test('a signed link opens one variant of one file until it expires', async () => {
  const [secret, other] = [await upload(owner, 'secret'), await upload(owner, 'another secret')];
  const { body } = await owner.send('POST', `/storage/files/${secret.id}/sign`, { expiresIn: 60 });
  const link = body.data.url.replace(site.app.runtime.environment.appUrl, '');
  expect(`${await download(stranger, link)}`).toBe('secret');
  for (const altered of [
    link.replace(secret.id, other.id),
    link.replace('original', 'small'),
    link.replace('expires=', 'expires=9'),
  ]) {
    expect((await stranger.fetch(altered)).status).toBe(403);
  }
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 62_000 });
  expect(await (await stranger.fetch(link)).json()).toMatchObject({ code: 'link_expired' });
});

test.each([
  ['<html><script>alert(1)</script></html>', 'attachment'],
  ['<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>', 'inline'],
  ['<?xml version="1.0"?><a xmlns="http://www.w3.org/1999/xhtml"/>', 'attachment'],
])('%s is sandboxed', async (content, disposition) => {
  const { headers } = await owner.fetch((await upload(owner, content, 'a.png')).url);
  expect(headers.get('content-security-policy')).toMatch(/^sandbox; default-src 'none'/);
  expect(headers.get('x-content-type-options')).toBe('nosniff');
  expect(headers.get('content-disposition')).toMatch(disposition);
});

test('what does not exist is a 404', async () => {
  const paths = ['nothing/original', `${crypto.randomUUID()}/original`];
  const ofFile = ['small', '%00', 'tiles.dzi', 'tiles_files/0/0_0.jpg', 'tiles_files/a/b'];
  for (const path of [...paths, ...ofFile.map((rest) => `${file.id}/${rest}`)]) {
    expect([path, (await owner.fetch(`/files/${path}`)).status]).toEqual([path, 404]);
  }
});

test('a hot file is served without its bucket, and closes as soon as it is private', async () => {
  const content = randomBytes(3000);
  const hot = await upload(owner, content, 'hot.bin', { public: 'true' });
  const all = await Promise.all(Array.from({ length: 40 }, () => download(stranger, hot.url)));
  expect(all.every((one) => one.equals(content))).toBe(true);

  const { dataDir } = site.app.runtime.environment;
  for (const entry of await readdir(dataDir, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile() && (await stat(path)).size === content.length) await rm(path);
  }
  const part = await download(stranger, hot.url, { headers: { range: 'bytes=10-19' } });
  expect(part).toEqual(content.subarray(10, 20));

  await owner.update('storage.files', hot.id, { public: false });
  expect((await stranger.fetch(hot.url)).status).toBe(401);
});
