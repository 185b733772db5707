import { date, integer, jsonb, numeric, pgTable, text } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { defineModule, ERASED, inTransaction, resource } from '@/lib';
import { tracedSite } from '../testing';
import { peopleInTrail } from './erasure';

const phoneTable = pgTable('phones', {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  clientId: integer()
    .notNull()
    .references(() => clientTable.id, { onDelete: 'cascade' }),
  number: text(),
});
const clientTable = pgTable('clients', {
  id: integer().primaryKey(),
  email: text(),
  name: text(),
  born: date(),
  extra: jsonb(),
  tags: text().array(),
});
const phones = resource('crm.phones', { table: phoneTable });
const crm = defineModule({
  key: 'crm',
  resources: [
    phones,
    resource('crm.clients', {
      table: clientTable,
      children: { phones: { resource: phones } },
      people: { email: 'email', name: 'name', erase: 'delete' },
      trail: { undo: true },
    }),
    resource('crm.invoices', {
      table: pgTable('invoices', {
        id: integer().primaryKey(),
        email: text(),
        street: text(),
        total: numeric(),
      }),
      people: { email: 'email', erase: { blank: ['email', 'street'] } },
      trail: { undo: true },
    }),
  ],
});
const site = await tracedSite({
  modules: [crm],
  enable: ['database', 'crm'],
  sql: `create table clients (id integer primary key, email text, name text, born date, extra jsonb, tags text[]);
    create table phones (id integer generated always as identity primary key,
      client_id integer not null references clients on delete cascade, number text);
    create table invoices (id integer primary key, email text, street text, total numeric)`,
});
const { owner, raw, sql, system } = site;
const trail = peopleInTrail.value;
const person = (email) => ({ emails: [email], accountIds: [], names: [], records: [] });
const recordsOf = (table, id, blanked?) => ({
  ...{ resource: `crm.${table}`, schema: 'public', table },
  ...{ keys: [{ id: `${id}` }], ids: [`${id}`], blanked },
});

/** As an erasure does: the records go, and then the trail has its turn. */
async function erase(email, records = [], statements = 'select') {
  const known = await trail.identify(system, person(email));
  const subject = { ...known, emails: [email, ...known.emails], records };
  await inTransaction(system, async (context) => {
    await context.sql.unsafe(statements);
    await trail.erase(context, subject);
  });
}
const stored = async (where = 'true') =>
  (
    await sql
      .unsafe(
        `select c::text from keelson.audit_changes c where ${where} order by statement_id, position`,
      )
      .values()
  ).flat();
const undo = async (id) => (await owner.send('POST', `/audit/transactions/${id}/undo`, {})).body;

test('every version has marks in place of its values, and no other row changes', async () => {
  const other = await raw(`insert into clients values (2, 'joann@a.test', 'Ann Lee')`);
  const made = await raw(`
    insert into clients values (1, 'Old@a.test', 'Ann Roe', '1990-02-03', '{"iban": "DE77", "n": 4}', '{vip}');
    insert into phones (client_id, number) values (1, '555-0101'), (1, '555-0102')`);
  const early = await site.now();
  await raw(`update clients set email = 'ann@a.test', name = 'Ann Lee' where id = 1;
    delete from phones where number = '555-0101'`);
  const [before, others] = [
    await stored(),
    await stored(`key = '{2}' and row_after[2] like 'jo%'`),
  ];

  await erase('ann@a.test', [recordsOf('clients', 1)], 'delete from clients where id = 1');
  const after = await stored();
  expect(after).toHaveLength(before.length + 2);
  expect(after.join()).not.toMatch(/old@|[^o]ann@|Roe|1990-02|DE77|vip|555-01/i);
  expect(after).toEqual(expect.arrayContaining(others));
  const changes = (await site.changesOf('clients')).filter(({ recordId }) => recordId === '1');
  expect(changes.map(({ op, erased }) => [op, erased])).toEqual([
    ['delete', true],
    ['update', true],
    ['insert', true],
  ]);
  expect(changes[2].dataAfter).toEqual({
    ...{ id: 1, email: ERASED, name: ERASED, born: ERASED, tags: ERASED },
    extra: { iban: ERASED, n: ERASED },
  });

  for (const id of [made, changes[0].transactionId]) expect((await undo(id)).code).toBe('erased');
  const restored = await owner.send('POST', '/crm/clients/1/restore-version', { asOf: early });
  expect(restored.body.code).toBe('erased');
  const past = await owner.send('GET', `/crm/clients/1?asOf=${encodeURIComponent(early)}`);
  expect(past.body.data).toMatchObject({ name: ERASED, born: ERASED });
  await erase('ann@a.test');
  expect(await stored()).toEqual(after);
  expect((await undo(other)).data.tallies).toHaveLength(1);
});

