import { execFileSync } from 'node:child_process';
import { cp, mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { projectRoot } from '../bootstrap/paths.js';
import { migrationDrift } from './migration-drift';

const root = await mkdtemp(join(tmpdir(), 'keelson-schema-'));

function writeSchema(project, columns) {
  const schema = `import { pgTable, text } from 'drizzle-orm/pg-core';
    export const notes = pgTable('notes', { ${columns} });`;
  return writeFile(join(project, 'lib/db/schema.ts'), schema);
}

beforeAll(async () => {
  for (const folder of ['lib/db', 'modules']) await mkdir(join(root, folder), { recursive: true });
  for (const name of ['drizzle.config.ts', 'package.json', 'tsconfig.json']) {
    await cp(join(projectRoot, name), join(root, name));
  }
  await symlink(join(projectRoot, 'node_modules'), join(root, 'node_modules'));
  await writeSchema(root, 'title: text()');
  const env = { ...process.env, KEELSON_MODULE: 'kernel' };
  execFileSync(process.execPath, ['node_modules/drizzle-kit/bin.cjs', 'generate'], {
    cwd: root,
    env,
  });
});
afterAll(() => rm(root, { recursive: true }));

test.each([
  { change: 'none', columns: 'title: text()', faults: [] },
  { change: 'a new column', columns: 'title: text(), body: text()', faults: ['ADD COLUMN "body"'] },
  { change: 'a rename', columns: 'heading: text()', faults: ['kernel do not match'] },
  { change: 'a schema that does not load', columns: 'title: txet()', faults: ['txet'] },
])('change: $change', async ({ columns, faults }) => {
  // A process imports a schema once, so each change is made in a copy.
  const copy = await mkdtemp(join(tmpdir(), 'keelson-schema-'));
  onTestFinished(() => rm(copy, { recursive: true }));
  await cp(root, copy, { recursive: true });
  await writeSchema(copy, columns);
  expect(await migrationDrift(copy)).toEqual(faults.map((text) => expect.stringContaining(text)));
  expect(await readdir(join(copy, 'migrations/kernel'))).toHaveLength(2);
});
