import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeEach, expect, test } from 'vitest';
import { ANONYMOUS } from '@/lib';
import { freshSite, sample, samplesAreThere } from '@/testing';
import { imageSetsOf } from '..';
import { download, filesIn, pixelOf, plainImage, upload } from '../testing/files';

const site = await freshSite();
const { owner, system } = site;
const variant = (file, name) => download(owner, `/files/${file.id}/${name}`);
const factsOf = async (file, name) => sharp(await variant(file, name)).metadata();
const sizesOf = async ({ id }) =>
  (await owner.get('storage.files', id)).variants.map(
    (one) => `${one.name} ${one.width}x${one.height}`,
  );
const near = (...channels) => channels.map((value) => expect.closeTo(value, -1.1));
const dimension = async (name) =>
  (await owner.list('storage.dimensions', `filter[name]=${name}`)).data[0];

// A change of dimension makes variants for every file there is.
beforeEach(() => site.sql`delete from keelson.storage_files`.then(() => {}));

test('a job makes the four variants: one cropped, the others fitted and never enlarged', async () => {
  const file = await upload(owner, await plainImage(1600, 900).jpeg().toBuffer());
  expect(file).toMatchObject({ width: 1600, height: 900, variants: [] });
  await site.runJobs();
  expect(await sizesOf(file)).toEqual([
    'thumbnail 150x150',
    'small 300x169',
    'medium 800x450',
    'large 1600x900',
  ]);
  expect(await factsOf(file, 'medium')).toMatchObject({ format: 'jpeg', width: 800, height: 450 });
});

test('a variant that is not ready is made on demand, once for all who ask', async () => {
  const file = await upload(owner, await plainImage(5000, 2).png().toBuffer());
  const before = (await filesIn(site, 'files')).length;
  const names = ['small', 'small', 'thumbnail', 'large', 'small'];
  const made = await Promise.all(names.map((name) => factsOf(file, name)));
  expect(made.map(({ width, height }) => `${width}x${height}`)).toEqual([
    '300x1',
    '300x1',
    '150x2',
    '1920x1',
    '300x1',
  ]);
  expect((await filesIn(site, 'files')).length - before).toBe(4);
});

test.skipIf(!samplesAreThere).each([3, 6, 7])(
  'a photo with orientation %i comes out upright',
  async (turn) => {
    async function miniature(orientation) {
      const file = await upload(owner, await readFile(sample(`exif/Landscape_${orientation}.jpg`)));
      const image = sharp(await variant(file, 'medium'));
      const { width, height, orientation: left } = await image.metadata();
      expect([file.width > file.height, width > height, left]).toEqual([true, true, undefined]);
      return image.resize(30, 20).greyscale().raw().toBuffer();
    }
    const [upright, turned] = [await miniature(1), await miniature(turn)];
    const difference = upright.reduce(
      (sum, value, index) => sum + Math.abs(value - turned[index]),
      0,
    );
    expect(difference / upright.length).toBeLessThan(5);
  },
);

