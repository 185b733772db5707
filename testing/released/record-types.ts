// `npm run record:types [CHECKOUT]`: stores the declarations of the entry points, and of `testing`.

import { spawnSync } from 'node:child_process';
import { globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { projectRoot } from '@/bin/bootstrap/paths.js';
import { importsOf } from '@/bin/checks/imports-of';
import { say } from '@/bin/terminal';
import { PROMISED, readFiles } from './types';

const checkout = resolve(process.argv[2] ?? projectRoot);
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const folder = join(import.meta.dirname, `v${version}`, 'types');

const { declarations, errors } = emitDeclarations();
const promised = promisedPaths();
const needed = new Set(promised.map((path) => path.replace(/\.tsx?$/, '.d.ts')));
rmSync(folder, { recursive: true, force: true });
for (const path of needed) {
  const text = declarations.get(path);
  if (text === undefined) throw new Error(`tsc wrote no ${path}. It said:\n${errors}`);
  write(path, text);
  for (const { target } of importsOf(path, declarations)) {
    if (/^(lib|testing)\//.test(target) && declarations.has(target)) needed.add(target);
  }
}
write(PROMISED, `${promised.map((path) => path.replace(/(\/index)?\.tsx?$/, '')).join('\n')}\n`);
say(`Wrote ${folder}`);

function emitDeclarations(): { declarations: Map<string, string>; errors: string } {
  const out = mkdtempSync(join(tmpdir(), 'keelson-types-'));
  const flags =
    '--noEmit false --incremental false --declaration --emitDeclarationOnly --removeComments';
  const { stdout } = spawnSync('tsc', [...flags.split(' '), '--outDir', out], { cwd: checkout });
  const files = readFiles(out, globSync('**/*.d.ts', { cwd: out }));
  rmSync(out, { recursive: true });
  return { declarations: files, errors: String(stdout) };
}

function promisedPaths(): string[] {
  const entryPoints: string[] = JSON.parse(
    readFileSync(join(checkout, 'lib/entry-points.json'), 'utf8'),
  );
  const files = [...entryPoints, 'testing'].map((path) => `${path}{.ts,.tsx,/index.ts}`);
  return globSync(files, { cwd: checkout }).sort();
}

function write(path: string, text: string): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}
