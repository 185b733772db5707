// Five filtered pages of the email log and the 30-day analytics, against a second installation with a
// tenth of the messages. Both hold 80 days and 23 campaigns.

import assert from 'node:assert/strict';
import { say } from '@/bin/terminal';
import { Installation } from '@/e2e/support/installation';
import { hasSearchIndexes } from '../filled/bulk';
import fill, { DAYS } from '../fills/emails';
import { interleave, type Load } from '../load';
import type { Comparison, Suite } from '../suite';

const PAGE_SIZE = 20;
const READER = 'postmaster@example.com';

interface Case {
  name: string;
  path: string;
  /** Worked out from how the rows were made. The answer may hold more. */
  expected(rows: number): object;
}

const CASES: Case[] = [
  page('status', 'filter[status]=bounced', 50),
  page('campaign', 'filter[campaignId]=campaign-0', 23),
  page(
    'status, template and provider',
    'filter[status]=bounced&filter[templateName]=template-0&filter[provider]=smtp',
    50 * 7 * 3,
  ),
  page('part of one recipient', 'q=reader0@', Number.MAX_SAFE_INTEGER),
  page('part of a recipient, matching 0.1%', 'q=cfcd2084', 997),
  {
    name: 'Email analytics for 30 days',
    path: '/api/v1/emails/analytics?days=30',
    expected(rows): object {
      const sent = (rows / DAYS) * 30;
      return { data: { totals: { sent, bounced: sent / 50, deliveryRate: 98, bounceRate: 2 } } };
    },
  },
];

/** Each case's time with all the rows, against its time in an installation with a tenth of them. */
export default {
  async run(stage): Promise<Comparison[]> {
    const { keelson, rows, pace } = stage;
    await using cleanup = new AsyncDisposableStack();
    const smaller = await Installation.create();
    cleanup.defer(() => smaller.remove());
    await smaller.start();
    for (const { sql } of [keelson, smaller]) await stage.until(() => hasSearchIndexes(sql));
    say(`Loading ${rows.toLocaleString('en')} messages, and a tenth as many…`);
    const sites = await Promise.all([prepare(keelson, rows), prepare(smaller, rows / 10)]);

    const comparisons: Comparison[] = [];
    for (const one of CASES) {
      const rates = await interleave(await Promise.all(sites.map((loadOf) => loadOf(one))), pace);
      const [measured = [], baseline = []] = rates.map((passes) =>
        passes.map((rate) => 1000 / rate),
      );
      comparisons.push({ name: one.name, unit: 'ms', measured, baseline, target: { atMost: 2 } });
    }
    return comparisons;
  },
} satisfies Suite;

function page(filter: string, query: string, step: number): Case {
  return {
    name: `Email log by ${filter}`,
    path: `/api/v1/emails/logs?${query}`,
    expected(rows): object {
      const length = Math.min(PAGE_SIZE, Math.ceil(rows / step));
      return {
        data: Array.from({ length }, (_, index) => ({ subject: `Message ${index * step}` })),
      };
    },
  };
}

async function prepare(keelson: Installation, rows: number): Promise<(one: Case) => Promise<Load>> {
  const role = { name: 'Postmaster', permissions: ['emails.logs.read', 'emails.analytics'] };
  await keelson.cli('call', 'users.roles.create', JSON.stringify(role));
  await keelson.cli(
    'user',
    'create',
    READER,
    '--role=Postmaster',
    `--password=${crypto.randomUUID()}`,
  );
  const headers = { authorization: `Bearer ${await keelson.cli('key', 'create', READER)}` };
  await fill({ sql: keelson.sql, rows });
  await keelson.sql`checkpoint`;

  return async ({ path, expected }) => {
    const body = await (await fetch(keelson.url + path, { headers })).text();
    assert.partialDeepStrictEqual(JSON.parse(body), expected(rows));
    return { origin: keelson.url, headers, answers: new Map([[path, body]]) };
  };
}
