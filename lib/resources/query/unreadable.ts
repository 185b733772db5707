// Filters and keys of a type that only PostgreSQL can read.

import { invalid } from '../../errors/problem';
import { t } from '../../language/messages';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import { RELATIVE_DATE } from '../model/filter';
import { timeZoneOf } from '../model/time-zone';
import { refusalOf } from './constraints';
import { listed, operandTexts } from './field-conditions';
import { branchesOf, testsIn } from './filter-tree';
import type { Selection } from './list-query';

/** Refuses a value that only PostgreSQL can judge and that it cannot read, and sets the view's clock. */
export async function checkFilter(view: View, { filter }: Selection): Promise<void> {
  if (!filter) return;
  await setClock(view, { filter });
  for (const test of testsIn(branchesOf(view, filter))) {
    const { field } = test;
    if (!field.ordered || !isJudgedByDatabase(field)) continue;
    const refusal = await refusalOf(view, field.type.replace('[]', ''), operandTexts(test));
    if (refusal) throw invalid(field.parameter, refusal);
  }
}

/**
 * For a filter that is kept. Once an option is renamed, “is not” would hold for every record.
 * A list takes any value, as programs may rely on that.
 */
export function assertOptionsExist(view: View, { filter }: Selection): void {
  for (const { field, operator, operand } of testsIn(filter ? branchesOf(view, filter) : [])) {
    const { column, choices, kind, parameter } = field;
    const isExact = ['eq', 'ne', 'in', kind === 'array' && 'contains'].includes(operator);
    // A column may hold values that are no longer offered.
    if (column || !choices || !isExact) continue;
    const named = (operator === 'in' ? listed(operand) : [operand]).map(String);
    const option = named.find((one) => !choices.some(({ value }) => value === one));
    if (option !== undefined)
      throw invalid(parameter, t('There is no option “{option}”.', { option }));
  }
}

/** Reads the site's time zone, if the filter may have a relative date. */
export async function setClock(view: View, { filter }: Selection): Promise<void> {
  if (!filter || view.clock) return;
  const tests = testsIn(branchesOf(view, filter));
  if (!tests.some(({ operand }) => RELATIVE_DATE.test(String(operand)))) return;
  view.clock = { now: Date.now(), timeZone: await timeZoneOf(view.context) };
}

/** Whether each part of a key is a value of its type, as far as only PostgreSQL can tell. */
export async function isReadableKey(view: View, key: string[]): Promise<boolean> {
  for (const [index, field] of view.resource.key.entries()) {
    const texts = key.slice(index, index + 1);
    if (isJudgedByDatabase(field) && (await refusalOf(view, field.type, texts))) return false;
  }
  return true;
}

/** Why PostgreSQL cannot read these values of a field, by their texts, for those that only it can judge. */
export async function refusalsAmong(
  view: View,
  field: Field,
  values: unknown[],
): Promise<Map<unknown, string>> {
  const refusals = new Map<unknown, string>();
  const texts = field.kind === 'other' ? values.filter((value) => typeof value === 'string') : [];
  if (texts.length === 0 || !(await refusalOf(view, field.type, texts))) return refusals;
  for (const text of new Set(texts)) {
    const refusal = await refusalOf(view, field.type, [text]);
    if (refusal) refusals.set(text, refusal);
  }
  return refusals;
}

function isJudgedByDatabase({ kind, itemKind = kind }: Field): boolean {
  return itemKind === 'other';
}
