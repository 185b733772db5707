// What holds for every record that is saved or deleted through its resource.

import { and, eq, ne, or, sql } from 'drizzle-orm';
import {
  conflict,
  forget,
  invalid,
  invalidFields,
  leavesIn,
  type ResourceHooks,
  t,
  type WriteContext,
} from '@/lib';
import { fieldErrors, inReadersLanguage, tryParse } from '@/lib/extend';
import { fileTable } from '@/modules/storage';
import type { Definition } from '../definitions/shape';
import { definitionTable, type RecordRow, recordTable } from '../schema';
import { announceRecords, TOPIC } from './events';
import { releaseUploads } from './left-uploads';
import { nextPosition } from './positions';
import { referencesTo } from './relations';
import { freeSlug, lockSlugs, slugShape, takenAmong } from './slugs';
import { assertValuesAreFree } from './unique-values';

export function rulesOf(definition: Definition, all: Definition[]): ResourceHooks<RecordRow> {
  const { id, name } = definition;
  return {
    async beforeSave(context, { values, before }): Promise<void> {
      await holdDefinition(context, definition);
      await assertValuesAreFree(context, definition, values, before?.id);
      await assertImages(context, definition, values);
      await assertTranslatedSlugs(context, definition, values, before);
      if (values.slug) await assertSlugIsFree(context, definition, 'slug', values.slug, before);
      else if (!before || values.slug !== undefined) {
        values.slug = await freeSlug(context, id, values.title ?? before?.title ?? '');
      }
      if (before) return;
      values.definitionId = id;
      values.position ??= await nextPosition(context, id);
    },
    afterSave: (context, { record, before }) =>
      announceRecords(context, name, before ? 'updated' : 'created', [record.id]),
    beforeDelete: (context, { record }) => assertUnreferenced(context, name, all, record.id),
    async afterDelete(context, { record }): Promise<void> {
      await releaseUploads(context, definition, [record]);
      await announceRecords(context, name, 'deleted', [record.id]);
    },
  };
}

/** The values were checked against these fields, which must stay as they are until the commit. */
async function holdDefinition(context: WriteContext, { id, fields }: Definition): Promise<void> {
  const isSame = sql`${definitionTable.fields} = ${JSON.stringify(fields)}::text::jsonb`;
  const [held] = await context.tx
    .select({ id: definitionTable.id })
    .from(definitionTable)
    .where(and(eq(definitionTable.id, id), isSame))
    .for('share');
  if (held) return;
  forget(context.app.runtime, TOPIC);
  throw conflict('busy', t('The fields of this type were changed just now. Try again.'));
}

async function assertSlugIsFree(
  context: WriteContext,
  definition: Definition,
  field: string,
  slug: string,
  before?: RecordRow,
): Promise<void> {
  if ((await takenAmong(context, definition.id, [slug], before?.id)).length === 0) return;
  const singular = inReadersLanguage(definition, definition.language).displayName;
  const message = t('Another {singular} already has this slug.', { singular });
  throw conflict('duplicate', message, [{ field, message }]);
}

/** A slug leads to one record, whichever language it is in. */
async function assertTranslatedSlugs(
  context: WriteContext,
  definition: Definition,
  { translations = {} }: Partial<RecordRow>,
  before?: RecordRow,
): Promise<void> {
  for (const [language, { slug }] of Object.entries(translations)) {
    if (slug === undefined || slug === before?.translations[language]?.slug) continue;
    const field = `translations.${language}.slug`;
    const { data, error } = tryParse(slugShape, slug);
    if (error) throw invalidFields(fieldErrors(error, [field]));
    await lockSlugs(context, definition.id);
    await assertSlugIsFree(context, definition, field, data, before);
  }
}

async function assertImages(
  { tx }: WriteContext,
  { fields }: Definition,
  values: Record<string, unknown>,
): Promise<void> {
  const changed = fields.map(({ key }) => [key, values[`data.${key}`] ?? null]);
  const images = leavesIn(fields, Object.fromEntries(changed))
    .filter(({ field }) => field.type === 'image')
    .flatMap(({ value, path }) => [value].flat().map((id) => ({ id: String(id), path })));
  if (images.length === 0) return;
  const ids = images.map(({ id }) => id).join(' ');
  const others = await tx
    .select({ id: fileTable.id })
    .from(fileTable)
    .where(
      and(sql`${fileTable.id} = any(keelson.storage_ids_in(${ids}))`, ne(fileTable.kind, 'image')),
    );
  const wrong = images.find(({ id }) => others.some((other) => other.id === id));
  if (wrong) throw invalid(`data.${wrong.path}`, t('Choose an image.'));
}

async function assertUnreferenced(
  { tx }: WriteContext,
  type: string,
  all: Definition[],
  id: string,
): Promise<void> {
  for (const other of all) {
    const holdings = referencesTo(other.fields, type, id).map(
      (part) => sql`${recordTable.data} @> ${JSON.stringify(part)}::text::jsonb`,
    );
    if (holdings.length === 0) continue;
    const isOther = and(eq(recordTable.definitionId, other.id), ne(recordTable.id, id));
    const count = await tx.$count(recordTable, and(isOther, or(...holdings)));
    if (count === 0) continue;
    const message = t('{plural} ({count}) still refer to this. Change or delete them first.', {
      plural: inReadersLanguage(other, other.language).displayNamePlural,
      count,
    });
    throw conflict('still_referenced', message);
  }
}
