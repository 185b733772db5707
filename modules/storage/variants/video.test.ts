import { execFileSync, spawnSync } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { afterEach, test as anyTest, expect, vi } from 'vitest';
import { freshSite } from '@/testing';
import { installedProgram } from '@/testing/programs';
import { download, upload } from '../testing/files';

const ffmpeg = installedProgram('ffmpeg') ?? '';
const test = anyTest.skipIf(!ffmpeg);
const site = await freshSite();
const { owner } = site;
const { dataDir } = site.app.runtime.environment;
const detailsOf = async ({ id }) =>
  (await owner.send('GET', `/storage/files/${id}/details`)).body.data;

function film(size) {
  const path = join(dataDir, `${size}.mp4`);
  const source = ['-f', 'lavfi', '-i', `testsrc=size=${size}:rate=5:duration=0.6`];
  const place = ['-metadata', 'location=+51.5-000.1/'];
  execFileSync(ffmpeg, ['-v', 'error', ...source, ...place, '-pix_fmt', 'yuv420p', path]);
  return readFile(path);
}

afterEach(() => vi.unstubAllEnvs());

test('without ffmpeg the original plays and the page is told, and with it the variants follow', async () => {
  vi.stubEnv('PATH', dataDir);
  const bytes = await film('960x540');
  const file = await upload(owner, bytes, 'clip.mp4');
  await site.runJobs();
  expect(await detailsOf(file)).toMatchObject({
    lacksFfmpeg: true,
    pending: ['360p', 'video_thumbnail', '720p', '1080p'],
  });
  expect(await download(owner, file.url)).toEqual(bytes);
  expect((await owner.fetch(`/files/${file.id}/360p`)).status).toBe(404);

  vi.stubEnv('PATH', dirname(ffmpeg));
  await owner.send('POST', `/storage/files/${file.id}/regenerate`);
  await site.runJobs();
  expect(await detailsOf(file)).toMatchObject({ lacksFfmpeg: false, pending: [] });
  const poster = await sharp(await download(owner, `/files/${file.id}/video_thumbnail`)).metadata();
  expect(poster).toMatchObject({ format: 'jpeg', width: 640, height: 360 });

  for (const [name, size] of [
    ['360p', '640x360'],
    ['1080p', '960x540'],
  ]) {
    await writeFile(join(dataDir, 'out.mp4'), await download(owner, `/files/${file.id}/${name}`));
    const report = `${spawnSync(ffmpeg, ['-hide_banner', '-i', join(dataDir, 'out.mp4')]).stderr}`;
    expect(report).toMatch(new RegExp(`h264.* ${size}`));
    expect(report).not.toContain('location');
  }
});

test('an upright video keeps its shape, and a damaged one is kept with the reason', async () => {
  vi.stubEnv('PATH', dirname(ffmpeg));
  const bytes = await film('540x960');
  const [upright, damaged] = [
    await upload(owner, bytes),
    await upload(owner, bytes.subarray(0, 500)),
  ];
  await site.runJobs();
  expect((await detailsOf(upright)).variants).toContainEqual(
    expect.objectContaining({ name: '360p', width: 360, height: 640 }),
  );
  expect((await owner.get('storage.files', damaged.id)).problem).toMatch(
    /^ffmpeg cannot convert this video \(Invalid data/,
  );
});

test.each([
  { path: dirname(ffmpeg), size: '400x300', small: { format: 'webp', pages: 3, width: 300 } },
  { path: dataDir, size: '600x300', small: { format: 'png', width: 300 } },
])('an animated PNG gives $small', async ({ path, size, small }) => {
  vi.stubEnv('PATH', path);
  const source = ['-f', 'lavfi', '-i', `testsrc=size=${size}:rate=5:duration=0.6`];
  const bytes = execFileSync(ffmpeg, ['-v', 'error', ...source, '-f', 'apng', '-']);
  const file = await upload(owner, bytes, 'spinner.png');
  const variant = await download(owner, `/files/${file.id}/small`);
  expect(await sharp(variant).metadata()).toMatchObject(small);
});
