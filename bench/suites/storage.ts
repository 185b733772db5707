// A public file of 100 KB against a piped `createReadStream`, the four default variants of a 12-megapixel
// JPEG against four sharp pipelines at once, and the memory that 1 GiB up and down adds to a fresh server.

import assert from 'node:assert/strict';
import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { interleave } from '../load';
import { addedMemory } from '../memory';
import type { Stage } from '../stage';
import type { Comparison, Suite } from '../suite';

const UPLOADER = 'uploader@example.com';
const BUDGET_MB = 100;
const SMALL_BYTES = 100 * 1024;
const BOXES = {
  thumbnail: { width: 150, height: 150, fit: 'cover' },
  small: { width: 300, height: 300, fit: 'inside' },
  medium: { width: 800, height: 600, fit: 'inside' },
  large: { width: 1920, height: 1080, fit: 'inside' },
} as const;

export default {
  bareResponse(query, response): void {
    response.setHeader('content-length', SMALL_BYTES);
    createReadStream(query.get('path') ?? '').pipe(response);
  },

  async run(stage): Promise<Comparison[]> {
    const client = await Client.open(stage);
    return [
      await serving(stage, client),
      await variants(stage, client),
      await memory(stage, client),
    ];
  },
} satisfies Suite;

async function serving(stage: Stage, client: Client): Promise<Comparison> {
  // Text, because the load generator compares answers as text.
  const text = randomBytes(SMALL_BYTES / 2).toString('hex');
  const path = join(stage.keelson.folder, 'small.txt');
  await writeFile(path, text);
  const { url } = await client.upload([Buffer.from(text)], '?public=true');
  const barePath = `/storage?${new URLSearchParams({ path })}`;
  const [measured = [], baseline = []] = await interleave(
    [
      { origin: stage.keelson.url, headers: {}, answers: new Map([[url, text]]) },
      { origin: stage.bareUrl, headers: {}, answers: new Map([[barePath, text]]) },
    ],
    stage.pace,
  );
  const name = 'A public file of 100 KB';
  return { name, unit: 'req/s', measured, baseline, target: { atLeast: 0.6 } };
}

/** Asking for one variant makes and stores all four, so the time of that request is the measure. */
async function variants(stage: Stage, client: Client): Promise<Comparison> {
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  await stage.keelson.cli('call', 'storage.settings.update', '{"autoVariants": false}');
  const noise = { type: 'gaussian', mean: 128, sigma: 30 } as const;
  const grain = sharp({
    create: { width: 1008, height: 756, channels: 3, background: 'gray', noise },
  });
  const photo = await sharp(await grain.png().toBuffer())
    .resize(4032, 3024)
    .jpeg({ quality: 90 })
    .toBuffer();
  const alone = (): Promise<unknown> =>
    Promise.all(
      Object.entries(BOXES).map(([name, box]) =>
        sharp(photo, { autoOrient: true })
          .resize(box)
          .toFile(join(stage.keelson.folder, `${name}.jpg`)),
      ),
    );

  const [measured, baseline]: [number[], number[]] = [[], []];
  for (let pass = 0; pass <= stage.pace.passes; pass += 1) {
    // Bytes after its end make it a new file, and change nothing of the picture.
    const { id } = await client.upload([photo, randomBytes(8)]);
    measured.push(await timed(() => client.checksumOf(`/files/${id}/large`)));
    baseline.push(await timed(alone));
    const made = await stage.keelson.sql`
      select width, height from keelson.storage_variants
      where file_id = ${id} and recipe is not null order by width`;
    const sizes = made.map(({ width, height }) => `${width}x${height}`);
    assert.deepEqual(sizes, ['150x150', '300x225', '800x600', '1440x1080']);
  }
  // The first pass warms up.
  const times = { measured: measured.slice(1), baseline: baseline.slice(1) };
  return {
    name: 'Four variants of a 12-megapixel photo',
    unit: 'ms',
    ...times,
    target: { atMost: 1.3 },
  };
}

/** On a fresh server, since one that has already grown would hide what this adds. */
async function memory({ keelson }: Stage, client: Client): Promise<Comparison> {
  await keelson.server.stop();
  const { child } = await keelson.start();
  await client.checksumOf((await client.upload([Buffer.alloc(100, 1)])).url);

  const mebibytes: Buffer[] = Array(1024).fill(
    Buffer.concat([Buffer.alloc(16), randomBytes(2 ** 20 - 16)]),
  );
  const expected = mebibytes.reduce((hash, chunk) => hash.update(chunk), createHash('sha256'));
  const added = await addedMemory(Number(child.pid), async () => {
    const { url } = await client.upload(mebibytes);
    assert.equal(await client.checksumOf(url), expected.digest('hex'));
  });
  const name = 'Memory added by uploading and downloading 1 GiB';
  return { name, unit: 'MB', measured: [added], baseline: [BUDGET_MB], target: { atMost: 1 } };
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

class Client {
  private constructor(
    private readonly origin: string,
    private readonly authorization: string,
  ) {}

  static async open({ keelson }: Stage): Promise<Client> {
    await keelson.cli('user', 'create', UPLOADER, '--role=Admin', `--password=${randomUUID()}`);
    return new Client(keelson.url, `Bearer ${await keelson.cli('key', 'create', UPLOADER)}`);
  }

  async upload(chunks: Buffer[], query = ''): Promise<{ id: string; url: string }> {
    const { origin, authorization } = this;
    const boundary = randomUUID();
    const headers = { authorization, 'content-type': `multipart/form-data; boundary=${boundary}` };
    const sending = request(`${origin}/api/v1/storage/files${query}`, { method: 'POST', headers });
    const head = `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="file"\r\n\r\n`;
    const [[response]] = await Promise.all([
      once(sending, 'response'),
      pipeline([head, ...chunks, `\r\n--${boundary}--\r\n`], sending),
    ]);
    const answer = (await json(response)) as { data: { id: string; url: string } };
    assert.equal(response.statusCode, 201, JSON.stringify(answer));
    return answer.data;
  }

  async checksumOf(path: string): Promise<string> {
    const { origin, authorization } = this;
    const { status, body } = await fetch(origin + path, { headers: { authorization } });
    assert.equal(status, 200);
    const hash = createHash('sha256');
    for await (const chunk of body ?? []) hash.update(chunk);
    return hash.digest('hex');
  }
}
