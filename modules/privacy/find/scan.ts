// Reading every table's text, whatever it declares.

import { type SQL, sql } from 'drizzle-orm';
import { type Context, mentionsAny, t } from '@/lib';
import { quoteName } from '@/lib/extend';
import type { Table } from './tables';

const ADDRESS = String.raw`\w[\w.%+'!#$&*/=?^~-]*@[\w-]+(?:\.[\w-]+)*`;
// What stands before an address in a link is no part of it, though it could be.
const PLAIN_ADDRESS = String.raw`\w[\w.+-]*@[\w-]+(?:\.[\w-]+)*`;

/** A sentence for each table that mentions one of the addresses, outside the rows that `except` picks. */
export async function tablesHolding(
  context: Context,
  tables: Table[],
  emails: string[],
  except: (table: Table) => SQL = () => sql`false`,
): Promise<string[]> {
  const sentences: string[] = [];
  for (const table of tables.filter(hasText)) {
    const [found] = await context.db.execute<{ count: number }>(sql`
      select count(*)::integer from ${sql.raw(table.quoted)}
      where ${mentionsAny([textOf(table)], emails)} and not (${except(table)})`);
    if (!found?.count) continue;
    sentences.push(
      context.scope.isOwner
        ? t(
            'The table {table} holds the address in {count, plural, one {# row} other {# rows}} that no declaration covers.',
            {
              table: `${table.schema}.${table.name}`,
              count: found.count,
            },
          )
        : t(
            'Some tables hold the address in rows that no declaration covers. An Owner is told which.',
          ),
    );
  }
  return [...new Set(sentences)];
}

/** The addresses in the database that have these hashes, in the same order. */
export async function addressesBehind(
  { db }: Context,
  tables: Table[],
  hashes: string[],
): Promise<string[]> {
  const found = new Map<string, string>();
  for (const table of tables.filter(hasText)) {
    const rows = await db.execute<{ email: string; hash: string }>(sql`
      select email, hash from (
        select distinct lower(match[1]) as email
        from (select ${textOf(table)} as text from ${sql.raw(table.quoted)}) texts,
          unnest(array[${ADDRESS}, ${PLAIN_ADDRESS}]) pattern,
          regexp_matches(text collate "default", pattern, 'g') match
        where strpos(text, '@') > 0
      ) addresses, encode(sha256(convert_to(email, 'UTF8')), 'hex') hash
      where hash = any(${sql.param(hashes)}::text[])`);
    for (const { email, hash } of rows) found.set(hash, email);
  }
  return hashes.flatMap((hash) => found.get(hash) ?? []);
}

function textColumns({ columns }: Table): string[] {
  return columns
    .filter(({ kind, type }) => ['text', 'json', 'array'].includes(kind) || type === 'xml')
    .map(({ name }) => `${quoteName(name)}::text collate "default"`);
}

function hasText(table: Table): boolean {
  return table.isReadable && textColumns(table).length > 0;
}

// An array, since a function takes at most 100 arguments.
function textOf(table: Table): SQL {
  return sql.raw(`array_to_string(array[${textColumns(table).join(', ')}], ' ')`);
}
