// A widget's declaration, worked out for one viewer and one date range.

import { invalid, notFound } from '../errors/problem';
import { formatter } from '../language/intl';
import { t } from '../language/messages';
import { mayRead } from '../resources/access/access';
import { loadCatalog } from '../resources/access/catalog';
import { type View, viewOf } from '../resources/access/view';
import { aggregateRecords } from '../resources/api/calls';
import type { Field } from '../resources/define/field';
import { adminPath } from '../resources/model/addresses';
import {
  type Aggregate,
  canMeasure,
  groupFilter,
  hasPeriods,
  MEASURES,
  type Measure,
  type Period,
  splitPeriod,
} from '../resources/model/aggregate';
import { type Filter, filterToParameters, isGroup } from '../resources/model/filter';
import { translateField } from '../resources/model/names';
import { timeZoneOf } from '../resources/model/time-zone';
import { sortPathOf } from '../resources/query/related-order';
import { assertOptionsExist } from '../resources/query/unreadable';
import type { Context } from '../runtime/context';
import type { Totals } from './declaration';
import { type DateRange, type Days, daysOf, lengthOf } from './ranges';

export interface Question {
  view: View;
  totals: Totals;
  /** Without it, records are counted. */
  measure?: { kind: Measure; name: string; field: Field };
  /** `name` is as `aggregate` takes it. */
  group?: { name: string; field: Field; period?: Period };
  /** Without it, the date range does not apply. */
  range?: { name: string; timeZone?: string; current: Days; previous: Days };
}

/** It throws the same 404 for what is hidden from the viewer and for what is gone. */
export async function questionOf(
  context: Context,
  totals: Totals,
  range: DateRange,
): Promise<Question> {
  const resource = (await loadCatalog(context.app)).named(totals.resource);
  if (!resource || !mayRead(context.scope, resource)) throw unavailable();
  const view = await viewOf(context, resource);
  assertOptionsExist(view, totals);
  const [groupName, period] = totals.groupBy ? splitPeriod(totals.groupBy) : [];
  const groupField = groupName ? fieldAt(view, groupName) : undefined;
  const isByDate = groupField !== undefined && hasPeriods(groupField);
  const date = totals.date ?? (isByDate ? groupName : undefined);
  const question = {
    view,
    totals,
    measure: measureOf(view, totals),
    range: date ? await rangeOf(view, date, range) : undefined,
  };
  if (!groupName || !groupField) return question;

  const days = date === groupName ? question.range?.current : undefined;
  const chosen = period ?? (isByDate ? periodFor(days) : undefined);
  const name = chosen ? `${groupName}:${chosen}` : groupName;
  return { ...question, group: { name, field: groupField, period: chosen } };
}

export function unavailable(): Error {
  return notFound(t('What this shows is hidden from you, or no longer exists.'));
}

/** The widget's own filter, within the range's days or these. */
export function filterOf({ totals, range }: Question, days = range?.current): Filter {
  if (!range || !days) return totals.filter ?? {};
  const day = `${range.name}:day`;
  const timeZones = range.timeZone ? { [day]: range.timeZone } : {};
  const [gte, lt] = [days.start, days.end].map(
    (one) => (groupFilter({ timeZones }, { [day]: one })[range.name] as { gte: string }).gte,
  );
  return bothOf(totals.filter ?? {}, { [range.name]: { gte, lt } });
}

/** Both filters, with no group around the first: it may be as deep as a filter can be. */
export function bothOf(one: Filter, other: Filter): Filter {
  const entries = Object.entries(other);
  const isTaken = ([name]: [string, unknown]): boolean => Object.hasOwn(one, name);
  const both = { ...one, ...Object.fromEntries(entries.filter((entry) => !isTaken(entry))) };
  if (!entries.some(isTaken)) return both;
  const { and = [] } = one;
  const earlier = isGroup('and', and) ? and : [{ and }];
  return { ...both, and: [...earlier, Object.fromEntries(entries.filter(isTaken))] };
}

export function ask(
  { view, totals, measure }: Question,
  query: { filter: Filter; groupBy?: string; sort?: string; limit?: number },
): Promise<Aggregate> {
  const measured = measure && { [measure.kind]: measure.name };
  return aggregateRecords(view.context, view.resource, { ...query, ...measured, q: totals.q });
}

/** The address of the list of these records. */
export function listPath({ view, totals }: Question, filter: Filter): string {
  const query = new URLSearchParams(filterToParameters(filter));
  if (totals.q) query.set('q', totals.q);
  return adminPath(view.resource.name) + (query.size > 0 ? `?${query}` : '');
}

function fieldAt(view: View, name: string): Field {
  const own = view.fields.find((field) => field.name === name && field.filterable);
  const path = own ? { field: own, steps: [] } : sortPathOf(view, name);
  if (!path || path.field.secret) throw unavailable();
  return translateField((path.steps.at(-1)?.target ?? view).resource, path.field);
}

function measureOf(view: View, totals: Totals): Question['measure'] {
  const kind = MEASURES.find((one) => totals[one]);
  const name = kind && totals[kind];
  if (!kind || !name) return undefined;
  const field = fieldAt(view, name);
  if (!canMeasure(field, 'sum'))
    throw invalid(kind, t('{name} is not a number.', { name: field.label }));
  return { kind, name, field };
}

async function rangeOf(view: View, name: string, range: DateRange): Promise<Question['range']> {
  const field = fieldAt(view, name);
  if (!hasPeriods(field))
    throw invalid('date', t('{name} is not a date, so it has no periods.', { name: field.label }));
  const timeZone = await timeZoneOf(view.context);
  // Sweden writes dates as ISO 8601 does.
  const days = daysOf(range, formatter(Intl.DateTimeFormat, { timeZone }, 'sv').format(Date.now()));
  return days && { ...days, name, timeZone: field.kind === 'instant' ? timeZone : undefined };
}

function periodFor(days?: Days): Period {
  const length = days ? lengthOf(days) : Number.POSITIVE_INFINITY;
  if (length <= 45) return 'day';
  return length <= 140 ? 'week' : 'month';
}
