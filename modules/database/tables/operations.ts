import { z } from 'zod';
import { type Context, conflict, enqueue, invalid, notFound, read, t, write } from '@/lib';
import {
  assertStatesFit,
  buildSearchIndex,
  canIndexSearch,
  hasSearchIndex,
  mayHoldState,
} from '@/lib/extend';
import { type ColumnState, type TableState, tableStateOutput } from '../outputs';
import { childrenFault } from './children';
import { checkIndexed, requestColumnIndexes } from './column-indexes';
import { fillsFor } from './conventions';
import { type IndexBuild, latestIndexBuilds, tablesWithSearchIndex } from './index-builds';
import type { Mount } from './mount';
import { checkPeople, fittingPeople } from './people';
import {
  type ChildrenPreference,
  changePreferences,
  preferenceShape,
  resourceName,
} from './preferences';
import { loadMounted, mountedTables } from './resources';

const tableAddress = z.object({ schema: z.string(), table: z.string() });

export const listTables = read('database.tables', {
  access: 'owner',
  summary: 'List every table, hidden ones too, and how each is shown.',
  output: z.array(tableStateOutput),
  async run(context): Promise<TableState[]> {
    const builds = await latestIndexBuilds(context);
    const indexed = await tablesWithSearchIndex(context);
    const states: TableState[] = [];
    const mounts = await freshMounts(context);
    const names = new Map(mounts.map(({ resource }) => [resource.table, resource.name]));
    for (const mount of mounts) {
      const { resource } = mount;
      const isIndexed = indexed.has(resource.table) && (await hasSearchIndex(context, resource));
      states.push(stateOf(mount, names, isIndexed, builds.get(resource.name)));
    }
    return states;
  },
});

export const customiseTable = write('database.customiseTable', {
  access: 'owner',
  summary:
    'Hide or rename a table, or hide, rename, reorder, mask, index and fill in its columns, give it children or states, or say how it holds people. What is hidden leaves the API too.',
  input: tableAddress.extend(preferenceShape.shape),
  output: z.void(),
  async run(context, { schema, table, ...changes }): Promise<void> {
    const name = resourceName({ schema, name: table });
    const mounts = await freshMounts(context);
    const mount = mounts.find(({ resource }) => resource.name === name);
    if (!mount) throw notFound(t('There is no table {table}.', { table: `${schema}.${table}` }));

    const states = columnStatesOf(mount);
    for (const column of changes.columns ?? []) {
      const state = states.find((candidate) => candidate.name === column.name);
      if (!state) throw invalid('columns', t('There is no column {name}.', { name: column.name }));
      if (column.hidden && state.isKey) {
        throw invalid(
          'columns',
          t('{name} is part of the key, so it cannot be hidden.', { name: column.name }),
        );
      }
      if (column.dependsOn && !state.mayDependOn.includes(column.dependsOn)) {
        throw invalid(
          'columns',
          t('{name} cannot depend on {other}.', { name: column.name, other: column.dependsOn }),
        );
      }
      if (column.fill && !state.fills.includes(column.fill)) {
        throw invalid(
          'columns',
          t('The fill {fill} does not suit {name}.', { fill: column.fill, name: column.name }),
        );
      }
    }
    checkChildren(mount, changes.children ?? {}, mounts);
    if (changes.states) assertStatesFit(context, mount.resource, changes.states, 'states');
    if (changes.people) checkPeople(mount.table, changes.people);
    checkIndexed(mount.resource.indexing?.offered ?? [], changes.indexed ?? []);
    await changePreferences(context, (current) => ({
      ...current,
      tables: { ...current.tables, [name]: { ...current.tables?.[name], ...changes } },
    }));
    if (changes.indexed || changes.hidden === false) {
      const indexed = changes.indexed ?? mount.preference.indexed;
      await requestColumnIndexes(context, mount.resource, indexed);
    }
  },
});

