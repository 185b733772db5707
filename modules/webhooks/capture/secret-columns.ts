import type { Context, Resource } from '@/lib';
import { maskedColumns } from '@/modules/audit';
import type { Column, Table } from './tables';

export type SecretRule = (table: Table, column: Column) => boolean;

/** A table as it was last seen. */
interface Known {
  relation: string | null;
  knownColumns: string[];
  secretColumns: string[];
}

// `token_id` names a token, and holds none.
const REFERENCE = /(_id|Id)$/;

/**
 * A column is secret if its name suggests it, the audit trail masks it, or a resource lets nobody
 * read it. In Keelson's own schema, so is one that no resource knows. A receiver needs the primary
 * key, so only its name can make that secret, as in a table of tokens.
 */
export async function secretRule(context: Context): Promise<SecretRule> {
  const masked = await maskedColumns(context);
  const byTable = Map.groupBy(await allResources(context), ({ table }) => table);

  return (table, { name, isKey, looksSecret }) => {
    if (isKey) return looksSecret && !REFERENCE.test(name);
    if (looksSecret || masked.get(table.quotedName)?.includes(name)) return true;
    const fields = (byTable.get(table.quotedName) ?? [])
      .flatMap((resource) => resource.fields)
      .filter(({ column }) => column === name);
    if (fields.length === 0) return table.isKeelsons && byTable.has(table.quotedName);
    return fields.some(({ readable }) => !readable);
  };
}

/** A column that was secret `before` stays so, whatever it is renamed to. */
export function secretColumnsOf(table: Table, isSecret: SecretRule, before?: Known): string[] {
  const wasSecret = before?.secretColumns.map((name) => nameNow(table, before, name)) ?? [];
  return table.columns
    .filter((column) => wasSecret.includes(column.name) || isSecret(table, column))
    .map(({ name }) => name);
}

/** A restored table has other numbers, and another `relation`. There a name is all that holds. */
export function nameNow(table: Table, before: Known, name: string): string {
  if (table.relation !== before.relation) return name;
  const number = before.knownColumns.indexOf(name) + 1;
  return table.columns.find((column) => column.number === number)?.name ?? name;
}

/** Modules that are off count too: switching one off must not reveal what it hid. */
async function allResources({ app }: Context): Promise<Resource[]> {
  const lists = await Promise.all(
    app.registry.modules.map(async (module) => [
      ...module.resources,
      ...((await module.findResources?.(app)) ?? []),
    ]),
  );
  return lists.flat();
}
