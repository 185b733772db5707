// A file's contents in our terms. PhoenixKit spells fields more loosely, and settings flat.

import { camelCase } from 'change-case';
import {
  type FieldType,
  fieldsShape,
  hasOptions,
  holdsItems,
  holdsList,
  holdsText,
  showsFiles,
} from '@/lib/extend';
import { holdsFields, holdsIds, isPlainObject, type Json, type Row, t } from '@/lib/shared';
import { settingsShape } from '../definitions/shape';

const FIELD_NAMES: Record<string, string> = {
  description: 'help',
  targetEntity: 'target',
  allowMultiple: 'multiple',
};
const NEAREST_TYPES: Record<string, FieldType> = { decimal: 'number', video: 'file' };
const KEPT = [
  'type',
  'key',
  'label',
  'required',
  'default',
  'help',
  'placeholder',
  'translations',
  'unique',
  'indexed',
  'erase',
  'section',
  'visibleWhen',
];

export function fieldsFrom(given: Row[], warn: (message: string) => void): Row[] {
  return given.flatMap<Row>((field) => {
    const { type, max_entries } = field;
    const key = String(field.key);
    if (type === 'heading') {
      warn(t('the heading {key} holds no values, and was left out.', { key }));
      return [];
    }
    const nearest = lookUp(NEAREST_TYPES, type);
    if (nearest)
      warn(
        t('the {type} field {key} became a {nearest} field.', { type: String(type), key, nearest }),
      );
    const several = type === 'file' && Number(max_entries) > 1 && { multiple: true };
    const inside = fieldsInside(field, warn);
    return fieldFrom(
      { ...several, ...field, ...inside, ...(nearest && { type: nearest }) },
      (property) =>
        warn(
          t('{property} of the field {key} has no meaning here, and was left out.', {
            property,
            key,
          }),
        ),
    );
  });
}

/** What is no list of objects is left for the check of the definitions to refuse. */
function fieldsInside({ fields, blocks }: Row, warn: (message: string) => void): Row {
  const isList = (value: Json | undefined): value is Row[] =>
    Array.isArray(value) && value.every(isPlainObject);
  if (isList(fields)) return { fields: fieldsFrom(fields, warn) };
  if (!isList(blocks)) return {};
  return { blocks: blocks.map((block) => ({ ...block, ...fieldsInside(block, warn) })) };
}

function fieldFrom(given: Row, ignored: (property: string) => void): Row {
  const { validation, ...own } = given;
  const properties = Object.entries({ ...own, ...(isPlainObject(validation) && validation) })
    .filter(([, value]) => value !== null && value !== '' && JSON.stringify(value) !== '[]')
    .map(([name, value]) => [FIELD_NAMES[camelCase(name)] ?? camelCase(name), value] as const);
  const all: Row = Object.fromEntries(properties);
  const typed = { type: all.type as FieldType, multiple: flag(all.multiple) === true };

  const hasRange =
    ['number', 'money', 'date'].includes(typed.type) || holdsList(typed) || holdsItems(typed);
  const ruleNames = [
    ...(holdsText(typed) ? ['minLength', 'maxLength', 'pattern', 'message'] : []),
    ...(hasRange ? ['min', 'max'] : []),
  ];
  const names = [
    ...KEPT,
    ...(hasOptions(typed) ? ['options'] : []),
    ...(typed.type === 'money' ? ['currency'] : []),
    ...(holdsFields(typed) ? ['fields', 'blocks'] : []),
    ...(holdsIds(typed) ? ['target', 'multiple'] : []),
    ...(showsFiles(typed) ? ['publicFiles'] : []),
  ];
  const field: Row = {};
  const rules: Row = {};
  for (const [name, value] of properties) {
    if (names.includes(name))
      field[name] = ['required', 'multiple', 'unique', 'indexed'].includes(name)
        ? flag(value)
        : value;
    else if (ruleNames.includes(name))
      rules[name] = /^(min|max)/.test(name) ? figure(value) : value;
    else ignored(name);
  }
  if (Array.isArray(field.options)) field.options = [...new Set(field.options)];
  const { default: typedIn, ...rest } = field;
  const ruled = Object.keys(rules).length > 0 ? { ...rest, validation: rules } : rest;
  if (typedIn === undefined) return ruled;

  // PhoenixKit's builder takes any text as the default of any type.
  const fallback = holdsList(typed) ? [typedIn].flat() : typedIn;
  if (suits(ruled, fallback)) return { ...ruled, default: fallback };
  ignored('default');
  return ruled;
}

