// For a module that keeps objects of its own in one bucket, outside the library and its copies.

import { Readable } from 'node:stream';
import { type Context, notFound } from '@/lib';
import { BLOCK_BYTES } from '../copies/content';
import { driverOf, listBuckets } from './connections';
import type { Driver } from './driver';

export interface ObjectAddress {
  bucketId: string;
  key: string;
}

/** `source` is the path of a file. */
export async function writeObject(
  context: Context,
  { bucketId, key }: ObjectAddress,
  { source, mimeType }: { source: string; mimeType: string },
): Promise<void> {
  const driver = await driverById(context, bucketId);
  if (!driver) throw notFound('That bucket has been deleted.');
  await driver.write(key, { source }, mimeType);
}

/** Read the stream to its end, or destroy it. */
export async function openObject(
  context: Context,
  { bucketId, key }: ObjectAddress,
): Promise<Readable> {
  const reader = (await driverById(context, bucketId))?.open(key);
  if (!reader || (await reader.size()) === undefined) {
    reader?.close();
    throw notFound('It is no longer in its bucket.');
  }
  async function* blocks(read: (length: number) => Promise<Buffer>): AsyncGenerator<Buffer> {
    for (let block = await read(BLOCK_BYTES); block.length > 0; block = await read(BLOCK_BYTES)) {
      yield block;
    }
  }
  return Readable.from(blocks(reader.read), { objectMode: false }).on('close', reader.close);
}

/** An object whose bucket has been deleted counts as deleted. */
export async function deleteObject(
  context: Context,
  { bucketId, key }: ObjectAddress,
): Promise<void> {
  await (await driverById(context, bucketId))?.delete(key);
}

async function driverById(context: Context, id: string): Promise<Driver | undefined> {
  const bucket = (await listBuckets(context)).find((candidate) => candidate.id === id);
  return bucket && driverOf(context, bucket);
}
