// The records that are about a person, with what goes along with them and what holds them back.

import { type SQL, sql } from 'drizzle-orm';
import {
  type App,
  type Context,
  type Person,
  type PersonalRecords,
  type Resource,
  recordId,
} from '@/lib';
import { type Field, SYSTEM } from '@/lib/extend';
import { columnsSql, type ForeignKey, hasKey, type Key, selectKeys, type Table } from './tables';

/** Rows of one table that share a fate. */
export interface Group {
  table: Table;
  resource?: Resource;
  keys: Key[];
  /** The fields that a declaration blanks. */
  blank?: Field[];
  /** They were to be deleted, but rows of these tables refer to them. All their text goes instead. */
  keptFor?: Table[];
}

/**
 * Of modules that are off too. One that is found at run time takes the place of its namesake. Declared
 * ones come first, so that a mounted table does not stand in for a resource with rules.
 */
export async function loadResources(app: App): Promise<Resource[]> {
  const { modules } = app.registry;
  const found = await Promise.all(
    modules.map(async (one) => (await one.findResources?.(app)) ?? []),
  );
  const all = [...modules.flatMap(({ resources }) => resources), ...found.flat()];
  return [...new Map(all.map((resource) => [resource.name, resource])).values()];
}

export function fieldsNamed(resource: Resource, names: string | string[] = []): Field[] {
  return [names].flat().flatMap((name) => resource.fields.find((one) => one.name === name) ?? []);
}

export function isDeleted({ blank, keptFor }: Group): boolean {
  return !blank && !keptFor;
}

/** What the declarations match, and the names in those records. */
export async function findDeclared(
  context: Context,
  tables: Map<string, Table>,
  resources: Resource[],
  { emails, accountIds }: Person,
): Promise<{ groups: Group[]; names: string[] }> {
  const groups: Group[] = [];
  const names: string[] = [];
  for (const resource of resources) {
    const { people } = resource;
    const table = tables.get(resource.table);
    if (!people || !table || table.key.length === 0) continue;
    const [addresses, accounts] = [
      fieldsNamed(resource, people.email),
      fieldsNamed(resource, people.account),
    ];
    const tests = [
      ...addresses.map((field) => holdsAny(field, emails)),
      ...accounts.map((field) => holdsAny(field, accountIds)),
    ];
    // Resources that share a table may each keep something else under one key.
    const own = addresses.some(({ inside }) => inside) ? resource.rows?.(SYSTEM) : undefined;
    const where = sql`(${own ?? sql`true`}) and (${sql.join(tests, sql` or `)})`;
    const keys = unseen(groups, table, await selectKeys(context, table, where));
    if (keys.length === 0) continue;
    const blank = people.erase === 'delete' ? undefined : fieldsNamed(resource, people.erase.blank);
    groups.push({ table, resource, keys, blank });
    names.push(...(await namesIn(context, table, keys, fieldsNamed(resource, people.name))));
  }
  return { groups, names };
}

/** Adds the rows that go with those that are deleted, and keeps back the rows that others need. */
export async function withDependents(
  context: Context,
  declared: Group[],
  resources: Resource[],
): Promise<Group[]> {
  const resourceOf = ({ quoted }: Table): Resource | undefined =>
    resources.find(({ table }) => table === quoted);
  const groups = declared.map((group) => ({ ...group }));

  // It grows while it is walked.
  for (const group of groups) {
    for (const key of isDeleted(group) ? group.table.referredBy : []) {
      const resource = resourceOf(key.from);
      // Records that say whom they are about may be about someone else, as an invitation is.
      const goesAlong =
        isChild(group, key, resource) || (key.onDelete === 'cascade' && !resource?.people);
      if (!goesAlong || key.from.key.length === 0) continue;
      const referring = sql`(${columnsSql(key.from, key.columns)}) in (
        select ${columnsSql(group.table, key.targets)} from ${sql.raw(group.table.quoted)}
        where ${hasKey(group.table, group.keys)})`;
      const keys = unseen(groups, key.from, await selectKeys(context, key.from, referring));
      if (keys.length > 0) groups.push({ table: key.from, resource, keys });
    }
  }

  // A row that stays may in turn hold back the row that it refers to.
  for (let before = 0; before !== groups.length; ) {
    before = groups.length;
    for (const group of groups.filter(isDeleted)) {
      for (const key of group.table.referredBy) {
        const keys = await heldBack(context, groups, group, key, resourceOf(key.from));
        if (keys.length === 0) continue;
        const kept = { ...group, keys, keptFor: [key.from] };
        group.keys = unseen([kept], group.table, group.keys);
        groups.push(kept);
      }
    }
  }
  return groups.filter(({ keys }) => keys.length > 0);
}

