// `filter[categoryId][under]=ID`: a relation to that record, or to any that lies under it.

import type { Statement } from '../db/statement';
import { invalid } from '../errors/problem';
import { rowRule } from './access';
import { isPlainObject } from './exact-json';
import type { Field } from './field';
import type { Selection } from './list-query';
import { isReadableBy, targetOf, type View } from './view';

export function asksForSubtree({ filter = {} }: Selection): boolean {
  return Object.values(filter).some((tests) => isPlainObject(tests) && 'under' in tests);
}

export function underCondition(
  view: View,
  field: Field,
  root: string | null,
  statement: Statement,
): string {
  const { scope } = view.context;
  const target = field.kind === 'array' ? undefined : targetOf(view, field);
  const [parent, another] = (target?.resource.fields ?? []).filter(
    (each) =>
      each.references?.table === target?.resource.table &&
      each.references?.column === target?.field.column &&
      isReadableBy(scope, each),
  );
  if (!target || !parent || another) {
    throw invalid(`filter[${field.name}]`, 'This does not refer to a tree.');
  }

  const { resource, field: key } = target;
  const links = [`${parent.sql} = "keelson tree".id`, ...rowRule(scope, resource, statement)];
  // `union` ends the walk even where the rows make a circle.
  return `${field.sql} = any(array(
    with recursive "keelson tree" (id) as (
      select ${key.sql} from ${resource.table} where ${key.sql} = ${statement.value(root, key.type)}
      union select ${key.sql} from ${resource.table} join "keelson tree" on ${links.join(' and ')}
    ) select id from "keelson tree"))`;
}
