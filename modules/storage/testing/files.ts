import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import sharp, { type Sharp } from 'sharp';
import { createHandler } from '@/lib/http/handler';
import type { Answer, Caller, TestSite } from '@/testing';

type Fields = Record<string, string>;

/** The answer to an upload, whatever its status. */
export async function tryUpload(
  caller: Caller,
  content: Buffer | string,
  name = 'file.bin',
  fields: Fields = {},
): Promise<Answer> {
  const body = new FormData();
  body.append('file', new Blob([content as BlobPart]), name);
  for (const [field, value] of Object.entries(fields)) body.append(field, value);
  const response = await caller.fetch('/api/v1/storage/files', { method: 'POST', body });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export async function upload(...given: Parameters<typeof tryUpload>): Promise<Fields> {
  const { status, body } = await tryUpload(...given);
  if (status >= 400) throw new Error(`The upload answered ${status}: ${body.detail}`);
  return body.data as Fields;
}

export async function download(caller: Caller, path: string, init?: RequestInit): Promise<Buffer> {
  const response = await caller.fetch(path, init);
  if (!response.ok) {
    throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  }
  return Buffer.from(await response.arrayBuffer());
}

/** The site on a socket, for what only a real connection can do. */
export async function listen({ app }: TestSite): Promise<Server & { url: string }> {
  const listener = getRequestListener(createHandler(app).fetch, { overrideGlobalObjects: false });
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return Object.assign(server, {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
  });
}

export function sha256(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** The files under a folder of the site's data folder. */
export async function filesIn({ app }: TestSite, folder: string): Promise<string[]> {
  const root = join(app.runtime.environment.dataDir, folder);
  const entries = await readdir(root, { recursive: true, withFileTypes: true }).catch(() => []);
  return entries.filter((entry) => entry.isFile()).map((file) => join(file.parentPath, file.name));
}

/** An image of one colour. */
export function plainImage(width: number, height: number, background = 'teal'): Sharp {
  return sharp({ create: { width, height, channels: 3, background } });
}

export async function pixelOf(image: Buffer, left: number, top: number): Promise<number[]> {
  const area = { left, top, width: 1, height: 1 };
  return [...(await sharp(image, { ignoreIcc: true }).extract(area).raw().toBuffer())];
}
