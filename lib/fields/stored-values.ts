// Carrying the values in a table along when their definitions change.

import { type SQL, sql } from 'drizzle-orm';
import { quoteName, Statement } from '../db/statement';
import { conflict, type Problem } from '../errors/problem';
import { shortened } from '../language/format';
import { t } from '../language/messages';
import { mayRead } from '../resources/access/access';
import { changeSetKeepers } from '../resources/access/change-sets';
import type { Field } from '../resources/define/field';
import type { Resource } from '../resources/define/resource';
import { rowIn } from '../resources/model/children';
import {
  type Json,
  type Row,
  TRANSLATIONS,
  type Translations,
} from '../resources/model/description';
import { labelSql } from '../resources/query/select';
import type { Context, WriteContext } from '../runtime/context';
import { fillingsOf } from '../slots/slots';
import { isPlainObject, parseExactJson } from '../values/exact-json';
import { leavesIn, leavesOf, someField } from '../values/nested';
import { applyMoves, applyMovesToTexts, type Dropped, type Move, movesBetween } from './conversion';
import {
  type FieldDefinition,
  type FieldEdit,
  holdsFields,
  holdsFiles,
  holdsIds,
  type Loss,
} from './definition';
import { moveViews } from './moved-views';
import { plainTextOf } from './values';

const BATCH = 2_000;
const EXAMPLES = 20;
const EXAMPLE_LENGTH = 80;

/** A change of definitions, and the records whose values must follow it. */
export interface FieldChange {
  /** Its key must be one column. Its row rule is not applied. */
  resource: Resource;
  /** The resource's field for the jsonb column. */
  inside: string;
  /** The rows that these definitions describe. All, by default. */
  where?: SQL;
  before: FieldDefinition[];
  after: FieldEdit[];
  /** The images among these files, for a file field that becomes an image field. */
  imagesAmong?(context: Context, ids: string[]): Promise<string[]>;
}

interface Moved {
  id: string;
  label: string;
  content: Row;
  texts: Translations;
  lost: Dropped[];
}

/** The values that a change would drop. It changes nothing. */
export async function lossesOf(context: Context, change: FieldChange): Promise<Loss[]> {
  const losses = new Map<Move, Loss>();
  for await (const batch of movedRecords(context, change, '')) note(losses, batch);
  return shownTo(context, change, losses);
}

/** Moves and converts the values. Unless `acceptLoss`, it refuses with a 409 to drop any. */
export async function moveValues(
  context: WriteContext,
  change: FieldChange,
  { acceptLoss = false } = {},
): Promise<Loss[]> {
  const losses = new Map<Move, Loss>();
  // By this, a trigger can tell that nobody edited these records.
  await context.sql`select set_config('keelson.moving_values', 'on', true)`;
  for await (const batch of movedRecords(context, change, 'for no key update')) {
    note(losses, batch);
    if (acceptLoss || losses.size === 0) await store(context, change, batch);
  }
  await context.sql`select set_config('keelson.moving_values', '', true)`;
  if (!acceptLoss && losses.size > 0) throw wouldLose(shownTo(context, change, losses));
  const moves = movesBetween(change.before, change.after);
  if (moves.length > 0) {
    await moveStagedValues(context, change, moves);
    await moveViews(context, change.resource.name, change.inside, moves);
  }
  return shownTo(context, change, losses);
}

async function moveStagedValues(
  context: WriteContext,
  change: FieldChange,
  moves: Move[],
): Promise<void> {
  const { resource, inside } = change;
  const [keeper] = fillingsOf(context.app, changeSetKeepers);
  if (!resource.drafts) return;
  const { holder, translations } = columnsOf(change);
  await keeper?.value.followFields(context, resource, {
    ofValue(name, value, isTranslation) {
      const move = moves.find(({ from }) => `${inside}.${from.key}` === name);
      if (!move) return { name, value, isWhole: true };
      if (!move.to) return undefined;
      const now = value === null ? { value, isWhole: true } : move.convert(value, isTranslation);
      return { ...now, name: `${inside}.${move.to.key}` };
    },
    ofRow(row) {
      const at = (field?: Field): Row => rowIn(field?.column ? row[field.column] : undefined);
      const { content, texts } = moved(moves, inside, at(holder), at(translations) as Translations);
      const translated = translations && { [String(translations.column)]: texts };
      return { ...row, [String(holder.column)]: content, ...translated };
    },
  });
}