export const reorderTables = write('database.reorderTables', {
  access: 'owner',
  summary: 'Set the order of the tables in the sidebar, by their resource names.',
  input: z.object({ order: z.array(z.string().max(500)).max(10_000) }),
  output: z.void(),
  run: (context, { order }) => changePreferences(context, (current) => ({ ...current, order })),
});

export const indexSearch = write('database.indexSearch', {
  access: 'owner',
  summary:
    'Build a trigram index on the text columns of a table, in the background, without blocking writes.',
  input: tableAddress,
  output: z.object({ jobId: z.string() }),
  async run(context, { schema, table }): Promise<{ jobId: string }> {
    const name = resourceName({ schema, name: table });
    const resource = (await mountedTables(context.app)).find(
      (candidate) => candidate.name === name,
    );
    if (!resource) throw notFound(t('There is no table {table}.', { table: `${schema}.${table}` }));
    if (!canIndexSearch(resource)) {
      throw conflict('nothing_to_index', t('Only a table with text columns can be indexed.'));
    }
    return { jobId: await enqueue(context, buildSearchIndex, { resource: name }) };
  },
});

function checkChildren(
  { table, resource }: Mount,
  children: Record<string, ChildrenPreference>,
  mounts: Mount[],
): void {
  const shown = mounts.filter(({ isHidden }) => !isHidden);
  const tables = new Map(shown.map((one) => [one.resource.name, one.table]));
  for (const [name, chosen] of Object.entries(children)) {
    const fault = resource.fields.some((field) => field.name === name && !field.storage.children)
      ? t('There is a column {name} already.', { name })
      : childrenFault(table, name, chosen, tables);
    if (fault) throw invalid('children', fault);
  }
}

/** A script makes a table and customises it at once, sooner than the next look at the schema. */
async function freshMounts({ app }: Context): Promise<Mount[]> {
  return (await loadMounted(app.uncommitted ?? app, { fresh: true })).mounts;
}

/** `names` has each resource's name by its quoted table. */
function stateOf(
  mount: Mount,
  names: Map<string, string>,
  isIndexed: boolean,
  build: IndexBuild | undefined,
): TableState {
  const { table, resource, isHidden, privacy } = mount;
  const unindexed = build?.isUnderWay ? 'building' : 'none';
  const index = isIndexed ? 'ready' : unindexed;
  return {
    resource: resource.name,
    schema: table.schema,
    table: table.name,
    kind: table.kind,
    readOnly: !resource.verbs.includes('update'),
    hidden: isHidden,
    privacy,
    singular: resource.singular,
    plural: resource.plural,
    translations: mount.preference.translations,
    columns: columnStatesOf(mount, names),
    children: mount.preference.children,
    states: mount.preference.states ?? undefined,
    people: fittingPeople(table, mount.preference.people),
    stateFields: resource.fields
      .filter((field) => mayHoldState(resource, field))
      .map(({ name, label, kind, choices }) => ({
        name,
        label,
        choices: kind === 'enum' ? choices : undefined,
      })),
    searchIndex: canIndexSearch(resource) ? index : 'unavailable',
    indexFailure: build?.failure ?? undefined,
  };
}

function columnStatesOf(
  { table, resource, fills, preference, dependencies }: Mount,
  names?: Map<string, string>,
): ColumnState[] {
  const { indexing } = resource;
  return resource.fields.map(({ name, label, readable, secret = false, relation }) => {
    const column = table.columns.find((candidate) => candidate.name === name);
    const isKey = table.key.includes(name);
    return {
      name,
      label,
      hidden: !readable,
      isKey,
      indexed: indexing?.offered.includes(name) ? indexing.marked.includes(name) : undefined,
      kind: column?.kind,
      isGenerated: column?.generated || undefined,
      refersTo: column?.references && names?.get(column.references.table),
      secret: column && !isKey ? secret : undefined,
      translations: preference.columns?.find((one) => one.name === name)?.translations,
      dependsOn: relation?.dependsOn,
      mayDependOn: dependencies.flatMap((one) => (one.name === name ? one.relation.dependsOn : [])),
      fill: fills.get(name),
      fills: column ? ['none', ...fillsFor(column, table)] : [],
    };
  });
}
