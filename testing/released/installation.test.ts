// The second promise: what was stored with a release opens, whole, in every later one.

import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSettings } from '@/lib';
import { loadDump } from '@/lib/backups/load';
import { applyMigrationsIn } from '@/lib/db/migrations';
import { catalogOf } from '@/lib/resources/access/catalog';
import { recordId } from '@/lib/resources/model/addresses';
import { emailSettings } from '@/modules/emails';
import { freshSite } from '@/testing';
import { emptyTables, recorded, STORED_OWNER } from './releases';
import { copyFiles } from './stored';

/**
 * When a migration reshapes a stored table, say for each earlier release how to read its old columns
 * from the new shape: `'keelson.blog_posts': 'select id, heading as title from keelson.blog_posts'`.
 */
const RESHAPED = {
  'v0.1.0': {
    'keelson.webhooks_subscriptions': `
      select own.*, relation, known_columns, secret_columns
      from keelson.webhooks_subscriptions own join keelson.kernel_row_subscriptions using (id)`,
  },
};

/** Columns that only remembered what PostgreSQL's catalog says, and are worked out again at a start. */
const CACHES = {
  'keelson.webhooks_subscriptions':
    'signature, sent_columns, wide_columns, key_columns, has_own_types, ',
};

const stored = recorded('installation');
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

test('an installation is stored', () => expect(stored).not.toEqual([]));

describe.each(stored)('the installation of $release', async ({ release, path }) => {
  const [version] = release.split('/');
  const tables = json(join(path, 'database/plan.json')).tables.map(({ into }) =>
    /^(.+?) \((.*)\)$/s.exec(into),
  );
  async function rowsOf(sql, reshaped = {}) {
    const rows = {};
    for (const [, name, all] of tables) {
      const columns = all.replace(CACHES[name] ?? '', '');
      const source = reshaped[name] ? `(${reshaped[name]})` : name;
      rows[name] = (await sql.unsafe(`select row(${columns})::text from ${source} stored`)).map(
        ({ row }) => row,
      );
    }
    return rows;
  }

  let [before, after, empty] = [{}, {}, []];
  const site = await freshSite({
    async from({ runtime, registry }) {
      await runtime.sql.begin(async (sql) => {
        await loadDump(sql, path);
        empty = await emptyTables(sql);
        before = await rowsOf(sql);
        await applyMigrationsIn(sql, registry);
        after = await rowsOf(sql, RESHAPED[version]);
      });
      copyFiles(path, runtime.environment.dataDir);
    },
  });
  const { owner } = site;

  test('had rows in every table', () => {
    // The oldest did not, and so shows that an empty table is noticed.
    if (release === 'v0.1.0') expect(empty).toContain('auth_passkeys');
    else expect(empty).toEqual([]);
  });

  test('holds no path of the machine that recorded it', () => {
    const texts = globSync(
      join(path, '../{*.*,mirror/*,installation/*.json,installation/database/*}'),
    );
    const local = /(?<![\w./-])\/(tmp|home|root|work|opt|var|private|Users)\/\S*/;
    expect(texts).not.toEqual([]);
    expect(texts.flatMap((file) => readFileSync(file, 'utf8').match(local)?.[0] ?? [])).toEqual([]);
  });

  test('keeps every row through the migrations, and through a start', async () => {
    const started = await rowsOf(site.sql, RESHAPED[version]);
    for (const [name, rows] of Object.entries(before)) {
      const kept = new Set(after[name]);
      expect(
        rows.filter((row) => !kept.has(row)),
        `rows lost from ${name}`,
      ).toEqual([]);
      // A start brings shipped templates and the like up to date, so only their number must hold.
      expect(started[name].length, name).toBeGreaterThanOrEqual(rows.length);
    }
  });

  test('lists every resource, and opens a record of each', async () => {
    const resources = (await catalogOf(site.app)).all.filter(({ verbs }) => verbs.includes('read'));
    expect(resources).not.toEqual([]);
    for (const { name, shape } of resources) {
      const [first] = (await owner.list(name, 'limit=1000')).data;
      if (first && shape.key.length > 0) await owner.get(name, recordId(shape.key, first));
    }
  }, 120_000);

  // Later releases hide them from the start.
  test.runIf(version === 'v0.1.0')(
    'gives out the columns that it did, until an Owner hides the secrets',
    async () => {
      await site.execute(`
      create table login (id int primary key, password text); insert into login values (1, 'x');
      create table schema_migrations (version text primary key);
      create table "Tag" (id int primary key);
      create table "_LoginToTag" ("A" int not null references login, "B" int not null references "Tag")`);
      const columns = [{ name: 'id' }, { name: 'password', hidden: false }];
      await owner.send('POST', '/database/customise-table', {
        schema: 'public',
        table: 'login',
        columns,
      });
      const finding = async () =>
        (await owner.send('GET', '/system/health')).body.data.find(
          ({ id }) => id === 'database.exposure',
        );
      expect(await owner.get('database.public.login', 1)).toEqual({ id: 1, password: 'x', BS: [] });
      const { detail, remedy } = await finding();
      expect(detail).toContain('public.login.password, public.schema_migrations.');

      await owner.send('POST', remedy.path.replace('/api/v1', ''), {});
      expect(await owner.get('database.public.login', 1)).toEqual({ id: 1, BS: [] });
      expect((await owner.send('GET', '/database/public/schema_migrations')).status).toBe(404);
      expect((await finding()).status).toBe('ok');
    },
  );

  test('serves every file', async () => {
    const files =
      await site.sql`select id, checksum from keelson.storage_files where trashed_at is null`;
    expect(files.length).toBeGreaterThan(0);
    for (const { id, checksum } of files) {
      const bytes = await (await owner.fetch(`/files/${id}/original`)).bytes();
      expect(createHash('sha256').update(bytes).digest('hex')).toBe(checksum);
    }
  });

  test('knows its password, its API key, its settings and its credentials', async () => {
    const authorization = `Bearer ${readFileSync(join(path, '../api-key.txt'), 'utf8').trim()}`;
    expect((await site.stranger.send('POST', '/auth/sign-in', STORED_OWNER)).status).toBe(200);
    const { body } = await site.stranger.send('GET', '/system/settings', undefined, {
      authorization,
    });
    expect(body.data.siteName).toBe('A released site');
    for (const { settings } of site.app.registry.modules)
      if (settings) await readSettings(site.system, settings);
    expect((await readSettings(site.system, emailSettings)).smtpPassword).toBe(
      'a stored credential',
    );
  });
});
