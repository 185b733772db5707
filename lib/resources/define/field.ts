import { z } from 'zod';
import { inlineSql, quoteName } from '../../db/statement';
import { inWords } from '../../language/words';
import { describeInside } from '../../values/shapes';
import type { Children } from '../model/children';
import type { Additions, ExtraField, FieldOptions } from '../model/declaration';
import type {
  Choice,
  FieldDescription,
  FieldKind,
  InputKind,
  Json,
  Row,
} from '../model/description';
import type { Storage } from '../model/storage';
import type { ColumnShape, ColumnType, Reference, TableShape } from '../model/table-shape';
import type { Checked } from '../model/value-checks';
import { inChildRows } from '../storage/child-rows';
import { inColumn } from '../storage/column';
import { computed } from '../storage/computed';
import { inJoinTable } from '../storage/join-table';
import { withTranslations } from '../storage/translation';

/** A field as the server knows it. Browsers get only its description. */
export interface Field
  extends FieldDescription,
    Pick<FieldOptions, 'suggest' | 'range' | 'matching' | 'searchOnly' | 'sparse' | 'copied'>,
    Pick<FieldOptions, 'keys' | 'identifies'>,
    ColumnType,
    Pick<ColumnShape, 'onCreate' | 'onUpdate'> {
  storage: Storage;
  /** How a statement reads it. */
  sql?: string;
  /** Where a statement writes it. */
  column?: string;
  /** How code works it out. */
  value?(record: Row): Json;
  references?: Reference;
  link?: Link;
  permission?: string;
  shape?: z.ZodObject;
  /** The declared `shape`, if that is an array. */
  listShape?: z.ZodArray;
  aliases: string[];
  /** Given to a new record that has no value. */
  fallback?: Json;
  refusesEmpty: boolean;
  /** It needs a value only while the record meets this. */
  requiredWhen?: FieldDescription['visibleWhen'];
  /** Text that cannot be null, for which forms and imports give empty text. The API must name it. */
  mayBeBlank?: boolean;
  /** Takes the place of the usual check of a value. */
  check?(given: unknown, stored?: Json): Checked;
  /** For a field that is translated text by text: checks a translation against the primary value. */
  checkTexts?(given: Json | undefined, primary: Json | undefined, stored?: Json): Checked;
  /** Its JSON holds the values of other fields, through which alone it is shown and changed. */
  holdsFields?: boolean;
}

/** A many-to-many relation. */
export interface Link {
  /** The join table, quoted. */
  table: string;
  /** Its columns that refer to this resource and to the other. */
  near: ColumnShape & { references: Reference };
  far: ColumnShape & { references: Reference };
  /** Its column that holds the order of one record's links. */
  position?: ColumnShape;
  /** The rest of its columns, where code declares them. */
  others?: ColumnShape[];
  /** SQL for its other columns that have no default, by their names. */
  filled?: Record<string, string>;
}

/** A field before its options are applied. */
export type BareField = Omit<ColumnShape, 'column'> &
  Pick<Field, 'sql' | 'column' | 'value' | 'link' | 'check'> & { childRows?: Children };

export function columnField(table: TableShape, column: ColumnShape): BareField {
  const sql = quoteName(table.schema, table.name, column.column);
  // PostgreSQL cannot compare a domain over an enum until it is cast to that enum.
  const needsCast = column.kind === 'enum' && (column.declaredType ?? column.type) !== column.type;
  return { ...column, sql: needsCast ? `${sql}::${column.type}` : sql };
}

export function extraFields({
  computed = {},
  virtual = {},
}: Additions<Row, string, string, string>): BareField[] {
  return [
    ...Object.entries(computed).map(([name, extra]) => ({
      ...extraField(name, extra),
      ...('sql' in extra ? { sql: inlineSql(extra.sql) } : { value: extra.value }),
      generated: true,
    })),
    ...Object.entries(virtual).map(([name, extra]) => ({
      ...extraField(name, extra),
      sql: extra.sql && inlineSql(extra.sql),
    })),
  ];
}

/** A many-to-many field, for `buildResource`. */
export function linkField(name: string, link: Link): BareField {
  const { kind, type, ordered, references } = link.far;
  return {
    ...extraField(name, {}),
    kind: 'array',
    itemKind: kind,
    type: `${type}[]`,
    ordered,
    nullable: false,
    references,
    link,
  };
}

