// How an Owner wants the tables shown. Nothing here changes a table's columns or rows.

import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import {
  ACCESS_TOPIC,
  type App,
  type Client,
  changeDocument,
  enabledModules,
  encodePart,
  fetchDocument,
  signal,
  type WriteContext,
} from '@/lib';
import { chosenStatesShape, type TableShape, translationsShape } from '@/lib/extend';
import { afterRenames, type Layout, readLayouts } from './renames';

export const DOCUMENT = 'database.preferences';
export const TOPIC = 'database';

const label = z.string().trim().max(80).optional();

export const fill = z.enum(['none', 'created', 'updated', 'random', 'blank', 'order']);

/** What Keelson puts in a column that is left empty. */
export type Fill = z.output<typeof fill>;

const columnShape = z.strictObject({
  name: z.string(),
  label,
  hidden: z.boolean().optional(),
  secret: z.boolean().optional(),
  fill: fill.optional(),
  /** Another column, by whose value this one's picker is narrowed. */
  dependsOn: z.string().optional(),
  translations: translationsShape(z.strictObject({ label })),
});

const columnName = z.string().max(200);

export const childrenShape = z.strictObject({
  resource: z.string().max(500).describe('Their table, such as database.public.invoice_line.'),
  field: columnName.optional().describe("Their column that holds the parent's key."),
  position: columnName.optional().describe('Their integer column that keeps their order.'),
  columns: z.array(columnName).max(1600).optional(),
  totals: z.array(columnName).max(1600).optional(),
  formula: z.string().trim().optional().describe('Gives them the calculated column line_amount.'),
  fillFrom: z
    .record(columnName, z.string().max(400))
    .optional()
    .describe('By column, what fills it, such as track_id.unit_price.'),
  keptIn: z
    .record(columnName, columnName)
    .optional()
    .describe("By summed column, the parent's column that keeps its total."),
});

/** Another table's rows, edited in this one's form. */
export type ChildrenPreference = z.output<typeof childrenShape>;

export const peopleShape = z.strictObject({
  email: z.array(columnName).min(1).max(1600).describe('The columns that hold the address.'),
  name: z.array(columnName).max(1600).optional().describe('Those that together are the name.'),
  erase: z.union([z.literal('delete'), z.strictObject({ blank: z.array(columnName).max(1600) })]),
});

/** How a table's rows hold people. */
export type PeoplePreference = z.output<typeof peopleShape>;

export const preferenceShape = z.object({
  hidden: z.boolean().optional(),
  indexed: z
    .array(columnName)
    .max(1600)
    .optional()
    .describe('The columns that a job keeps an index on.'),
  singular: label,
  plural: label,
  translations: translationsShape(z.strictObject({ singular: label, plural: label })),
  /** In the order to show them. Columns that are not named follow. */
  columns: z.array(columnShape).max(1600).optional(),
  /** By the name of the field that holds them. */
  children: z.record(z.string().regex(/^[\p{L}_][\p{L}\d_]{0,79}$/u), childrenShape).optional(),
  states: chosenStatesShape.nullish().describe('Null removes them.'),
  people: peopleShape.nullish().describe('How erasing a person treats it. Null leaves it out.'),
});

export type TablePreference = z.output<typeof preferenceShape>;

export type Preferences = Partial<{
  /** Resource names. Tables that are not named follow. */
  order: string[];
  tables: Record<string, TablePreference>;
  /** Those tables as they were when this was last saved, by which a rename is known. */
  layouts: Record<string, Layout>;
  /** Secrets, and the tables of platforms and migration tools, do not start hidden. */
  showsPrivate: boolean;
  /** A many-to-many field is always named after its column, as in release 0.1.0. */
  keepsLinkNames: boolean;
}>;

export function resourceName({ schema, name }: Pick<TableShape, 'schema' | 'name'>): string {
  return `database.${encodePart(schema)}.${encodePart(name)}`;
}

export async function isSwitchedOn(app: App): Promise<boolean> {
  return (await enabledModules(app)).some(({ key }) => key === 'database');
}

export async function changePreferences(
  context: WriteContext,
  change: (current: Preferences) => Preferences,
): Promise<void> {
  const layouts = await loadLayouts(context.sql);
  await changeDocument<Required<Preferences>>(context, DOCUMENT, (stored) =>
    afterRenames(change(afterRenames(stored, layouts)), layouts),
  );
  signal(context, TOPIC);
  signal(context, ACCESS_TOPIC);
}

/** At each start, since a restore gives every table another number. */
export async function noteLayouts(context: WriteContext): Promise<void> {
  const stored = await fetchDocument<Required<Preferences>>(context, DOCUMENT);
  if (!stored.tables) return;
  const { layouts } = afterRenames(stored, await loadLayouts(context.sql));
  if (!isDeepStrictEqual(layouts, stored.layouts)) await changePreferences(context, (same) => same);
}

/** By resource. */
export async function loadLayouts(sql: Client): Promise<Map<string, Layout>> {
  const tables = await readLayouts(sql);
  return new Map(tables.map(({ id, columns, ...table }) => [resourceName(table), { id, columns }]));
}

/** The items that `order` names, in that order, and then the rest as they were. */
export function inOrder<Item>(
  items: Item[],
  order: string[],
  nameOf: (item: Item) => string,
): Item[] {
  if (order.length === 0) return items;
  const places = new Map(order.map((name, place) => [name, place]));
  const placeOf = (item: Item): number => places.get(nameOf(item)) ?? order.length;
  return items.toSorted((one, other) => placeOf(one) - placeOf(other));
}
