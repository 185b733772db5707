import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';

const SETTINGS = `
fsync = off
full_page_writes = off
shared_buffers = 128MB
`;

/** From its next start, a cluster that a test throws away is not ready for a power cut. */
export function giveUpDurability(cluster: string): Promise<void> {
  return appendFile(join(cluster, 'postgresql.auto.conf'), SETTINGS);
}
