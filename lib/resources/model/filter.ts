// The filter language, as JSON and as query parameters. It is safe in a browser.

import { invalid } from '../../errors/problem';
import { t } from '../../language/messages';
import { isPlainObject } from '../../values/exact-json';

/** How deep `or`, `and` and `not` may lie inside each other. */
export const MAX_GROUP_DEPTH = 3;
/** How many relations a filter, a sort or an expansion may follow in a row. */
export const MAX_STEPS = 3;
/** How many conditions one filter may have inside its groups, `some` and `none`. */
export const MAX_CONDITIONS = 100;
/** How many relations one filter, sort or `expand` may follow in all. */
export const MAX_RELATIONS = 20;

/** The caller's account, for a field that holds accounts' ids. */
export const ME = 'me';
/** `now`, or such as `now-30d`: days, weeks, months or years. `/m` goes back to the month's start. */
export const RELATIVE_DATE = /^now(?:([-+ ])(\d{1,4})([dwmy]))?(?:\/([dwmy]))?$/;

/** A key of a JSON field that a filter can name. */
export const JSON_KEY = /^[\p{L}\p{M}\p{N}_ .-]{1,100}$/u;

export const FILTER_OPERATORS = [
  'eq',
  'ne',
  'gt',
  'gte',
  'lt',
  'lte',
  'in',
  'contains',
  'startsWith',
  'under',
  'null',
] as const;

export type Operand = string | number | boolean | (string | number | boolean)[];

/** What one field is tested for. All of it must hold. */
export type FieldTests = { [Operator in (typeof FILTER_OPERATORS)[number]]?: Operand };

/** What children, links or referring records are tested for. An empty filter matches any. */
export interface RelatedTests {
  some?: Filter;
  none?: Filter;
}

/**
 * Conditions that must all hold, by a field's name or by a path such as `album_id.title`. `or` and
 * `and` take a list of filters, and `not` takes one.
 */
export interface Filter {
  [name: string]: Operand | FieldTests | RelatedTests | Filter | Filter[] | undefined;
}

/** Whether this entry of a filter is an `or` or an `and`, and not a field of that name. */
export function isGroup(name: string, given: unknown): given is Filter[] {
  return (name === 'or' || name === 'and') && Array.isArray(given) && given.every(isPlainObject);
}

/** A filter as query parameters, such as `filter[or][0][total][gt]=5`. */
export function filterToParameters(filter: Filter, prefix = 'filter'): [string, string][] {
  return Object.entries(filter).flatMap(([key, given]): [string, string][] => {
    const name = `${prefix}[${key}]`;
    if (isGroup(key, given)) {
      return given.flatMap((member, index) => innerParameters(member, `${name}[${index}]`));
    }
    if (!isPlainObject(given)) return operandParameters(name, given);
    if (key === 'not' && !Object.keys(given).every(isOperator)) return innerParameters(given, name);
    return Object.entries(given).flatMap(([operator, operand]) => {
      if (isPlainObject(operand)) return innerParameters(operand, `${name}[${operator}]`);
      // A single value of `in` would be split at its commas.
      const [only, ...others] = operator === 'in' && Array.isArray(operand) ? operand : [];
      const isRepeated = others.length === 0 && String(only).includes(',');
      return operandParameters(
        operator === 'eq' && key !== 'not' ? name : `${name}[${operator}]`,
        isRepeated ? [only, only] : operand,
      );
    });
  });
}

/** `true` stands for a filter with no conditions, as in `filter[lines][some]=true`. */
function innerParameters(filter: object, name: string): [string, string][] {
  const parameters = filterToParameters(filter as Filter, name);
  return parameters.length > 0 ? parameters : [[name, 'true']];
}

function operandParameters(name: string, operand: unknown): [string, string][] {
  return [operand ?? []]
    .flat()
    .map((one) => [name, one instanceof Date ? one.toISOString() : String(one)]);
}

const MEMBER = /^\[(or|and)\]\[(\d{1,6})\](?=\[|$)/;
const RELATED = /^\[(.+?)\]\[(some|none)\](?=\[|$)/s;
const TEST = /^\[(.+?)\](?:\[([a-zA-Z]+)\])?$/s;

/** Whether a query parameter is a part of the filter. */
export function isFilterParameter(name: string): boolean {
  return name.startsWith('filter') && TEST.test(name.slice('filter'.length));
}

/** The filter among query parameters. Values stay text, and each has its operator, `eq` included. */
export function filterFromParameters(parameters: URLSearchParams): Filter {
  const names = [...new Set(parameters.keys())].filter(isFilterParameter);
  const entries = names.map((name) => {
    if (name.includes('__proto__')) throw invalid(name, t('There is no such field.'));
    const [first = '', ...others] = parameters.getAll(name);
    const value = others.length > 0 ? [first, ...others] : first;
    return { name, rest: name.slice('filter'.length), value };
  });
  return nested(entries, 0);
}

interface Parameter {
  name: string;
  /** The brackets that are still to be read. */
  rest: string;
  value: string | string[];
}

function nested(parameters: Parameter[], depth: number): Filter {
  const filter: Record<string, Record<string, unknown>> = Object.create(null);
  const inner = new Map<string, { key: string; place?: string; parameters: Parameter[] }>();
  for (const parameter of parameters) {
    const { name, rest, value } = parameter;
    if (depth > MAX_GROUP_DEPTH + MAX_STEPS) throw tooDeep('filter');
    if (rest === '' && value === 'true') continue;
    const [opening, key, place] = openingOf(rest);
    if (opening && key) {
      const found = inner.get(opening) ?? { key, place, parameters: [] };
      found.parameters.push({ ...parameter, rest: rest.slice(opening.length) });
      inner.set(opening, found);
      continue;
    }
    const [, field, operator = 'eq'] = TEST.exec(rest) ?? [];
    if (field === undefined) throw invalid(name, t('Name a field to filter by.'));
    filter[field] = { ...filter[field], [operator]: value };
  }

  const groups: Record<string, Filter[]> = {};
  const byPlace = [...inner.values()].sort(
    (a, b) => (Number(a.place) || 0) - (Number(b.place) || 0),
  );
  for (const { key, place, parameters } of byPlace) {
    const member = nested(parameters, depth + 1);
    if (place === 'some' || place === 'none') filter[key] = { ...filter[key], [place]: member };
    else if (place === undefined) filter[key] = { ...filter[key], ...member };
    else groups[key] = [...(groups[key] ?? []), member];
  }
  // A field may be called `or`, and be filtered beside a group.
  for (const key of Object.keys(groups).filter((one) => filter[one])) {
    groups.and = [...(groups.and ?? []), { [key]: filter[key] as FieldTests }];
  }
  return { ...(filter as Filter), ...groups };
}

/** The brackets that open an inner filter, its key, and its place under that key. */
function openingOf(rest: string): (string | undefined)[] {
  const [, field, operator] = TEST.exec(rest) ?? [];
  const isFieldCalledNot = field === 'not' && (operator === undefined || isOperator(operator));
  if (rest.startsWith('[not][') && !isFieldCalledNot) return ['[not]', 'not'];
  return MEMBER.exec(rest) ?? RELATED.exec(rest) ?? [];
}

export function isOperator(name: string): boolean {
  return (FILTER_OPERATORS as readonly string[]).includes(name);
}

export function tooDeep(name: string): Error {
  return invalid(
    name,
    t('This filter is too deep. Groups can go {groups} deep, and relations {steps} steps away.', {
      groups: MAX_GROUP_DEPTH,
      steps: MAX_STEPS,
    }),
  );
}
