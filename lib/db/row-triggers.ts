// The one capture by which webhooks and automations hear of changed rows, whoever changes them.
// What the triggers run is in migrations/kernel/*_row_changes.sql.

import { eq, inArray } from 'drizzle-orm';
import type { Context, WriteContext } from '../runtime/context';
import type { Filling } from '../slots/slots';
import { rowSubscriptionTable } from './schema';
import { alterTriggers, triggerOwners } from './triggers';

/** What a row trigger fires on. */
export type RowOperation = 'INSERT' | 'UPDATE' | 'DELETE';

interface Layout {
  id: string;
  quotedTable: string;
  /** These are never copied. */
  secretColumns: string[];
  /** The column that holds a row's content type, and the schema and table that name it. */
  typeLookup?: string[] | null;
}

interface RowSubscription extends Layout {
  operations: RowOperation[];
  isActive: boolean;
  /** SQL over OLD and NEW. */
  when?(operation: RowOperation): string | undefined;
  /** With a `typeLookup`, the only type whose rows are noted. */
  contentType?: string | null;
  /** All that one transaction does to a row is one change, from the row's first state to its last. */
  merges?: boolean;
  /** Where it merges, only this operation begins a change, and only in this `resource.transition`. */
  beginsWith?: RowOperation | null;
  transition?: string | null;
}

interface InstalledTrigger {
  name: string;
  /** `schema.table`. */
  table: string;
  quotedTable: string;
  isEnabled: boolean;
  mayDrop: boolean;
}

type TriggerState = 'working' | 'missing' | 'disabled';

/**
 * One module's subscriptions to tables, whose changes it finds in `rowChangeTable`. Triggers fire in
 * the order of their names, so a prefix with an underscore puts them before a user's own, which may
 * change the row again.
 */
export class RowTriggers {
  readonly #module: string;
  readonly #prefix: string;

  constructor(module: string, prefix: string) {
    this.#module = module;
    this.#prefix = prefix;
  }

  /** One trigger for each operation, since each has its own OLD and NEW. */
  async install(context: WriteContext, subscription: RowSubscription): Promise<void> {
    const { id, quotedTable, operations, isActive, merges, beginsWith, transition } = subscription;
    const { contentType } = subscription;
    await this.remove(context, id);
    await context.tx.insert(rowSubscriptionTable).values({
      ...{ id, operations, isActive, merges, beginsWith, transition, contentType },
      module: this.#module,
    });
    await this.follow(context, subscription);
    for (const operation of operations) {
      await alterTriggers(
        context,
        `create or replace trigger ${this.#nameOf(id, operation)} after ${operation} on ${quotedTable}
        for each row when (${subscription.when?.(operation) ?? 'true'}) execute function keelson.capture_row('${id}')`,
      );
    }
  }

  /** Only a table's owner can drop its triggers. One that has to stay captures nothing. */
  async remove(context: WriteContext, id: string): Promise<void> {
    for (const { name, quotedTable, mayDrop } of await this.read(context, id)) {
      if (mayDrop) await alterTriggers(context, `drop trigger ${name} on ${quotedTable}`);
    }
    await context.tx.delete(rowSubscriptionTable).where(eq(rowSubscriptionTable.id, id));
  }

  async setActive({ tx }: WriteContext, ids: string[], isActive: boolean): Promise<void> {
    await tx
      .update(rowSubscriptionTable)
      .set({ isActive })
      .where(inArray(rowSubscriptionTable.id, ids));
  }

  /**
   * Notes the table as it is now, and says whether it had changed. The trigger works without this: it
   * only learns here of columns that were hidden, and gets its speed back.
   */
  async follow({ sql }: Context, layout: Layout): Promise<boolean> {
    const { id, quotedTable, secretColumns, typeLookup } = layout;
    const { count } = await sql`
      update keelson.kernel_row_subscriptions
      set (relation, known_columns, secret_columns, type_lookup) = row(seen.*), signature = null
      from (
        select attrelid::text, array_agg(case when attisdropped then '' else attname::text end order by attnum),
          ${secretColumns}::text[], nullif(${typeLookup ?? []}::text[], '{}')
        from pg_attribute where attrelid = to_regclass(${quotedTable}) and attnum > 0 group by attrelid
      ) seen (oid, known, secret, lookup)
      where id = ${id} and (relation, known_columns, secret_columns, type_lookup)
        is distinct from (seen.oid, known, secret, lookup)`;
    await sql`
      update keelson.kernel_row_subscriptions stored
      set (signature, sent_columns, wide_columns, key_columns, is_plain) = row(plan.*)
      from keelson.kernel_row_subscriptions own, keelson.row_plan(own.id, own.relation::oid) plan
      where own.id = ${id} and stored.id = own.id and stored.secret_columns = own.secret_columns
        and (own.signature, own.sent_columns, own.key_columns)
          is distinct from (plan.signature, plan.sent_columns, plan.key_columns)`;
    return count > 0;
  }

  async stored(
    { db }: Context,
    id: string,
  ): Promise<typeof rowSubscriptionTable.$inferSelect | undefined> {
    const [found] = await db
      .select()
      .from(rowSubscriptionTable)
      .where(eq(rowSubscriptionTable.id, id));
    return found;
  }

  /** Each partition has a copy of a trigger, which can be disabled alone. */
  read({ sql }: Context, id: string, quotedTable?: string): Promise<InstalledTrigger[]> {
    return sql<InstalledTrigger[]>`
      select tgname as name, nspname || '.' || relname as table,
        format('%I.%I', nspname, relname) as "quotedTable", pg_has_role(relowner, 'usage') as "mayDrop",
        (select bool_and(copy.tgenabled in ('O', 'A')) from pg_trigger copy where copy.tgname = own.tgname) as "isEnabled"
      from pg_trigger own join pg_class on pg_class.oid = tgrelid join pg_namespace on pg_namespace.oid = relnamespace
      where starts_with(tgname, ${this.stemOf(id)}) and tgparentid = 0
        ${quotedTable ? sql`and tgrelid = to_regclass(${quotedTable})` : sql``}`;
  }

  /** Triggers stay with a table that is renamed. With `quotedTable`, they count only on that one. */
  async state(context: Context, id: string, quotedTable?: string): Promise<TriggerState> {
    const triggers = await this.read(context, id, quotedTable);
    const found = (await this.stored(context, id))?.operations.map((operation) =>
      triggers.find(({ name }) => name === this.#nameOf(id, operation)),
    );
    if (!found || found.includes(undefined)) return 'missing';
    return found.every((trigger) => trigger?.isEnabled) ? 'working' : 'disabled';
  }

  /** The entry for a manifest's `fills` that says on which page each trigger is managed. */
  ownedBy(label: string, pageOf: (id: string) => string): Filling {
    const prefix = this.#prefix;
    const idOf = (name: string): string =>
      name.slice(prefix.length).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
    return triggerOwners.fill({ prefix, label, href: (name) => pageOf(idOf(name)) });
  }

  /** How the names of all its triggers begin. */
  stemOf(id: string): string {
    return `${this.#prefix}${id.replaceAll('-', '')}_`;
  }

  #nameOf(id: string, operation: string): string {
    return `${this.stemOf(id)}${operation.toLowerCase()}`;
  }
}

/**
 * A correlation id from which the triggers learn how long a chain of reactions has become, and which
 * chain it is. Jobs inherit it.
 */
export function chainId(depth: number, causeId: string, chain?: string): string {
  return `row_${depth}_${causeId}${chain ? `_chain_${chain}` : ''}`;
}
