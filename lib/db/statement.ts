import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { casing } from './casing';
import type { Client, UnsentQuery } from './client';

/** A row whose every column was cast to text. */
export type TextRow = (string | null)[];

// PostgreSQL would cast these from text again for each row that it scans. The driver passes them as they are.
const DATE_TYPE = /^(date|timestamptz|timestamp( ?\(\d\))?( with(out)? time zone)?)$/;

/**
 * The parameters of a statement that is written as text. Resources are read on every request, and
 * joining strings costs a fraction of building a Drizzle query. Values only ever enter through here.
 */
export class Statement {
  readonly parameters: unknown[] = [];

  /** A placeholder for text that PostgreSQL reads as `type`. */
  value(text: string | null, type = 'text'): string {
    const placeholder = `$${this.parameters.push(text)}`;
    const isDirect = type === 'text' || DATE_TYPE.test(type);
    return isDirect ? `${placeholder}::${type}` : `${placeholder}::text::${type}`;
  }

  /** A placeholder for an array of such texts. */
  values(texts: (string | null)[], type = 'text'): string {
    const placeholder = `$${this.parameters.push(texts)}::text[]`;
    return type === 'text' ? placeholder : `${placeholder}::${type}[]`;
  }

  /** A Drizzle expression as text, with its parameters taken in. */
  embed(expression: SQLWrapper): string {
    const query = render(sql`(${expression})`, this.parameters.length);
    this.parameters.push(...query.params);
    return query.sql;
  }

  /** Prepare only what has one good plan whatever its values: a search or a filter does not. */
  run(client: Client, text: string, { prepare = true } = {}): Promise<TextRow[]> {
    return this.query(client, text, prepare).values();
  }

  /** The driver's own query, which can be part of a batch. */
  query(client: Client, text: string, prepare = true): UnsentQuery {
    const parameters = this.parameters as string[];
    return client.unsafe(text, parameters, { prepare, simple: false } as { prepare: boolean });
  }
}

/** A Drizzle expression as text, with its values written in. For declarations, never for input. */
export function inlineSql(expression: SQLWrapper): string {
  return render(sql`(${expression})`.inlineParams(), 0).sql;
}

/** Quotes the parts of a name for SQL, and joins them with dots. */
export function quoteName(...parts: string[]): string {
  return parts.map((part) => `"${part.replaceAll('"', '""')}"`).join('.');
}

/** Text as a literal. For what a declaration says: input goes through a `Statement`. */
export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function render(expression: SQL, parametersBefore: number): { sql: string; params: unknown[] } {
  return expression.toQuery({
    casing,
    escapeName: (name) => quoteName(name),
    escapeParam: (index) => `$${index + 1}`,
    escapeString: quoteText,
    paramStartIndex: { value: parametersBefore },
  });
}
