import { getTableConfig } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { fillingsOf, mentionPattern, personalData } from '@/lib';
import { freshSite } from '@/testing';
import { loadResources } from './find/records';
import { loadTables } from './find/tables';

const site = await freshSite();
const ADDRESS = /(^|_)(e?mails?|(?<!ip_)address(es)?|recipients?|sender|reply_to|to|cc|bcc)$/;
// These hold no mail address: a choice, and a network address that goes with its account.
const OTHERWISE = ['notifications_choices.mail', 'users_sessions.address'];

async function undeclared() {
  const resources = await loadResources(site.app);
  const covered = fillingsOf(site.app, personalData).flatMap(({ value }) =>
    value.tables.map((table) => getTableConfig(table).name),
  );
  return [...(await loadTables(site.system)).values()]
    .filter(({ schema, name }) => schema === 'keelson' && !covered.includes(name))
    .flatMap(({ name: table, quoted, columns }) => {
      const declares = (column) =>
        resources.some(({ table: own, people, fields }) => {
          if (own !== quoted || people === undefined) return false;
          const named = people && [people.email, people.erase.blank].flat();
          return !named || fields.some((one) => one.column === column && named.includes(one.name));
        });
      return columns
        .filter(({ name, kind }) => ['text', 'json', 'array'].includes(kind) && ADDRESS.test(name))
        .flatMap(({ name }) => (declares(name) ? [] : `${table}.${name}`));
    })
    .filter((column) => !OTHERWISE.includes(column));
}

test('a built-in table with an address column declares `people`, or a `personalData` place answers for it', async () => {
  expect(await undeclared()).toEqual([]);
  await site.execute(`alter table keelson.storage_folders add contact_email text;
    alter table keelson.users_accounts add backup_email text`);
  expect(await undeclared()).toEqual([
    'storage_folders.contact_email',
    'users_accounts.backup_email',
  ]);
});

test.each([
  ['Write to ANN+x@a.test.', true],
  ['{"text":"Hello\\nann+x@a.test"}', true],
  ["'ann+x@a.test'", true],
  ['<ann+x@a.test>', true],
  ['joann+x@a.test', false],
  ["o'ann+x@a.test", false],
  ['ann+x@a.test.uk', false],
  ['ann+x@a.tests', false],
  ['annnx@a-test', false],
])('PostgreSQL and JavaScript agree on whether %s mentions the address', async (text, expected) => {
  const pattern = mentionPattern(['ann+x@a.test']);
  const [{ found }] = await site.sql`select ${text} ~* ${pattern} as found`;
  expect([found, new RegExp(pattern, 'i').test(text)]).toEqual([expected, expected]);
});
