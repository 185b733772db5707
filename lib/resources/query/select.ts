// The one SELECT behind lists, records, pickers and exports.

import type { Scope } from '../../access/scope';
import { Gatherer } from '../../db/gathering';
import type { Statement, TextRow } from '../../db/statement';
import { stateOf } from '../../runtime/runtime';
import { rowRule } from '../access/access';
import {
  labelFieldsFor,
  labelledTargetOf,
  type Target,
  uniqueLabelFor,
  type View,
} from '../access/view';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import type { Json, Labels, Row } from '../model/description';
import { fromPreview, mayBeLarge, previewSql, sizeSql, standsAlone } from '../model/value-sizes';
import { asTextSql, fromText } from '../model/values';
import { whereSql } from './conditions';
import { MAX_VALUES_LENGTH } from './cursor';
import { keepPlan } from './kept-plans';
import { loadNestedLabels } from './nested-labels';
import { isFlagged, PAGE, type PageColumn, type PageTexts, pageTexts } from './page-texts';

export interface SelectPlan {
  /** The fields to read. Those with no SQL are passed over. */
  fields: Field[];
  /** What precedes the SELECT: a WITH. */
  head?: string;
  /** What follows the table: the joins of an order. */
  joins?: string;
  conditions: string[];
  /** What follows the WHERE: order, limit, lock. */
  tail?: string;
  /** More expressions, whose text comes back in `extras`. */
  extras?: string[];
  /** The same, after those, but only as far as a cursor could hold them. */
  sortValues?: string[];
  /** Their SQL types. One that is always short needs no cutting. */
  sortTypes?: string[];
  /** Cuts values to this many characters, and masks secrets. */
  preview?: number;
  /** Ends with the row that takes the values past about this size. */
  maxBytes?: number;
  /** The limit in `tail`, which lets a page of small rows be read without adding them up. */
  mostRows?: number;
  /** `unique` names related records as a spreadsheet does. */
  withLabels?: boolean | 'unique';
  prepare?: boolean;
  /** It finds one row of a table by its key, so it may travel with others like it. */
  isQuick?: boolean;
}

export interface Selected {
  records: Row[];
  extras: TextRow[];
  labels: Labels;
  /** Rows were left out for `maxBytes`. */
  endsEarly?: boolean;
}

interface PlannedSelect extends PageTexts {
  /** It holds no related resource's row rule, which would bring parameters of its own. */
  canBeKept: boolean;
  read(rows: TextRow[]): Selected;
}

interface Column extends PageColumn {
  name: string;
  read(text: string | null): Json;
}

