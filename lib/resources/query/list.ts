import { Statement } from '../../db/statement';
import { invalid } from '../../errors/problem';
import { t } from '../../language/messages';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import { LISTED_LINKS, type ListPage, type Total } from '../model/description';
import { withoutInnerFields } from '../model/inner-fields';
import { translate } from '../model/translations';
import {
  chosenAmong,
  chosenLabels,
  chosenValues,
  type FieldChoice,
  neededFor,
} from './chosen-fields';
import { conditionsOf, whereSql } from './conditions';
import { type Cursor, decodeCursor, encodeCursor } from './cursor';
import { withFetchedKeys } from './fetched-keys';
import { planGathering } from './gathered';
import type { ListQuery } from './list-query';
import { amongMatches, MATCH_COUNT } from './matches';
import {
  firstRanges,
  joinsSql,
  orderOf,
  orderSql,
  rangesAfter,
  type SortTerm,
  unindexed,
} from './order';
import { type Selected, type SelectPlan, select } from './select';
import { asksForSubtree } from './subtrees';
import { countRecords, EXACT_UP_TO, estimateRecords, withRecentEstimate } from './total';
import { checkFilter, setClock } from './unreadable';

const USUAL_LIMITS = [20, 50, 100];
const FAR = 1000;
// With more matches than this, walking the order's index soon meets a page of them.
const FEW = 1000;

export interface Page extends Selected {
  nextCursor: string | null;
}

interface Window {
  conditions: string[];
  terms: SortTerm[];
  size: number;
  skipped: number;
}

interface Reading extends Pick<SelectPlan, 'preview' | 'maxBytes'> {
  fields?: Field[];
  /** More expressions to select for each row. */
  extras?: string[];
  /** Sorts every row that matches, even where an index has the order. */
  sortsAll?: boolean;
  window?: typeof windowOf;
}

/**
 * With `maxBytes`, a page of large records ends early, and its cursor leads to the rest. The fields
 * in `also` are sent whichever the query chooses.
 */
export async function listPage(
  view: View,
  query: ListQuery & FieldChoice,
  { maxBytes, also = [] }: Pick<Reading, 'maxBytes'> & { also?: Field[] } = {},
): Promise<ListPage> {
  const listable = listableFields(view);
  const chosen = withAlso(view, chosenAmong(listable, query.fields), also);
  const fields = chosen && neededFor(view, listable, chosen);
  if (query.filter) await checkFilter(view, query);
  const filtered = query.filter ? await withFetchedKeys(view, query) : view;
  const read = isNewSearch(view, query) && !query.count ? readSearch : readAndCount;
  const { records, labels, nextCursor, total } = await read(filtered, query, {
    fields,
    preview: query.preview,
    maxBytes,
  });
  const nested = records.map((record) => withoutInnerFields(view.fields, record));
  const data = view.reading ? nested.map((record) => translate(view, record)) : nested;
  if (!chosen) return { data, labels, nextCursor, total };
  const values = data.map((record) => chosenValues(chosen, record));
  return { data: values, labels: chosenLabels(view, chosen, labels), nextCursor, total };
}

function withAlso(view: View, chosen: Field[] | undefined, also: Field[]): Field[] | undefined {
  if (also.length === 0) return chosen;
  const fields = chosen ?? listedFields(view);
  const missing = [...new Set(also)].filter((field) => !fields.includes(field));
  return missing.length > 0 ? [...fields, ...missing] : chosen;
}

async function readSearch(
  view: View,
  query: ListQuery,
  reading: Reading,
): Promise<Page & { total: Total }> {
  // Matches are not gathered again while they are known to be too many.
  let gathered: Page | undefined;
  const total = await withRecentEstimate(view, query, async () => {
    const { count, ...page } = await readFound(view, query, { ...reading, most: EXACT_UP_TO });
    gathered = page;
    return count === undefined ? estimateRecords(view, query) : { count, exact: true };
  });
  return { ...(gathered ?? (await readPage(view, query, reading))), total };
}

/** `readPage` for what may be a search. A first page has the `count` of up to `most` matches. */
export async function readFound(
  view: View,
  query: ListQuery,
  { extras = [], most = FEW, ...reading }: Reading & { most?: number },
): Promise<Page & { count?: number }> {
  if (isNewSearch(view, query)) {
    const page = await readPage(view, query, {
      ...reading,
      extras: [...extras, MATCH_COUNT],
      window: (...given) => amongMatches(...given, most),
    });
    const count = Number(page.extras[0]?.[extras.length] ?? 0);
    if (count <= most) return { ...page, count };
  }
  return readPage(view, query, { ...reading, extras });
}

async function readAndCount(
  view: View,
  query: ListQuery,
  reading: Reading,
): Promise<Page & { total: Total }> {
  // The planner cannot tell how much a subtree holds, and would walk the whole of the order's index
  // to find a few rows. So they are counted first, and a few are fetched and then sorted.
  const counted = asksForSubtree(query) ? await countRecords(view, query) : undefined;
  const sortsAll = counted !== undefined && counted.count <= EXACT_UP_TO;
  const page = await readPage(view, query, { ...reading, sortsAll });
  const isWholeList = page.nextCursor === null && isFirstPage(query);
  const total = isWholeList
    ? { count: page.records.length, exact: true }
    : (counted ?? (await countRecords(view, query)));
  return { ...page, total };
}

