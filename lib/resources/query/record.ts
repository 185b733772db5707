// Reading one record.

import { sign } from '../../crypto/keyring';
import { quoteText, Statement, type TextRow } from '../../db/statement';
import { conflict, notFound, type Problem } from '../../errors/problem';
import { t } from '../../language/messages';
import { parseJsonOrUndefined } from '../../values/exact-json';
import { hasRecordRules, refusalsOf, rowRule } from '../access/access';
import type { View } from '../access/view';
import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import { splitRecordId } from '../model/addresses';
import type { Labels, RecordResult, Row } from '../model/description';
import { withoutInnerFields } from '../model/inner-fields';
import { namesOf } from '../model/names';
import { checkKind, checkValue } from '../model/value-checks';
import { toText } from '../model/values';
import { neededFor } from './chosen-fields';
import { whereSql } from './conditions';
import { skipped } from './constraints';
import { selectWithoutLarge } from './large-values';
import { only, select } from './select';
import { isReadableKey } from './unreadable';

interface Finding {
  fields?: Field[];
  lock?: boolean;
  /** More conditions. */
  where?: string[];
  /** Values of more bytes than this are left out. */
  largest?: number;
}

/** `shown` has the values of which the caller may see only a part. */
type Found = RecordResult & { shown?: Row };

/** A record as the caller may see it. One that the row rule hides is not found. */
export async function readRecord(
  view: View,
  id: string,
  { chosen, largest }: { chosen?: Field[]; largest?: number } = {},
): Promise<RecordResult> {
  const { resource } = view;
  const all = readableFields(view);
  // The virtual fields are part of the tag, whichever are chosen.
  const readable = chosen ? neededFor(view, all, [...chosen, ...virtualFields(view)]) : all;
  // `authorize` is asked about the whole record, as it is in a write.
  const fields = hasRecordRules(resource) ? resource.fields : readable;
  const found = await findRecord(view, await checkedKey(view, id), { fields, largest });
  if (!found) throw missing(resource);
  const sizes = Object.entries(found.large ?? {}).filter(([name]) =>
    readable.some((field) => field.name === name),
  );
  const sized = { ...found, large: sizes.length > 0 ? Object.fromEntries(sizes) : undefined };
  if (hasRecordRules(resource)) return cutDown(view, sized, readable);
  const { shown, ...result } = sized;
  return { ...result, data: withoutInnerFields(view.fields, { ...found.data, ...shown }) };
}

/** A record with its hidden fields too, as hooks and rules need it, locked until the write ends. */
export async function lockRecord(
  view: View,
  id: string,
  { toDelete = false } = {},
): Promise<RecordResult> {
  const key = await checkedKey(view, id);
  // A statement that waited for the lock sees other tables as they were before it waited.
  const readsAfterLock = readsOtherTables(view.resource);
  const locked = readsAfterLock
    ? (await lockOnly(view, key)) && (await findRecord(view, key, { lock: true }))
    : await findRecord(view, key, { lock: true });
  if (locked) return locked;

  // A policy that forbids an update forbids the lock too, though another may allow a delete.
  const visible = await findRecord(view, key, { where: [underPolicies(view.resource)] });
  if (visible && toDelete) return visible;
  throw visible ? skipped() : missing(view.resource);
}

async function lockOnly({ context, resource }: View, key: TextRow): Promise<boolean> {
  const statement = new Statement();
  const where = whereSql([
    ...keyConditions(resource, key, statement),
    ...rowRule(context.scope, resource, statement),
  ]);
  const rows = await statement.run(
    context.sql,
    `select from ${resource.table} ${where} for no key update`,
  );
  if (rows.length > 1) throw ambiguousKey(resource);
  return rows.length === 1;
}

/** A condition that holds only if row security applies to the resource's table. */
export function underPolicies({ table }: Resource): string {
  return `row_security_active(${quoteText(table)})`;
}

/** Whether a field is worked out in SQL, as an account's roles are. */
export function readsOtherTables({ fields }: Resource): boolean {
  return fields.some(({ sql, storage }) => sql !== undefined && !storage.isInRow);
}

/** A primary key does not hold across tables that inherit, and a write by it would change each row. */
export function ambiguousKey(resource: Resource): Problem {
  return conflict(
    'ambiguous_key',
    t(
      'Several {plural} have this key, in tables that inherit from this one.',
      namesOf(resource).inSentence,
    ),
  );
}

