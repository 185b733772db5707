// SQL with which a module finds a person in its own tables, and takes them out of text and JSON.

import { getTableColumns, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';
import { rowChangeTable } from '../db/schema';
import type { Text } from '../language/messages';
import type { Context, WriteContext } from '../runtime/context';
import {
  type DataSubject,
  ERASED,
  mentionPattern,
  type PersonalData,
  type PersonalRecords,
} from './personal-data';

/** `LIKE` patterns for text in lower case. They cheaply rule out most of what cannot mention these. */
export function mentionHints(texts: string[]): string[] {
  return texts.map((text) => `%${text.toLowerCase().replace(/[^a-z0-9@. -]+/g, '%')}%`);
}

/** Whether any of these columns, of text or JSON, mentions one of these addresses or names. */
export function mentionsAny(columns: SQLWrapper[], texts: string[]): SQL {
  const text = sql`concat_ws(' ', ${sql.join(columns, sql`, `)})`;
  return sql`(case when lower(${text} collate "C") like any(${sql.param(mentionHints(texts))}::text[])
    then ${text} ~* ${mentionPattern(texts)} else false end)`;
}

/** Whether a column, as text in lower case, is one of these. */
export function isAmong(column: SQLWrapper, texts: string[]): SQL {
  return sql`(lower(${column}::text) = any(${sql.param(texts)}::text[]))`;
}

/** Whether a row that names a record, by its resource and its id, names one of these. */
export function namesRecord(resource: SQLWrapper, id: SQLWrapper, records: PersonalRecords[]): SQL {
  const names = records.flatMap((one) => one.ids.map((each) => `${one.resource} ${each}`));
  return sql`(${resource} || ' ' || ${id} = any(${sql.param(names)}::text[]))`;
}

/** Whether a row of `rowChangeTable` is a change to one of these records. */
export function isChangeOf({ schema, table, keys }: PersonalRecords): SQL {
  const { payload } = rowChangeTable;
  const columns = Object.keys(keys[0] ?? {});
  if (columns.length === 0) return sql`false`;
  const wanted = keys.map((key) => columns.map((column) => key[column]).join(' '));
  const [now, before] = ['record', 'old_record'].map((side) => {
    const values = columns.map((name) => sql`${payload}::jsonb -> ${side}::text ->> ${name}::text`);
    return sql`concat_ws(' ', ${sql.join(values, sql`, `)}) = any(${sql.param(wanted)}::text[])`;
  });
  // Only a payload that has the table's name is parsed.
  return sql`(case when strpos(${payload}, ${JSON.stringify(table)}) = 0 then false
    else ${payload}::jsonb @> ${JSON.stringify({ schema, table })}::text::jsonb and (${now} or ${before}) end)`;
}

/** Puts the mark in place of each mention in these columns of one table. */
export async function eraseMentions(
  { tx }: WriteContext,
  columns: [PgColumn, ...PgColumn[]],
  texts: string[],
  where: SQL = sql`true`,
): Promise<void> {
  const { table } = columns[0];
  const values = Object.entries(getTableColumns(table))
    .filter(([, column]) => columns.includes(column))
    .map(([name, column]) => [
      name,
      sql`regexp_replace(${column}::text, ${mentionPattern(texts)}, ${ERASED}, 'gi')::${sql.raw(column.getSQLType())}`,
    ]);
  await tx
    .update(table)
    .set(Object.fromEntries(values))
    .where(sql`(${where}) and ${mentionsAny(columns, texts)}`);
}

/** A place that is about nobody, such as a template, but into which an address may have been typed. */
export function typedAddresses(
  name: string,
  label: Text,
  columns: [PgColumn, ...PgColumn[]],
): PersonalData {
  const table: PgTable = columns[0].table;
  return {
    name,
    label,
    effect: 'blank',
    tables: [table],
    find: async ({ db }: Context, { emails }: DataSubject) => ({
      count: await db.$count(table, mentionsAny(columns, emails)),
    }),
    erase: (context, { emails }) => eraseMentions(context, columns, emails),
  };
}
