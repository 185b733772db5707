// Tables as PostgreSQL's catalog has them, since foreign keys lead to some that are no resources.

import { type SQL, sql } from 'drizzle-orm';
import type { Context } from '@/lib';
import { quoteName } from '@/lib/extend';

export interface Column {
  name: string;
  /** With no length, as a cast needs it. */
  type: string;
  kind: 'text' | 'json' | 'array' | 'number' | 'boolean' | 'time' | 'other';
  maxLength: number | null;
  isNullable: boolean;
  isUnique: boolean;
  isGenerated: boolean;
}

export interface ForeignKey {
  from: Table;
  columns: string[];
  targets: string[];
  onDelete: 'cascade' | 'restrict' | 'unlink';
}

export interface Table {
  schema: string;
  name: string;
  quoted: string;
  /** An estimate. */
  rows: number;
  isReadable: boolean;
  columns: Column[];
  key: Column[];
  /** Its own columns that refer to other rows. */
  referring: string[];
  referredBy: ForeignKey[];
}

/** A row's key, as text. */
export type Key = string[];

type TableRow = Pick<Table, 'schema' | 'name' | 'rows' | 'isReadable' | 'columns'> & {
  oid: string;
  key: string[];
};

/** Every table, by its quoted name. */
export async function loadTables({ sql }: Context): Promise<Map<string, Table>> {
  const rows = await sql<TableRow[]>`
    select class.oid::text, nspname as schema, relname as name, reltuples::float8 as rows,
      has_schema_privilege(relnamespace, 'usage') and has_table_privilege(class.oid, 'select')
        and relispopulated as "isReadable",
      (select coalesce(jsonb_agg(attname order by place), '[]')
        from pg_constraint, unnest(conkey) with ordinality part (number, place), pg_attribute
        where conrelid = class.oid and contype = 'p' and attrelid = class.oid and attnum = number) as key,
      (select coalesce(jsonb_agg(jsonb_build_object(
          'name', attname, 'type', format_type(atttypid, -1),
          'kind', case when 'json'::regtype in (atttypid, typbasetype) or 'jsonb'::regtype in (atttypid, typbasetype) then 'json'
            else case typcategory when 'S' then 'text' when 'A' then 'array' when 'N' then 'number'
              when 'B' then 'boolean' when 'D' then 'time' else 'other' end end,
          'maxLength', case when typcategory = 'S' then nullif(greatest(atttypmod, typtypmod), -1) - 4 end,
          'isNullable', not (attnotnull or typnotnull), 'isGenerated', attgenerated <> '' or attidentity <> '',
          'isUnique', exists (select from pg_index where indrelid = class.oid and indisunique
            and (attnum = any(indkey) or strpos(pg_get_expr(indexprs, indrelid), attname) > 0))
        ) order by attnum), '[]')
        from pg_attribute join pg_type on pg_type.oid = atttypid
        where attrelid = class.oid and attnum > 0 and not attisdropped) as columns
    from pg_class class join pg_namespace on pg_namespace.oid = relnamespace
    where relkind in ('r', 'p', 'm') and not relispartition
      and nspname !~ '^pg_' and nspname <> 'information_schema'
    order by nspname, relname`;
  const tables = new Map(
    rows.map(({ oid, key, ...row }): [string, Table] => [
      oid,
      {
        ...row,
        quoted: quoteName(row.schema, row.name),
        key: key.flatMap((part) => row.columns.find(({ name }) => name === part) ?? []),
        referring: [],
        referredBy: [],
      },
    ]),
  );

  const keys = await sql<(Omit<ForeignKey, 'from'> & { near: string; far: string })[]>`
    select conrelid::text as near, confrelid::text as far,
      case confdeltype when 'c' then 'cascade' when 'n' then 'unlink' when 'd' then 'unlink' else 'restrict' end as "onDelete",
      jsonb_agg(near.attname order by place) as columns, jsonb_agg(far.attname order by place) as targets
    from pg_constraint, unnest(conkey, confkey) with ordinality part (own, other, place), pg_attribute near, pg_attribute far
    where contype = 'f' and conparentid = 0
      and (near.attrelid, near.attnum) = (conrelid, own) and (far.attrelid, far.attnum) = (confrelid, other)
    group by pg_constraint.oid, conrelid, confrelid, confdeltype`;
  for (const { near, far, ...key } of keys) {
    const from = tables.get(near);
    from?.referring.push(...key.columns);
    if (from) tables.get(far)?.referredBy.push({ ...key, from });
  }
  return new Map([...tables.values()].map((table) => [table.quoted, table]));
}

export function columnsSql(table: Table, names: string[]): SQL {
  return sql.raw(names.map((name) => `${table.quoted}.${quoteName(name)}`).join(', '));
}

/** The condition that a row of the table has one of these keys. */
export function hasKey(table: Table, keys: Key[]): SQL {
  if (keys.length === 0) return sql`false`;
  const arrays = table.key.map(
    (_, index) => sql`${sql.param(keys.map((key) => key[index]))}::text[]`,
  );
  const names = table.key.map((_, index) => `c${index}`).join(', ');
  const typed = table.key.map(({ type }, index) => `given.c${index}::${type}`).join(', ');
  const own = columnsSql(
    table,
    table.key.map(({ name }) => name),
  );
  return sql`(${own}) in (select ${sql.raw(typed)} from unnest(${sql.join(arrays, sql`, `)}) given (${sql.raw(names)}))`;
}

export async function selectKeys({ db }: Context, table: Table, where: SQL): Promise<Key[]> {
  const parts = table.key.map(({ name }) => `${table.quoted}.${quoteName(name)}::text`).join(', ');
  const rows = await db.execute<{ key: Key }>(
    sql`select jsonb_build_array(${sql.raw(parts)}) as key from ${sql.raw(table.quoted)} where ${where}`,
  );
  return rows.map(({ key }) => key);
}
