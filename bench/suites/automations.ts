// This suite runs on an installation of its own, with a rule that has one `update` step.

import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { say } from '@/bin/terminal';
import { Installation } from '@/e2e/support/installation';
import { addedMemory, heldMegabytes } from '../memory';
import type { Comparison, Suite } from '../suite';

const MOST_ROWS = 10_000;
const LONGEST_DRAIN_MS = 600_000;
const OWNER = 'rules@example.com';

type Send = (method: string, path: string, body: object) => Promise<void>;

export default {
  async run({ rows: given, pace: { passes } }): Promise<Comparison[]> {
    await using cleanup = new AsyncDisposableStack();
    const keelson = await Installation.create({});
    cleanup.defer(() => keelson.remove());
    const rows = Math.min(given, MOST_ROWS);
    const send = await openSite(keelson, rows);
    const title = `${rows.toLocaleString('en')} changed rows through a rule`;
    say(`${title}…`);

    const times = { measured: [] as number[], baseline: [] as number[] };
    const memory = { measured: [] as number[], baseline: [] as number[] };
    // The small ones go first, since a process seldom gives memory back.
    for (let pass = 0; pass < passes; pass++) {
      memory.baseline.push((await drain(keelson, Math.ceil(rows / 5))).peakMegabytes);
    }
    for (let pass = 0; pass < passes; pass++) {
      const { ms, peakMegabytes } = await drain(keelson, rows);
      times.measured.push(ms);
      memory.measured.push(peakMegabytes);
    }
    for (let pass = 1; pass <= passes; pass++) {
      const started = performance.now();
      for (let id = 1; id <= rows; id++) {
        await send('PATCH', `database/public/unwatched/${id}`, { seen: pass });
      }
      times.baseline.push(performance.now() - started);
    }
    return [
      {
        name: `${title}, against as many saves through the API`,
        unit: 'ms',
        ...times,
        target: { atMost: 3 },
      },
      {
        name: `${title}: peak memory, against a fifth`,
        unit: 'MB',
        ...memory,
        target: { atMost: 1.25 },
      },
    ];
  },
} satisfies Suite;

async function openSite(keelson: Installation, rows: number): Promise<Send> {
  await keelson.start();
  for (const table of ['watched', 'unwatched']) {
    await keelson.sql.unsafe(`
      create table ${table} (id integer primary key, name text not null, stock integer not null, seen integer);
      insert into ${table} select n, 'Product ' || n, 0 from generate_series(1, ${rows}) n; analyze ${table}`);
  }
  for (const key of ['database', 'automations']) await keelson.cli('module', 'enable', key);
  await keelson.cli('user', 'create', OWNER, '--role=Owner', `--password=${crypto.randomUUID()}`);
  const headers = { authorization: `Bearer ${await keelson.cli('key', 'create', OWNER)}` };
  const send: Send = async (method, path, body) => {
    const answer = await fetch(`${keelson.url}/api/v1/${path}`, {
      method,
      headers,
      body: JSON.stringify(body),
    });
    assert.ok(answer.ok, await answer.text());
  };
  await send('POST', 'automations/rules', {
    name: 'Bench',
    resource: 'database.public.watched',
    on: 'updated',
    steps: [{ type: 'update', values: { seen: '{{stock}}' } }],
  });
  return send;
}

/** From the start of the UPDATE until every row has been through the rule. */
async function drain(
  { sql, server }: Installation,
  rows: number,
): Promise<{ ms: number; peakMegabytes: number }> {
  const pid = Number(server.child.pid);
  const held = heldMegabytes(pid);
  const patience = { signal: AbortSignal.timeout(LONGEST_DRAIN_MS) };
  const started = performance.now();
  const added = await addedMemory(pid, async () => {
    await sql`update watched set stock = stock + 1 where id <= ${rows}`;
    while (
      (
        await sql`
          select from keelson.kernel_row_changes where status = 'pending'
          union all select from keelson.automations_runs where status = 'new' or status = 'waiting' limit 1`
      ).length
    )
      await sleep(200, null, patience);
  });
  const ms = performance.now() - started;
  const [done] =
    await sql`select count(*)::integer from watched where id <= ${rows} and seen = stock`;
  assert.equal(done?.count, rows);
  return { ms, peakMegabytes: held + added };
}
