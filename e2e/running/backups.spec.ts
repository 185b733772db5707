import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { openSession } from '../../lib/backups/session';
import { contentsOf } from '../../lib/backups/testing';
import { startEmbeddedPostgres } from '../../lib/embedded';
import { guideScript } from '../../testing/guide';
import { hasPostgres15 } from '../../testing/postgres-15';
import { Installation, READY } from '../support/installation';
import { download, expect, keepDoing, ownerKey, send, test, upload } from './support';

test.describe.configure({ mode: 'serial', timeout: 400_000 });

const patiently = expect.configure({ timeout: 120_000 });
const read = (path) => readFileSync(join(import.meta.dirname, path), 'utf8');
// A start adds to the queue, and after a logical restore it notes each watched table's new number.
const TOUCHED_BY_A_START =
  /^pgboss\.|^keelson\.(audit_layouts|audit_statements_id_seq|kernel_row_subscriptions)/;
// Rows that pass through a state which neither look at the original saw.
const CHANGES_IN_PLACE = ['keelson.storage_copies', 'keelson.users_keys'];

let original: Installation;
let copy: Installation;
let key = '';
let archive = '';

test.beforeAll(async () => {
  [original, copy] = [await Installation.create(), await Installation.create()];
  archive = join(original.folder, 'base.tar.gz');
});
test.afterAll(async () => {
  await original.remove();
  await copy.remove();
});

/** On an installation's database, whether or not it is running. */
async function withDatabase(keelson, work) {
  await using cleanup = new AsyncDisposableStack();
  const external = keelson.variables.DATABASE_URL;
  const { url } = external
    ? { url: external }
    : cleanup.adopt(await startEmbeddedPostgres(keelson.dataDir), ({ stop }) => stop());
  return await work(cleanup.use(await openSession(url)).sql);
}

const tablesOf = (keelson) => withDatabase(keelson, contentsOf);
const steady = (tables) =>
  Object.fromEntries(
    Object.entries(tables)
      .filter(([name]) => !TOUCHED_BY_A_START.test(name))
      .map(([name, rows]) => [name, rows.map(withoutTableNumbers)]),
  );
const withoutTableNumbers = (row) =>
  row.startsWith('(database.preferences,') ? row.replace(/""id"": ""\d+""/g, '') : row;

function filesOf({ dataDir }) {
  const root = join(dataDir, 'files');
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(
    paths.map((path) => [
      path.slice(root.length + 1),
      createHash('sha256').update(readFileSync(path)).digest('hex'),
    ]),
  );
}

/** A file that was uploaded as the backup ended may be there too, with no row. */
async function expectEveryFile(keelson) {
  const copies = await withDatabase(
    keelson,
    (sql) => sql`
    select key, checksum from keelson.storage_copies
    join keelson.storage_variants variant on variant.id = variant_id`,
  );
  expect(copies.length).toBeGreaterThan(2);
  expect(filesOf(keelson)).toMatchObject(
    Object.fromEntries(copies.map(({ key, checksum }) => [key, checksum])),
  );
}

test('the demo is backed up under load, and restored into an empty folder with every table and file', async () => {
  // With no worker, the demo's jobs stay queued, and only the load below changes anything.
  const [npm, ...args] = guideScript('Look at the demo').split(' ');
  await original.spawn(npm, [...args, '--role', 'web']).printed(READY);
  key = await ownerKey(original);
  await using session = await openSession(await original.cli('db', 'url'));
  await session.sql.unsafe(read('../pages/music.sql') + read('sales.sql'));
  await patiently
    .poll(async () => (await send(original, key, 'GET', '/database/public/track')).status)
    .toBe(200);
  await send(original, key, 'POST', '/emails/send', {
    to: 'ada@example.com',
    subject: 'Once',
    text: 'Hello',
  });
  const first = await upload(original, key, 'From before the backup');
  const before = await tablesOf(original);

  let rounds = 0;
  const stopLoad = keepDoing(
    () => session.sql`select sell(100)`,
    async () =>
      expect(
        (await send(original, key, 'POST', '/database/public/artist', { name: randomUUID() }))
          .status,
      ).toBe(201),
    async () => {
      expect((await upload(original, key, randomUUID())).status).toBe(201);
      rounds += 1;
    },
  );
  await patiently.poll(() => rounds).toBeGreaterThan(1);
  const backup = await original.tryCli('backup', archive).finally(stopLoad);
  expect(backup).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/as a base backup.*The secret is left out/s),
  });
  const after = await tablesOf(original);

  const restore = await copy.tryCli('restore', archive, '--no-pause');
  expect(restore).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('made under another secret'),
  });
  const restored = await tablesOf(copy);
  expect(Object.keys(restored).sort()).toEqual(Object.keys(after).sort());
  for (const [name, rows] of Object.entries(restored)) {
    const [held, later] = [new Set(rows), new Set(after[name])];
    const lost = before[name].filter((row) => later.has(row) && !held.has(row));
    // Recovery moves a sequence on, and the queue notes in its other tables when it last looked.
    if (/_seq$|^pgboss\.(?!job)/.test(name)) continue;
    expect(lost, `rows lost from ${name}`).toEqual([]);
    if (TOUCHED_BY_A_START.test(name) || CHANGES_IN_PLACE.includes(name)) continue;
    const strange = rows.filter((row) => !later.has(row) && !before[name].includes(row));
    expect(strange, `rows that ${name} never had`).toEqual([]);
    if (isDeepStrictEqual(before[name], after[name])) expect(rows, name).toEqual(after[name]);
  }
  expect(restored['public.invoice'].length).toBeGreaterThan(before['public.invoice'].length);

  expect([...(await withDatabase(copy, (sql) => sql`select * from unbalanced_invoices`))]).toEqual(
    [],
  );
  await expectEveryFile(copy);
  expect(filesOf(original)).toMatchObject(filesOf(copy));

  writeFileSync(join(copy.dataDir, 'secret'), readFileSync(join(original.dataDir, 'secret')));
  const server = copy.spawn(process.execPath, ['bin/keelson.js', 'start', '--role', 'web']);
  await server.printed(READY);
  expect(await download(copy, key, first.data.id)).toBe('From before the backup');
  await server.stop();
});

