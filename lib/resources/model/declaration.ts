// What a resource may say about itself. Only its table is needed.

import type { SQL } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { z } from 'zod';
import type { Scope } from '../../access/scope';
import type { Tab } from '../../registry/tabs';
import type { Context, WriteContext } from '../../runtime/context';
import type { ImportDeclaration } from '../../transfers/import/declaration';
import type { FieldKind, HiddenParts, Json, Layout, Row } from './description';
import type { FieldOptions } from './field-options';
import type { ResourceHooks } from './hook-options';
import type { ListLayout } from './list-layouts';
import type { PeopleOptions } from './people';
import type { PortalOptions } from './portal';
import type { PublicOptions } from './public';
import type { RecordSlots } from './record-slots';

export type { Action, Actions } from './action-options';
export type { FieldOptions } from './field-options';
export type { Change, ResourceHooks } from './hook-options';

export type Verb = 'read' | 'create' | 'update' | 'delete';

/** A table's row as the API and the hooks have it: instants and 64-bit integers are strings. */
export type RowOf<Table extends PgTable> = {
  [Name in keyof Table['$inferSelect'] &
    string]: Table['_']['columns'][Name]['columnType'] extends `PgBig${string}`
    ? string | Extract<Table['$inferSelect'][Name], null>
    : DatesAsText<Table['$inferSelect'][Name]>;
};

type DatesAsText<Value> = Value extends Date ? string : Value;

/** What a resource may say about itself. All of it is optional. */
export interface Declaration<
  Item = Row,
  Name extends string = string,
  Label = string,
  Answer = boolean,
> {
  singular?: Label;
  plural?: Label;
  /** For the middle of a sentence, where a name that was written would stand as it is. */
  inSentence?: { singular: Label; plural: Label };
  /** What its list says while it has no records: what they are for, or where they come from. */
  empty?: Label;
  /** A Lucide icon's name. */
  icon?: string;
  /** The sidebar group. */
  group?: string;
  /** Where its tab stands, or `false` for none. */
  tab?: Pick<Tab, 'parent' | 'priority'> | false;
  /** The fields that name a record, in pickers and wherever another refers to it. */
  label?: Name | Name[];
  /** A field that tells any two records apart. It names one whose label is empty, and all in spreadsheets. */
  uniqueLabel?: Name;
  sort?: Name | `-${Name}` | (Name | `-${Name}`)[];
  /** An integer for each row that orders lists and pickers in place of `sort`, such as its place in a tree. */
  rank?: SQL;
  /** These get a trigram index. Without it every text field is searched, with no index. */
  search?: Name[];
  /** A field left out is never sent, searched, sorted or filtered. The key is always readable. */
  readable?: Name[];
  /** By default, every readable field that the database does not fill in. */
  editable?: Name[];
  /** What can be done at all. All four by default. */
  verbs?: Verb[];
  fields?: { [Key in Name]?: FieldOptions<Name, Label> };
  list?: {
    columns?: Name[];
    filters?: Name[];
    /** What it opens as, in place of a table. */
    layout?: ListLayout;
    /** The field that the layout goes by. The first that suits it by default. */
    by?: Name;
  };
  form?: Layout<Name, Label>[];
  /** Such records are listed only under a filter on that field or the key. Only they can be deleted. */
  trash?: { field: Name; equals: string };
  /** Checked against the record as it would be stored, before the hooks. */
  validate?: { create?: z.ZodType; update?: z.ZodType };
  hooks?: ResourceHooks<Item>;
  import?: ImportDeclaration<Item, Name>;
  /** The rows that exist for this caller. It is added to every statement, and holds for writes too. */
  rows?(scope: Scope): SQL | undefined;
  /**
   * The field that holds a row's tenant. A tenant's accounts then see and write only their own rows,
   * and it is filled in for them. Without it they are refused.
   */
  tenant?: Name;
  /** Lets every tenant read all its rows and write none, as for a list of countries. */
  sharedWithTenants?: boolean;
  /**
   * A last word after the keys. `action` is a verb or an action's name. `record` is null when the
   * question is about the resource as a whole, which it always is for `read` and `create`. A text
   * refuses, and is the reason that the caller is given.
   */
  authorize?(action: Verb | (string & {}), record: Item | null, scope: Scope): Answer;
  /** The rows and fields that anyone may read, with no key. */
  public?: PublicOptions<Name>;
  /** The rows, fields and actions that an account has in its own area, with no key. */
  portal?: PortalOptions<Name, Label>;
  /** What it adds to its record screen: buttons, notices, a side column, tabs and more. */
  recordSlots?: RecordSlots<Label>;
  hide?: HiddenParts;
  /** Client components, as files in the module's folder, that replace a screen. */
  screens?: { list?: string; create?: string; record?: string };
  /** Client components for every field that refers to this resource and names none of its own. */
  referredToWith?: FieldOptions['components'];
  /**
   * The rows that this caller may newly refer to, where a reference opens its target to the readers
   * of the record, as a file's does.
   */
  referable?(scope: Scope): SQL | undefined;
  /** The tags that its fields are translated into, the primary one first. The site's by default. */
  languages?(context: Context): Promise<string[]>;
  /** Shows who has a record open, and lets only the first of them change it. */
  presence?: boolean;
  /** Lets its changes be staged in change sets, and gives it the key `propose`. */
  drafts?: boolean;
  /** The field that puts a record on the site or takes it off, for Publish and its times. */
  publishing?: { field: Name; published: Json; unpublished: Json };
  /** The page that shows a record, such as `/blog/{{slug}}`, which previews of its drafts open. */
  previewAddress?: string;
  /** It has at most one record, which its tab opens. It is no rule: a constraint must refuse a second. */
  single?: boolean;
  /** How its records hold people. `false` says that its addresses are no person's, or are erased otherwise. */
  people?: PeopleOptions<Name> | false;
  /** How its changes are traced. `false` keeps a high-volume log out of the trail. */
  trail?: TrailOptions<Name> | false;
}

