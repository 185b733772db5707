import type { ServerResponse } from 'node:http';
import type postgres from 'postgres';
import type { Stage } from './stage';

/** The default export of a file in `suites/`. The file's name is the suite's. */
export interface Suite {
  /** It runs only when it is named. */
  onRequest?: boolean;
  /** What the bare server answers at `/<suite>?…`, with the SQL that Keelson runs. */
  bare?(sql: postgres.Sql, query: URLSearchParams): Promise<unknown>;
  /** The same, for an answer that is not JSON. */
  bareResponse?(query: URLSearchParams, response: ServerResponse): void;
  run(stage: Stage): Promise<Comparison[]>;
}

/** Two things measured in the same run. Only their ratio means anything on another machine. */
export interface Comparison {
  name: string;
  unit: string;
  /** One figure for each pass. */
  measured: number[];
  baseline: number[];
  /** For measured ÷ baseline. */
  target: { atLeast: number } | { atMost: number };
}
