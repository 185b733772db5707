import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { takeBackup } from '@/lib/backups/backup';
import { loadDump } from '@/lib/backups/load';
import { openSession } from '@/lib/backups/session';
import { unpackArchive } from '@/lib/backups/unpack';
import { freshSite } from '@/testing';
import { createDatabase } from '@/testing/databases';

const site = await freshSite({
  enable: ['automations', 'database'],
  sql: 'create table parcels (id integer primary key)',
});
const { owner } = site;
const rule = await owner.create('automations.rules', {
  name: 'Parcels',
  resource: 'database.public.parcels',
  on: 'created',
  steps: [{ type: 'wait', amount: 1 }],
});

test('a backup holds a rule’s triggers and what they noted, and loading it starts nothing', async () => {
  await site.sql`insert into parcels values (1)`;
  const newPath = () => join(site.app.runtime.environment.dataDir, randomUUID());
  const [archive, folder] = [newPath(), newPath()];
  await takeBackup(site.system, archive, { portable: true });
  await unpackArchive(archive, folder);
  await using copy = await openSession(
    await createDatabase(inject('postgresUrl'), `test_${randomUUID()}`, 'template1'),
  );
  await copy.sql`begin`;
  await loadDump(copy.sql, folder);
  await copy.sql`commit`;

  await copy.sql`insert into public.parcels values (2)`;
  expect(
    await copy.sql`select payload::jsonb -> 'record' as row from keelson.kernel_row_changes order by position`,
  ).toEqual([{ row: { id: 1 } }, { row: { id: 2 } }]);
});

test('Database serves none of the module’s tables, and says whose its triggers are', async () => {
  const read = async (path) => JSON.stringify((await owner.send('GET', path)).body);
  const tables = await read('/database/tables');
  expect(tables).toContain('parcels');
  expect(tables).not.toContain('automations_');
  expect(await read('/database/triggers?schema=public')).toContain(`/rules/${rule.id}`);
});
