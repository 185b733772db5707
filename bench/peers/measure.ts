// A pass is a number of requests and not a time, so that a slow server's last answers count too.

import { Pool } from 'undici';
import type { Pace } from '../load';

const CONNECTIONS = 10;
const FEWEST_REQUESTS = 2 * CONNECTIONS;
const STILL_RISING = 1.03;
const TIMEOUT_MS = 120_000;

export interface Question {
  path: string;
  headers?: Record<string, string>;
  /** Makes it a POST. */
  json?: object;
  /** Asked of every answer under load. */
  isRight(body: Buffer): boolean;
}

export interface Entry {
  origin: string;
  questions: Question[];
}

export interface Result {
  /** Requests a second, in each pass. */
  rates: number[];
  /** Milliseconds, of every request in those passes. */
  latencies: number[];
}

/** The entries take turns, and change places in every pass. */
export async function race(entries: Entry[], { passes, seconds }: Pace): Promise<Result[]> {
  const runs = [];
  for (const entry of entries) {
    const amount = await warmUp(entry, seconds);
    runs.push({ entry, amount, rates: [] as number[], latencies: [] as number[] });
  }
  for (let pass = 0; pass < passes; pass++) {
    for (const run of pass % 2 ? runs.toReversed() : runs)
      run.rates.push(await rateOf(run.entry, run.amount, run.latencies));
  }
  return runs;
}

export function percentile(figures: number[], share: number): number {
  const sorted = figures.toSorted((left, right) => left - right);
  return sorted[Math.ceil(sorted.length * share) - 1] ?? Number.NaN;
}

/**
 * Runs passes until the rate has stopped rising, since Node compiles a path only once it is well
 * trodden. Gives the number of requests that take about `seconds`.
 */
async function warmUp(entry: Entry, seconds: number): Promise<number> {
  for (let amount = FEWEST_REQUESTS; ; ) {
    const fitting = Math.ceil((await rateOf(entry, amount, [])) * seconds);
    if (fitting < STILL_RISING * amount) return Math.max(fitting, FEWEST_REQUESTS);
    amount = fitting;
  }
}

/** Throws if a single answer is wrong or missing. */
async function rateOf(entry: Entry, amount: number, latencies: number[]): Promise<number> {
  const pool = new Pool(entry.origin, { connections: CONNECTIONS, headersTimeout: TIMEOUT_MS });
  let asked = 0;
  async function keepAsking(): Promise<void> {
    while (asked < amount) {
      const question = entry.questions[asked++ % entry.questions.length] as Question;
      const sent = performance.now();
      const { status, body } = await ask(pool, question);
      latencies.push(performance.now() - sent);
      if (status < 300 && question.isRight(body)) continue;
      const start = body.toString('utf8', 0, 300);
      throw new Error(`A wrong answer under load: ${question.path} answered ${status}: ${start}`);
    }
  }

  const began = performance.now();
  try {
    await Promise.all(Array.from({ length: CONNECTIONS }, keepAsking));
    return amount / ((performance.now() - began) / 1000);
  } finally {
    await pool.destroy();
  }
}

// Not autocannon, which decodes every answer as text. For an image that costs more than serving it.
function ask(pool: Pool, question: Question): Promise<{ status: number; body: Buffer }> {
  const { path, headers, json } = question;
  const request = json
    ? {
        method: 'POST',
        headers: { ...headers, 'content-type': 'application/json' },
        body: JSON.stringify(json),
      }
    : { method: 'GET', headers };

  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let status = 0;
    pool.dispatch(
      { path, ...request },
      {
        onRequestStart(): void {},
        onResponseStart(_controller, code): void {
          status = code;
        },
        onResponseData: (_controller, chunk) => void chunks.push(chunk),
        onResponseEnd: () => resolve({ status, body: Buffer.concat(chunks) }),
        onResponseError: (_controller, error) => reject(error),
      },
    );
  });
}
