// What the filters of actions and activity offer.

import type { Context } from '@/lib';
import type { Choice } from '@/lib/resources/description';
import { actionInWords } from '../wording';

const MOST = 500;

export function moduleChoices({ app }: Context): Choice[] {
  return app.registry.modules.map(({ key, label }) => ({ value: key, label }));
}

export async function pastActions(context: Context): Promise<Choice[]> {
  const actions = await valuesOf(context, 'action');
  return actions
    .map((value) => ({ value, label: actionInWords(value) }))
    .sort((one, other) => one.label.localeCompare(other.label));
}

export async function pastResourceTypes(context: Context): Promise<Choice[]> {
  const types = await valuesOf(context, 'resource_type');
  return types.map((value) => ({ value, label: value }));
}

/** Skips through the column's index from value to value. None if there are too many to choose from. */
async function valuesOf({ sql, scope }: Context, column: string): Promise<string[]> {
  // The index holds every tenant's values.
  if (scope.tenant) return [];
  const found = await sql<{ value: string }[]>`
    with recursive seen (value) as (
      select min(${sql(column)}) from keelson.audit_actions
      union all
      select (select min(${sql(column)}) from keelson.audit_actions where ${sql(column)} > value)
      from seen where value is not null
    )
    select value from seen where value is not null limit ${MOST + 1}`;
  return found.length > MOST ? [] : found.map(({ value }) => value);
}