/** A record by its key, with its hidden fields too, unless `fields` says otherwise. */
export async function findRecord(
  view: View,
  key: (string | null)[],
  { fields = view.resource.fields, lock = false, where = [], largest }: Finding = {},
): Promise<Found | undefined> {
  const { context, resource } = view;
  const statement = new Statement();
  const conditions = [
    ...keyConditions(resource, key, statement),
    ...rowRule(context.scope, resource, statement),
    ...where,
  ];
  const plan = {
    fields,
    conditions,
    prepare: fields === resource.fields || fields.length === readableFields(view).length,
    extras: [`md5(row(${resource.table}.*)::text)`],
    tail: lock ? 'for no key update' : '',
    isQuick: !lock && resource.shape.kind === 'table' && !readsOtherTables(resource),
  };
  const { records, labels, extras, large } = largest
    ? await selectWithoutLarge(view, statement, { ...plan, prepare: false }, largest)
    : { ...(await select(view, statement, plan)), large: [] };
  const [record] = records;
  if (!record) return undefined;
  if (lock && records.length > 1) throw ambiguousKey(resource);

  const apart = await loadApart(view, key, { isWhole: fields === resource.fields, lock });
  const data = { ...record, ...apart.values };
  // Signed, because a plain hash of the row would let its hidden fields be guessed.
  const state = JSON.stringify([extras[0], apart.state, only(virtualFields(view), record)]);
  const etag = `"${sign(context.app.runtime.keyring, 'etag', state)}"`;
  return {
    data,
    labels: { ...labels, ...apart.labels },
    etag,
    large: large[0],
    shown: apart.shown,
  };
}

/** The fields that take a statement of their own. A whole record has even the children that its caller lacks. */
async function loadApart(
  view: View,
  key: TextRow,
  { isWhole, lock }: { isWhole: boolean; lock: boolean },
): Promise<{ values: Row; shown?: Row; labels: Labels; state: Row }> {
  const apart: Awaited<ReturnType<typeof loadApart>> = { values: {}, labels: {}, state: {} };
  const record = (statement: Statement): string[] => keyConditions(view.resource, key, statement);
  for (const field of view.resource.fields) {
    const { name, storage } = field;
    if (!storage.load) continue;
    const isShown = field.readable && view.fields.includes(field);
    if (!isShown && !(isWhole && storage.children)) continue;
    const loaded = await storage.load(view, field, record, { lock });
    if (!loaded) continue;
    apart.values[name] = loaded.value;
    if (!isShown) continue;
    if (loaded.shown) apart.shown = { ...apart.shown, [name]: loaded.shown };
    apart.labels = { ...apart.labels, ...(loaded.innerLabels ?? { [name]: loaded.labels }) };
    apart.state[name] = loaded.state ?? loaded.value;
  }
  return apart;
}

/** Cuts a whole record down to what the caller may see. */
export function shownTo(view: View, result: Found): RecordResult {
  const fields = view.fields.filter((field) => field.readable || field.shownOnce);
  return cutDown(view, result, fields);
}

function cutDown({ context, resource }: View, found: Found, fields: Field[]): RecordResult {
  const { shown, ...whole } = found;
  const data = withoutInnerFields(fields, only(fields, { ...whole.data, ...shown }));
  return { ...whole, data, ...refusalsOf(context.scope, resource, whole.data) };
}

export async function checkedKey(view: View, id: string): Promise<string[]> {
  const key = keyOf(view.resource, id);
  if (!(await isReadableKey(view, key))) throw missing(view.resource);
  return key;
}

/** The key's values in an id, as text. */
export function keyOf(resource: Resource, id: string): string[] {
  const parts = splitRecordId(id, resource.key.length);
  if (!parts) throw missing(resource);
  return resource.key.map((field, index) => {
    const text = keyText(field, parts[index] ?? '');
    if (text === null || text.includes('\0')) throw missing(resource);
    return text;
  });
}

/** Null for a part of an id that the field cannot hold. An array stands in an id as JSON. */
function keyText(field: Field, part: string): string | null {
  if (field.kind === 'array') {
    return toText(field, checkValue(field, parseJsonOrUndefined(part)).value ?? null);
  }
  const { error } = field.kind === 'enum' ? checkValue(field, part) : checkKind(field, part);
  return error === undefined ? part : null;
}

/** The conditions that pick the record with this key. */
export function keyConditions(
  resource: Resource,
  key: (string | null)[],
  statement: Statement,
): string[] {
  return resource.key.map(
    (field, index) => `${field.sql} = ${statement.value(key[index] ?? null, field.type)}`,
  );
}

function readableFields(view: View): Field[] {
  return view.fields.filter((field) => field.readable);
}

/** Fields that can be edited but are stored elsewhere, such as an account's roles. */
function virtualFields(view: View): Field[] {
  return readableFields(view).filter(
    (field) => !field.storage.isInRow && field.editable !== 'never',
  );
}

function missing(resource: Resource): Problem {
  return notFound(t('There is no such {singular}.', namesOf(resource).inSentence));
}
