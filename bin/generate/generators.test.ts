// What the generators write is checked, built and used by e2e/modules/manual.spec.ts.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import config from '@/keelson.config';
import { generate } from './draft';
import { generateMigration } from './migration';
import { generateModule } from './module';
import { generatePage, PAGE_DEFAULTS } from './page';
import { generateResource } from './resource';
import { copyProject, snapshotOf } from './testing';

const root = copyProject();
afterAll(() => rmSync(root, { recursive: true }));

const read = (path) => readFileSync(join(root, path), 'utf8');
function write(path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

/** The config as the next command would load it. */
const modules = [...config.modules];
const run = (generator, ...args) =>
  generate({ root, config: { modules } }, (draft) => generator(draft, ...args));
const page = (draft, title, options) =>
  generatePage(draft, title, { ...PAGE_DEFAULTS, ...options });
const resource = (draft, line) => {
  const [module, name, ...fields] = line.split(' ');
  return generateResource(draft, module, name, fields);
};
let loads = 0;
async function load(key) {
  const [manifest] = Object.values(
    await import(`${join(root, 'modules', key, 'module.ts')}?load=${loads++}`),
  );
  modules.splice(0, Infinity, ...modules.filter((one) => one.key !== key), manifest);
  return manifest;
}

async function expectRefusal(message, generator, ...args) {
  const before = snapshotOf(root);
  await expect(run(generator, ...args)).rejects.toThrow(message);
  expect(snapshotOf(root)).toEqual(before);
}

describe('a page', () => {
  test('makes the module and its category, with the defaults', async () => {
    await run(page, 'Reports Dashboard');
    const permission = 'system.dashboard';
    expect((await load('custom')).tabs).toEqual([
      { id: 'custom.general', label: 'General', icon: 'folder', permission },
      {
        id: 'custom.reports-dashboard',
        label: 'Reports Dashboard',
        icon: 'file-text',
        parent: 'custom.general',
        path: '/admin/reports-dashboard',
        permission,
        page: 'pages/reports-dashboard.tsx',
      },
    ]);
    expect(read('keelson.config.ts')).toContain(
      "import { custom } from '@/modules/custom/module';",
    );
  });

  test('joins a category that exists, in any module', async () => {
    await run(page, 'Отчёты', { category: 'general', permission: 'analytics' });
    await load('custom');
    await run(page, 'Склад', { category: 'Users' });
    const { tabs, permissions } = await load('custom');
    expect(tabs.slice(2)).toMatchObject([
      { label: 'Отчёты', parent: 'custom.general', path: '/admin/page', permission: 'analytics' },
      { label: 'Склад', parent: 'users', path: '/admin/page-2' },
    ]);
    expect(permissions).toEqual([{ key: 'analytics' }]);
  });

  test('may share its title with one of another category', async () => {
    await run(page, 'Reports dashboard', { category: 'Sales', url: '/admin/sales-reports' });
    const { tabs } = await load('custom');
    expect(tabs.at(-1).page).toBe('pages/sales-reports-dashboard.tsx');
  });

  test.each([
    ['Reports dashboard', {}, 'the path /admin/reports-dashboard is already declared'],
    ['Reports dashboard', { url: '/other' }, 'pages/reports-dashboard.tsx already exists'],
    ['People', { url: '/admin/users/accounts' }, 'is already declared by users'],
    ['Settings', {}, '/admin/settings is taken'],
    [' ', {}, 'A title has 1 to 99 characters.'],
    ['a'.repeat(100), {}, 'A title has 1 to 99 characters.'],
    ['Sales', { url: 'sales' }, 'Begin with a slash'],
    ['Sales', { url: '/admin/../sales' }, 'is no address'],
    ['Sales', { icon: 'hero-chart-bar' }, 'Lucide has no icon named hero-chart-bar.'],
    ['Sales', { permission: 'system.dashbord' }, 'belongs to the module system'],
    ['Sales', { module: 'nope' }, 'npx keelson generate module nope'],
  ])('%s with %j is refused', (title, options, message) =>
    expectRefusal(message, page, title, options),
  );
});

describe('a module', () => {
  test.each([
    ['Users', 'There is already a module named users.'],
    ['settings', 'this key is reserved'],
    ['kernel', 'migrations/kernel already exists'],
    ['testing', 'testing is reserved'],
    ['analytics', 'the permission analytics belongs to the module analytics'],
    ['stray', 'modules/stray already exists'],
  ])('%s is refused', async (name, message) => {
    write('modules/stray/notes.txt', 'Mine');
    await expectRefusal(message, generateModule, name);
  });

  test('is not left half made when Biome fails', async () => {
    const settings = read('biome.json');
    write('biome.json', '{');
    await expectRefusal('Biome failed', generateModule, 'blog').finally(() =>
      write('biome.json', settings),
    );
  });

  test('says what to add to a config that it cannot edit', async () => {
    const computed = 'export default defineConfig({ modules: everything() });\n';
    write('keelson.config.ts', computed);
    const { notes } = await run(generateModule, 'blog');
    expect(notes[0]).toMatch(
      /by hand:\n {2}blog\n {2}import { blog } from '@\/modules\/blog\/module';/,
    );
    expect(read('keelson.config.ts')).toBe(computed);
    await load('blog');
  });
});

describe('a resource', () => {
  test('gets a table, a migration, a declaration and a test', async () => {
    const { changes } = await run(resource, 'blog post title:text');
    expect(Object.fromEntries(changes)).toEqual({
      'modules/blog/posts/posts.ts': 'created',
      'modules/blog/posts/posts.test.ts': 'created',
      'modules/blog/schema.ts': 'created',
      'migrations/blog/0000_posts.sql': 'created',
      'modules/blog/module.ts': 'updated',
    });
    expect((await load('blog')).resources).toMatchObject([{ name: 'blog.posts' }]);
  });

  test.each([
    ['blog Posts title', 'There is already a resource named blog.posts.'],
    ['blog settings title', "kept for the module's own settings"],
    ['blog notes author:ref:authors', 'There is no resource blog.authors to refer to.'],
    ['blog notes key:ref:users.keys', 'export its table from modules/users/index.ts'],
    [`blog notes ${'long'.repeat(13)}:ref:posts`, "longer than PostgreSQL's 63 characters"],
    ['stray notes title', 'keelson.config.ts has no module named stray.'],
  ])('%s is refused', (line, message) => expectRefusal(message, resource, line));
});

describe('a migration', { timeout: 120_000 }, () => {
  const editSchema = (from, to) =>
    write('modules/blog/schema.ts', read('modules/blog/schema.ts').replace(from, to));

  test('is not written when nothing changed', async () => {
    const before = snapshotOf(root);
    const { notes } = await run(generateMigration, 'blog', undefined, {});
    expect([notes, snapshotOf(root)]).toEqual([
      ['The migrations of blog already match its schema.'],
      before,
    ]);
  });

  test("holds a change by hand, which no resource's migration may carry", async () => {
    editSchema('...id,', '...id, summary: text(),');
    await expectRefusal(
      'First run: npx keelson generate migration blog',
      resource,
      'blog notes text',
    );
    await run(generateMigration, 'blog', 'Add summary', {});
    expect(read('migrations/blog/0001_add_summary.sql')).toBe(
      'ALTER TABLE "keelson"."blog_posts" ADD COLUMN "summary" text;',
    );
  });

  test('does not guess at a rename, and reports a schema that does not load', async () => {
    editSchema('summary:', 'abstract:');
    await expectRefusal('run this in a terminal', generateMigration, 'blog', undefined, {});
    editSchema('abstract: text()', 'abstract: txet()');
    await expectRefusal('txet is not defined', generateMigration, 'blog', undefined, {});
  });

  test('for SQL of your own needs no schema', async () => {
    await expectRefusal('add --custom', generateMigration, 'custom', undefined, {});
    const { changes } = await run(generateMigration, 'custom', 'fill', { custom: true });
    expect([...changes.keys()]).toContain('migrations/custom/0000_fill.sql');
  });
});

test("a ref reaches another module's table, even when its own has the same name", {
  timeout: 120_000,
}, async () => {
  await run(resource, 'custom accounts owner:ref:users.accounts parent:ref:account');
  const references = read('migrations/custom/0001_accounts.sql').match(/\("\w+"\) REFERENCES \S+/g);
  expect(references).toEqual([
    '("owner_id") REFERENCES "keelson"."users_accounts"("id")',
    '("parent_id") REFERENCES "keelson"."custom_accounts"("id")',
  ]);
  expect(read('modules/custom/module.ts')).toContain("dependencies: ['users']");
});
