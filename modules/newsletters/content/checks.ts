// What would go wrong in the inbox, found before anything is sent.

import { inArray, sql } from 'drizzle-orm';
import { type Context, can, invalidFields, t } from '@/lib';
import type { FieldError } from '@/lib/extend';
import { fileIdsIn, fileTable, fileUses } from '@/modules/storage';
import { REASONS } from '../reasons';
import { compile, type Draft } from './compile';
import { BUILT_IN, type Compiled, slotsIn } from './slots';

const SAMPLED_MEMBERS = 500;
// A signed link opens a private file, so only an address without a signature counts.
const FILE_ADDRESS = /\/files\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\/(?![^"\s]*signature=)/g;

export async function compileForSending(
  context: Context,
  draft: Draft & { listId: string },
): Promise<Compiled> {
  const compiled = await compile(context, draft);
  const problems = await problemsOf(context, compiled, draft.listId);
  if (draft.markdown.trim() === '') {
    problems.push({ field: 'markdown', message: t('Write something first.') });
  }
  if (problems.length > 0) throw invalidFields(problems);
  return compiled;
}

export async function problemsOf(
  context: Context,
  compiled: Compiled,
  listId: string | null,
): Promise<FieldError[]> {
  const inSubject = slotsIn(compiled.subject).map(({ name }) => name);
  const used = slotsIn(Object.values(compiled).flat()).map(({ name }) => name);
  const unknown = await unknownAmong(context, [...new Set(used)], listId);
  return [
    ...unknown.map((name) => ({
      field: inSubject.includes(name) ? 'subject' : 'markdown',
      message: t(
        'There is no {variable}. Use {known}, or an attribute that a member of the list has.',
        { variable: `{{${name}}}`, known: BUILT_IN.join(', ') },
      ),
    })),
    ...(await closedFilesIn(context, compiled)).map((message) => ({ field: 'markdown', message })),
  ];
}

/** The attributes of a list's newest members, as a hint. */
export async function attributesIn({ sql }: Context, listId: string | null): Promise<string[]> {
  const keys = await sql<{ key: string }[]>`
    select distinct key from (
      select attributes from keelson.newsletters_members
      where list_id = ${listId} and status = 'subscribed' order by id desc limit ${SAMPLED_MEMBERS}
    ) newest, jsonb_object_keys(attributes) key order by key limit 30`;
  return [...(await askedBy(sql, listId)), ...keys.map(({ key }) => key)];
}

/** The attributes that a list's form asks for, which no member need have yet. */
async function askedBy(sql: Context['sql'], listId: string | null): Promise<string[]> {
  const fields = await sql<{ key: string }[]>`
    select field->>'key' as key
    from keelson.newsletters_lists, jsonb_array_elements(sign_up_fields) field where id = ${listId}`;
  return fields.map(({ key }) => key);
}

async function unknownAmong(
  { sql }: Context,
  names: string[],
  listId: string | null,
): Promise<string[]> {
  const known = [...BUILT_IN, ...(await askedBy(sql, listId))];
  let left = names.filter((name) => !known.includes(name));
  // The whole list is read once, however many names are wrong.
  while (left.length > 0) {
    const [member] = await sql<{ attributes: object }[]>`
      select attributes from keelson.newsletters_members
      where list_id = ${listId} and attributes ?| ${left}::text[] limit 1`;
    if (!member) break;
    left = left.filter((name) => !Object.hasOwn(member.attributes, name));
  }
  return left;
}

export async function closedFilesIn(context: Context, { html }: Compiled): Promise<string[]> {
  const { app, db, scope } = context;
  const { appUrl } = app.runtime.environment;
  const text = html.filter((part) => typeof part === 'string').join('');
  const ours = [...text.matchAll(FILE_ADDRESS)].filter(({ index }) => text.endsWith(appUrl, index));
  const ids = [...new Set(ours.map(([, id = '']) => id))];
  if (ids.length === 0) return [];
  const files = await db.select().from(fileTable).where(inArray(fileTable.id, ids));
  return ids.flatMap((id) => {
    const file = files.find((candidate) => candidate.id === id);
    if (file?.public && !file.trashedAt) return [];
    if (!file || file.hidden || !can(scope, 'storage.files.read')) {
      return t(REASONS.closedFile);
    }
    return file.trashedAt
      ? t('The file “{name}” is in the trash, so readers could not open it.', { name: file.name })
      : t(
          'The file “{name}” is private, so readers could not open it. Make it public in the library.',
          { name: file.name },
        );
  });
}

const filesInMessage = fileIdsIn(sql`concat_ws(' ', markdown, content)`);

export const filesInBroadcasts = fileUses.fill({
  label: 'Broadcasts',
  permission: 'newsletters.broadcasts.read',
  references: sql`
    select file_id, subject as label, '/admin/newsletters/broadcasts/' || id as href
    from keelson.newsletters_broadcasts, ${filesInMessage} where sequence_id is null`,
});

export const filesInSequences = fileUses.fill({
  label: 'Sequences',
  permission: 'newsletters.sequences.read',
  references: sql`
    select distinct file_id, name as label, '/admin/newsletters/sequences/' || sequence_id as href
    from keelson.newsletters_broadcasts
    join keelson.newsletters_sequences sequence on sequence.id = sequence_id, ${filesInMessage}`,
});
