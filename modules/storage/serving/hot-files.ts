// The checked bytes of small files that are asked for again and again. They are kept by checksum, and
// looked up only after the caller's rights, so a file that turns private closes at once.

import { buffer } from 'node:stream/consumers';
import { LRUCache } from 'lru-cache';
import { type Context, stateOf } from '@/lib';
import { readVariant } from '../copies/failover';
import type { StoredVariant } from '../copies/reading';

const LARGEST_BYTES = 512 * 1024;
const TOTAL_BYTES = 16 * 2 ** 20;
// Reads are what notices a lost copy, so the bucket is asked again after this.
const LIFETIME_MS = 10_000;
// While its row is remembered, which is under a second. A gallery's single views then evict nothing.
const READS_TO_BE_HOT = 8;

/** The whole variant, if it is hot. */
export async function readHotFile(
  context: Context,
  variant: StoredVariant,
): Promise<Buffer | undefined> {
  const { size, checksum } = variant;
  if (size === 0 || size > LARGEST_BYTES) return undefined;
  const { files, reads } = stateOf(context.app.runtime, 'storage.hotFiles', () => ({
    files: new LRUCache<string, Buffer>({
      maxSize: TOTAL_BYTES,
      ttl: LIFETIME_MS,
      ttlResolution: 0,
    }),
    reads: new WeakMap<StoredVariant, number>(),
  }));
  const kept = files.get(checksum);
  if (kept) return kept;

  const count = (reads.get(variant) ?? 0) + 1;
  reads.set(variant, count);
  if (count < READS_TO_BE_HOT) return undefined;
  const bytes = await buffer(readVariant(context, variant));
  files.set(checksum, bytes, { size });
  return bytes;
}
