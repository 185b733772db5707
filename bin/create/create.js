// `keelson create`. Like the bootstrap it uses no packages, so it runs wherever npx puts it.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { stopWithParent } from '../bootstrap/launch.js';
import { projectRoot } from '../bootstrap/paths.js';
import { commitAll, git } from './git.js';
import { releaseAt } from './release.js';

const USAGE = `Usage: keelson create DIR [--modules a,b] [--start]

Makes a project of your own, with a git history that later releases merge into.

  --modules a,b  optional modules that start out switched on
  --start        run npm start in it`;

/**
 * @param {string[]} args What follows `create`.
 * @returns {Promise<number>} The exit status.
 */
export async function runCreate(args) {
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        modules: { type: 'string' },
        start: { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
      },
    });
    if (values.help) {
      console.log(USAGE);
      return 0;
    }
    if (positionals.length !== 1 || !positionals[0]) throw new Error(USAGE);
    return await create(positionals[0], values);
  } catch (error) {
    console.error(/** @type {Error} */ (error).message);
    return 1;
  }
}

/**
 * @param {string} given
 * @param {{ modules?: string, start?: boolean }} options
 * @returns {Promise<number>} The exit status.
 */
async function create(given, { modules = '', start }) {
  const folder = resolve(given);
  const keys = [...new Set(modules.split(/[\s,]+/).filter(Boolean))];
  assertModules(keys);
  const existing = statSync(folder, { throwIfNoEntry: false });
  if (existing && (!existing.isDirectory() || readdirSync(folder).length > 0)) {
    throw new Error(`${folder} is not empty. Name a new folder.`);
  }

  const release = releaseAt(projectRoot);
  const firstMade = mkdirSync(folder, { recursive: true });
  try {
    lay(folder, release);
    switchOn(folder, keys);
  } catch (error) {
    const made = firstMade ? [firstMade] : readdirSync(folder).map((name) => join(folder, name));
    for (const path of made) rmSync(path, { recursive: true, force: true });
    throw error;
  }

  if (!release.history) {
    console.error(
      'This copy of Keelson came without its history, so merge the first later release with --allow-unrelated-histories.',
    );
  }
  console.log(`Created ${folder}`);
  if (start) return startIn(folder);
  console.error(
    'Run `npm start` there. docs/guide.md has the next steps, and how to take later releases.',
  );
  return 0;
}

/**
 * @param {string[]} keys
 * @returns {void}
 */
function assertModules(keys) {
  const known = readdirSync(join(projectRoot, 'modules')).filter((key) =>
    existsSync(join(projectRoot, 'modules', key, 'module.ts')),
  );
  const unknown = keys.find((key) => !known.includes(key));
  if (unknown) {
    throw new Error(`There is no module named ${unknown}. Choose from: ${known.join(', ')}.`);
  }
}

/**
 * @param {string} folder
 * @param {import('./release.js').Release} release
 * @returns {void}
 */
function lay(folder, { history, remote, files }) {
  git(folder, 'init', '--quiet', '--initial-branch=main');
  // Not `origin`, which is left for the project's own repository.
  if (remote) git(folder, 'remote', 'add', 'keelson', remote);
  if (history) {
    git(folder, 'fetch', '--quiet', '--', history.from, history.commit);
    git(folder, 'reset', '--quiet', files ? '--mixed' : '--hard', history.commit);
  }
  for (const [path, source] of files ?? []) cpSync(source, join(folder, path));
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  commitAll(folder, `Start from Keelson ${version}`);
}

/**
 * Every module stays in the project, since a deleted one would conflict with each later release.
 * @param {string} folder
 * @param {string[]} keys
 * @returns {void}
 */
function switchOn(folder, keys) {
  if (keys.length === 0) return;
  const file = join(folder, 'keelson.config.ts');
  const [config, line] = [readFileSync(file, 'utf8'), /^ {2}enable: \[[^\]]*\]/m];
  if (!line.test(config)) throw new Error('keelson.config.ts has no `enable` list to fill in.');
  writeFileSync(
    file,
    config.replace(line, `  enable: [${keys.map((key) => `'${key}'`).join(', ')}]`),
  );
  commitAll(folder, `Switch on ${keys.join(', ')}`);
}

/**
 * @param {string} folder
 * @returns {Promise<number>}
 */
async function startIn(folder) {
  // npx describes its own package in these, and the project's install would take them for settings.
  const isOfNpx = /^npm_(package|lifecycle|config_(package|call|yes|local_prefix)$)/;
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !isOfNpx.test(name)),
  );
  const npm = spawn('npm', ['start'], {
    cwd: folder,
    env,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => npm.kill(signal));
  }
  if (process.env.npm_command) stopWithParent();
  const [status] = await once(npm, 'exit');
  return status ?? 1;
}
