// Enums, domains and arrays of them, followed down to a type that the kernel knows.

import type { Client } from '@/lib/db/client';
import { type ColumnType, parseColumnType } from '@/lib/resources/table-shape';

interface UserType {
  id: string;
  category: 'enum' | 'domain' | 'array';
  /** A domain's base type, or an array's items. */
  innerId: string;
  innerSpelling: string;
  labels: string[];
  notNull: boolean;
  hasDefault: boolean;
}

export type UserTypes = Map<string, UserType>;

type ResolvedType = ColumnType & { enumValues?: string[]; notNull?: boolean; hasDefault?: boolean };

export async function readUserTypes(sql: Client): Promise<UserTypes> {
  const types = await sql<UserType[]>`
    select oid::text as id,
      case typtype when 'e' then 'enum' when 'd' then 'domain' else 'array' end as category,
      inner_id::text as "innerId", format_type(inner_id, typtypmod) as "innerSpelling",
      array(select enumlabel::text from pg_enum where enumtypid = type.oid order by enumsortorder) as labels,
      typnotnull as "notNull", typdefault is not null as "hasDefault"
    from pg_type type, lateral (select case typtype when 'd' then typbasetype else typelem end) as inside (inner_id)
    where typtype in ('d', 'e') or typelem in (select oid from pg_type where typtype in ('d', 'e'))`;
  return new Map(types.map((type) => [type.id, type]));
}

export function resolveType(types: UserTypes, id: string, spelling: string): ResolvedType {
  const type = types.get(id);
  if (!type) return parseColumnType(spelling);
  if (type.category === 'enum') {
    return { ...parseColumnType(spelling, true), enumValues: type.labels };
  }

  const inner = resolveType(types, type.innerId, type.innerSpelling);
  if (type.category === 'domain') {
    const notNull = type.notNull || inner.notNull;
    return { ...inner, notNull, hasDefault: type.hasDefault };
  }
  if (inner.kind === 'array') return { kind: 'other', type: spelling };
  const { notNull: _notNull, hasDefault: _hasDefault, ...item } = inner;
  return { ...item, kind: 'array', itemKind: item.kind, type: `${item.type}[]` };
}
