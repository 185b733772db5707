import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { say } from '@/bin/terminal';
import type { Installation } from '@/e2e/support/installation';
import { interleave, type Load, type Pace } from './load';
import { createProductTables, fillProducts, PRODUCT_TABLES, type ProductTable } from './products';
import type { Comparison } from './suite';

/** One request, as Keelson and the bare server each spell it, and what both must answer. */
export interface Case {
  path: string;
  barePath: string;
  /** Worked out from how the rows were made. The answer may hold more. */
  expected: object;
}

/** `minutes` is for a load that is held, and not measured in passes. */
export type Timing = Pace & { minutes: number };

const READER = 'reader@example.com';
const TABLES = ['categories', ...PRODUCT_TABLES];

/** What suites run on: a production Keelson and the bare server, sharing one PostgreSQL. */
export class Stage {
  private readonly tables = new Set<string>();

  private constructor(
    readonly keelson: Installation,
    readonly rows: number,
    readonly pace: Timing,
    readonly bareUrl: string,
    private readonly key: string,
  ) {}

  static async open(keelson: Installation, rows: number, pace: Timing): Promise<Stage> {
    await keelson.start();
    await createProductTables(keelson.sql);
    await keelson.cli('module', 'enable', 'database');
    const env = { ...process.env, DATABASE_URL: await keelson.cli('db', 'url') };
    const bare = keelson.spawn(process.execPath, ['bin/run.js', 'bench/bare-server.ts'], { env });
    const [bareUrl] = await bare.printed(/http:\S+/);
    return new Stage(keelson, rows, pace, bareUrl, await readerKey(keelson));
  }

  /** Fills a table of products, once, and returns its API path. `fewer_products` has a tenth. */
  async products(table: ProductTable = 'products'): Promise<string> {
    const path = `/api/v1/database/public/${table}`;
    if (this.tables.has(table)) return path;
    const rows = table === 'products' ? this.rows : this.rows / 10;
    say(`Loading ${rows.toLocaleString('en')} rows…`);
    await fillProducts(this.keelson.sql, table, rows);
    this.tables.add(table);
    return path;
  }

  async indexSearch(): Promise<void> {
    say('Building the search index…');
    const { keelson } = this;
    await keelson.cli('call', 'database.indexSearch', '{"schema":"public","table":"products"}');
    // The index's statistics are the last thing that the job makes.
    await this.until(async () => {
      const statistics =
        await keelson.sql`select from pg_stats where tablename like 'keelson_search_%'`;
      return statistics.length > 0;
    });
  }

  /** Keelson's rate on these requests against the bare server's. The target is half. */
  async againstBare(name: string, cases: Case[]): Promise<Comparison> {
    const [ours, bare] = [await this.loadOf(cases), await this.bareLoadOf(cases)];
    for (const { path, barePath } of cases) {
      const bareAnswer = JSON.parse(bare.answers.get(barePath) ?? '');
      assert.partialDeepStrictEqual(JSON.parse(ours.answers.get(path) ?? ''), bareAnswer);
    }
    const [measured = [], baseline = []] = await interleave([ours, bare], this.pace);
    return { name, unit: 'req/s', measured, baseline, target: { atLeast: 0.5 } };
  }

  /** Asks Keelson each question once and checks the answer, which the load then has to repeat. */
  loadOf(cases: Omit<Case, 'barePath'>[]): Promise<Load> {
    return checkedLoad(this.keelson.url, this.headers, cases);
  }

  fetch(path: string): Promise<Response> {
    return fetch(this.keelson.url + path, { headers: this.headers });
  }

  async until(isDone: () => Promise<boolean>): Promise<void> {
    for (const deadline = Date.now() + 600_000; !(await isDone()); await sleep(250)) {
      assert(Date.now() < deadline, `Waited ten minutes for ${isDone}`);
    }
  }

  private bareLoadOf(cases: Case[]): Promise<Load> {
    const bareCases = cases.map(({ barePath, expected }) => ({ path: barePath, expected }));
    return checkedLoad(this.bareUrl, {}, bareCases);
  }

  private get headers(): Record<string, string> {
    return { authorization: `Bearer ${this.key}` };
  }
}

export async function checkedLoad(
  origin: string,
  headers: Record<string, string>,
  cases: Omit<Case, 'barePath'>[],
): Promise<Load> {
  const answers = new Map<string, string>();
  for (const { path, expected } of cases) {
    const body = await (await fetch(origin + path, { headers })).text();
    assert.partialDeepStrictEqual(JSON.parse(body), expected);
    answers.set(path, body);
  }
  return { origin, headers, answers };
}

async function readerKey(keelson: Installation): Promise<string> {
  const permissions = TABLES.map((table) => `database.public.${table}.read`);
  await keelson.cli('call', 'users.roles.create', JSON.stringify({ name: 'Reader', permissions }));
  await keelson.cli('user', 'create', READER, '--role=Reader', `--password=${crypto.randomUUID()}`);
  return keelson.cli('key', 'create', READER);
}
