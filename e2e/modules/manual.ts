import { execSync } from 'node:child_process';
import { cpSync, globSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { projectRoot } from '../../bin/bootstrap/paths.js';

/** Lets the copy's build and type check start from what the project's own have worked out. */
export function seedCaches(root: string): void {
  const caches = globSync(join(projectRoot, '.next/builds/*/cache'));
  const [newest] = caches.sort((one, other) => builtAt(other) - builtAt(one));
  if (newest) cpSync(newest, join(root, '.next/builds/1/cache'), { recursive: true });
  for (const file of globSync('*.tsbuildinfo', { cwd: projectRoot })) {
    cpSync(join(projectRoot, file), join(root, file));
  }
}

function builtAt(cache: string): number {
  return statSync(join(cache, '../BUILD_ID'), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** Runs a script, which stops at its first failure. */
export function run(root: string, command: string, own: Record<string, string> = {}): void {
  // The outer `npm test` must not tell the inner npm where its project is.
  const variables = Object.entries(process.env).filter(
    ([name]) => !/^npm_/i.test(name) || /^npm_config_(?!local_prefix|call)/i.test(name),
  );
  try {
    const env = { ...Object.fromEntries(variables), ...own };
    execSync(`set -e\n${command}`, { cwd: root, env, stdio: 'pipe' });
  } catch (failure) {
    throw new Error(`${command} failed:\n${failure.stdout}${failure.stderr}`);
  }
}

/**
 * Runs the commands and writes the files of the tutorial, in order, up to its `npm start`.
 * Its run of vitest takes `moreTests` along.
 */
export function followManual(root: string, moreTests: string): void {
  const manual = readFileSync(join(root, 'docs/modules.md'), 'utf8');
  const tutorial = manual.split(/^## /m).find((part) => part.startsWith('Your first module'));
  for (const [, language, code] of tutorial.matchAll(/^```(\w+)\n(.*?)^```$/gms)) {
    if (language !== 'sh') {
      const file = join(root, /^\/\/ (\S+)\n/.exec(code)[1]);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, code);
      continue;
    }
    for (const command of code.trim().split('\n')) {
      if (command === 'npm start') return;
      run(root, command.startsWith('npx vitest') ? `${command} ${moreTests}` : command);
    }
  }
  throw new Error('The tutorial no longer ends with npm start.');
}
