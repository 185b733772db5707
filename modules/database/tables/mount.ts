// Tables as resources.

import pluralize from 'pluralize';
import type { Resource, Text } from '@/lib';
import {
  asWritten,
  buildResource,
  editorsText,
  inWords,
  linkField,
  quoteName,
  type TableShape,
  UNKNOWN_LANGUAGE,
  withChosenStates,
} from '@/lib/extend';
import type { Privacy } from '../outputs';
import { CALCULATED } from './calculated';
import { type Additions, additionsFor, childrenFault, type Family } from './children';
import { indexingOf } from './column-indexes';
import { applyFill, fillOf } from './conventions';
import { type Dependency, dependenciesOf } from './dependencies';
import { joinsThrough, type NamedLink, nameLinks } from './join-tables';
import { fittingPeople } from './people';
import {
  type Fill,
  inOrder,
  type Preferences,
  resourceName,
  type TablePreference,
} from './preferences';
import { isSecret, privacyOf } from './private';
import type { Samples } from './samples';

export interface Mount {
  table: TableShape;
  /** All else that the resource was made from. */
  signature: string;
  resource: Resource;
  isHidden: boolean;
  privacy?: Privacy;
  fills: Map<string, Fill>;
  preference: TablePreference;
  dependencies: Dependency[];
}

interface Surroundings {
  dependencies: Dependency[];
  preference: TablePreference;
  sampled: string[];
  links: NamedLink[];
  additions: Additions;
  isJoinTable: boolean;
  hasNamesake: boolean;
  showsPrivate: boolean;
  /** The site's primary one, in which every name is taken to be. */
  language: string;
}

/** Every table, hidden ones too, in the Owner's order. Those of `earlier` that still hold are kept. */
export function mountAll(
  tables: TableShape[],
  { order = [], tables: preferences = {}, showsPrivate = true, keepsLinkNames = true }: Preferences,
  samples: Samples,
  earlier: Mount[],
  language = UNKNOWN_LANGUAGE,
  declared: string[] = [],
): Mount[] {
  const all = inOrder(tables, order, resourceName).map((table) => {
    const name = resourceName(table);
    const [preference = {}, sampled = []] = [preferences[name], samples[name]];
    const privacy = privacyOf(table, preference, sampled);
    const isHidden = preference.hidden ?? (privacy !== undefined && !showsPrivate);
    const quotedName = quoteName(table.schema, table.name);
    return { table, quotedName, preference, sampled, privacy, isHidden };
  });
  const shown = all.filter(({ isHidden }) => !isHidden);
  const byQuotedName = new Map(all.map(({ quotedName, table }) => [quotedName, table]));
  const joins = shown.flatMap((one) => joinsThrough(one.table, one.preference, byQuotedName));
  const joinsFrom = Map.groupBy(joins, ({ link }) => link.near.references.table);
  const joinTables = new Set(joins.map(({ link }) => link.table));
  const namesakes = Map.groupBy(shown, ({ table }) => table.name);
  // A relation to a table that a module declares must keep leading to that resource, and its rules.
  const targets = new Map(
    shown.flatMap(({ quotedName, table }) =>
      declared.includes(quotedName) ? [] : [[quotedName, table] as const],
    ),
  );
  const families = familiesAmong(shown);
  const known = new Map(earlier.map((one) => [one.table, one]));

  return all.map(({ table, quotedName, preference, sampled, privacy, isHidden }) => {
    const dependencies = dependenciesOf(table, targets);
    const surroundings = {
      dependencies,
      preference,
      sampled,
      showsPrivate,
      language,
      links: nameLinks(table, joinsFrom.get(quotedName) ?? [], keepsLinkNames),
      additions: additionsFor(table, families),
      isJoinTable: joinTables.has(quotedName),
      hasNamesake: namesakes.get(table.name)?.some((other) => other.table !== table) ?? false,
    };
    const signature = JSON.stringify(surroundings);
    const kept = known.get(table);
    if (kept?.signature === signature) return kept;
    return {
      table,
      signature,
      privacy,
      isHidden,
      preference,
      dependencies,
      ...mount(table, surroundings),
    };
  });
}