/** A column that nobody may read is masked without being named here. */
export interface TrailOptions<Name extends string = string> {
  /** These leave no trace, and a change to them alone is not recorded. */
  exclude?: Name[];
  /** The trail says that these changed, and never holds their values. */
  mask?: Name[];
  /** Columns that nobody may read but that hold no secret. They are kept for undo, and never shown. */
  keep?: Name[];
  /** Lets changes be undone. A function runs afterwards, and throws to refuse. */
  undo?: boolean | ((context: WriteContext) => Promise<void>);
  /** What events call a record: `api_key` gives `api_key.created`. By default, the resource's name. */
  subject?: string;
  /** Stands in for the resource's row rule, where that hides rows whose past should show, as in a trash. */
  rows?(scope: Scope): SQL | undefined;
  /** Tables that hold a part of its records and are no resources. Those of `links` need no entry. */
  parts?: TrailPart[];
}

/** Whoever may read all of the resource's rows may read this table's trail. */
export interface TrailPart {
  table: PgTable;
  singular?: string;
  plural?: string;
  inSentence?: Declaration['inSentence'];
  /** Its other columns are masked. The key is always readable. */
  readable?: string[];
  /** Event types, such as `{ insert: 'role.granted' }`. */
  events?: Partial<Record<'insert' | 'update' | 'delete', string>>;
}

/** Fields that are not columns of the table. */
export interface Additions<
  Item,
  Computed extends string,
  Virtual extends string,
  Linked extends string,
> {
  /** Read-only. One given as SQL can also be sorted and filtered. */
  computed?: Record<Computed, ExtraField & ({ sql: SQL } | { value(record: Item): Json })>;
  /** Accepted as input and left to the hooks to store. With no `sql` it is never read back. */
  virtual?: Record<Virtual, ExtraField & { sql?: SQL }>;
  /**
   * Many-to-many relations. `near` names the join table's field for this side, if both could be, and
   * `position` its integer field that keeps their order.
   */
  links?: Record<Linked, { through: PgTable; near?: string; position?: string }>;
}

/** How another resource's rows are edited as a part of this one's records. */
export interface ChildOptions<Name extends string = string> {
  /** Their integer column that keeps their order. Without it they are in their key's. */
  position?: Name;
  /** Their field that holds the parent's key, if several could. */
  field?: Name;
  /** The grid's columns. By default, all that can be edited or is worked out. */
  columns?: Name[];
  /** The columns that are summed under the grid. */
  totals?: Name[];
}

export interface ExtraField {
  /** `text` by default. An array holds text. */
  kind?: Exclude<FieldKind, 'enum' | 'other'>;
}
