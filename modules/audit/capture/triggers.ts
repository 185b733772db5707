// Putting the triggers on a table, and taking them off. What they run is in migrations/audit.

import type { WriteContext } from '@/lib';

// Triggers fire in the order of their names, and the underscore puts ours before a user's own.
export const PREFIX = '_keelson_audit_';

/** The `id` and `relation` of each table that has the triggers now. */
export const TRACKED_RELATIONS = `
  select split_part(encode(tgargs, 'escape'), '\\', 1)::integer as id, tgrelid as relation
  from pg_trigger where tgname = '${PREFIX}truncate'`;

const TRANSITIONS = {
  insert: 'new table as new_rows',
  update: 'old table as old_rows new table as new_rows',
  delete: 'old table as old_rows',
};

interface Trigger {
  table: string;
  name: string;
  isEnabled?: boolean;
}

/** Adds what is missing or disabled and removes what is left over, so a table that is in order is not locked. */
export async function installTriggers(
  context: WriteContext,
  table: string,
  id: number,
): Promise<void> {
  const wanted = await triggersFor(context, table, id);
  const existing = await triggersOn(context, table);
  const isAmong = (list: Trigger[], one: Trigger): boolean =>
    list.some((other) => other.table === one.table && other.name === one.name);

  const kept = existing.filter((trigger) => trigger.isEnabled && isAmong(wanted, trigger));

  for (const trigger of existing) if (!isAmong(kept, trigger)) await drop(context, trigger);
  for (const trigger of wanted) {
    if (!isAmong(kept, trigger)) await context.sql.unsafe(trigger.definition);
  }
}

export async function removeTriggers(context: WriteContext, table: string): Promise<void> {
  for (const trigger of await triggersOn(context, table)) await drop(context, trigger);
}

/**
 * Statement triggers are several times faster, but they miss a write that names a partition, and
 * they fire after a row trigger that may have changed the same row again. Those tables go by row.
 */
async function triggersFor(
  { sql }: WriteContext,
  quotedName: string,
  id: number,
): Promise<(Trigger & { definition: string })[]> {
  const [found] = await sql<{ table: string; byRow: boolean; partitions: string[] }[]>`
    select oid::regclass::text as table,
      relkind = 'p' or exists (
        select from pg_trigger where tgrelid = pg_class.oid and not tgisinternal
          and tgtype & 3 = 1 and not starts_with(tgname, '_keelson_')) as "byRow",
      array(select relid::text from pg_partition_tree(oid) join pg_class part on part.oid = relid
        where level > 0 and part.relkind = 'r') as partitions
    from pg_class where oid = ${quotedName}::text::regclass`;
  if (!found) return [];

  const define = (table: string, suffix: string, event: string, level: string, extra = '') => ({
    table,
    name: PREFIX + suffix,
    definition: `create trigger ${PREFIX}${suffix} after ${event} on ${table} ${level}
      execute function keelson.audit_capture(${id}${extra})`,
  });
  const { table, byRow, partitions } = found;
  const writes = byRow
    ? [define(table, 'row', 'insert or update or delete', 'for each row')]
    : Object.entries(TRANSITIONS).map(([op, rows]) => define(table, op, op, `referencing ${rows}`));
  return [
    ...writes,
    define(table, 'truncate', 'truncate', ''),
    ...partitions.map((part) => define(part, 'partition', 'truncate', '', ", 'partition'")),
  ];
}

function triggersOn({ sql }: WriteContext, table: string): Promise<Trigger[]> {
  return sql<Trigger[]>`
    select tgrelid::regclass::text as table, tgname as name, tgenabled in ('O', 'A') as "isEnabled"
    from pg_trigger
    where starts_with(tgname, ${PREFIX}) and tgparentid = 0 and (
      tgrelid = ${table}::text::regclass
      or tgrelid in (select relid from pg_partition_tree(${table}::text::regclass)))`;
}

async function drop({ sql }: WriteContext, { table, name }: Trigger): Promise<void> {
  await sql.unsafe(`drop trigger ${name} on ${table}`);
}
