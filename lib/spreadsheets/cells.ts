import { Problem } from '../errors/problem';
import { shortened } from '../ui/format';

/** A number that a workbook stores as one, so that its decimal mark is not in doubt. */
export interface NumberCell {
  /** Plain digits, with a point and no exponent. */
  number: string;
  /** As the cell shows it, with the leading zeros of a format such as `00000`. */
  text: string;
  /** Whether the workbook counts days from 1904, should this number be a date. */
  from1904: boolean;
}

/** A cell of a workbook that holds no value, such as `#DIV/0!`. */
export interface BrokenCell {
  fault: string;
  text: string;
}

/** Everything in a text file is a string. So are a workbook's dates, in ISO 8601. */
export type Cell = string | NumberCell | BrokenCell;

export interface SheetRow {
  /** As a spreadsheet program numbers it, from 1. */
  number: number;
  cells: Cell[];
}

/** The rows of one file, title and header included. */
export interface RowSource {
  format: 'csv' | 'xlsx';
  /** No fewer than there are. Undefined when the file does not say. */
  estimatedRows?: number;
  /** The sheets of a workbook, and the one that is read. */
  sheets?: { names: string[]; current: string };
  encoding?: string;
  /** Reads from the start each time that it is called. */
  batches(): AsyncGenerator<SheetRow[]>;
  close(): Promise<void>;
}

/** Why one cell cannot be read. Returned, not thrown: a file may hold a million of them. */
export class Unreadable {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

export function isBlank(cell: Cell | undefined): boolean {
  return typeof cell !== 'object' && !cell?.trim();
}

/** A cell's text in quotes, cut to a length that fits in a message. */
export function quoted(text: string): string {
  return `“${shortened(text, 60)}”`;
}

/** `A` for 0, `AA` for 26. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

export function unreadableFile(message: string): Problem {
  return new Problem(422, 'unreadable_file', message);
}
