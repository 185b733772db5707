// The checks that Biome and tsc cannot make. It also writes the route files, which tsc needs.

import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import config from '@/keelson.config';
import { buildRegistry } from '@/lib/app/app';
import entryPoints from '@/lib/entry-points.json';
import { writeHostFiles } from '@/lib/registry/host-files';
import { projectRoot } from '../bootstrap/paths.js';
import { brokenPromises, findFaults } from '../messages/checks';
import { gatherSources, readSourceFiles } from '../messages/sources';
import { planCatalogues } from '../messages/update';
import { exit, say } from '../terminal';
import { brokenImportRules, deepImports } from './import-rules';
import { migrationDrift } from './migration-drift';
import { referenceOf } from './reference';
import { brokenSourceRules } from './source-rules';

// Yours only get a warning for an import past the entry points, or for their messages.
const BUILT_IN =
  'audit auth automations backups catalogue comments dashboards database documents drafts emails entities integrations newsletters notifications privacy storage system users webhooks'.split(
    ' ',
  );

const registry = buildRegistry(config);
await writeHostFiles(registry, projectRoot);

const paths = globSync(['{app,lib,modules,testing}/**/*.{ts,tsx}', 'keelson.config.ts'], {
  cwd: projectRoot,
  exclude: ['testing/released/v*'],
});
const files = new Map(paths.map((path) => [path, readFileSync(join(projectRoot, path), 'utf8')]));
const dependencies = Object.fromEntries(
  registry.modules.map((module) => [
    module.key,
    [...module.dependencies, ...(module.optionalDependencies ?? [])],
  ]),
);

const { builtIn = [], own = [] } = Object.groupBy(deepImports(files, entryPoints), ({ module }) =>
  BUILT_IN.includes(module) ? 'builtIn' : 'own',
);
const reference = referenceOf(files, entryPoints);
const referenceFile = join(projectRoot, 'docs/reference.md');
if (process.argv.includes('--write')) writeFileSync(referenceFile, reference.page);
const isStale = readFileSync(referenceFile, 'utf8').replaceAll('\r\n', '\n') !== reference.page;

const sources = gatherSources(readSourceFiles(projectRoot), registry);
const catalogues = planCatalogues(projectRoot, sources);
const ours = ['kernel', ...BUILT_IN];
const inMessages = Object.groupBy(findFaults(sources, catalogues), ({ owner }) =>
  ours.includes(owner) ? 'builtIn' : 'own',
);

const faults = [
  ...brokenImportRules(files, dependencies),
  ...builtIn.map(({ message }) => message),
  ...brokenSourceRules(files, BUILT_IN),
  ...(inMessages.builtIn ?? []).map(({ message }) => message),
  ...brokenPromises(catalogues, ours),
  ...reference.faults,
  ...(isStale ? ['docs/reference.md is out of date. Run `npm run reference`.'] : []),
  ...(await migrationDrift(projectRoot)),
];
for (const { message } of [...own, ...(inMessages.own ?? [])]) say(`Warning: ${message}`);
for (const fault of faults) say(fault);
say(
  `Checked the imports of ${files.size} files, the messages and the migrations. Faults: ${faults.length}.`,
);
await exit(faults.length > 0 ? 1 : 0);
