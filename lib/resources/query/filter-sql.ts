// A filter as a condition for a module's own Drizzle query.

import { type SQL, sql } from 'drizzle-orm';
import { Statement } from '../../db/statement';
import type { Context } from '../../runtime/context';
import { assertMayRead } from '../access/access';
import { viewOf } from '../access/view';
import type { Resource } from '../define/resource';
import type { Filter } from '../model/filter';
import { conditionsOf } from './conditions';
import { assertOptionsExist, checkFilter } from './unreadable';

// A quoted name or text may hold what looks like a placeholder.
const QUOTED_OR_PLACEHOLDER = /("[^"]*"|'[^']*'|\$\d+)/;

/**
 * The rows that the caller may read and that meet the filter, for a query that names the
 * resource's table with no alias. It throws what a list would: a 422 or a 403.
 */
export async function filterSql(
  context: Context,
  resource: Resource,
  filter: Filter,
): Promise<SQL> {
  assertMayRead(context.scope, resource);
  const view = await viewOf(context, resource);
  await checkFilter(view, { filter });
  assertOptionsExist(view, { filter });
  const statement = new Statement();
  const text = conditionsOf(view, { filter }, statement).join(' and ') || 'true';
  const parts = text
    .split(QUOTED_OR_PLACEHOLDER)
    .map((part) =>
      /^\$\d+$/.test(part)
        ? sql.param(statement.parameters[Number(part.slice(1)) - 1])
        : sql.raw(part),
    );
  return sql`(${sql.join(parts)})`;
}