test.each(['p3', 'cmyk'])(
  'a %s photo comes out in sRGB, and without its GPS data',
  async (profile) => {
    const photo = await plainImage(400, 300, 'rgb(200, 80, 60)')
      .withIccProfile(profile)
      .withExif({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' } })
      .jpeg({ quality: 95 })
      .toBuffer();
    const file = await upload(owner, photo);
    const { exif, xmp, icc, space } = await factsOf(file, 'small');
    expect([exif, xmp, icc, space]).toEqual([undefined, undefined, undefined, 'srgb']);
    const expected =
      profile === 'p3' ? [200, 80, 60] : [...(await sharp(photo).raw().toBuffer()).subarray(0, 3)];
    expect(await pixelOf(await variant(file, 'small'), 5, 5)).toEqual(near(...expected));
    expect(await variant(file, 'original')).toEqual(photo);
  },
);

// Red on the left and blue on the right, in Display P3, to be turned a quarter clockwise.
test('a HEIC comes out as an upright JPEG in sRGB', async () => {
  const file = await upload(
    owner,
    await readFile(join(import.meta.dirname, '../testing/turned-p3.heic')),
  );
  expect(file).toMatchObject({ mimeType: 'image/heic', width: 320, height: 640 });
  const small = await variant(file, 'small');
  expect(await sharp(small).metadata()).toMatchObject({ format: 'jpeg', width: 150, height: 300 });
  expect([await pixelOf(small, 70, 20), await pixelOf(small, 70, 280)]).toEqual([
    near(220, 30, 30),
    near(30, 30, 220),
  ]);
});

test.each([
  ['grey', () => plainImage(400, 400, 'rgb(90, 90, 90)').toColourspace('b-w').png()],
  ['16-bit', () => plainImage(400, 400, 'rgb(90, 90, 90)').toColourspace('rgb16').png()],
  ['TIFF', () => plainImage(400, 400, 'rgb(90, 90, 90)').tiff()],
  ['progressive', () => plainImage(400, 400, 'rgb(90, 90, 90)').jpeg({ progressive: true })],
  [
    'SVG',
    () => ({
      toBuffer: () =>
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 400"><rect width="400" height="400" fill="#5a5a5a"/></svg>',
    }),
  ],
])('a %s image keeps its tone', async (_kind, make) => {
  const small = await variant(await upload(owner, await make().toBuffer()), 'small');
  expect((await pixelOf(small, 299, 299)).slice(0, 3)).toEqual(near(90, 90, 90));
});

test.each([
  ['auto', 'png', 'gif'],
  ['webp', 'webp', 'webp'],
  ['avif', 'heif', 'webp'],
])('with the format %s, transparency and animation survive', async (format, still, moving) => {
  await owner.update('storage.dimensions', (await dimension('thumbnail')).id, { format });
  const clear = sharp({
    create: { width: 400, height: 300, channels: 4, background: '#ff000080' },
  });
  const glass = await variant(await upload(owner, await clear.png().toBuffer()), 'thumbnail');
  expect((await sharp(glass).metadata()).format).toBe(still);
  expect((await pixelOf(glass, 9, 9))[3]).toEqual(near(128)[0]);

  const frames = await Promise.all(
    ['red', 'green', 'blue'].map((colour) => plainImage(400, 300, colour).png().toBuffer()),
  );
  const delay = [100, 200, 300];
  for (const [given, wanted] of [
    ['gif', moving],
    ['webp', 'webp'],
  ]) {
    const animation = sharp(frames, { join: { animated: true } }).toFormat(given, { delay });
    const facts = await factsOf(await upload(owner, await animation.toBuffer()), 'thumbnail');
    expect(facts).toMatchObject({ format: wanted, width: 150, height: 150, pages: 3, delay });
  }
  await owner.update('storage.dimensions', (await dimension('thumbnail')).id, { format: 'auto' });
});

test('changing a dimension makes its variant again, and deleting it removes the variant', async () => {
  const file = await upload(owner, await plainImage(1000, 500, 'navy').jpeg().toBuffer());
  const { id } = await owner.create('storage.dimensions', { name: 'icon', width: 40, height: 40 });
  await owner.update('storage.dimensions', id, { width: 20 });
  await site.runJobs();
  expect(await sizesOf(file)).toContain('icon 20x10');
  await owner.update('storage.dimensions', id, { crop: true });
  await site.runJobs();
  expect(await sizesOf(file)).toContain('icon 20x40');

  await owner.delete('storage.dimensions', id);
  await site.runJobs();
  expect((await owner.fetch(`/files/${file.id}/icon`)).status).toBe(404);
  expect((await filesIn(site, 'files')).filter((path) => path.includes('_icon_'))).toEqual([]);
});

test.each([
  [
    'cut short',
    /damaged/,
    async () => (await plainImage(900, 900, 'pink').jpeg().toBuffer()).subarray(0, 1500),
  ],
  ['only a signature', /damaged/, async () => Buffer.from([0xff, 0xd8, 0xff, 0xe0, 0, 0, 1, 2])],
  [
    'a HEIC cut short',
    /damaged/,
    async () =>
      (await readFile(join(import.meta.dirname, '../testing/turned-p3.heic'))).subarray(0, -200),
  ],
  [
    'too large',
    /1200 × 1000 pixels, past the limit of 1 megapixels/,
    () => plainImage(1200, 1000).png().toBuffer(),
  ],
])('an image that is %s is kept, with the reason', async (_what, reason, make) => {
  await owner.send('PATCH', '/storage/settings', { maxMegapixels: 1 });
  const bytes = await make();
  const file = await upload(owner, bytes);
  await site.runJobs();
  await owner.send('PATCH', '/storage/settings', { maxMegapixels: null });
  expect((await owner.get('storage.files', file.id)).problem).toMatch(reason);
  expect(await (await owner.fetch(`/files/${file.id}/small`)).json()).toMatchObject({
    status: 422,
    detail: expect.stringMatching(reason),
  });
  expect(await variant(file, 'original')).toEqual(bytes);
});

test('image sets come in the order asked for, without crops or what the caller may not see', async () => {
  const image = async (colour, fields) =>
    upload(owner, await plainImage(900, 600, colour).jpeg().toBuffer(), 'a.jpg', fields);
  const [open, secret] = [
    await image('gold', { public: 'true', alt: 'Gold' }),
    await image('plum'),
  ];
  await site.runJobs();
  const fresh = await image('lime', { public: 'true' });
  const ids = [fresh.id, secret.id, 'nonsense', open.id, crypto.randomUUID()];

  expect([...(await imageSetsOf(system, ids)).keys()]).toEqual([fresh.id, secret.id, open.id]);
  const sets = await imageSetsOf({ ...system, scope: ANONYMOUS }, ids);
  expect([...sets.values()]).toMatchObject([
    { id: fresh.id, sources: [{ variant: 'small' }, { variant: 'medium' }, { width: 900 }] },
    {
      alt: 'Gold',
      width: 900,
      height: 600,
      sources: [{ width: 300 }, { width: 800 }, { width: 900 }],
    },
  ]);
  const { headers } = await site.stranger.fetch(sets.get(open.id).sources[0].url);
  expect(headers.get('cache-control')).toContain('immutable');
});

test('a reset takes a dimension out of image sets at once, and makes what files lack', async () => {
  const { data: defaults } = await owner.list('storage.dimensions', 'filter[name]=medium');
  await owner.delete('storage.dimensions', defaults[0].id);
  await owner.create('storage.dimensions', { name: 'poster-wall', width: 700, height: 700 });
  const file = await upload(owner, await plainImage(1001, 600).jpeg().toBuffer());
  const offered = async () =>
    (await imageSetsOf(system, [file.id])).get(file.id).sources.map(({ variant }) => variant);
  await site.runJobs();
  expect(await offered()).toContain('poster-wall');

  await owner.send('POST', '/storage/dimensions/-/reset');
  expect(await offered()).not.toContain('poster-wall');
  await site.runJobs();
  expect(await offered()).toEqual(['small', 'medium', 'large']);
});
