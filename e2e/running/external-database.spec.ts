import { existsSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { guideScript } from '../../testing/guide';
import { hasPostgres15 } from '../../testing/postgres-15';
import { createRole, expect, health, OWNER, ownerKey, send, test } from './support';

test.skip(!hasPostgres15, 'Needs Debian’s postgresql-15.');

test('Keelson runs on PostgreSQL 15, beside tables that are already there', async ({
  external,
  install,
}) => {
  const { url } = external;
  const shop = postgres(url);
  await shop`create table products (id int primary key, name text)`;
  await shop`insert into products values (1, 'Anchor')`;
  await shop.end();

  const keelson = await install({ DATABASE_URL: url });
  await keelson.start();
  const key = await ownerKey(keelson);
  expect(await keelson.shell(guideScript('Mount the tables'))).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('ERROR'),
  });

  expect(await health(keelson)).toBe(200);
  expect((await createRole(keelson, key, 'Editor')).status).toBe(201);
  const products = () => send(keelson, key, 'GET', '/database/public/products?q=anchor');
  await expect.poll(products).toMatchObject({ data: [{ id: 1, name: 'Anchor' }] });

  const ours = { 'you@example.com': OWNER.email, 'http://127.0.0.1:3000': keelson.url };
  const { stdout } = await keelson.shell(guideScript('Call the API', ours));
  expect(JSON.parse(stdout.slice(stdout.indexOf('{"data":[')))).toMatchObject({
    data: [{ name: 'Oak sideboard' }, { name: 'Oak table', cost: '640.00', in_stock: 12 }],
  });
  expect(await keelson.shell(guideScript('Before people arrive'))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^ok +Database/m),
  });

  expect(await keelson.cli('db', 'url')).toBe(url);
  expect(existsSync(join(keelson.dataDir, 'postgres'))).toBe(false);
  const tables = await keelson.sql`select tablename from pg_tables where schemaname = 'public'`;
  expect(tables.map((table) => table.tablename).sort()).toEqual([
    'product',
    'products',
    'supplier',
  ]);
});