test('a record that is kept loses only the named fields, and one that was handed on only its time with them', async () => {
  await raw(
    `insert into invoices values (1, 'cy@a.test', 'Elm St', 10), (2, 'cy@a.test', 'Elm St', 20)`,
  );
  await raw(`update invoices set email = 'di@a.test', street = 'Oak St' where id = 2`);
  await erase(
    'cy@a.test',
    [recordsOf('invoices', 1, ['email', 'street'])],
    'update invoices set email = null, street = null where id = 1',
  );
  const changes = await site.changesOf('invoices');
  expect(
    changes
      .map(({ dataAfter }) => Object.values(dataAfter))
      .slice(1)
      .toSorted(),
  ).toEqual([
    [1, ERASED, ERASED, '10'],
    [2, ERASED, ERASED, '20'],
    [2, 'di@a.test', 'Oak St', '20'],
  ]);
  expect(changes[1].changedFrom).toEqual({ email: ERASED, street: ERASED });
});

test('a record deleted long ago is found, but not the next to have its key', async () => {
  await raw(
    `insert into clients values (3, 'ed@a.test', 'Ed Fox'); delete from clients where id = 3`,
  );
  await raw(`insert into clients values (3, 'flo@a.test', 'Flo Gray')`);
  await site.mount('create table stays (guest text primary key, note text)', 'stays');
  await raw(
    `insert into stays values ('ed@a.test', 'Ask ED@a.test or flo@a.test.'); delete from stays`,
  );
  await erase('ed@a.test');
  const all = (await stored()).join();
  expect(all).not.toMatch(/\bed@|Fox/i);
  expect(all).toContain('Flo Gray');
  expect(all).toContain('Ask [erased] or flo@a.test.');
});

test('an earlier address is not theirs once it is someone else’s', async () => {
  await raw(
    `insert into clients values (4, 'desk@a.test', 'Gil'), (5, 'hal@a.test', 'Hal'), (6, 'hal@a.test', 'Hal')`,
  );
  await raw(`update clients set email = 'gil@old.test' where id = 4`);
  await raw(`update clients set email = 'gil@a.test' where id in (4, 5)`);
  await raw(
    `insert into clients values (7, 'desk@a.test', 'Ivy'); delete from clients where id = 7`,
  );
  expect(await trail.identify(system, person('gil@a.test'))).toEqual({
    emails: ['gil@old.test'],
    accountIds: [],
    names: expect.arrayContaining(['Gil']),
  });
});

test('the opening takes nothing but marks', async () => {
  const open = `select set_config('keelson.audit_erasure', 'on', true);`;
  await owner.create('crm.clients', { id: 8, name: 'Jo' });
  for (const change of [
    `update keelson.audit_changes set row_after[3] = 'Eve', erased = '{3}' where key = '{8}'`,
    `update keelson.audit_changes set row_after[3] = '[erased] Eve', erased = '{3}' where key = '{8}'`,
    `update keelson.audit_changes set row_after[3] = null, erased = '{}' where key = '{8}'`,
    `update keelson.audit_changes set captured_at = now(), erased = '{}' where key = '{8}'`,
    `update keelson.audit_changes set erased = null where erased is not null`,
    `update keelson.audit_transactions set actor_name = 'Eve'`,
    `update keelson.audit_transactions set actor_id = '[erased]'`,
    `update keelson.audit_actions set actor_name = null`,
    `update keelson.audit_activity set user_name = 'Eve'`,
    `update keelson.audit_statements set row_count = 0`,
    'delete from keelson.audit_changes',
  ]) {
    await expect(raw(open + change), change).rejects.toThrow('cannot be changed');
  }
});
