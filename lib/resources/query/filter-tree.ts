// A filter with its names looked up in the caller's view, and its limits checked.

import { invalid, invalidFields } from '../../errors/problem';
import { t } from '../../language/messages';
import { fieldErrors, tryParse } from '../../operations/input';
import { isPlainObject } from '../../values/exact-json';
import { firstStep, type Step, stepNamed } from '../access/steps';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import {
  type Filter,
  isGroup,
  isOperator,
  MAX_CONDITIONS,
  MAX_GROUP_DEPTH,
  MAX_RELATIONS,
  MAX_STEPS,
  tooDeep,
} from '../model/filter';
import { asText, keyField } from './key-fields';
import { filterShape } from './list-query';

/** A field, and the query parameter that a refusal names. */
export type FilteredField = Field & { parameter: string };

export interface Test {
  kind: 'test';
  view: View;
  field: FilteredField;
  operator: string;
  operand: unknown;
}

/** `one` tests the one related record, whose fields all read as null if it is not there. */
export interface Related {
  kind: 'some' | 'one';
  view: View;
  step: Step;
  parameter: string;
  branches: Branch[];
}

export type Branch = Test | Related | { kind: 'and' | 'or' | 'not'; branches: Branch[] };

interface Place {
  view: View;
  parameter: string;
  depth: number;
  steps: number;
  /** Of the whole filter. */
  counts: { conditions: number; relations: number };
}

/** The branches of a filter, which must all hold. */
export function branchesOf(view: View, filter: Filter): Branch[] {
  const counts = { conditions: 0, relations: 0 };
  return readFilter(filter, { view, parameter: 'filter', depth: 0, steps: 0, counts });
}

/** Every test among these branches, however deep. */
export function testsIn(branches: Branch[]): Test[] {
  return branches.flatMap((branch) => (branch.kind === 'test' ? branch : testsIn(branch.branches)));
}

function readFilter(filter: Filter, place: Place): Branch[] {
  const branches = Object.entries(filter).flatMap(([name, given]) => {
    const at = { ...place, parameter: `${place.parameter}[${name}]` };
    return readGroup(name, given, at) ?? readPath(name, given, at);
  });
  return merged(branches);
}

function readGroup(name: string, given: unknown, place: Place): Branch[] | undefined {
  const isField = place.view.fields.some((field) => field.name === name && field.filterable);
  const inner = { ...place, depth: place.depth + 1 };
  if (name === 'not' && isPlainObject(given)) {
    if (isField && Object.keys(given).every(isOperator)) return undefined;
    if (Object.keys(given).length === 0) throw noValue(place);
    return [{ kind: 'not', branches: readInner(given, inner) }];
  }
  if (!isGroup(name, given)) return undefined;
  if (given.length === 0) throw noValue(place);
  const members = given.map((member, index): Branch => {
    const parameter = `${place.parameter}[${index}]`;
    if (Object.keys(member).length === 0) count(place, 'conditions');
    return { kind: 'and', branches: readInner(member, { ...inner, parameter }) };
  });
  return [{ kind: name === 'or' ? 'or' : 'and', branches: members }];
}

/** An input's shape checks one level of a filter, so that no nesting can exhaust the stack. */
function readInner(given: unknown, place: Place): Branch[] {
  if (place.depth > MAX_GROUP_DEPTH) throw tooDeep(place.parameter);
  const { data, error } = tryParse(filterShape, given);
  if (error) throw invalidFields(fieldErrors(error, [place.parameter]));
  return readFilter(data, place);
}

function readPath(path: string, given: unknown, place: Place): Branch[] {
  const { view, parameter } = place;
  const tests = Object.entries(isPlainObject(given) ? given : { eq: given });
  const declared = view.fields.find(({ name, filterable }) => name === path && filterable);
  const field = declared ?? keyField(view, path);
  const asksForRelated = tests.some(([operator]) => operator === 'some' || operator === 'none');
  const related = asksForRelated || !field ? stepNamed(view, path) : undefined;
  if (!field && !related) return readFurther(path, given, place);
  if (tests.length === 0) throw noValue(place);

  return tests.map(([operator, operand]): Branch => {
    if (operator === 'some' || operator === 'none') {
      if (!related) throw invalid(parameter, t('There are no related records to filter by.'));
      const inner = follow(related, { ...place, parameter: `${parameter}[${operator}]` });
      const some: Branch = {
        kind: 'some',
        step: related,
        parameter: inner.parameter,
        view,
        branches: readInner(operand, inner),
      };
      return operator === 'some' ? some : { kind: 'not', branches: [some] };
    }
    if (!field) throw needsSome(place);
    if ([operand].flat().some((one) => typeof one === 'object')) throw noValue(place);
    if (place.depth + place.steps > 0) count(place, 'conditions');
    const key = declared ? undefined : keyField(view, path, operator, operand);
    const tested = { ...(key ?? field), parameter };
    return {
      kind: 'test',
      view,
      field: tested,
      operator,
      operand: key ? asText(operand) : operand,
    };
  });
}

function readFurther(path: string, given: unknown, place: Place): Branch[] {
  const [step, rest] = firstStep(place.view, path) ?? [];
  if (!step || rest === undefined)
    throw invalid(place.parameter, t('There is no such field to filter by.'));
  if (step.isMany) throw needsSome(place);
  const branches = readPath(rest, given, follow(step, place));
  return [{ kind: 'one', step, view: place.view, parameter: place.parameter, branches }];
}

function follow(step: Step, place: Place): Place {
  if (place.steps >= MAX_STEPS) throw tooDeep(place.parameter);
  count(place, 'relations');
  return { ...place, view: step.target, steps: place.steps + 1 };
}

/** Tests of one related record share a subquery. */
function merged(branches: Branch[]): Branch[] {
  const byStep = Map.groupBy(branches, (one) => (one.kind === 'one' ? one.step.name : one));
  return [...byStep.values()].flatMap((same): Branch[] => {
    const [first] = same;
    if (first?.kind !== 'one') return same;
    const inner = same.flatMap((one) => (one.kind === 'one' ? one.branches : []));
    return [{ ...first, branches: merged(inner) }];
  });
}

function count({ counts }: Place, what: keyof Place['counts']): void {
  counts[what] += 1;
  if (counts.relations > MAX_RELATIONS) throw tooManyRelations('filter');
  if (counts.conditions > MAX_CONDITIONS) {
    throw invalid(
      'filter',
      t('This filter has too many conditions. Use at most {count}.', { count: MAX_CONDITIONS }),
    );
  }
}

export function tooManyRelations(parameter: string): Error {
  return invalid(
    parameter,
    t('This follows too many relations. Use at most {count}.', { count: MAX_RELATIONS }),
  );
}

export function tooFar(parameter: string, name: string): Error {
  return invalid(
    parameter,
    t('{name} is too far away. Relations can be followed for {count} steps.', {
      name,
      count: MAX_STEPS,
    }),
  );
}

function noValue({ parameter }: Place): Error {
  return invalid(parameter, t('Give a value to filter by.'));
}

function needsSome({ parameter }: Place): Error {
  return invalid(parameter, t('There can be several of these records. Filter with some or none.'));
}