/** Someone who may change the fields but not read the records is told only how many. */
function shownTo({ scope }: Context, { resource }: FieldChange, losses: Map<Move, Loss>): Loss[] {
  const all = [...losses.values()];
  return mayRead(scope, resource) ? all : all.map((loss) => ({ ...loss, examples: [] }));
}

async function* movedRecords(
  context: Context,
  change: FieldChange,
  locking: string,
): AsyncGenerator<Moved[]> {
  const { resource, inside, where = sql`true` } = change;
  let images = new Set<Json>();
  const moves = movesBetween(change.before, change.after, (id) => images.has(id));
  const { key, holder, translations } = columnsOf(change);
  const texts = translations?.sql ?? `'{}'::jsonb`;
  const keys = moves.map(({ from }) => from.key);
  let last: string | undefined;

  while (moves.length > 0) {
    const statement = new Statement();
    const later = last === undefined ? '' : `and ${key.sql} > ${statement.value(last, key.type)}`;
    const rows = await statement.run(
      context.sql,
      `select ${key.sql}::text as "keelson key", ${labelSql(context.scope, resource)},
         ${holder.sql}::text, ${texts}::text
       from ${resource.table}
       where ${statement.embed(where)} ${later}
         and (${holder.sql} ?| ${statement.values(keys)} or ${texts} <> '{}')
       order by ${key.sql} limit ${BATCH} ${locking}`,
      { prepare: false },
    );
    const contents = rows.map(([, , content]) => objectIn(content));
    images = new Set(await imagesIn(context, change, moves, contents));
    const batch = rows.map(([id, label, , translated], index) => ({
      id: String(id),
      label: String(label),
      ...moved(moves, inside, contents[index] ?? {}, objectIn(translated) as Translations),
    }));
    last = batch.at(-1)?.id;
    if (last === undefined) return;
    yield batch;
  }
}

async function imagesIn(
  context: Context,
  { imagesAmong }: FieldChange,
  moves: Move[],
  contents: Row[],
): Promise<string[]> {
  const narrowed = moves
    .filter(({ to }) => to && someField<FieldDefinition>([to], ({ type }) => type === 'image'))
    .map(({ from }) => from);
  const ids = contents
    .flatMap((content) => leavesIn(narrowed, content))
    .flatMap(({ field, value }) => (field.type === 'file' ? value : []))
    .map(String);
  return imagesAmong && ids.length > 0 ? imagesAmong(context, ids) : ids;
}

function moved(
  moves: Move[],
  inside: string,
  stored: Row,
  translations: Translations,
): Omit<Moved, 'id' | 'label'> {
  const primary = applyMoves(moves, stored);
  const lost = primary.dropped;
  const texts: Translations = {};
  for (const [language, before] of Object.entries(translations)) {
    const after = applyMovesToTexts(moves, inside, before);
    if (Object.keys(after.values).length > 0) texts[language] = after.values;
    lost.push(...after.dropped);
  }
  return { content: primary.values, texts, lost };
}

async function store(context: WriteContext, change: FieldChange, batch: Moved[]): Promise<void> {
  const { key, holder, translations } = columnsOf(change);
  const statement = new Statement();
  const given = JSON.stringify(batch.map(({ id, content, texts }) => ({ id, content, texts })));
  const changes = [
    `${quoteName(String(holder.column))} = moved.content`,
    ...(translations ? [`${quoteName(String(translations.column))} = moved.texts`] : []),
  ];
  await statement.run(
    context.sql,
    `update ${change.resource.table} set ${changes.join(', ')}
     from jsonb_to_recordset(${statement.value(given, 'jsonb')})
       moved (id ${key.type}, content jsonb, texts jsonb)
     where ${key.sql} = moved.id
       and (${holder.sql}, ${translations?.sql ?? 'moved.texts'}) is distinct from (moved.content, moved.texts)`,
    { prepare: false },
  );
}

