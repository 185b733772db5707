// Whether records exist for a caller, for what is kept beside them: notices, comments, automations.

import { Statement } from '../../db/statement';
import { unlessMissing } from '../../errors/unless';
import type { Context } from '../../runtime/context';
import { mayRead, rowRule } from '../access/access';
import { loadCatalog } from '../access/catalog';
import { viewOf } from '../access/view';
import { whereSql } from './conditions';
import { checkedKey } from './record';
import { labelSql } from './select';

const ASKED = '"keelson asked"';

/**
 * Whether the caller can read this record now, row rule included. To ask for someone else, pass
 * `{ ...context, scope: await scopeOfAccount(context, id) }`, which `@/modules/users` exports.
 */
export async function canReadRecord(
  context: Context,
  record: { resource: string; id: string },
): Promise<boolean> {
  return (await readableLabels(context, record.resource, [record.id])).size > 0;
}

/** The names, by id, of those of these records that the caller can read now. It takes one statement. */
export async function readableLabels(
  context: Context,
  resourceName: string,
  ids: string[],
): Promise<Map<string, string>> {
  const { scope } = context;
  const resource = (await loadCatalog(context.app)).named(resourceName);
  if (!resource || !mayRead(scope, resource)) return new Map();
  const view = await viewOf(context, resource);
  const keys = new Map<string, string[]>();
  for (const id of new Set(ids)) {
    const key = await unlessMissing(checkedKey(view, id));
    if (key) keys.set(id, key);
  }
  if (keys.size === 0) return new Map();

  const statement = new Statement();
  const parts = resource.key.map((_, index) => [...keys.values()].map((key) => key[index] ?? null));
  const arrays = [[...keys.keys()], ...parts].map((texts) => statement.values(texts));
  // Fields and row rules name their columns with no table, so these names must be no one else's.
  const names = arrays.map((_, index) => `"keelson ${index}"`);
  const where = whereSql([
    ...resource.key.map(({ sql, type }, index) => `${sql} = ${names[index + 1]}::${type}`),
    ...rowRule(scope, resource, statement),
  ]);
  const rows = await statement.run(
    context.sql,
    `select ${names[0]}, "keelson found".label
     from unnest(${arrays.join(', ')}) ${ASKED} (${names.join(', ')}),
       lateral (select ${labelSql(scope, resource)} as label from ${resource.table} ${where} limit 1) "keelson found"`,
  );
  return new Map(rows.map(([id, label]) => [id ?? '', label ?? '']));
}
