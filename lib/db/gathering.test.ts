import { expect, test } from 'vitest';
import { inSavepoint, inTransaction } from '@/lib';
import { freshSite } from '@/testing';
import { Gatherer } from './gathering';
import { Statement } from './statement';

const site = await freshSite({ sql: 'create table marks (id int primary key)' });
const gatherer = new Gatherer();

function divide(caller, divisor) {
  const statement = new Statement();
  const text = `select (12 / ${statement.value(String(divisor), 'int')})::text, transaction_timestamp()::text || pg_backend_pid()`;
  return gatherer.read(site.app.runtime.connections.lend({ caller }), statement, text);
}

test('the reads of one caller travel together, and each gets its own rows', async () => {
  const answers = await Promise.all([divide('a', 1), divide('b', 2), divide('a', 3)]);
  expect(answers.map(([[quotient]]) => quotient)).toEqual(['12', '6', '4']);
  const [first, other, last] = answers.map(([[, trip]]) => trip);
  expect([last === first, other === first]).toEqual([true, false]);
});

test('one that fails takes no other with it', async () => {
  const outcomes = await Promise.allSettled([divide('a', 1), divide('a', 0), divide('a', 3)]);
  expect(outcomes.map(({ value, reason }) => value?.[0][0] ?? reason.code)).toEqual([
    '12',
    '22012',
    '4',
  ]);
});

test('a statement that goes with the commit fails the write with its own error, and is dropped with its savepoint', async () => {
  const mark = (id) => (sql) => sql`insert into marks values (${id})`;
  const failing = inTransaction(site.system, async (context) => {
    await mark(1)(context.sql);
    context.withCommit(mark(1));
  });
  await expect(failing).rejects.toMatchObject({ code: '23505' });

  await inTransaction(site.system, async (context) => {
    await inSavepoint(context, async (within) => within.withCommit(mark(2)));
    await inSavepoint(context, async (within) => {
      within.withCommit(mark(3));
      throw new Error('No.');
    }).catch(() => {});
  });
  expect(await site.sql`select id from marks`).toEqual([{ id: 2 }]);
});
