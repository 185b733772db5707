// Deleting and blanking rows. Locks, states and a trash do not hold this up, but subscribers hear of it.

import { type SQL, sql } from 'drizzle-orm';
import { ERASED, type Row, type WriteContext } from '@/lib';
import { announce, findRecord, quoteName, viewOf } from '@/lib/extend';
import { blankedColumns, fieldsNamed, type Group, isDeleted } from '../find/records';
import { type Column, hasKey } from '../find/tables';

const RANDOM = sql`substr(md5(gen_random_uuid()::text), 1, 12)`;
const EMPTY: Partial<Record<Column['kind'], string>> = {
  json: '{}',
  array: '{}',
  number: '0',
  boolean: 'false',
  time: '1970-01-01 00:00:00',
};

export async function eraseRows(context: WriteContext, groups: Group[]): Promise<void> {
  const deleted = groups.filter(isDeleted);
  const before = new Map<Group, Row[]>();
  for (const group of groups) before.set(group, await readWhole(context, group));

  for (const group of groups) await blankRows(context, group);
  if (deleted.length > 0) {
    // In one statement, so that foreign keys are checked only once all are gone.
    const steps = deleted.map(
      ({ table, keys }, index) =>
        sql`${sql.raw(`step${index}`)} as (delete from ${sql.raw(table.quoted)} where ${hasKey(table, keys)})`,
    );
    await context.tx.execute(sql`with ${sql.join(steps, sql`, `)} select`);
  }

  for (const group of groups) {
    if (!group.resource) continue;
    const view = await viewOf(context, group.resource);
    if (!isDeleted(group)) {
      for (const record of await readWhole(context, group)) await announce(view, 'updated', record);
      continue;
    }
    for (const record of before.get(group) ?? []) {
      await group.resource.hooks.afterDelete?.(context, { record });
      await announce(view, 'deleted', record);
    }
  }
}

async function readWhole(context: WriteContext, { resource, keys }: Group): Promise<Row[]> {
  if (!resource) return [];
  const view = await viewOf(
    { ...context, scope: { ...context.scope, skipsRowRules: true } },
    resource,
  );
  const records: Row[] = [];
  for (const key of keys) {
    const found = await findRecord(view, key);
    if (found) records.push(found.data);
  }
  return records;
}

async function blankRows({ tx }: WriteContext, group: Group): Promise<void> {
  const { table, keys } = group;
  const names = blankedColumns(group) ?? [];
  const changes = table.columns
    .filter(
      (column) => names.includes(column.name) && !column.isGenerated && !table.key.includes(column),
    )
    .flatMap((column) => {
      const value = partlyBlank(group, column) ?? blankValue(group, column);
      return value ? sql`${sql.raw(quoteName(column.name))} = ${value}` : [];
    });
  if (changes.length === 0) return;
  await tx.execute(
    sql`update ${sql.raw(table.quoted)} set ${sql.join(changes, sql`, `)} where ${hasKey(table, keys)}`,
  );
}

/** A column of JSON that holds other fields too loses only those that are named. */
function partlyBlank({ resource, blank }: Group, { name }: Column): SQL | undefined {
  if (!resource || !blank || blank.some(({ column }) => column === name)) return undefined;
  const column = sql.raw(quoteName(name));
  const keys = blank.flatMap(({ inside }) =>
    inside && fieldsNamed(resource, inside.field)[0]?.column === name ? inside.key : [],
  );
  if (keys.length > 0) return sql`${column} - ${sql.param(keys)}::text[]`;
  const fields = blank.map((field) => field.name);
  return sql`(select coalesce(jsonb_object_agg(key, value - ${sql.param(fields)}::text[]), '{}') from jsonb_each(${column}))`;
}

/** Null where the column allows it. Nothing can stand for a reference that it must have. */
function blankValue({ table, resource }: Group, column: Column): SQL | undefined {
  const { name, kind, type, maxLength, isNullable, isUnique } = column;
  if (isNullable) return sql`null`;
  if (table.referring.includes(name)) return undefined;
  if (kind !== 'text') return EMPTY[kind] ? sql`${EMPTY[kind]}::text::${sql.raw(type)}` : undefined;
  const isAddress =
    resource?.people &&
    fieldsNamed(resource, resource.people.email).some((field) => field.column === name);
  const mark = isUnique ? sql`${RANDOM} || ${` ${ERASED}`}::text` : sql`${ERASED}::text`;
  return sql`left(${isAddress ? sql`${RANDOM} || '@erased.invalid'` : mark}, ${maxLength ?? 100}::integer)`;
}