const SHORT_TYPE = /^(smallint|integer|bigint|uuid|boolean|date|timestamp[^[]*)$/;
const MAX_LABEL_LENGTH = 200;

export async function select(
  view: View,
  statement: Statement,
  plan: SelectPlan,
): Promise<Selected> {
  const { text, textIfSmall, read } = keepPlan(view, plan, () => planSelect(view, statement, plan));
  const { app, overlay, sql: client } = view.context;
  const run = (sql: string): Promise<TextRow[]> =>
    plan.isQuick && plan.prepare && !overlay
      ? stateOf(app.runtime, 'kernel.gatherer', () => new Gatherer()).read(client, statement, sql)
      : statement.run(client, sql, plan);
  const tried = textIfSmall === undefined ? undefined : await run(textIfSmall);
  const selected = read(tried && !tried.some(isFlagged) ? tried : await run(text));
  if (plan.withLabels === false) return selected;
  const nested = await loadNestedLabels(view, plan.fields, selected.records, (...where) =>
    labelLookup(view.context.scope, ...where),
  );
  return { ...selected, labels: { ...selected.labels, ...nested } };
}

/** The two halves of `select`, for a caller that fetches the rows itself. */
export function planSelect(view: View, statement: Statement, plan: SelectPlan): PlannedSelect {
  const { context, resource } = view;
  const { extras = [], sortValues = [], sortTypes = [], tail = '', withLabels = true } = plan;
  const computed = plan.fields.filter(({ storage }) => storage.derive);
  const fields = (computed.length > 0 ? resource.fields : plan.fields).filter((field) => field.sql);
  const related = withLabels ? relationsAmong(view, fields) : [];
  const naming = withLabels === 'unique' ? withUniqueLabel : (target: Target): Target => target;
  // Code that works out a field needs the others whole.
  const preview = computed.length > 0 ? undefined : plan.preview;
  const columns = fields.map((field, index) => columnOf(view, field, `c${index}`, preview));

  // Casts and labels are outside, so they are worked out for the page and not for skipped rows.
  const inner = [...fields.map((field) => field.sql), ...extras, ...sortValues].map(
    (sql, index) => `${sql} as c${index}`,
  );
  const others = [
    ...extras.map((_, index) => `c${fields.length + index}::text`),
    ...sortValues.map((_, index) => {
      const text = `c${fields.length + extras.length + index}::text`;
      return SHORT_TYPE.test(sortTypes[index] ?? '') ? text : `left(${text}, ${MAX_VALUES_LENGTH})`;
    }),
    ...related.map(({ index, target }) =>
      labelLookup(context.scope, naming(target), `${PAGE}.c${index}`, statement),
    ),
  ];
  const page = `select ${inner.join(', ')} from ${resource.table} ${plan.joins ?? ''} ${whereSql(plan.conditions)} ${tail}`;
  const texts = pageTexts(page, [...columns, ...others.map((sql) => ({ sql }))], plan);

  function read(rows: TextRow[]): Selected {
    const records = rows.map((row) => toRecord(columns, computed, row));
    const labelsStart = fields.length + extras.length + sortValues.length;
    const labels = related.map(({ field }, offset) => [
      field.name,
      labelsIn(rows, labelsStart + offset, (index) => String(records[index]?.[field.name])),
    ]);
    return {
      records: computed.length > 0 ? records.map((record) => only(plan.fields, record)) : records,
      extras: rows.map((row) => row.slice(fields.length, labelsStart)),
      labels: Object.fromEntries(labels),
      endsEarly: texts.hasFlags && isFlagged(rows.at(-1)),
    };
  }
  return { ...texts, read, canBeKept: related.every(({ target }) => !target.resource.rows) };
}

function columnOf({ resource }: View, field: Field, value: string, preview?: number): Column {
  const { name } = field;
  const size = mayBeLarge(field) ? sizeSql(field, value) : undefined;
  // A cell tells of items by their labels, which it could not find in JSON that is cut off.
  const isCut = field.secret || (size && field.input !== 'repeater' && field.input !== 'blocks');
  if (!preview || !isCut || !standsAlone(field, resource.key)) {
    return { name, size, sql: asTextSql(field, value), read: (text) => fromText(field, text) };
  }
  return {
    name,
    size: size && `least(${size}, ${preview})`,
    sql: previewSql(field, value, preview),
    read: (text) => fromPreview(field, text, preview),
  };
}

/** A record with just these fields, as far as it has them. */
export function only(fields: Field[], record: Row): Row {
  const present = fields.filter(({ name }) => Object.hasOwn(record, name));
  return Object.fromEntries(present.map(({ name }) => [name, record[name] ?? null]));
}

/** What a record is called: its label's fields or, where those are empty, its unique label or its key. */
export function labelSql(scope: Scope, resource: Resource): string {
  const unique = uniqueLabelFor(scope, resource);
  const labels = [labelFieldsFor(scope, resource), ...(unique ? [[unique]] : [])].map(
    (fields) => `nullif(${joined(fields)}, '')`,
  );
  return `left(coalesce(${labels.join(', ')}, ${joined(resource.key)}), ${MAX_LABEL_LENGTH})`;
}

/** The target, with its records called by their `uniqueLabel` if they have one. */
export function withUniqueLabel({ resource, field }: Target): Target {
  const labelFields = resource.uniqueLabel ? [resource.uniqueLabel] : resource.labelFields;
  return { resource: { ...resource, labelFields }, field };
}

/** A subquery for the label of the target's record that has this value, if the caller may see it. */
export function labelLookup(
  scope: Scope,
  { resource, field }: Target,
  value: string,
  statement: Statement,
): string {
  const conditions = [`${field.sql} = ${value}`, ...rowRule(scope, resource, statement)];
  return `(select ${labelSql(scope, resource)} from ${resource.table} ${whereSql(conditions)} limit 1)`;
}

// Without one collation, columns that differ in theirs would give text that cannot be compared.
function joined(fields: Field[]): string {
  const parts = fields.map(({ kind, sql }) =>
    kind === 'text' ? `left(${sql}::text, ${MAX_LABEL_LENGTH})` : sql,
  );
  return `concat_ws(' ', ${[...parts, 'null'].join(', ')}) collate "default"`;
}

function relationsAmong(
  view: View,
  fields: Field[],
): { field: Field; index: number; target: Target }[] {
  return fields.flatMap((field, index) => {
    const isRelation = (field.references ?? field.relation) && field.kind !== 'array';
    const target =
      isRelation && field.readable && view.fields.includes(field) && labelledTargetOf(view, field);
    return target ? { field, index, target } : [];
  });
}

function toRecord(columns: Column[], computed: Field[], row: TextRow): Row {
  const record: Row = {};
  columns.forEach(({ name, read }, index) => {
    record[name] = read(row[index] ?? null);
  });
  for (const field of computed) record[field.name] = field.storage.derive?.(record) ?? null;
  return record;
}

function labelsIn(
  rows: TextRow[],
  column: number,
  storedValue: (index: number) => string,
): Record<string, string> {
  const entries: [string, string][] = [];
  rows.forEach((row, index) => {
    if (row[column] != null) entries.push([storedValue(index), row[column]]);
  });
  return Object.fromEntries(entries);
}
