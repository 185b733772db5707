import { z } from 'zod';
import {
  type Context,
  conflict,
  enqueue,
  fetchDocument,
  invalid,
  notFound,
  type Resource,
  read,
  write,
} from '@/lib';
import { buildSearchIndex, canIndexSearch, hasSearchIndex } from '@/lib/resources/search-index';
import type { TableShape } from '@/lib/resources/table-shape';
import { readTables } from '../introspection/tables';
import { type IndexBuild, latestIndexBuilds } from './index-builds';
import {
  changePreferences,
  DOCUMENT,
  inOrder,
  type Preferences,
  preferenceShape,
  type TablePreference,
} from './preferences';
import { mount, mountedTables, resourceName } from './resources';

export interface TableState {
  resource: string;
  schema: string;
  table: string;
  kind: TableShape['kind'];
  readOnly: boolean;
  hidden: boolean;
  singular: string;
  plural: string;
  columns: { name: string; label: string; hidden: boolean; isKey: boolean }[];
  searchIndex: 'ready' | 'building' | 'none' | 'unavailable';
  /** Why the last build of the index failed, if it did. */
  indexFailure?: string;
}

const tableAddress = z.object({ schema: z.string(), table: z.string() });

export const listTables = read('database.tables', {
  access: 'owner',
  summary: 'List every table, hidden ones too, and how each is shown.',
  async run(context): Promise<TableState[]> {
    const { order = [], tables: preferences = {} } = await fetchDocument<Required<Preferences>>(
      context,
      DOCUMENT,
    );
    const tables = inOrder(await readTables(context.sql), order, resourceName);
    // Asked for its side effect: sidebars learn of a new table as soon as this list does.
    await mountedTables(context.app);
    const builds = await latestIndexBuilds(context);
    return Promise.all(
      tables.map((table) =>
        stateOf(
          context,
          table,
          preferences[resourceName(table)] ?? {},
          tables,
          builds.get(resourceName(table)),
        ),
      ),
    );
  },
});

export const customiseTable = write('database.customiseTable', {
  access: 'owner',
  summary:
    'Hide or rename a table, or hide, rename and reorder its columns. What is hidden leaves the API too.',
  input: tableAddress.extend(preferenceShape.shape),
  async run(context, { schema, table, ...changes }): Promise<void> {
    const tables = await readTables(context.sql);
    const shape = tables.find(
      (candidate) => candidate.schema === schema && candidate.name === table,
    );
    if (!shape) throw notFound(`There is no table ${schema}.${table}.`);

    const { name, fields } = mount(shape, {}, tables);
    for (const column of changes.columns ?? []) {
      if (!fields.some((field) => field.name === column.name)) {
        throw invalid('columns', `There is no column ${column.name}.`);
      }
      if (column.hidden && shape.key.includes(column.name)) {
        throw invalid('columns', `${column.name} is part of the key, so it cannot be hidden.`);
      }
    }
    await changePreferences(context, (current) => ({
      ...current,
      tables: { ...current.tables, [name]: { ...current.tables?.[name], ...changes } },
    }));
  },
});

export const reorderTables = write('database.reorderTables', {
  access: 'owner',
  summary: 'Set the order of the tables in the sidebar, by their resource names.',
  input: z.object({ order: z.array(z.string().max(500)).max(10_000) }),
  run: (context, { order }) => changePreferences(context, (current) => ({ ...current, order })),
});

export const indexSearch = write('database.indexSearch', {
  access: 'owner',
  summary:
    'Build a trigram index on the text columns of a table, in the background, without blocking writes.',
  input: tableAddress,
  async run(context, { schema, table }): Promise<{ jobId: string }> {
    const name = resourceName({ schema, name: table });
    const resource = (await mountedTables(context.app)).find(
      (candidate) => candidate.name === name,
    );
    if (!resource) throw notFound(`There is no table ${schema}.${table}.`);
    if (!canIndexSearch(resource)) {
      throw conflict('nothing_to_index', 'Only a table with text columns can be indexed.');
    }
    return { jobId: await enqueue(context, buildSearchIndex, { resource: name }) };
  },
});

async function stateOf(
  context: Context,
  table: TableShape,
  preference: TablePreference,
  tables: TableShape[],
  build: IndexBuild | undefined,
): Promise<TableState> {
  const resource = mount(table, preference, tables);
  return {
    resource: resource.name,
    schema: table.schema,
    table: table.name,
    kind: table.kind,
    readOnly: !resource.verbs.includes('update'),
    hidden: preference.hidden ?? false,
    singular: resource.singular,
    plural: resource.plural,
    columns: resource.fields.map(({ name, label, readable }) => ({
      name,
      label,
      hidden: !readable,
      isKey: table.key.includes(name),
    })),
    searchIndex: await indexStateOf(context, resource, build),
    indexFailure: build?.failure ?? undefined,
  };
}

async function indexStateOf(
  context: Context,
  resource: Resource,
  build: IndexBuild | undefined,
): Promise<TableState['searchIndex']> {
  if (!canIndexSearch(resource)) return 'unavailable';
  if (await hasSearchIndex(context, resource)) return 'ready';
  return build?.isUnderWay ? 'building' : 'none';
}
