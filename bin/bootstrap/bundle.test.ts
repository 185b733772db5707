import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ensureBundle } from './bundle.js';

function folder() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'keelson-bundle-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  return root;
}

function projectThatSays(expression) {
  const root = folder();
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(root, 'main.ts'), `console.log((await import('./word')).word);`);
  say(root, expression);
  return root;
}

const say = (root, expression) =>
  writeFileSync(join(root, 'word.ts'), `export const word: string = ${expression};`);
const outputOf = (file) => execFileSync(process.execPath, [file], { encoding: 'utf8' }).trim();

test('a bundle is kept until a file changes, and one in use is left whole', async () => {
  const root = projectThatSays(`'one'`);
  const first = await ensureBundle(root, 'main.ts');
  expect(await ensureBundle(root, 'main.ts')).toBe(first);

  say(root, `'two'`);
  expect([await ensureBundle(root, 'main.ts'), first].map(outputOf)).toEqual(['two', 'one']);
});

test('a file knows its own folder, in a copy of the project too', async () => {
  const [root, copy] = [projectThatSays('import.meta.dirname'), folder()];
  expect(outputOf(await ensureBundle(root, 'main.ts'))).toBe(root);
  cpSync(root, copy, { recursive: true });
  expect(outputOf(await ensureBundle(copy, 'main.ts'))).toBe(copy);
});

test('a file in a package is found without its extension', async () => {
  const root = projectThatSays(`(await import('plain/greeting')).default`);
  mkdirSync(join(root, 'node_modules/plain'), { recursive: true });
  writeFileSync(join(root, 'node_modules/plain/package.json'), '{}');
  writeFileSync(join(root, 'node_modules/plain/greeting.js'), `module.exports = 'hello';`);
  expect(outputOf(await ensureBundle(root, 'main.ts'))).toBe('hello');
});

test('a fault in the source is never hidden by an earlier bundle', async () => {
  const root = projectThatSays(`'one'`);
  await ensureBundle(root, 'main.ts');
  say(root, `'unfinished`);
  await expect(ensureBundle(root, 'main.ts')).rejects.toThrow('word.ts');
});
