// A small read costs less than the system calls that carry it. So those that one caller asks for in
// one turn of the event loop travel together.

import { isProblem } from '../errors/problem';
import type { Client } from './client';
import { borrowerOf, isLoan } from './connections';
import type { Statement, TextRow } from './statement';

const MOST_TOGETHER = 16;

/** The driver's types leave out that a batch takes queries whose rows are arrays. */
type BatchOfArrays = (queries: unknown[]) => Promise<TextRow[][]>;

interface Read {
  client: Client;
  statement: Statement;
  resolve(rows: TextRow[] | Promise<TextRow[]>): void;
}

/**
 * Only the same statement of the same caller is gathered. Each would have waited for the same locks,
 * and been counted against the same share of the pool, so none is held up by a stranger.
 */
export class Gatherer {
  #waiting?: Map<string, Map<string, Read[]>>;

  /** For a prepared SELECT that is quick whatever its values, through a client that does not rewrite it. */
  read(client: Client, statement: Statement, text: string): Promise<TextRow[]> {
    const { caller, stop, long } = isLoan(client) ? borrowerOf(client) : {};
    if (!caller || stop || long) return statement.run(client, text);

    if (!this.#waiting) setImmediate(() => this.#sendAll());
    this.#waiting ??= new Map();
    const byCaller = this.#waiting.get(text) ?? new Map<string, Read[]>();
    const reads = byCaller.get(caller) ?? [];
    this.#waiting.set(text, byCaller.set(caller, reads));
    return new Promise((resolve) => reads.push({ client, statement, resolve }));
  }

  #sendAll(): void {
    for (const [text, byCaller] of this.#waiting ?? []) {
      for (const reads of byCaller.values()) {
        while (reads.length > 0) void send(text, reads.splice(0, MOST_TOGETHER));
      }
    }
    this.#waiting = undefined;
  }
}

async function send(text: string, reads: Read[]): Promise<void> {
  const { client } = reads[0] as Read;
  if (reads.length > 1) {
    try {
      const queries = reads.map(({ statement }) => statement.query(client, text).values());
      const results = await (client.batch as unknown as BatchOfArrays)(queries);
      return reads.forEach(({ resolve }, index) => void resolve(results[index] ?? []));
    } catch (error) {
      // A time limit holds for all. Any other failure may be one's own, so each then asks alone.
      if (isProblem(error) && error.code !== 'client_gone') {
        return reads.forEach(({ resolve }) => void resolve(Promise.reject(error)));
      }
    }
  }
  for (const { client, statement, resolve } of reads) resolve(statement.run(client, text));
}
