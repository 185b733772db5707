import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../bin/bootstrap/paths.js';

const PAGES = ['*.md', '{app,bench,bin,docs,e2e,examples,lib,messages,modules,testing}/**/*.md'];

const exists = (path) => existsSync(join(projectRoot, path));
const proseOf = (path) =>
  readFileSync(join(projectRoot, path), 'utf8').replace(/^ *```.*?^ *```/gms, '');

/** As GitHub names them. */
function anchorsOf(path) {
  return [...proseOf(path).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function resolves(page, link) {
  const [file, anchor] = decodeURI(link).split('#');
  const path = file ? join(dirname(page), file) : page;
  // A project may delete a module.
  if (path.startsWith('modules/') && !exists(path.split('/', 2).join('/'))) return true;
  return exists(path) && (!anchor || anchorsOf(path).includes(anchor));
}

test('every relative link and anchor in the Markdown leads somewhere', () => {
  const links = globSync(PAGES, { cwd: projectRoot }).flatMap((page) => {
    const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
    return [...prose.matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) => [page, link]);
  });
  expect(links.length).toBeGreaterThan(100);
  const broken = links.filter(([page, link]) => !resolves(page, link));
  expect(broken.map((pair) => pair.join(': '))).toEqual([]);
});
