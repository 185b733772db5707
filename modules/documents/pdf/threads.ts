// The threads that lay out pages. One starts on first use, and ends after a while without work.

import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import pLimit, { type LimitFunction } from 'p-limit';
import { Problem, stateOf, t } from '@/lib';
import { type Runtime, tooLarge } from '@/lib/extend';
import type { Answer, Job } from './job';

const AT_ONCE = 2;
const MAX_WAITING = 30;
const MAX_SECONDS = 60;
const MAX_HEAP_MB = 512;
const IDLE_SECONDS = 30;

// As text, so that no bundler follows it.
const START = "import(require('node:worker_threads').workerData)";

interface Threads {
  limit: LimitFunction;
  idle: Map<Worker, NodeJS.Timeout>;
}

/** Waits for a free thread. `prepare` runs only then, so that those who wait hold no memory. */
export function layOut(runtime: Runtime, prepare: () => Promise<Job>): Promise<Answer> {
  const threads = stateOf<Threads>(runtime, 'documents.threads', () => ({
    limit: pLimit(AT_ONCE),
    idle: new Map(),
  }));
  if (threads.limit.pendingCount >= MAX_WAITING) {
    const busy = new Problem(429, 'busy', t('Many PDFs are being made. Try again in a moment.'));
    throw Object.assign(busy, { retryAfterSeconds: 5 });
  }
  return threads.limit(async () => {
    const job = await prepare();
    const worker = takeIdle(threads) ?? start(runtime);
    const fail = (): void => void worker.emit('error', new Error('The thread ended with no PDF.'));
    worker.once('exit', fail);
    try {
      worker.postMessage(job);
      const [answer] = await once(worker, 'message', {
        signal: AbortSignal.timeout(MAX_SECONDS * 1000),
      });
      keepIdle(threads, worker);
      return answer;
    } catch (error) {
      await worker.terminate();
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'ABORT_ERR' && code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw tooLarge(t('This PDF takes too much time or memory. Print fewer records at once.'));
    } finally {
      worker.off('exit', fail);
    }
  });
}

function start({ projectRoot }: Runtime): Worker {
  const file = join(/* turbopackIgnore: true */ projectRoot, 'modules/documents/pdf/worker.js');
  const worker = new Worker(START, {
    eval: true,
    execArgv: [],
    workerData: pathToFileURL(file).href,
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  // One that fails after its time is up has no other listener, and would end the process.
  return worker.on('error', () => {});
}

function takeIdle({ idle }: Threads): Worker | undefined {
  const [worker] = idle.keys();
  if (!worker) return undefined;
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  worker.ref();
  return worker;
}

function keepIdle({ idle }: Threads, worker: Worker): void {
  const end = (): void => {
    idle.delete(worker);
    void worker.terminate();
  };
  idle.set(worker, setTimeout(end, IDLE_SECONDS * 1000).unref());
  worker.unref();
}
