// From a subscription's conditions to its triggers' WHEN clauses.

import { z } from 'zod';
import { invalid, msg, t, type WriteContext } from '@/lib';
import { postgresError, quoteName } from '@/lib/extend';
import type { Subscription } from '../schema';
import type { Condition, RowOperation } from '../shared';
import type { Table } from './tables';

export type Filter = Pick<Subscription, 'operations' | 'conditions' | 'when'> & {
  secretColumns: string[];
};

const field = z.string().min(1, msg('Choose a field.'));
const value = z.union([z.string().max(1000), z.number(), z.boolean(), z.null()]);

export const conditionsShape = z
  .array(
    z.discriminatedUnion('test', [
      z.strictObject({ field, test: z.literal('equals'), value }),
      z.strictObject({ field, test: z.literal('changed') }),
    ]),
  )
  .max(20);

/** All must hold. A line break ends a comment that the predicate may close with. */
export function predicateFor(operation: RowOperation, { conditions, when }: Filter): string {
  const parts = conditions.map((condition) => conditionSql(operation, condition));
  if (when) parts.push(`${when}\n`);
  return parts.map((part) => `(${part})`).join(' and ') || 'true';
}

export async function checkFilter(
  context: WriteContext,
  table: Table,
  { operations, conditions, when, secretColumns }: Filter,
): Promise<void> {
  for (const condition of conditions) {
    const isKnown = table.columns.some(({ name }) => name === condition.field);
    if (!isKnown || secretColumns.includes(condition.field)) {
      throw invalid(
        'conditions',
        t('The events of {table} have no field {field}.', {
          table: table.name,
          field: condition.field,
        }),
      );
    }
    if (condition.test === 'changed' && !operations.includes('UPDATE')) {
      throw invalid('conditions', t('“Has changed” needs Update among the operations.'));
    }
    await refusedAs('conditions', parse(context, table, conditionSql('UPDATE', condition)));
  }
  if (when) await refusedAs('when', parse(context, table, when));
}

/** Puts what PostgreSQL has against an expression beside the field that it came from. */
export async function refusedAs(name: string, work: Promise<unknown>): Promise<void> {
  try {
    await work;
  } catch (thrown) {
    const error = postgresError(thrown);
    if (!error || !/^(0A|22|3F|42|54)/.test(error.code)) throw thrown;
    const reason = error.message;
    throw invalid(
      name,
      error.code === '42601'
        ? t('Write one whole expression: {reason}.', { reason })
        : t('PostgreSQL refuses this: {reason}.', { reason }),
    );
  }
}

/**
 * Parses without running. No bracket is open here, so text that passes cannot close the bracket of
 * a WHEN clause; and text that leaves this CASE cannot be parsed inside that bracket.
 */
function parse({ sql }: WriteContext, { quotedName }: Table, text: string): Promise<unknown> {
  const query = `select from ${quotedName} new, ${quotedName} old where case when ${text}\nthen true end`;
  return sql.unsafe(query, [], { simple: false }).describe();
}

/** To a row that comes or goes, every field has changed. */
function conditionSql(operation: RowOperation, condition: Condition): string {
  const column = quoteName(condition.field);
  if (condition.test === 'changed') {
    // As text, since some types, json among them, cannot be compared.
    const differs = `old.${column}::text collate "C" is distinct from new.${column}::text`;
    return operation === 'UPDATE' ? differs : 'true';
  }
  const current = `${operation === 'DELETE' ? 'old' : 'new'}.${column}`;
  if (condition.value === null) return `${current} is null`;
  return `${current} = E'${String(condition.value).replaceAll(/['\\]/g, '$&$&')}'`;
}
