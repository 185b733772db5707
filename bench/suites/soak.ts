// A mixed load for `--minutes`, with every module filled to a tenth of `rows`.

import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { say } from '@/bin/terminal';
import { adminPath, apiPath } from '@/lib/resources/model/addresses';
import { idOf } from '../filled/bulk';
import { FilledSite, registry } from '../filled/site';
import { heldMegabytes } from '../memory';
import { median } from '../report';
import type { Comparison, Suite } from '../suite';

const ACCOUNTS = '/api/v1/users/accounts';
const FOLDERS = '/api/v1/storage/folders';
const RESOURCES = registry.modules.flatMap(({ resources }) => resources.map(({ name }) => name));

/** One turn of one client. No two turns have the same number. */
type Turn = (site: FilledSite, number: number) => Promise<void>;

const CLIENTS: [count: number, turn: Turn][] = [
  [2, readList],
  [2, findAccount],
  [2, write],
  [1, openPage],
  [20, listen],
];

export default {
  onRequest: true,

  async run(stage): Promise<Comparison[]> {
    await using cleanup = new AsyncDisposableStack();
    const site = await FilledSite.open(stage, stage.rows / 10, cleanup);
    const deadline = performance.now() + stage.pace.minutes * 60_000;
    const [memory, connections]: [number[], number[]] = [[], []];
    let turns = 0;

    async function repeat(turn: Turn): Promise<void> {
      while (performance.now() < deadline) await turn(site, turns++);
    }
    async function measure({ keelson }: FilledSite): Promise<void> {
      const open = await keelson.sql`
        select from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()`;
      connections.push(open.length);
      memory.push(heldMegabytes(Number(keelson.server.child.pid)));
      // The request log would fill this process instead.
      keelson.server.stdout = '';
      await sleep(1000);
    }
    const clients = CLIENTS.flatMap(([count, turn]) => Array<Turn>(count).fill(turn));
    await Promise.all([...clients, measure].map(repeat));

    say(`  ${turns.toLocaleString('en')} turns. Megabytes in each fifth:`);
    say(`  ${fifthsOf(memory).map(Math.round).join(', ')}`);
    return [driftOf('Memory', 'MB', memory), driftOf('Database connections', 'open', connections)];
  },
} satisfies Suite;

/** The first fifth warms up. */
function driftOf(subject: string, unit: string, figures: number[]): Comparison {
  const fifths = fifthsOf(figures);
  return {
    name: `${subject} in the last fifth of a mixed load, against the second`,
    unit,
    measured: fifths.slice(4),
    baseline: fifths.slice(1, 2),
    target: { atMost: 1.15 },
  };
}

function fifthsOf(figures: number[]): number[] {
  const length = figures.length / 5;
  return [0, 1, 2, 3, 4].map((part) => median(figures.slice(part * length, (part + 1) * length)));
}

function anyResource(number: number): string {
  return String(RESOURCES[number % RESOURCES.length]);
}

async function readList(site: FilledSite, number: number): Promise<void> {
  assert(Array.isArray(await site.data(apiPath(anyResource(number)))));
}

async function findAccount(site: FilledSite, number: number): Promise<void> {
  const person = 1 + (number % (site.rows / 10));
  const account = { id: idOf(person), email: `person${person}@example.com` };
  assert.partialDeepStrictEqual(await site.data(`${ACCOUNTS}?q=person${person}@`), [account]);
  assert.partialDeepStrictEqual(await site.data(`${ACCOUNTS}/${account.id}`), account);
}

async function write(site: FilledSite, number: number): Promise<void> {
  const { id } = await site.data<{ id: string }>(FOLDERS, { name: `Draft ${number}` });
  const change = { name: `Final ${number}` };
  const changed = await site.data(`${FOLDERS}/${id}`, change, { method: 'PATCH' });
  assert.partialDeepStrictEqual(changed, change);
  await site.text(`${FOLDERS}/${id}`, { method: 'DELETE' });
}

async function openPage(site: FilledSite, number: number): Promise<void> {
  assert.match(await site.text(adminPath(anyResource(number))), /<\/html>/);
}

/** Holds a stream for a few seconds, as a tab does, and drops it without a goodbye. */
async function listen(site: FilledSite): Promise<void> {
  const hangUp = new AbortController();
  const { body } = await site.fetch('/api/v1/events', undefined, { signal: hangUp.signal });
  const heard: Uint8Array[] = [];
  const ear = new WritableStream({ write: (chunk) => void heard.push(chunk) });
  const ended = body?.pipeTo(ear).catch(() => {});
  await sleep(5000);
  hangUp.abort();
  await ended;
  assert.match(`${Buffer.concat(heard)}`, /^data: storage\./m, 'A stream told of no write.');
}