/** A field that is itself faulty is refused later, with the cause. */
function suits({ visibleWhen: _needsSiblings, ...field }: Row, fallback: Json): boolean {
  const { success, data } = fieldsShape.safeParse([field]);
  return !success || fieldsShape.safeParse([{ ...data[0], default: fallback }]).success;
}

const FORM_SETTINGS: Record<string, string> = {
  public_form_enabled: 'enabled',
  public_form_fields: 'fields',
  public_form_title: 'title',
  public_form_description: 'description',
  public_form_submit_text: 'submitLabel',
  public_form_success_message: 'thankYou',
  public_form_collect_metadata: 'recordDevice',
};
const FORM_SWITCHES = ['enabled', 'recordDevice'];
const GUARD_SETTINGS: Record<string, string> = {
  public_form_honeypot_action: 'honeypot',
  public_form_time_check_action: 'tooFast',
  public_form_rate_limit_action: 'tooMany',
};
const GUARD_RESPONSES: Record<string, string> = {
  reject_silent: 'drop',
  reject_error: 'refuse',
  save_suspicious: 'flag',
  save_log: 'flag',
};
const GUARDS: Record<string, string> = {
  honeypot: 'honeypot',
  too_fast: 'tooFast',
  rate_limited: 'tooMany',
};

/** What is not known stays, under `imported`. */
export function settingsFrom(given: Row, keys: Json[]): Row {
  const settings: Row = {};
  const form: Row = {};
  const guards: Row = {};
  const imported: Row = {};
  for (const [name, value] of Object.entries(given)) {
    const inForm = lookUp(FORM_SETTINGS, name);
    const guard = lookUp(GUARD_SETTINGS, name);
    const response = lookUp(GUARD_RESPONSES, value);
    if (Object.hasOwn(settingsShape.shape, name)) settings[name] = value;
    else if (name === 'sort_mode') settings.sortMode = value;
    else if (name === 'sitemap_url_pattern') settings.sitemap ??= { urlPattern: value };
    else if (inForm) form[inForm] = FORM_SWITCHES.includes(inForm) ? flag(value) : value;
    else if (guard && response) guards[guard] = response;
    else imported[name] = value;
  }
  if (Object.keys(guards).length > 0) form.guards = guards;
  // There, a form with no list of fields is closed. Here it would show them all.
  if (form.enabled === true) form.fields ??= [];
  if (Array.isArray(form.fields)) {
    // PhoenixKit's list keeps the keys of fields that were removed.
    form.fields = form.fields.filter((key) => keys.includes(key));
    if (form.fields.length === 0) form.enabled = false;
  }
  if (Object.keys(form).length > 0) settings.publicForm ??= form;
  return Object.keys(imported).length > 0 ? { ...settings, imported } : settings;
}

/** A submission that PhoenixKit's guards marked stays marked. */
export function metadataFrom(given: Row): Row {
  const suspicions = [given.security_warnings ?? []]
    .flat()
    .flatMap((warning) => (isPlainObject(warning) && lookUp(GUARDS, warning.type)) || []);
  return suspicions.length > 0 ? { suspicions, ...given } : given;
}

/** PhoenixKit's forms store what a browser posted. */
export function flag(value: Json | undefined): Json {
  if (value === 'true' || value === 'on') return true;
  return value === 'false' ? false : (value ?? null);
}

function lookUp<Value>(table: Record<string, Value>, name: unknown): Value | undefined {
  return typeof name === 'string' && Object.hasOwn(table, name) ? table[name] : undefined;
}

function figure(value: Json): Json {
  return typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}