test('a restore that is refused or fails leaves the old data whole', async () => {
  const before = [await tablesOf(copy), filesOf(copy)];
  const damaged = join(original.folder, 'damaged.tar.gz');
  writeFileSync(damaged, readFileSync(archive).subarray(0, -2000));

  const [running, occupied] = await Promise.all([
    original.tryCli('restore', archive, '--force'),
    copy.tryCli('restore', archive),
  ]);
  expect(running).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Stop it before you restore'),
  });
  expect(occupied).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not empty. Add --force'),
  });
  expect(await copy.tryCli('restore', damaged, '--force')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/is damaged.*Nothing was changed/s),
  });
  expect([await tablesOf(copy), filesOf(copy)]).toEqual(before);
});

test('it moves to an external PostgreSQL 15, and comes back through pg_dump with its mail held', async ({
  external,
  install,
}) => {
  test.skip(!hasPostgres15, 'Needs Debian’s postgresql-15.');
  const moved = await install({ DATABASE_URL: external.url });
  const [portable, tooNew, dumped] = ['portable', 'too-new', 'dumped'].map((name) =>
    join(moved.folder, name),
  );
  await copy.cli('backup', portable, '--portable', '--include-secret');
  const tables = await tablesOf(copy);

  expect((await moved.tryCli('restore', portable, '--no-pause')).stderr).not.toMatch(
    /another secret|Nothing was changed/,
  );
  expect(steady(await tablesOf(moved))).toEqual(steady(tables));
  await expectEveryFile(moved);

  // What only a later PostgreSQL knows is named, and the forced restore undoes itself.
  await withDatabase(copy, (sql) => sql`create table modern (id uuid default uuidv7())`);
  await copy.cli('backup', tooNew, '--portable');
  expect(await moved.tryCli('restore', tooNew, '--force')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/uuidv7\(\) does not exist.*public\.modern/s),
  });
  expect(steady(await tablesOf(moved))).toEqual(steady(tables));

  const here = { '../before-upgrade.tar.gz': dumped };
  expect((await moved.shell(guideScript('Back up', here))).stderr).toContain('with pg_dump');
  const { status, stderr } = await copy.shell(guideScript('Go back', here));
  expect({ status, stderr }).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Emails that were waiting'),
  });
  expect(existsSync(join(/before is in (\S+)\./.exec(stderr)[1], 'postgres'))).toBe(true);
  const untouched = (all) =>
    Object.entries(steady(all))
      .filter(([name]) => /^public\.|^keelson\.(audit|users|storage)_/.test(name))
      .sort();
  expect(untouched(await tablesOf(copy))).toEqual(untouched(tables));
  const left = await withDatabase(
    copy,
    (sql) =>
      sql`select (select count(*)::int from keelson.emails_logs where status = 'queued') as queued, sell(1) > 0 as sells`,
  );
  expect([...left]).toEqual([{ queued: 0, sells: true }]);
});

test('a Supabase project is backed up by its own role, and restored there and into an empty folder', async ({
  external,
  install,
}) => {
  test.skip(!hasPostgres15, 'Needs Debian’s postgresql-15.');
  await using superuser = await openSession(external.url.replace('shop@', 'postgres@'));
  await superuser.sql.unsafe(read('../../lib/backups/supabase-project.sql'));
  const [hosted, home] = [await install({ DATABASE_URL: external.url }), await install()];
  await ownerKey(hosted);
  await withDatabase(hosted, (sql) => sql.unsafe(read('../../lib/backups/odd-schema.sql')));
  const ours = (all) =>
    Object.entries(steady(all))
      .filter(([name]) => !/^(auth|storage)\./.test(name))
      .sort();
  const tables = ours(await contentsOf(superuser.sql));

  const file = join(hosted.folder, 'hosted.tar.gz');
  expect(await hosted.tryCli('backup', file)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /with pg_dump.*Left out, since the hosting platform owns them:.*\n {2}schema auth\n/s,
    ),
  });
  await superuser[Symbol.asyncDispose]();
  const there = await hosted.tryCli('restore', file, '--force', '--no-pause');
  expect(there).toMatchObject({ status: 0, stderr: expect.not.stringContaining('passed over') });
  expect(await home.tryCli('restore', file, '--no-pause')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/passed over:.*role "anon" does not exist/s),
  });
  expect(ours(await tablesOf(home))).toEqual(tables);
});
