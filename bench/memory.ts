import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** How many megabytes a process holds at its peak during `work`, beyond what it held before. */
export async function addedMemory(pid: number, work: () => Promise<unknown>): Promise<number> {
  const before = heldMegabytes(pid);
  const stop = watchPeak(pid);
  await work().finally(stop);
  return stop() - before;
}

/** The returned function ends the watch, and gives the most megabytes that the process held. */
export function watchPeak(pid: number): () => number {
  let peak = heldMegabytes(pid);
  const sampler = setInterval(() => {
    try {
      peak = Math.max(peak, heldMegabytes(pid));
    } catch {
      // The process has ended, which whoever talks to it will report better.
      clearInterval(sampler);
    }
  }, 50).unref();
  return () => {
    clearInterval(sampler);
    return peak;
  };
}

/**
 * What a process and its descendants have allocated, swapped out or not. Resident size would also count
 * mapped files, which the system takes back as it likes. Only Linux tells, so elsewhere it is resident size.
 */
export function heldMegabytes(pid: number): number {
  if (process.platform === 'linux') return allocatedKilobytes(String(pid)) / 1024;
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })) / 1024;
}

function allocatedKilobytes(pid: string): number {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  // Every contender uses the one PostgreSQL.
  if (/^Name:\s*postgres$/m.test(status)) return 0;
  let total = 0;
  for (const [, size] of status.matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+)/gm))
    total += Number(size);
  for (const child of readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ??
    []) {
    try {
      total += allocatedKilobytes(child);
    } catch {
      // It has just ended.
    }
  }
  return total;
}
