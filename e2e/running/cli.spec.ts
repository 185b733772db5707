import postgres from 'postgres';
import { embeddedPostgresUrl } from '../../lib/embedded';
import { createRole, expect, health, ownerKey, test } from './support';

test('help lists the commands of the kernel and the modules, with no database', async ({
  install,
}) => {
  const keelson = await install();
  const help = await keelson.cli('--help');
  for (const command of ['start', 'migrate', 'db', 'call', 'user', 'key', 'module']) {
    expect(help).toMatch(new RegExp(`^ {2}${command} `, 'm'));
  }
  expect(await keelson.cli('user', 'create', '--help')).toContain('--role');
  expect(await keelson.tryCli('frobnicate')).toMatchObject({ status: 1, stdout: '' });
});

test('commands at once share a database, migrate it once and stop it', async ({ install }) => {
  const keelson = await install();
  const outputs = await Promise.all([1, 2, 3].map(() => keelson.cli('migrate')));
  const applied = outputs.flatMap((output) => output.split('\n')).filter(Boolean);
  expect(applied).toContainEqual(expect.stringContaining('kernel'));
  expect(applied).toEqual([...new Set(applied)]);
  expect(await embeddedPostgresUrl(keelson.dataDir)).toBeUndefined();
});

test('a server that starts during a command keeps the database', async ({ keelson }) => {
  // With no password given, this waits for one.
  const command = keelson.spawn(process.execPath, [
    'bin/keelson.js',
    'user',
    'create',
    'a@example.com',
  ]);
  await expect.poll(() => embeddedPostgresUrl(keelson.dataDir), { timeout: 60_000 }).toBeDefined();
  await keelson.start();
  expect(command.child.exitCode).toBeNull();
  await command.stop();
  expect(await health(keelson)).toBe(200);
});

test('db url is the same before and during a start', async ({ keelson }) => {
  const before = await keelson.tryCli('db', 'url');
  expect(before.stderr).toContain('not running');

  await keelson.start();
  expect(await keelson.tryCli('db', 'url')).toEqual({ ...before, stderr: '' });
  const sql = postgres(before.stdout.trim());
  expect([...(await sql`select current_schema()`)]).toEqual([{ current_schema: 'public' }]);
  await sql.end();
});

test('results go to stdout, and refusals to stderr', async ({ keelson }) => {
  await keelson.start();
  const key = await ownerKey(keelson);
  expect((await createRole(keelson, key, 'Editor')).status).toBe(201);
  const found = JSON.parse(await keelson.cli('call', 'users.roles.list', '{"q":"editor"}'));
  expect(found.data).toMatchObject([{ name: 'Editor' }]);

  for (const [args, reason] of [
    [['call', 'users.roles.create', '{}'], /name/],
    [['call', 'users.roles.list', '{limit'], /not JSON/],
    [['call', 'no.such.operation'], /no\.such\.operation/],
    [['key', 'create', 'nobody@example.com'], /nobody@example\.com/],
  ]) {
    const { status, stdout, stderr } = await keelson.tryCli(...args);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^.+\n$/);
    expect(stderr).toMatch(reason);
  }
});