/** The columns that lose their values, or a part of them. */
export function blankedColumns({ table, resource, blank, keptFor }: Group): string[] | undefined {
  if (keptFor) {
    const hasChoices = (name: string): boolean =>
      resource?.fields.some(({ column, choices }) => column === name && choices) ?? false;
    return table.columns
      .filter((column) => !column.isGenerated && !table.key.includes(column))
      .filter(
        ({ kind, isNullable }) =>
          ['text', 'json', 'array'].includes(kind) || (kind === 'time' && isNullable),
      )
      .map(({ name }) => name)
      .filter((name) => !table.referring.includes(name) && !hasChoices(name));
  }
  if (!blank || !resource) return undefined;
  const holders = blank.flatMap(({ name, inside, translated }) => [
    inside?.field ?? name,
    ...(translated ? ['translations'] : []),
  ]);
  return [...new Set(fieldsNamed(resource, holders).flatMap(({ column }) => column ?? []))];
}

export function idsOf({ keys }: Group): string[] {
  return keys.map((key) => recordId(Object.keys(key), Object.fromEntries(key.entries())));
}

export function asRecords(group: Group): PersonalRecords {
  const { table, resource, keys } = group;
  return {
    resource: resource?.name,
    schema: table.schema,
    table: table.name,
    keys: keys.map((key) =>
      Object.fromEntries(table.key.map(({ name }, index) => [name, key[index] ?? ''])),
    ),
    ids: idsOf(group),
    blanked: blankedColumns(group),
  };
}

function holdsAny(field: Field, texts: string[]): SQL {
  const value = sql.raw(field.sql ?? 'null');
  const among = sql`any(${sql.param(texts)}::text[])`;
  return field.kind === 'array'
    ? sql`exists (select from unnest(${value}) item where lower(btrim(item::text)) = ${among})`
    : sql`lower(btrim((${value})::text)) = ${among}`;
}

async function namesIn(
  { db }: Context,
  table: Table,
  keys: Key[],
  fields: Field[],
): Promise<string[]> {
  if (fields.length === 0) return [];
  const rows = await db.execute<{ name: string }>(sql`
    select distinct btrim(concat_ws(' ', ${sql.raw(fields.map((field) => field.sql ?? 'null').join(', '))})) as name
    from ${sql.raw(table.quoted)} where ${hasKey(table, keys)}`);
  return rows.map(({ name }) => name).filter(Boolean);
}

function unseen(groups: Group[], table: Table, keys: Key[]): Key[] {
  const seen = new Set(keysIn(groups, table).map((key) => JSON.stringify(key)));
  return keys.filter((key) => !seen.has(JSON.stringify(key)));
}

export function keysIn(groups: Group[], table: Table): Key[] {
  return groups.flatMap((group) => (group.table === table ? group.keys : []));
}

function isChild({ resource: parent }: Group, key: ForeignKey, child?: Resource): boolean {
  return (parent?.fields ?? []).some(
    ({ storage: { children } }) =>
      child &&
      children?.resource === child.name &&
      fieldsNamed(child, children.field)[0]?.column === key.columns[0],
  );
}

/** Those of a group's rows that cannot be deleted without losing, or being refused by, a row that stays. */
async function heldBack(
  context: Context,
  groups: Group[],
  { table, keys }: Group,
  { from, columns, targets, onDelete }: ForeignKey,
  referrer?: Resource,
): Promise<Key[]> {
  if (onDelete === 'unlink' || keys.length === 0) return [];
  const nullable = from.columns.filter(
    ({ name, isNullable }) => isNullable && columns.includes(name),
  );
  const letsGo = (group: Group): boolean =>
    isDeleted(group) || nullable.some(({ name }) => blankedColumns(group)?.includes(name));
  const mustBeKept = referrer?.people && referrer.people.erase !== 'delete';
  const staying =
    onDelete === 'restrict' || mustBeKept
      ? sql`not (${hasKey(from, keysIn(groups.filter(letsGo), from))})`
      : hasKey(
          from,
          keysIn(
            groups.filter((group) => !letsGo(group)),
            from,
          ),
        );
  return selectKeys(
    context,
    table,
    sql`${hasKey(table, keys)} and (${columnsSql(table, targets)}) in (
      select ${columnsSql(from, columns)} from ${sql.raw(from.quoted)} where ${staying})`,
  );
}
