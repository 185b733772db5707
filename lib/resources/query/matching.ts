// Which of some records exist for a caller and meet a filter, in one statement.

import { Statement } from '../../db/statement';
import { assertMayRead } from '../access/access';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import { recordId } from '../model/addresses';
import type { Filter } from '../model/filter';
import { fromText } from '../model/values';
import { conditionsOf, whereSql } from './conditions';
import { keyConditions, keyOf } from './record';
import { labelSql } from './select';
import { assertOptionsExist, checkFilter } from './unreadable';

interface Match {
  label: string;
  /** The text of `field`, if one was asked for. */
  value: string | null;
}

/** Those of up to a few hundred ids that the caller can read and that meet the filter. The trash counts. */
export async function matchRecords(
  view: View,
  ids: string[],
  { filter, field }: { filter?: Filter; field?: Field } = {},
): Promise<Map<string, Match>> {
  const { context, resource } = view;
  assertMayRead(context.scope, resource);
  await checkFilter(view, { filter });
  assertOptionsExist(view, { filter });
  if (ids.length === 0) return new Map();

  const statement = new Statement();
  const keys = ids.map((id) => keyOf(resource, id));
  const [first, second] = resource.key;
  const isAmong =
    first && !second && first.kind !== 'array'
      ? `${first.sql} = any(${statement.values(keys.flat(), first.type)})`
      : `(${keys.map((key) => keyConditions(resource, key, statement).join(' and ')).join(' or ')})`;
  const where = whereSql([
    isAmong,
    ...conditionsOf(view, { filter }, statement, { withTrash: true }),
  ]);
  const columns = [labelSql(context.scope, resource), field?.sql ?? 'null']
    .concat(resource.key.map(({ sql }) => `${sql}`))
    .map((sql) => `(${sql})::text`);
  const rows = await statement.run(
    context.sql,
    `select ${columns.join(', ')} from ${resource.table} ${where}`,
    { prepare: false },
  );
  return new Map(
    rows.map(([label, value = null, ...key]) => [
      idOfKey(view, key),
      { label: label ?? '', value },
    ]),
  );
}

/** The id of the record whose key has these texts. */
export function idOfKey({ resource }: Pick<View, 'resource'>, key: (string | null)[]): string {
  const values = resource.key.map((field, index) => [
    field.name,
    fromText(field, key[index] ?? null),
  ]);
  return recordId(resource.shape.key, Object.fromEntries(values));
}