/** One page with no total. */
export async function readPage(view: View, query: ListQuery, reading: Reading = {}): Promise<Page> {
  const { fields = listedFields(view), extras = [], sortsAll = false, window = windowOf } = reading;
  const { limit, sort = '' } = query;
  const terms = orderOf(view, sort);
  const start = startOf(query, terms.length);
  // With no key, no values tell one row from another, so pages go by offset.
  const hasKey = view.resource.key.length > 0;
  const after = hasKey ? start.values : undefined;
  const isPlainStart = start.offset === 0 && window === windowOf;
  const ranges = after
    ? rangesAfter(terms, after)
    : (isPlainStart && firstRanges(terms)) || [undefined];
  const isJoined = terms.some(({ join }) => join);
  if (query.filter) await setClock(view, query);
  const found: Selected = { records: [], extras: [], labels: {} };
  const gathering = planGathering(view, fields);
  const sortValues = hasKey ? terms.map(({ sql }) => sql) : [];

  // One row more than the page holds tells whether there is another.
  for (const range of ranges) {
    if (found.records.length > limit || found.endsEarly) break;
    const statement = new Statement();
    const conditions = [
      ...conditionsOf(view, query, statement),
      ...(range ? [range.where(statement)] : []),
    ];
    const skipped = after ? 0 : start.offset;
    const varying = range?.isAmongNulls && terms[0]?.join ? terms.slice(1) : terms;
    const order = sortsAll ? varying.map(unindexed) : varying;
    const part = await select(view, statement, {
      fields,
      extras: [...gathering.extras, ...extras],
      sortValues,
      sortTypes: terms.map(({ type }) => type),
      joins: joinsSql(terms, statement),
      preview: reading.preview,
      maxBytes: reading.maxBytes,
      mostRows: limit + 1,
      prepare: isUsual(query) && skipped === 0 && !view.reading && !isJoined,
      ...window(view, statement, { conditions, terms: order, size: limit + 1, skipped }),
    });
    found.records.push(...part.records);
    found.extras.push(...part.extras);
    found.labels = mergedLabels(found.labels, part.labels);
    found.endsEarly = part.endsEarly;
  }

  const page = {
    records: found.records.slice(0, limit),
    extras: found.extras.slice(0, limit),
    labels: found.labels,
  };
  await gathering.fill(view, page, { most: LISTED_LINKS, cuts: Boolean(reading.preview) });
  const count = page.records.length;
  const values = hasKey ? page.extras[count - 1]?.slice(extras.length) : undefined;
  return {
    ...page,
    nextCursor:
      found.records.length > limit || found.endsEarly
        ? encodeCursor({ sort, offset: start.offset + count, values })
        : null,
  };
}

/** What a list sends unasked. A field that costs a statement must be one of its declared columns. */
export function listedFields(view: View): Field[] {
  const { columns } = view.resource;
  return listableFields(view).filter((field) => !field.onRequest || columns.includes(field.name));
}

export function listableFields(view: View): Field[] {
  return view.fields.filter((field) => field.readable && (!field.recordOnly || field.onRequest));
}

/** A jump far ahead counts off keys alone, which an index can give without the rows being read. */
function windowOf(
  view: View,
  statement: Statement,
  { conditions, terms, size, skipped }: Window,
): Pick<SelectPlan, 'conditions' | 'tail'> {
  const { resource } = view;
  const order = orderSql(terms);
  if (skipped === 0) return { conditions, tail: `${order} limit ${size}` };
  const tail = `${order} limit ${size} offset ${statement.value(`${skipped}`, 'bigint')}`;
  if (skipped < FAR || !isKeyedTable(view)) return { conditions, tail };

  const key = resource.key.map(({ sql }) => sql).join(', ');
  const keys = `select ${key} from ${resource.table} ${joinsSql(terms, statement)} ${whereSql(conditions)} ${tail}`;
  // The conditions stand twice, because a key may repeat among tables that inherit.
  return { conditions: [...conditions, `(${key}) in (${keys})`], tail: `${order} limit ${size}` };
}

function isNewSearch(view: View, query: ListQuery): boolean {
  return Boolean(query.q) && isFirstPage(query) && isKeyedTable(view);
}

function isKeyedTable({ resource }: View): boolean {
  return resource.shape.kind === 'table' && resource.key.length > 0;
}

function isFirstPage({ cursor, page = 1 }: ListQuery): boolean {
  return !cursor && page === 1;
}

function startOf({ cursor, page, limit, sort = '' }: ListQuery, terms: number): Cursor {
  if (cursor && page) throw invalid('page', t('Send a cursor or a page, not both.'));
  return cursor
    ? decodeCursor(cursor, { sort, terms })
    : { sort, offset: ((page ?? 1) - 1) * limit };
}

/** A connection keeps each statement that it prepares, so a caller must not be able to vary it at will. */
function isUsual({
  q,
  filter,
  sort = '',
  limit,
  fields,
  preview,
}: ListQuery & FieldChoice): boolean {
  const isWhole = !q && filter === undefined && fields === undefined && !preview;
  return isWhole && !sort.includes(',') && USUAL_LIMITS.includes(limit);
}

export function mergedLabels<Value>(
  earlier: Record<string, Record<string, Value>>,
  later: Record<string, Record<string, Value>>,
): Record<string, Record<string, Value>> {
  if (Object.keys(earlier).length === 0) return later;
  return Object.fromEntries(
    Object.entries(later).map(([name, labels]) => [name, { ...earlier[name], ...labels }]),
  );
}