export function toField(
  bare: BareField,
  options: FieldOptions,
  { isKey, readable, editable }: { isKey: boolean; readable: boolean; editable: boolean },
): Field {
  const { generated, hasDefault, enumValues, comment, childRows, ...kept } = bare;
  const { readOnly, choices = enumValues, required, shape, ...rest } = options;
  const { input: shapedInput, ...inside } = shape ? describeInside(shape) : {};
  const input = options.input ?? shapedInput ?? inputFor(bare, { ...options, choices });
  const hasValue = Boolean(bare.sql ?? bare.value ?? bare.link ?? childRows);
  const isReadable = isKey || (readable && hasValue && input !== 'password');
  const isWorkedOut = generated || options.formula !== undefined;
  const isFixed = isWorkedOut || !editable || readOnly === true || options.shownOnce === true;
  const whenEditable = isKey || readOnly === 'afterCreate' ? 'onCreate' : 'always';
  const isFilledIn = hasDefault || options.default !== undefined || options.fillFrom !== undefined;
  const needsValue = required ?? (!bare.nullable && !isFilledIn);
  const isQueryable = isReadable && bare.sql !== undefined;
  const storage = storageFor(bare);

  return {
    ...kept,
    help: comment,
    ...rest,
    input,
    label: options.label ?? labelFor(bare),
    readable: isReadable,
    editable: isFixed ? 'never' : whenEditable,
    required: needsValue && !isFixed,
    refusesEmpty: required === true,
    sortable: isQueryable && (bare.ordered === true || !UNORDERED.includes(bare.kind)),
    filterable: isQueryable || (isReadable && storage.holdsAny !== undefined),
    onRequest: storage.gather && !options.recordOnly ? true : undefined,
    isOrdered: bare.link?.position && true,
    recordOnly: bare.link || childRows ? true : options.recordOnly,
    choices: choices?.map(toChoice),
    ...inside,
    ...(shape instanceof z.ZodArray ? { listShape: shape } : { shape }),
    aliases: options.aliases ?? [],
    fallback: options.default,
    storage: options.translated ? withTranslations(storage) : storage,
  };
}

function storageFor({ column, link, childRows, value }: BareField): Storage {
  if (childRows) return inChildRows(childRows);
  if (link) return inJoinTable(link);
  return column === undefined ? computed(value) : inColumn;
}

const UNORDERED: FieldKind[] = ['json', 'array', 'bytes'];

const INPUTS: Partial<Record<FieldKind, InputKind>> = {
  integer: 'number',
  float: 'number',
  bigint: 'decimal',
  decimal: 'decimal',
  boolean: 'checkbox',
  date: 'date',
  timestamp: 'datetime',
  instant: 'datetime',
  json: 'json',
  array: 'list',
};

const PROSE = /^(body|content|description|notes?|bio|summary|message|comments?)$/i;

function inputFor(
  { name, kind, references, childRows }: BareField,
  options: FieldOptions,
): InputKind {
  if (childRows) return 'children';
  const isMany = kind === 'array';
  if (options.currency) return 'money';
  if (options.choices) return isMany ? 'multiSelect' : 'select';
  if (references ?? options.relation) return isMany ? 'multiPicker' : 'picker';
  if (kind === 'text' && PROSE.test(name)) return 'textarea';
  return INPUTS[kind] ?? 'text';
}

/** The input for a relation whose records the viewer may not see. */
export function plainInputFor({ kind }: Pick<Field, 'kind'> & Partial<Field>): InputKind {
  return INPUTS[kind] ?? 'text';
}

function labelFor({ name, references }: BareField): string {
  return references ? inWords(name).replace(/ ID$/, '') : inWords(name);
}

function toChoice(choice: string | Choice): Choice {
  return typeof choice === 'string' ? { value: choice, label: inWords(choice) } : choice;
}

const SQL_TYPES: Partial<Record<FieldKind, string>> = {
  float: 'double precision',
  decimal: 'numeric',
  instant: 'timestamptz',
  json: 'jsonb',
  bytes: 'bytea',
  array: 'text[]',
};

function extraField(name: string, { kind = 'text' }: ExtraField): BareField {
  return {
    name,
    kind,
    itemKind: kind === 'array' ? 'text' : undefined,
    type: SQL_TYPES[kind] ?? kind,
    nullable: kind !== 'array',
    hasDefault: true,
    generated: false,
  };
}

export { inWords };