/** Children that no longer fit the schema are left out, until they do again. */
function familiesAmong(shown: Pick<Mount, 'table' | 'preference'>[]): Family[] {
  const tables = new Map(shown.map(({ table }) => [resourceName(table), table]));
  return shown.flatMap(({ table: parent, preference }) =>
    Object.entries(preference.children ?? {}).flatMap(([name, chosen]) => {
      const child = tables.get(chosen.resource);
      const fits = child && !childrenFault(parent, name, chosen, tables);
      return fits ? { ...chosen, name, parent, child } : [];
    }),
  );
}

function mount(table: TableShape, surroundings: Surroundings): Pick<Mount, 'resource' | 'fills'> {
  const { preference, sampled, additions, isJoinTable, showsPrivate, language } = surroundings;
  const { extras, options } = additions;
  const links = surroundings.links.filter((link) => !extras.some(({ name }) => name === link.name));
  const chosen = new Map(preference.columns?.map((column) => [column.name, column]));
  const order = [...chosen.keys()];
  const columns = table.columns.map((column) => ({
    ...column,
    secret: isSecret(column, table.key.includes(column.name), preference, sampled) || undefined,
  }));
  const offered: { name: string; label?: string; secret?: boolean }[] = [
    ...columns,
    ...links,
    ...extras,
  ];
  const declared = offered.flatMap(({ name, label: standard }) => {
    const label = chosen.get(name)?.label || standard;
    return label || Object.hasOwn(options, name) ? [[name, { ...options[name], label }]] : [];
  });

  const resource = buildResource(
    resourceName(table),
    { ...table, isJoinTable, columns: inOrder(columns, order, ({ name }) => name) },
    {
      ...wordsFor(table, surroundings),
      icon: table.kind === 'view' ? 'eye' : 'table-2',
      group: 'database',
      drafts: true,
      people: fittingPeople(table, preference.people),
      readable: offered
        .filter(({ name, secret }) => !(chosen.get(name)?.hidden ?? (secret && !showsPrivate)))
        .map(({ name }) => name),
      fields: Object.fromEntries(declared),
    },
    [...links.map(({ name, link }) => linkField(name, link)), ...extras],
  );

  const fills = new Map<string, Fill>();
  for (const field of resource.fields) {
    // A column named `order` must not be taken for one of our messages.
    const label = editorsText(field.label, language, chosen.get(field.name)?.translations, 'label');
    const isOurs = field.name === CALCULATED && !field.column && !chosen.get(field.name)?.label;
    if (!isOurs) Object.assign(field, asWritten({ ...field, label }, language));
    field.relation = surroundings.dependencies.find(
      ({ name, relation }) =>
        name === field.name && relation.dependsOn === chosen.get(name)?.dependsOn,
    )?.relation;
    const column = columns.find(({ name }) => name === field.name);
    if (!column) continue;
    const namesRecord = resource.labelFields.includes(field);
    const fill = fillOf(column, table, chosen.get(field.name)?.fill, namesRecord);
    applyFill(field, column, fill);
    fills.set(field.name, fill);
  }
  // Links are no columns, so they have yet to take their places among them.
  const fields = inOrder(resource.fields, order, ({ name }) => name);
  const layout = inOrder(resource.layout, order, String);
  const ordered = { ...resource, fields, layout, indexing: indexingOf(resource, preference) };
  return { resource: withChosenStates(ordered, preference.states, language), fills };
}

/** A plural is made only from the table's own name, never from one that someone wrote. */
function wordsFor(
  { schema, name }: TableShape,
  { preference, hasNamesake, language }: Surroundings,
): Record<'singular' | 'plural', Text> {
  const { singular, plural, translations } = preference;
  const standard = pluralize.singular(plural || inWords(name));
  const suffix = hasNamesake && schema !== 'public' ? ` (${schema})` : '';
  const many = plural || (singular || pluralize.plural(standard)) + suffix;
  return {
    singular: editorsText(singular || standard, language, translations, 'singular'),
    plural: editorsText(many, language, translations, 'plural'),
  };
}
