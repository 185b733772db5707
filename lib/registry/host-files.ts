// Next.js finds routes on disk, so each page and raw route of a manifest gets a file of a few lines.

import { existsSync, globSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { endpointOf } from '../requests/endpoint';
import type { Registry } from './registry';
import { AREA_ROOTS, type Page } from './tabs';

const FOLDERS = {
  shared: 'app/_generated',
  routes: 'app/(generated)',
  shell: 'app/(keelson)/(shell)/(generated)',
  public: 'app/(keelson)/(public)/(generated)',
};
const PAGE_PATTERNS = `${FOLDERS.shared}/page-patterns.txt`;
const NOTICE = '// Written from the manifests at every start. Changes here are lost.';

type Declared = Pick<Registry, 'pages' | 'routes' | 'components'> &
  Partial<Pick<Registry, 'modules'>>;
type HostFile = [path: string, lines: string[]];

/** Writes only the files that differ, so that `next dev` reloads no more than it must. */
export async function writeHostFiles(declared: Declared, projectRoot: string): Promise<void> {
  const files = [
    componentMap(declared.components),
    callsFile(declared, projectRoot),
    pagePatterns(declared.pages),
    ...declared.pages.map(pageFile),
    ...routeFiles(declared, projectRoot),
  ];
  const wanted = new Map(
    files.map(([path, lines]) => [join(projectRoot, path), [NOTICE, ...lines, ''].join('\n')]),
  );

  for (const folder of Object.values(FOLDERS)) await removeStale(join(projectRoot, folder), wanted);
  for (const [path, content] of wanted) {
    if (existsSync(path) && (await readFile(path, 'utf8')) === content) continue;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  }
}

function pageFile({ path, file, area }: Page): HostFile {
  return [
    `${area ? FOLDERS.shell : FOLDERS.public}${foldersOf(path)}/page.tsx`,
    [
      `import { guardedPage, pageMetadata } from '@/app/_host/guarded-page';`,
      `import Page from ${importOf(file)};`,
      '',
      `export const generateMetadata = pageMetadata(${JSON.stringify(path)});`,
      `export default guardedPage(${JSON.stringify(path)}, Page);`,
    ],
  ];
}

/** One route already takes everything under `/api`. */
function routeFiles({ routes }: Declared, projectRoot: string): HostFile[] {
  const outside = routes.filter(
    ({ path, givesWay }) =>
      !path.startsWith('/api/') && !(givesWay && hostServes(path, projectRoot)),
  );
  return [...Map.groupBy(outside, ({ path }) => foldersOf(path))].map(([folders, sharing]) => [
    `${FOLDERS.routes}${folders}/route.ts`,
    [
      ...sharing.map(({ method }) => `export { answer as ${method} } from '@/app/_host/api';`),
      // Or the build would run a route such as /sitemap.xml, and it has no database.
      `export const dynamic = 'force-dynamic';`,
    ],
  ]);
}

/** The host can serve `/robots.txt` from `public/`, as a file or a route in `app/`, or by `app/robots.ts`. */
function hostServes(path: string, cwd: string): boolean {
  const own = [path, `${path.replace(/\.\w+$/, '')}.{ts,tsx,js}`];
  const patterns = own.flatMap((file) => [`app${file}`, `app/[(]*[)]${file}`]);
  const found = globSync([`public${path}`, ...patterns], { cwd });
  return found.some((file) => !file.includes('(generated)'));
}

function componentMap(files: string[]): HostFile {
  const entries = files.map((id) => {
    const [file = id, name] = id.split('#');
    const picked = name ? `.then((file) => ({ default: file[${JSON.stringify(name)}] }))` : '';
    return `  ${JSON.stringify(id)}: lazy(() => import(${importOf(file)})${picked}),`;
  });
  return [
    `${FOLDERS.shared}/components.ts`,
    [`import { lazy } from '@/lib/ui/lazy';`, '', 'export const components = {', ...entries, '};'],
  ];
}

/** For `callApi`. A module's folder is compiled even if the config leaves it out, so each gives types. */
function callsFile({ modules = [] }: Declared, projectRoot: string): HostFile {
  const addresses = modules.flatMap(({ operations, resources }) =>
    operations.flatMap((operation) => {
      const endpoint = endpointOf(operation, resources);
      return endpoint ? [[operation.name, `${endpoint.method} ${endpoint.path}`]] : [];
    }),
  );
  const files = globSync('modules/*/module.ts', { cwd: projectRoot }).sort();
  const types = files
    .map((file) => basename(dirname(file)))
    .map(
      (key) => `    ${JSON.stringify(key)}: typeof import(${importOf(`modules/${key}/module`)});`,
    );
  const table = JSON.stringify(Object.fromEntries(addresses), null, 2);
  return [
    `${FOLDERS.shared}/calls.ts`,
    [
      `declare module '@/lib/ui/call-types' {`,
      ...['  interface ModuleFiles {', ...types, '  }'],
      '}',
      '',
      `export const ADDRESSES: Record<string, string> = ${table};`,
    ],
  ];
}

/** The paths that are Keelson's pages, and not the host's own. */
export function pagePatternsOf(pages: Page[]): RegExp[] {
  const areas = [AREA_ROOTS.admin, AREA_ROOTS.account].map((root) => `^${root}(/|$)`);
  const others = pages.filter(({ area }) => !area).map(({ path }) => pathPattern(path));
  return [...areas, ...others].map((source) => new RegExp(source));
}

/** The source of a regular expression for a declared path. */
export function pathPattern(path: string): string {
  const anyName = (segment: string): string =>
    segment.startsWith(':') ? '[^/]+' : RegExp.escape(segment);
  return `^${path.split('/').map(anyName).join('/')}$`;
}

/** The patterns as they were last written, for a process whose own manifests may be outdated. */
export async function readPagePatterns(projectRoot: string): Promise<RegExp[]> {
  const lines = (await readFile(join(projectRoot, PAGE_PATTERNS), 'utf8')).split('\n');
  return lines.filter((line) => line.startsWith('^')).map((source) => new RegExp(source));
}

function pagePatterns(pages: Page[]): HostFile {
  return [PAGE_PATTERNS, pagePatternsOf(pages).map(({ source }) => source)];
}

/** Next.js refuses two names for one dynamic segment, so each is named by its position. */
function foldersOf(path: string): string {
  const segments = path.split('/').map((segment, position) => {
    if (segment.startsWith(':')) return `[segment${position}]`;
    // A folder that starts with an underscore would be no route.
    return segment.replace(/^_/, '%5F');
  });
  return segments.join('/');
}

function importOf(file: string): string {
  return JSON.stringify(`@/${file.replace(/\.tsx?$/, '')}`);
}

async function removeStale(folder: string, wanted: Map<string, string>): Promise<void> {
  if (!existsSync(folder)) return;
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) await removeStale(path, wanted);
    else if (!wanted.has(path)) await rm(path);
  }
  if ((await readdir(folder)).length === 0) await rmdir(folder);
}
