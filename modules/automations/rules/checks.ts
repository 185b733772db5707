// Whether a rule could run. It is asked at each save, and later to find the rules that have broken.

import { CronExpressionParser } from 'cron-parser';
import {
  type Context,
  inSavepoint,
  inTransaction,
  invalid,
  invalidFields,
  isProblem,
  parseInput,
  type Resource,
  t,
} from '@/lib';
import { type Field, loadCatalog, matchRecords, mayRead, type View, viewOf } from '@/lib/extend';
import { isPassing } from '../runs/failures';
import type { Rule } from '../schema';
import { RULES } from '../shared';
import { checkPlaceholders } from '../steps/filling';
import { parseStep } from '../steps/known';
import { findAction } from './actions';
import { assertSaverExists } from './rights';
import { filterShape, startShape, stepsShape } from './shapes';

type Draft = Pick<Rule, 'resource' | 'on' | 'start' | 'filter' | 'steps'>;

const DATE_KINDS = ['date', 'timestamp', 'instant'];

/** Throws unless the caller could run this rule. */
export async function checkRule(context: Context, rule: Draft): Promise<void> {
  const start = await under('start', () => parseInput(startShape, rule.start));
  if (rule.on === 'schedule') checkCron(start.cron);
  else if (!rule.resource) throw invalid('resource', t('Choose which records this rule is about.'));

  const view = rule.resource ? await viewNamed(context, rule.resource) : undefined;
  if (view) await checkStart(view, { ...rule, start });
  await checkFilter(view, rule.filter);
  await checkSteps(context, rule.steps, view?.resource);
}

/** Why a stored rule cannot run, if so. `context` has its saver's rights. */
export async function problemOf(context: Context, rule: Rule): Promise<string | null> {
  try {
    assertSaverExists(context.scope);
    await inTransaction(context, (write) =>
      inSavepoint(write, (within) => checkRule(within, rule)),
    );
    return null;
  } catch (error) {
    if (!isProblem(error) || error.status >= 500 || isPassing(error)) throw error;
    const [{ field = '', message = error.message } = {}] = error.errors;
    const [, index] = /^steps\.(\d+)/.exec(field) ?? [];
    if (index) return t('Step {number}: {message}', { number: Number(index) + 1, message });
    const [, name] = /^filter(?:\[(?:and|or|not|\d+)\])*\[([^\]]+)\]/.exec(field) ?? [];
    return name ? t('The condition on “{name}”: {message}', { name, message }) : message;
  }
}

export async function checkFilter(view: View | undefined, given: unknown): Promise<void> {
  const filter = await under('filter', () => parseInput(filterShape, given ?? {}));
  if (view) await matchRecords(view, [], { filter });
  else if (Object.keys(filter).length > 0) {
    throw invalid('filter', t('A condition needs records to be about.'));
  }
}

export async function checkSteps(
  context: Context,
  given: unknown,
  resource?: Resource,
): Promise<void> {
  const steps = await under('steps', () => parseInput(stepsShape, given));
  for (const [index, step] of steps.entries()) {
    await under(`steps.${index}`, async () => {
      const { type, values } = await parseStep(context, step);
      if (type.needsRecord && !resource) throw invalid('type', t('This step needs a record.'));
      await checkPlaceholders(context, values, resource);
      await type.check?.(context, values, resource);
    });
  }
}

/** Someone who may not read a resource is not told whether it exists. */
export async function viewNamed(context: Context, name: string): Promise<View> {
  const resource = (await loadCatalog(context.app)).named(name);
  if (!resource || !mayRead(context.scope, resource)) {
    throw invalid('resource', t('“{name}” does not exist, or may not be read.', { name }));
  }
  if (resource.key.length === 0 || name === RULES) {
    throw invalid('resource', t('A rule cannot be about “{name}”.', { name }));
  }
  return viewOf(context, resource);
}

/** The field that a start goes by. */
export function watchedField({ fields }: View, name: string | undefined): Field {
  if (!name) throw invalid('start.field', t('Choose a field.'));
  const field = fields.find((one) => one.name === name && one.readable && one.sql);
  if (field) return field;
  throw invalid(
    'start.field',
    t('The field “{name}” does not exist, or may not be read.', { name }),
  );
}

async function checkStart(view: View, { on, start }: Draft): Promise<void> {
  if (on === 'transition' && !findAction(view.resource, start.transition)?.step) {
    throw invalid(
      'start.transition',
      t('There is no transition “{name}”.', { name: start.transition ?? '' }),
    );
  }
  if (on !== 'changed' && on !== 'date') return;
  const { name, kind, storage } = watchedField(view, start.field);
  if (on === 'date' && !DATE_KINDS.includes(kind)) {
    throw invalid('start.field', t('“{name}” is not a date.', { name }));
  }
  if (on === 'changed' && !storage.isInRow) {
    throw invalid(
      'start.field',
      t('“{name}” is not kept in the record itself, so it cannot be watched.', { name }),
    );
  }
  if (on === 'changed' && start.to !== undefined) {
    const filter = { [name]: { eq: start.to } };
    await matchRecords(view, [], { filter }).catch((error) => {
      throw isProblem(error) && error.errors[0]
        ? invalid('start.to', error.errors[0].message)
        : error;
    });
  }
}

function checkCron(cron = ''): void {
  try {
    if (cron.trim().split(/\s+/).length !== 5) throw new RangeError();
    CronExpressionParser.parse(cron).next();
  } catch {
    throw invalid('start.cron', t('Enter a schedule in five cron fields, such as 0 9 * * 1.'));
  }
}

/** Names a refusal's fields as parts of `path`. A right that is lacking stays a 403. */
async function under<Value>(path: string, work: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!isProblem(error) || error.status >= 500 || isPassing(error)) throw error;
    const errors = (
      error.errors.length > 0 ? error.errors : [{ field: '', message: error.message }]
    ).map(({ field, message }) => ({ field: field ? `${path}.${field}` : path, message }));
    throw error.status === 403 ? Object.assign(error, { errors }) : invalidFields(errors);
  }
}
