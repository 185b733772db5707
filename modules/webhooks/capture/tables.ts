// The tables that can be subscribed to, and by whom.

import { z } from 'zod';
import {
  type Context,
  can,
  forbidden,
  invalid,
  namesOf,
  type Resource,
  read,
  t,
  translateField,
} from '@/lib';
import { inWords, loadCatalog, mayRead, quoteName } from '@/lib/extend';
import { type TableChoice, tableChoiceOutput } from '../outputs';
import { contentTypesIn, typeLookupOf } from './content-types';
import { secretRule } from './secret-columns';

export interface Table {
  relation: string;
  /** `schema.table`. */
  name: string;
  quotedName: string;
  isKeelsons: boolean;
  mayAddTriggers: boolean;
  columns: Column[];
  typeLookup: string[] | null;
}

/** The rows that a subscription covers. */
interface Covered {
  table: string;
  contentType?: string | null;
}

export interface Column {
  name: string;
  number: number;
  isKey: boolean;
  looksSecret: boolean;
}

export const listTables = read('webhooks.tables', {
  permission: 'webhooks.subscriptions.read',
  orPermission: 'webhooks.subscriptions.create',
  summary: 'List the tables that the caller may subscribe to, with the columns that are sent.',
  output: z.array(tableChoiceOutput),
  async run(context): Promise<TableChoice[]> {
    const catalog = await loadCatalog(context.app);
    const isSecret = await secretRule(context);
    const choices: TableChoice[] = [];
    for (const table of await readTables(context)) {
      const contentTypes = [...(await contentTypesIn(context.app, table.name))]
        .filter(([, resource]) => mayReadEveryField(context, resource))
        .map(([name, resource]) => ({ name, label: namesOf(resource).plural }));
      const needsContentType = !(await maySubscribe(context, table));
      if (needsContentType && contentTypes.length === 0) continue;
      const sent = table.columns.filter((column) => !isSecret(table, column));
      const choice = toChoice({ ...table, columns: sent }, catalog.ofTable(table.quotedName));
      choices.push(table.typeLookup ? { ...choice, contentTypes, needsContentType } : choice);
    }
    return choices;
  },
});

export async function findTable(context: Context, name: string): Promise<Table | undefined> {
  const [table, another] = await readTables(context, name);
  if (another)
    throw invalid(
      'table',
      t('Two tables are spelled {table}. Rename one of them.', { table: name }),
    );
  return table;
}

/** Someone who may not read a table is not told whether it exists. */
export async function tableToSubscribe(
  context: Context,
  { table: name, contentType }: Covered,
): Promise<Table> {
  const table = await findTable(context, name);
  if (table && (await maySubscribe(context, table, contentType))) {
    if (!contentType || (await contentTypesIn(context.app, name)).has(contentType)) return table;
    throw invalid(
      'contentType',
      t('{table} holds no content type named {type}.', { table: name, type: contentType }),
    );
  }
  if (!name.includes('.'))
    throw invalid('table', t('Name its schema too, as in public.{table}.', { table: name }));
  if (!context.scope.isOwner) throw notWhole(name);
  throw invalid(
    'table',
    t('There is no table {table} that can be subscribed to.', { table: name }),
  );
}

/** Guards whatever shows a table's events, or decides where they go. */
export async function assertMayReadWhole(context: Context, covered: Covered): Promise<void> {
  if (!(await mayReadWhole(context, covered))) throw notWhole(covered.table);
}

export async function mayReadWhole(
  context: Context,
  { table: name, contentType }: Covered,
): Promise<boolean> {
  if (context.scope.isOwner) return true;
  const table = await findTable(context, name);
  return table !== undefined && maySubscribe(context, table, contentType);
}

function notWhole(name: string): Error {
  return forbidden(
    t('You need permission to read every row and column of {table}.', { table: name }),
  );
}

async function maySubscribe(
  context: Context,
  table: Table,
  contentType?: string | null,
): Promise<boolean> {
  const { app, scope } = context;
  const resource = (await loadCatalog(app)).ofTable(table.quotedName);
  if (scope.isOwner) return !table.isKeelsons || resource !== undefined;
  // A type's row rule is what picks its rows out of the table.
  const ofType = contentType && (await contentTypesIn(app, table.name)).get(contentType);
  if (ofType && mayReadEveryField(context, ofType)) return true;
  return resource !== undefined && !resource.rows?.(scope) && mayReadEveryField(context, resource);
}

function mayReadEveryField({ scope }: Context, resource: Resource): boolean {
  return (
    mayRead(scope, resource) &&
    resource.fields.every(
      ({ storage, permission }) => storage.table || !permission || can(scope, permission),
    )
  );
}

/** A partitioned table stands for its partitions. The tables of the capture would feed on themselves. */
export async function readTables(
  { app, sql }: Context,
  name: string | null = null,
): Promise<Table[]> {
  const rows = await sql<(Omit<Table, 'quotedName' | 'typeLookup'> & { parts: string[] })[]>`
    select relation.oid::text as relation, nspname || '.' || relname as name,
      array[nspname, relname]::text[] as parts, nspname = 'keelson' as "isKeelsons",
      has_table_privilege(relation.oid, 'trigger') as "mayAddTriggers",
      (select coalesce(json_agg(json_build_object(
          'name', attname, 'number', attnum,
          'isKey', exists (select from pg_constraint where conrelid = attrelid and contype = 'p' and attnum = any(conkey)),
          'looksSecret', keelson.audit_default_treatment(attname, atttypid) = 'mask') order by attnum), '[]')
        from pg_attribute where attrelid = relation.oid and attnum > 0 and not attisdropped) as columns
    from pg_class relation join pg_namespace namespace on namespace.oid = relnamespace
    where relkind in ('r', 'p') and not relispartition
      and nspname not in ('pgboss', 'information_schema') and nspname !~ '^pg_'
      and not (nspname = 'keelson' and relname ~ '^(webhooks|kernel_row)_')
      and has_schema_privilege(namespace.oid, 'usage') and has_table_privilege(relation.oid, 'select')
      and (${name}::text is null or nspname || '.' || relname = ${name})
    order by nspname = 'keelson', nspname <> 'public', nspname, relname`;
  return rows.map(({ parts, ...table }) => ({
    ...table,
    quotedName: quoteName(...parts),
    typeLookup: typeLookupOf(app, table.name),
  }));
}

function toChoice(table: Table, resource: Resource | undefined): TableChoice {
  const columns = table.columns.map(({ name }) => {
    const field = resource?.fields.find(({ column }) => column === name);
    const choices = field?.choices?.map(({ value }) => String(value));
    return {
      name,
      label: resource && field ? translateField(resource, field).label : inWords(name),
      choices: field?.kind === 'boolean' ? ['true', 'false'] : choices,
    };
  });
  const label = resource ? `${namesOf(resource).plural} (${table.name})` : table.name;
  return { table: table.name, label, columns };
}
