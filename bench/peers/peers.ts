// `npm run bench -- --peers`: Keelson, Payload, Directus and the bare server on one PostgreSQL.

import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import sharp from 'sharp';
import { say } from '@/bin/terminal';
import { watchPeak } from '../memory';
import { markdownTable, median, rounded } from '../report';
import type { Stage } from '../stage';
import type { Comparison } from '../suite';
import type { Arena } from './arena';
import { bareContender } from './bare';
import { CASES, type CaseName, type Contender } from './contender';
import { startDirectus } from './directus';
import { startKeelson } from './keelson';
import { percentile, type Result, race } from './measure';
import { startPayload } from './payload';
import { IMAGE_BYTES, Truth } from './questions';
import { scriptKilobytes } from './scripts';

/** How many times the faster peer's rate, and what share of the bare server's. */
const TARGETS: Record<CaseName, { peer: number; bare?: number }> = {
  get: { peer: 15, bare: 0.6 },
  first: { peer: 100, bare: 0.6 },
  expanded: { peer: 20 },
  exact: { peer: 1 },
  search: { peer: 100, bare: 0.6 },
  indexedSearch: { peer: 1 },
  cursor: { peer: 100, bare: 0.6 },
  offset: { peer: 2 },
  html: { peer: 5 },
  image: { peer: 6, bare: 1.2 },
  create: { peer: 5, bare: 0.3 },
};

/** Prints the rates, and gives the ratios. `folder` keeps the peers' installations for another run. */
export async function raceThePeers(stage: Stage, folder?: string): Promise<Comparison[]> {
  await using cleanup = new AsyncDisposableStack();
  const arena: Arena = {
    cleanup,
    truth: new Truth(stage.rows),
    image: await photo(),
    databaseUrl: await stage.keelson.cli('db', 'url'),
    folder: folder ?? join(stage.keelson.folder, 'peers'),
  };
  say('Installing and filling Payload and Directus…');
  const [payload, directus] = [await startPayload(arena), await startDirectus(arena)];
  const keelson = await startKeelson(arena, stage);
  const contenders = [keelson, payload, directus, bareContender(arena, stage)];
  await stage.keelson.sql`checkpoint`;

  const peaks = [keelson, payload, directus].map(({ pid }) => watchPeak(Number(pid)));
  const comparisons: Comparison[] = [];
  const rates = [['Requests a second (range; p99)', ...contenders.map(({ name }) => name)]];
  for (const name of Object.keys(CASES) as CaseName[]) {
    say(`${CASES[name]}…`);
    const results = await runCase(name, contenders, stage);
    comparisons.push(...compare(name, results));
    rates.push([CASES[name], ...results.map(summarise)]);
  }

  const [memory = 0, ...others] = peaks.map((stop) => stop());
  const scripts = [await scriptKilobytes(keelson), await scriptKilobytes(payload)];
  comparisons.push(
    once('JavaScript of the admin list, against Payload', 'KB', scripts, 0.33),
    once('Peak memory, against the smaller peer', 'MB', [memory, Math.min(...others)], 1),
  );
  console.log(`${markdownTable(rates)}\n`);
  return comparisons;
}

/** A result for each contender that competes, in their order. */
async function runCase(
  name: CaseName,
  contenders: Contender[],
  { pace }: Stage,
): Promise<(Result | undefined)[]> {
  const entries = [];
  for (const { origin, cases } of contenders) {
    const questions = await cases[name]?.();
    if (questions) entries.push({ origin, questions });
  }
  const results = await race(entries, pace);
  return contenders.map(({ cases }) => cases[name] && results.shift());
}

function compare(name: CaseName, results: (Result | undefined)[]): Comparison[] {
  const [measured = [], payload = [], directus = [], bare = []] = results.map((one) => one?.rates);
  const faster = median(directus) > median(payload) ? directus : payload;
  const against = (whom: string, baseline: number[], atLeast: number): Comparison => ({
    ...{ measured, baseline, unit: 'req/s', target: { atLeast } },
    name: `${CASES[name]}, against ${whom}`,
  });
  const targets = TARGETS[name];
  return [
    against(faster === payload ? 'Payload' : 'Directus', faster, targets.peer),
    ...(targets.bare ? [against('bare', bare, targets.bare)] : []),
  ];
}

function summarise(result: Result | undefined): string {
  if (!result) return '';
  const { rates, latencies } = result;
  const range = `${rounded(Math.min(...rates))}–${rounded(Math.max(...rates))}`;
  return `${rounded(median(rates))} (${range}; ${rounded(percentile(latencies, 0.99))} ms)`;
}

function once(name: string, unit: string, figures: number[], atMost: number): Comparison {
  return {
    name,
    unit,
    measured: figures.slice(0, 1),
    baseline: figures.slice(1),
    target: { atMost },
  };
}

/** A JPEG of noise, padded to the size that the bare server announces. */
async function photo(): Promise<Buffer> {
  const raw = { width: 400, height: 300, channels: 3 } as const;
  const jpeg = await sharp(randomBytes(400 * 300 * 3), { raw })
    .jpeg()
    .toBuffer();
  return Buffer.concat([jpeg], IMAGE_BYTES);
}
