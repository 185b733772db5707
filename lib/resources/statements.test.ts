// Walks the demo, so a new module is covered with no change here.

import { expect, test } from 'vitest';
import { freshSite } from '@/testing';
import { loadDemo } from '../runtime/demo';
import { catalogOf } from './catalog';

const site = await freshSite();
await loadDemo(site.app);
await site.runJobs();

let statements = 0;
site.sql.options.debug = () => {
  statements += 1;
};

async function measure(name, limit) {
  const before = statements;
  const { data } = await site.owner.list(name, `limit=${limit}`);
  return { rows: data.length, statements: statements - before };
}

test('no list takes more statements for many rows than for one', async () => {
  const growing = [];
  let compared = 0;
  for (const { name } of (await catalogOf(site.app)).all) {
    const [one, many] = [await measure(name, 1), await measure(name, 100)];
    if (many.rows > 2 && one.statements > 0) compared += 1;
    if (many.statements > one.statements) growing.push({ name, one, many });
  }
  expect(growing).toEqual([]);
  expect(compared).toBeGreaterThan(8);
});

test('the demo fills every list but those that only use can fill', async () => {
  const empty = [];
  for (const { name } of (await catalogOf(site.app)).all) {
    if ((await measure(name, 1)).rows === 0) empty.push(name);
  }
  expect(['audit.activity', 'backups.archives', 'emails.archives']).toEqual(
    expect.arrayContaining(empty),
  );
});

test('the demo’s charts of mail and jobs have a past', async () => {
  for (const id of ['emails.trend', 'system.jobHistory']) {
    const { body } = await site.owner.send('GET', `/system/widgets/${id}`);
    expect(body.data.data.series[0].values.filter(Boolean).length, id).toBeGreaterThan(5);
  }
});
