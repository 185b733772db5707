// A row on its way from cells to a change.

import type { Stored } from '../../bulk/stored';
import type { Json, Row } from '../../resources/description';
import type { Field } from '../../resources/field';
import { type Cell, isBlank, type SheetRow, textOf, Unreadable } from '../../spreadsheets/cells';
import { cellText } from '../../spreadsheets/table';
import { trimZeros } from '../../spreadsheets/values/numbers';
import { labelOf } from '../labels';
import type { Plan } from './plan';

export interface Draft extends SheetRow {
  values: Row;
  /** By field: why its cell gave no value, or the text of a relation that is still to be found. */
  unsettled?: Map<string, Unreadable | string>;
  /** By field: the names of the relations that were found. */
  labels?: Record<string, string>;
  stored?: Stored;
  isLast?: boolean;
}

const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totale|totaal):?$/i;
const LOOSE_ACCENT = /[\u0300-\u036f\u3099\u309a]/;

export function draftOf({ columns, set }: Plan, { number, cells }: SheetRow): Draft {
  const draft: Draft = { number, cells, values: { ...set } };
  for (const { field, column, finder } of columns) {
    const value = column.read(cells[column.index]);
    if (value instanceof Unreadable) unsettle(draft, field, value);
    else if (finder && value !== null) unsettle(draft, field, String(value));
    else draft.values[field.name] = value;
  }
  return draft;
}

export function unsettle(draft: Draft, { name }: Field, state: Unreadable | string): void {
  draft.unsettled ??= new Map();
  draft.unsettled.set(name, state);
}

/** Forgets the trouble with each cell that says just what an export of the record would. */
export function passOverUnchanged(
  { columns }: Plan,
  draft: Draft,
  { record, labels }: Stored,
): void {
  if (!draft.unsettled) return;
  for (const { field, column } of columns) {
    const cell = draft.cells[column.index];
    if (!field.readable || (typeof cell === 'object' && 'fault' in cell)) continue;
    const stored = record[field.name];
    const text = textOf(cell);
    const isId = text === cellText(stored, field);
    if (isId || text === labelOf(labels, field.name, stored)) draft.unsettled.delete(field.name);
  }
}

/** What to send for a row. It leaves out what only spells the stored value in another way. */
export function inputOf(fields: Field[], key: Field[], { values, stored }: Draft): Row {
  const input: Row = {};
  for (const field of fields) {
    const given = values[field.name];
    // Every object has a `constructor`, and so may a table.
    if (given === undefined || !Object.hasOwn(values, field.name)) continue;
    const isKey = key.includes(field);
    if (isKey && (stored || field.editable === 'never')) continue;
    if (stored && field.readable && isAlike(field, given, stored.record[field.name])) continue;
    const value = given === null ? valueOfEmptyCell(field, Boolean(stored)) : given;
    // A key stays as it was typed, so that the same file finds the record again.
    if (value !== undefined) {
      input[field.name] = typeof value === 'string' && !isKey ? composed(value) : value;
    }
  }
  return input;
}

/** Such as `Total,,1250.50`. */
export function looksLikeTotals({ headers }: Plan, cells: Cell[]): boolean {
  const [first = '', ...rest] = cells.filter((cell) => !isBlank(cell)).map(textOf);
  const hasGaps = rest.length + 1 < headers.length;
  return TOTAL.test(first) && hasGaps && rest.every((text) => !/\p{L}{4}/u.test(text));
}

function isAlike(field: Field, given: Json, stored: Json | undefined): boolean {
  if (given === null) return stored === null || stored === '';
  if (typeof given === 'object') return JSON.stringify(given) === JSON.stringify(stored);
  if (typeof given !== 'string' || typeof stored !== 'string') return given === stored;
  if (field.kind === 'decimal') return trimZeros(given) === trimZeros(stored);
  return given === stored || composed(given) === composed(stored);
}

/** Undefined leaves the field to its default, or as it is. */
function valueOfEmptyCell(field: Field, isUpdate: boolean): Json | undefined {
  if (!field.readable) return undefined;
  if (field.nullable || field.required) return null;
  if (!isUpdate) return undefined;
  if (field.kind === 'array') return [];
  return field.kind === 'text' && field.default === '' ? '' : undefined;
}

/** macOS may store é as e and an accent. */
function composed(text: string): string {
  return LOOSE_ACCENT.test(text)
    ? text.replace(/\P{M}\p{M}+/gu, (letter) => letter.normalize())
    : text;
}
