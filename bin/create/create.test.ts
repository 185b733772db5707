// What `npx --package` does is stood in for: the package is unpacked, with no dependencies.

import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { extract } from 'tar';
import { afterAll, expect, test } from 'vitest';
import config from '@/keelson.config';
import { buildRegistry } from '@/lib/app/app';
import { guideScript } from '@/testing/guide';
import { projectRoot } from '../bootstrap/paths.js';
import { commitAll, git } from './git.js';

const folder = mkdtempSync(join(tmpdir(), 'keelson-create-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

// A small Keelson, with the real rules for packing.
const upstream = join(folder, 'upstream');
const COPIED = [
  '.ci',
  '.gitignore',
  '.npmrc',
  'bin/bootstrap',
  'bin/create',
  'bin/keelson.js',
  'modules/system/module.ts',
];
const atRoot = readdirSync(projectRoot).filter((name) =>
  /^(README\.md|LICENSE|(package|package-lock|tsconfig|biome)\.json|proxy\.ts|.+\.config\.(ts|mjs))$/.test(
    name,
  ),
);
for (const path of [...COPIED, ...atRoot])
  cpSync(join(projectRoot, path), join(upstream, path), { recursive: true });
write(join(upstream, 'app/(keelson)/layout.tsx'), '');
for (const key of ['automations', 'comments', 'documents'])
  write(join(upstream, 'modules', key, 'module.ts'), '');
git(upstream, 'init', '--quiet', '--initial-branch=main');
commitAll(upstream, 'A release');
const released = git(upstream, 'rev-parse', 'HEAD');
for (const path of [
  '.env',
  '.env.local',
  '.keelson/secret',
  'data/secret',
  'backup.tar.gz',
  '.next/BUILD_ID',
  'next-env.d.ts',
  'app/_generated/map.ts',
  'app/(keelson)/(generated)/page.tsx',
]) {
  write(join(upstream, path), 'private');
}

const packed = execFileSync(
  'npm',
  ['pack', '--silent', '--offline', '--pack-destination', folder],
  { cwd: upstream, encoding: 'utf8' },
);
const installed = join(folder, 'node_modules/keelson');
mkdirSync(installed, { recursive: true });
await extract({ file: join(folder, packed.trim()), cwd: installed, strip: 1 });

const create = (root, ...args) =>
  spawnSync(process.execPath, [join(root, 'bin/keelson.js'), 'create', ...args], {
    cwd: folder,
    encoding: 'utf8',
  });

test('a package makes a project that is the release and no more, with its history', () => {
  expect(create(installed, 'plain')).toMatchObject({ status: 0 });
  expect(git(join(folder, 'plain'), 'rev-parse', 'HEAD')).toBe(released);
  expect(git(join(folder, 'plain'), 'status', '--porcelain', '--ignored')).toBe('');
  expect(existsSync(join(upstream, '.release'))).toBe(false);
});

test.each([
  ['a package', () => installed],
  ['a checkout', () => upstream],
  [
    'a git URL',
    () => {
      const resolved = `git+file://${upstream}#${released}`;
      const root = join(folder, 'from-git/node_modules/keelson');
      cpSync(installed, root, { recursive: true, filter: (path) => !path.endsWith('.release') });
      write(
        join(root, '../.package-lock.json'),
        JSON.stringify({ packages: { 'node_modules/keelson': { resolved } } }),
      );
      return root;
    },
  ],
])('a project from %s takes a later release by merge', (name, rootOf) => {
  expect(create(rootOf(), name, '--modules', 'system')).toMatchObject({ status: 0 });
  const [project, later] = [join(folder, name), join(folder, `after ${name}`)];
  git(folder, 'clone', '--quiet', upstream, later);
  const file = 'keelson.config.ts';
  write(
    join(later, file),
    readFileSync(join(later, file), 'utf8').replace('modules: [', 'modules: [newer, '),
  );
  commitAll(later, 'A later release');

  git(
    project,
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    'pull',
    '--no-rebase',
    '--no-edit',
    '--no-gpg-sign',
    later,
    'main',
  );
  expect(readFileSync(join(project, file), 'utf8')).toMatch(
    /enable: \['system'\].*modules: \[newer, /s,
  );
});

test('the guide makes a project, and merges a later release into its reader’s work', () => {
  const [clone, shop] = [join(folder, 'clone'), join(folder, 'shop')];
  git(folder, 'clone', '--quiet', upstream, clone);
  write(join(folder, 'gitconfig'), '[user]\nname = Test\nemail = test@example.com\n');
  const env = {
    PATH: process.env.PATH,
    GIT_CONFIG_GLOBAL: join(folder, 'gitconfig'),
    npm_config_cache: join(folder, 'npm'),
    npm_config_offline: 'true',
    npm_config_update_notifier: 'false',
  };
  const follow = (cwd, script) => execFileSync('sh', ['-ec', script], { cwd, env, stdio: 'pipe' });

  follow(clone, guideScript('Make a project'));
  write(join(shop, 'modules/sales/module.ts'), 'ours');
  write(join(clone, 'modules/newer/module.ts'), 'theirs');
  commitAll(clone, 'A later release');
  follow(shop, guideScript('Merge'));
  expect(git(shop, 'show', 'HEAD:modules/sales/module.ts')).toBe('ours');
  expect(git(shop, 'show', 'HEAD:modules/newer/module.ts')).toBe('theirs');
  expect(git(shop, 'show', 'HEAD:keelson.config.ts')).toContain(
    "enable: ['comments', 'documents', 'automations']",
  );
});

test.each([
  [
    ['fresh', '--modules', 'sytsem'],
    'There is no module named sytsem. Choose from: automations, comments, documents, system.',
  ],
  [['upstream'], 'is not empty'],
  [[], 'Usage: keelson create DIR'],
])('create %j is refused, and makes nothing', (args, message) => {
  expect(create(installed, ...args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(folder, 'fresh'))).toBe(false);
});

test('`enable` starts a module on, with what it needs', () => {
  const off = (key, dependencies = []) => ({ key, dependencies, enabled: 'off' });
  const modules = [...config.modules, off('base'), off('top', ['base']), off('other')];
  const { modules: built } = buildRegistry({ modules, enable: ['top'] });
  expect(built.slice(-3).map(({ enabled }) => enabled)).toEqual(['on', 'on', 'off']);
  expect(() => buildRegistry({ modules, enable: ['nope'] })).toThrow(/needs nope/);
});
