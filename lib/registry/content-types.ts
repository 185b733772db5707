import { sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Resource } from '../resources/define/resource';
import type { Context } from '../runtime/context';
import { fillingsOf, slot } from '../slots/slots';

/** A table that holds the records of many content types, each of which is a resource of its own. */
export interface TypedTable {
  table: PgTable;
  /** The column, as the database spells it, that holds the `id` of a row of `types`. */
  column: string;
  /** It has the columns `id`, a UUID, and `name`, which never changes. */
  types: PgTable;
  /** The name of the type whose records a resource shows, if it is one of these. */
  nameOf(resource: Resource): string | undefined;
}

/** Lets what works on whole tables, such as webhooks, tell the types apart. */
export const typedTables = slot<TypedTable>('kernel.typedTables');

/** For a content type's resource: the `column` in which rows of the other types have one of `ids`. */
export async function loadOtherTypes(
  { app, db }: Context,
  resource: Resource,
): Promise<{ column: string; ids: string[] } | undefined> {
  for (const { value } of fillingsOf(app, typedTables)) {
    const name = value.nameOf(resource);
    if (name === undefined) continue;
    const others = await db.execute<{ id: string }>(
      sql`select id from ${value.types} where name <> ${name}`,
    );
    return { column: value.column, ids: others.map(({ id }) => id) };
  }
  return undefined;
}
