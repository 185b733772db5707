// Where the modules that keep copies of people's data meet the one that finds and erases them.

import { hash } from 'node:crypto';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Text } from '../language/messages';
import type { Row } from '../resources/model/description';
import type { Context, WriteContext } from '../runtime/context';
import { slot } from '../slots/slots';

/** All that one person is known by. */
export interface Person {
  /** In lower case. The first was asked for, and the rest are earlier ones. */
  emails: string[];
  accountIds: string[];
  /** Someone else may have the same name. */
  names: string[];
}

/** One table's rows that are about the person. */
export interface PersonalRecords {
  /** Unset for a table that is no resource. */
  resource?: string;
  schema: string;
  table: string;
  /** Each row's key, as text by column name. */
  keys: Record<string, string>[];
  /** The same rows' ids, as the API spells them. */
  ids: string[];
  /** The columns that are emptied. Unset if the rows are deleted. */
  blanked?: string[];
}

/** Whom a search, an export or an erasure is about. */
export interface DataSubject extends Person {
  /** What `people` declarations match, with children and files, and what each `find` has added. */
  records: PersonalRecords[];
  /** Set if the request is about the data of these modules only. */
  modules?: string[];
}

/** What one place holds of a person. */
export interface PersonalFindings {
  count: number;
  /** Rows that its `erase` deletes or blanks, of which others keep copies, as the trail does. */
  records?: PersonalRecords[];
  /** What erasing cannot reach, as sentences that hold nothing of the person. */
  unreached?: string[];
}

/** A file for the person's archive. */
export interface PersonalFile {
  name: string;
  open(): Promise<AsyncIterable<Uint8Array>>;
}

/**
 * One place where a module keeps people's data outside records that declare `people`. Its functions
 * run with every right, even while the module is off, and must be safe to run twice.
 */
export interface PersonalData {
  /** Such as `emails.log`. It names the place in receipts, and its file in the archive. */
  name: string;
  label: Text;
  /** What erasing does here: delete rows, or keep them without the person. */
  effect: 'delete' | 'blank';
  /** The tables that it answers for, which are then not reported as undeclared. */
  tables: PgTable[];
  /**
   * Its turn: `before` the declared records are erased, `after` them (the default), or `last`, for
   * what the erasure itself writes to, as it does to the trail. `find` takes the same turns.
   */
  turn?: 'before' | 'after' | 'last';
  /**
   * A request about some modules only tells a place of nothing but `records`, and exports nothing from
   * it. With this it is told the addresses too: if its `own` module is among them, or for `any`, which
   * promises that it keeps to `modules` by itself.
   */
  inPart?: 'own' | 'any';
  /** More that the person is known by, such as earlier addresses. It is asked until nothing is new. */
  identify?(context: Context, subject: DataSubject): Promise<Partial<Person>>;
  /** Why this caller may not erase the person. Only this runs with the caller's own rights. */
  refuse?(context: Context, person: Person): Promise<string | undefined>;
  /** Changes nothing. Every `find` has run before anything is erased. */
  find(context: Context, subject: DataSubject): Promise<PersonalFindings>;
  /** What the person is given. Leave out secrets, and what is about others. */
  export?(
    context: Context,
    subject: DataSubject,
  ): Promise<{ rows?: Row[]; files?: PersonalFile[] }>;
  /** For copies outside the database. It runs first, in no transaction, and returns what it could not reach. */
  eraseOutside?(context: Context, subject: DataSubject): Promise<string[]>;
  /** All places and records are erased in one transaction. It runs even if `find` counted nothing. */
  erase(context: WriteContext, subject: DataSubject): Promise<void>;
}

/** A slot for finding, exporting and erasing the copies that a module keeps of people's data. */
export const personalData = slot<PersonalData>('kernel.personalData');

/** What stands in place of an erased value. */
export const ERASED = '[erased]';

/** All that is kept of an erased address. It needs no secret, so it outlives a change of that. */
export function hashAddress(email: string): string {
  return hash('sha256', email.trim().toLowerCase());
}

/**
 * A pattern for these addresses or names, whole, in text or in JSON's text. Use it without regard to
 * case, in PostgreSQL (`~*`) or JavaScript. With no texts it matches nothing.
 */
export function mentionPattern(texts: string[]): string {
  const escaped = texts
    .filter((text) => text.trim() !== '')
    .sort((one, other) => other.length - one.length)
    .map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  if (escaped.length === 0) return 'a^';
  const start = String.raw`(?:(?<![\w.%+-])(?<!\w')|(?<=\\[nrt]))`;
  return String.raw`${start}(?:${escaped.join('|')})(?![\w@-]|\.\w)`;
}

/** A request about one person. `modules` keeps it to their records, and to the copies of those. */
export interface PersonalRequest {
  email: string;
  modules?: string[];
}

/** Filled by the module that exports and erases people. It asks for no key, and works while that module is off. */
export const personalDataHandlers = slot<{
  /** A ZIP file. */
  export(context: Context, request: PersonalRequest): Promise<Response>;
  /** Call it outside any transaction. It leaves a receipt. */
  erase(context: Context, request: PersonalRequest & { reason?: string }): Promise<void>;
}>('kernel.personalDataHandlers');
