// Where a new project comes from: a checkout, a git URL that npx installed, or a package.

import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { git } from './git.js';

/** In a package: what a project needs and npm will not pack under its own name. */
const EXTRAS = '.release';
const HISTORY = `${EXTRAS}/history.bundle`;
const RENAMED = { 'package-lock.json': 'lockfile', '.gitignore': 'gitignore', '.npmrc': 'npmrc' };

/**
 * @typedef {object} Release
 * @property {{ from: string, commit: string }} [history] What git can fetch.
 * @property {string} [remote] Where later releases will be.
 * @property {Map<string, string>} [files] Sources by their place in a project. Without them, the commit is checked out.
 */

/**
 * @param {string} root
 * @returns {Release}
 */
export function releaseAt(root) {
  if (existsSync(join(root, '.git'))) return checkoutAt(root);
  const [, url, commit] = /^git\+?(.+)#(\w+)$/.exec(installedFrom(root)) ?? [];
  if (url && commit) {
    const remote = url.startsWith('://') ? `git${url}` : url;
    return { history: { from: remote, commit }, remote };
  }
  if (existsSync(join(root, EXTRAS))) return packageAt(root);
  throw new Error(
    'This copy of Keelson was packed without its scripts. Use a plain `npm pack`, or a git URL.',
  );
}

/**
 * Runs before `npm pack`.
 * @param {string} root
 * @returns {void}
 */
export function addExtras(root) {
  removeExtras(root);
  mkdirSync(join(root, EXTRAS));
  for (const [name, packed] of Object.entries(RENAMED)) {
    copyFileSync(join(root, name), join(root, EXTRAS, packed));
  }
  if (hasWholeHistory(root)) git(root, 'bundle', 'create', '--quiet', HISTORY, 'HEAD');
}

/**
 * @param {string} root
 * @returns {void}
 */
export function removeExtras(root) {
  rmSync(join(root, EXTRAS), { recursive: true, force: true });
}

/**
 * @param {string} root
 * @returns {Release}
 */
function checkoutAt(root) {
  const history = hasWholeHistory(root)
    ? { from: root, commit: git(root, 'rev-parse', 'HEAD') }
    : undefined;
  if (history) return { history, remote: root };
  const paths = git(root, 'ls-files', '-z').split('\0').filter(Boolean);
  return { files: new Map(paths.map((path) => [path, join(root, path)])) };
}

/**
 * @param {string} root
 * @returns {Release}
 */
function packageAt(root) {
  const files = new Map([...filesUnder(root)].map((file) => [relative(root, file), file]));
  for (const [name, packed] of Object.entries(RENAMED)) files.set(name, join(root, EXTRAS, packed));
  const from = join(root, HISTORY);
  if (!existsSync(from)) return { files };
  const [commit = ''] = git(root, 'ls-remote', from, 'HEAD').split(/\s/);
  return { files, history: { from, commit } };
}

/**
 * What npm noted as the origin of the package in this folder, if it installed it.
 * @param {string} root
 * @returns {string}
 */
function installedFrom(root) {
  const record = join(root, '../.package-lock.json');
  if (!existsSync(record)) return '';
  const { packages } = JSON.parse(readFileSync(record, 'utf8'));
  return packages?.[`node_modules/${basename(root)}`]?.resolved ?? '';
}

/**
 * A project that began with a shallow history could not be pushed anywhere.
 * @param {string} root
 * @returns {boolean}
 */
function hasWholeHistory(root) {
  return (
    existsSync(join(root, '.git')) && git(root, 'rev-parse', '--is-shallow-repository') === 'false'
  );
}

/**
 * @param {string} folder
 * @returns {Generator<string>}
 */
function* filesUnder(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name === 'node_modules' || entry.name === EXTRAS) continue;
    if (entry.isDirectory()) yield* filesUnder(join(folder, entry.name));
    else yield join(folder, entry.name);
  }
}