function columnsOf(change: FieldChange): { key: Field; holder: Field; translations?: Field } {
  const { resource, inside } = change;
  const [key] = resource.key;
  const holder = resource.fields.find(({ name }) => name === inside);
  if (!key || !holder) throw new Error(`${resource.name} needs a key and the column ${inside}.`);
  return { key, holder, translations: resource.fields.find(({ name }) => name === TRANSLATIONS) };
}

function objectIn(json: string | null | undefined): Row {
  const parsed = parseExactJson(json ?? 'null');
  return isPlainObject(parsed) ? (parsed as Row) : {};
}

function note(losses: Map<Move, Loss>, batch: Moved[]): void {
  for (const { id, label, lost } of batch) {
    for (const { move, value, kept } of lost) {
      const loss = losses.get(move) ?? emptyLoss(move);
      losses.set(move, loss);
      loss.count += 1;
      if (kept !== undefined) loss.altered = (loss.altered ?? 0) + 1;
      if (loss.count > EXAMPLES) continue;
      const becomes = kept === undefined ? undefined : excerpt(move.to ?? move.from, kept);
      loss.examples.push({
        id,
        label,
        value: excerpt(move.from, value),
        ...(becomes && { becomes }),
      });
    }
  }
}

function emptyLoss({ from, to, within = [] }: Move): Loss {
  const key = [...within, from].map((one) => one.key).join('.');
  const label = [...within, from].map((one) => one.label).join(' › ');
  return { key, label, cause: to ? 'unconvertible' : 'removed', count: 0, examples: [] };
}

function excerpt(field: FieldDefinition, value: Json | undefined): string {
  if (holdsFields(field)) {
    const parts = leavesOf(field, value).slice(0, EXAMPLE_LENGTH);
    const text = parts.map((leaf) => excerpt(leaf.field, leaf.value)).join(', ');
    return shortened(text || field.label, EXAMPLE_LENGTH);
  }
  const items = [value].flat().map(String);
  const count = items.length;
  if (holdsFiles(field)) return t('{count, plural, one {# file} other {# files}}', { count });
  if (holdsIds(field)) return t('{count, plural, one {# record} other {# records}}', { count });
  const text = items.join(', ');
  return shortened(field.type === 'rich_text' ? plainTextOf(text) : text, EXAMPLE_LENGTH);
}

function wouldLose(losses: Loss[]): Problem {
  const lines = losses.map(describeLoss);
  return conflict(
    'would_lose_values',
    `${lines.join(' ')} ${t('To go on, accept the loss (acceptLoss, or --accept-loss).')}`,
    lines.map((message) => ({ field: 'fields', message })),
  );
}

function describeLoss({ label: field, cause, count, altered, examples }: Loss): string {
  if (cause === 'removed') {
    return t('Removing {field} deletes {count, plural, one {# value} other {# values}}.', {
      field,
      count,
    });
  }
  if (examples.length === 0) {
    return altered
      ? t('{count, plural, one {# value} other {# values}} of {field} would not convert exactly.', {
          count,
          field,
        })
      : t('{count, plural, one {# value} other {# values}} of {field} would not convert.', {
          count,
          field,
        });
  }
  const names = [...new Set(examples.map(({ label }) => `“${label}”`))].join(', ');
  return altered
    ? t(
        '{count, plural, one {# value} other {# values}} of {field} would not convert exactly, as in {names}.',
        { count, field, names },
      )
    : t(
        '{count, plural, one {# value} other {# values}} of {field} would not convert, as in {names}.',
        { count, field, names },
      );
}
