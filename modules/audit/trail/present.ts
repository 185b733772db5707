// From stored text to what the API sends: the caller's fields, under their names of today.

import { parse as parseArray } from 'postgres-array';
import { ERASED, type Labels, namesOf } from '@/lib';
import { type Field, fromText, labelFieldsFor, type TextRow, uniqueLabelFor } from '@/lib/extend';
import { type Json, type Row, recordId } from '@/lib/shared';
import type { Layout } from '../capture/layouts';
import type { Change, FieldDiff } from '../outputs';
import { REDACTED } from '../shared';
import { withDescription } from './described-diffs';
import { innerDiffs } from './inner-diffs';
import { type Namer, namerFor } from './labels';
import { type Lens, type Shown, STAND_IN, shownColumns } from './lens';
import { rowBeforeOf, type StoredChange } from './stored';

/** How the changes of one layout are read. */
export interface Reading {
  lens: Lens;
  layout: Layout;
  columns: Shown[];
}

/** By layout id. */
export function readingsOf(lenses: Lens[]): Map<number, Reading> {
  const entries = lenses.flatMap((lens) =>
    lens.table.layouts.map(
      (layout) => [layout.id, { lens, layout, columns: shownColumns(lens, layout) }] as const,
    ),
  );
  return new Map(entries);
}

/** The changes, with related records named. */
export async function presentAll(
  lenses: Lens[],
  changes: StoredChange[],
  presentOne = present,
): Promise<Change[]> {
  const readings = readingsOf(lenses);
  const pairs = changes.flatMap((change) => {
    const reading = readings.get(change.layoutId);
    return reading ? { change, reading } : [];
  });
  const nameOf = await namerFor(
    pairs.flatMap(({ change, reading }) =>
      [change.rowAfter, change.rowBefore].flatMap((row) => (row ? { ...reading, row } : [])),
    ),
  );
  return pairs.map(({ change, reading }) => presentOne(reading, change, nameOf));
}

export function present(reading: Reading, change: StoredChange, nameOf?: Namer): Change {
  const { lens, layout, columns } = reading;
  const { op, transactionId, capturedAt, actor, source, requestId, correlationId } = change;
  const rowAfter = withMarks(change, change.rowAfter);
  const rowBefore = withMarks(change, rowBeforeOf(change));
  const latest = rowAfter ?? rowBefore;
  const readable = columns.filter(({ reveals }) => reveals !== 'changeOnly');
  const changed = columns.filter(({ place }) => change.changed?.includes(place));
  const filled = readable.filter(({ place }) => (latest?.[place - 1] ?? null) !== null);
  const keyColumns = layout.key.flatMap(({ place }) =>
    columns.filter((one) => one.place === place),
  );
  const key = latest && keyColumns.length > 0 ? toRow(keyColumns, latest) : null;
  const hasScreens = !lens.whole && lens.resource.name !== STAND_IN;

  return {
    id: `${change.statementId}-${change.position}`,
    ...{ transactionId, op, capturedAt, actor, source, requestId, correlationId },
    ...(change.erased && { erased: true }),
    schema: layout.schema,
    table: layout.table,
    resource: hasScreens ? lens.resource.name : null,
    singular: namesOf(lens.resource).singular,
    recordId:
      key &&
      recordId(
        keyColumns.map(({ name }) => name),
        key,
      ),
    recordLabel: latest && labelOf(reading, latest, nameOf),
    key,
    dataAfter: rowAfter && toRow(readable, rowAfter),
    changedFields: changed.map(({ name }) => name),
    changedFrom: rowBefore && toRow(op === 'update' ? changed : readable, rowBefore),
    diff: (op === 'update' ? changed : filled).flatMap((column) =>
      innerDiffs(lens.resource, diffOf(column, rowBefore, rowAfter, nameOf)).map((diff) =>
        nameOf && !change.erased ? withDescription(lens.view, diff) : diff,
      ),
    ),
  };
}

/** A column whose type cannot hold the mark has null in its place. */
export function withMarks(
  { erased }: Pick<StoredChange, 'erased'>,
  row: TextRow | null,
): TextRow | null {
  if (!erased || !row) return row;
  return row.map((text, index) => text ?? (erased.includes(index + 1) ? ERASED : null));
}

export function toRow(columns: Shown[], row: TextRow): Row {
  return Object.fromEntries(columns.map((column) => [column.name, valueIn(column, row)]));
}

/** Adds the names of the records that a row refers to, under its fields' names after `path`. */
export function addLabels(
  labels: Labels,
  { columns, row }: { columns: Shown[]; row: TextRow },
  nameOf: Namer,
  path = '',
): void {
  for (const column of columns.filter(({ field }) => !field?.choices)) {
    const label = nameOf(column, row);
    if (!label) continue;
    const names = labels[path + column.name] ?? {};
    names[String(valueIn(column, row))] = label;
    labels[path + column.name] = names;
  }
}

function valueIn({ place, reveals, kind, itemKind = 'text' }: Shown, row: TextRow): Json {
  const text = row[place - 1] ?? null;
  if (text === null) return null;
  if (reveals !== 'value') return REDACTED;
  if (text === ERASED) return text;
  if (kind !== 'array') return fromOutput(kind, text);
  const items = text.replace(/^(\[-?\d+:-?\d+\])+=/, '');
  return parseArray(items, (item) => fromOutput(itemKind, item));
}

// In an array or a domain, PostgreSQL spells true as t.
function fromOutput(kind: Shown['kind'], text: string): Json {
  return kind === 'boolean' ? text.startsWith('t') : fromText({ kind }, text);
}

function diffOf(
  column: Shown,
  before: TextRow | null,
  after: TextRow | null,
  nameOf?: Namer,
): FieldDiff {
  const { name: field, label, kind } = column;
  if (column.reveals !== 'value') return { field, label, kind, masked: true };
  return {
    ...{ field, label, kind, currency: column.field?.currency, masked: false },
    ...(before && { from: valueIn(column, before), fromLabel: nameOf?.(column, before) }),
    ...(after && { to: valueIn(column, after), toLabel: nameOf?.(column, after) }),
  };
}

const MAX_LABEL_LENGTH = 200;

/** What the record was called then. Null when all that it has is an id. */
export function labelOf({ lens, columns }: Reading, row: TextRow, nameOf?: Namer): string | null {
  const { scope } = lens.view.context;
  const wordsOf = (field?: Field): string | string[] => {
    const column = columns.find((one) => one.field === field && one.reveals === 'value');
    if (!field || !column) return [];
    const isId = lens.resource.key.includes(field) && field.kind !== 'text';
    return nameOf?.(column, row) ?? (isId ? undefined : row[column.place - 1]) ?? [];
  };
  const named = labelFieldsFor(scope, lens.resource).flatMap(wordsOf).filter(Boolean);
  const words = named.length > 0 ? named : [wordsOf(uniqueLabelFor(scope, lens.resource))].flat();
  const isOfKey = lens.resource.labelFields.every((field) => lens.resource.key.includes(field));
  return (
    words
      .join(isOfKey ? ' · ' : ' ')
      .slice(0, MAX_LABEL_LENGTH)
      .toWellFormed() || null
  );
}
