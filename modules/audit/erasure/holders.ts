// What the resources' `people` declarations mean for rows as the trail holds them.

import { type Context, ERASED, type PeopleOptions, type Person, type Resource } from '@/lib';
import { loadCatalog, loadOtherTypes, type TextRow } from '@/lib/extend';
import { isPlainObject } from '@/lib/shared';
import { type TrackedTable, tableNamed } from '../capture/layouts';
import { placeIn } from '../parts/parts';
import { type Life, loadLivesOf, loadVersions, mentionSql, type Version } from './versions';

/** A resource that holds people, with its trail, if it has one. */
export interface Holder {
  resource: Resource;
  people: PeopleOptions;
  table?: TrackedTable;
  /** Content types share a table, and each declares for its own rows only. */
  otherTypes?: { column: string; ids: string[] };
}

/** Where a field's value lies: in a column, or under a key of that column's JSON. */
export interface Spot {
  column?: string;
  key?: string;
}

type Names = PeopleOptions['email'];

export async function loadHolders(context: Context, tables: TrackedTable[]): Promise<Holder[]> {
  const holders: Holder[] = [];
  for (const resource of (await loadCatalog(context.app)).all) {
    const { people } = resource;
    if (!people) continue;
    const otherTypes = await loadOtherTypes(context, resource);
    holders.push({ resource, people, table: tableNamed(tables, resource.table), otherTypes });
  }
  return holders;
}

/** The lives of the holders' records that have ever mentioned one of these. */
export async function loadLivesMentioning(
  context: Context,
  holders: Holder[],
  texts: string[],
): Promise<Life[]> {
  const tables = [...new Set(holders.flatMap(({ table }) => table ?? []))];
  const ids = tables.map(({ id }) => id);
  const changes = await loadVersions(
    context,
    tables,
    (statement) => `c.table_id = any('{${ids}}') and ${mentionSql(texts, statement)}`,
  );
  return loadLivesOf(context, changes);
}

export function spotsOf({ fields }: Resource, names: Names = []): Spot[] {
  return [names].flat().map((name) => {
    const holder = fields.find((one) => one.holdsFields && name.startsWith(`${one.name}.`));
    return holder
      ? { column: holder.column, key: name.slice(holder.name.length + 1) }
      : { column: fields.find((one) => one.name === name)?.column };
  });
}

/** The values that these fields have in one of a version's rows. */
export function textsIn(
  { resource, otherTypes }: Holder,
  names: Names,
  { table, layout }: Version,
  row: TextRow | null,
): string[] {
  const cell = (column?: string): string | null | undefined =>
    row?.[(placeIn(table, layout, column) ?? 0) - 1];
  if (otherTypes?.ids.includes(cell(otherTypes.column) ?? '')) return [];
  return spotsOf(resource, names).flatMap(({ column, key }) => {
    const text = cell(column);
    const inside: unknown = text && key && text.startsWith('{') ? JSON.parse(text) : undefined;
    const value = key ? isPlainObject(inside) && inside[key] : text;
    return typeof value === 'string' && value.trim() && value !== ERASED ? value.trim() : [];
  });
}

export function addressesIn(holder: Holder, version: Version, row: TextRow | null): string[] {
  return textsIn(holder, holder.people.email, version, row).map((text) => text.toLowerCase());
}

export function isAbout(
  { emails, accountIds }: Person,
  holder: Holder,
  version: Version,
  row: TextRow | null,
): boolean {
  return (
    holder.table === version.table &&
    (addressesIn(holder, version, row).some((email) => emails.includes(email)) ||
      textsIn(holder, holder.people.account, version, row).some((id) => accountIds.includes(id)))
  );
}

/** The holders by which a record is the person's now, or was when it was deleted. */
export function holdersOf(person: Person, holders: Holder[], { last }: Life): Holder[] {
  return holders.filter((holder) => isAbout(person, holder, last, latestRow(last)));
}

export function latestRow({ rowAfter, was }: Version): TextRow | null {
  return rowAfter ?? was;
}

/** Whether its records are the accounts themselves. */
export function holdsAccounts({ resource }: Holder): boolean {
  return resource.name === 'users.accounts';
}
