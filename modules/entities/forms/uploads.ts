// Files from strangers: judged by their content, and kept private.

import { ANONYMOUS, asSystem, type Context, holdsFiles, inTransaction, lock, t } from '@/lib';
import type { FieldDefinition, FileLimits } from '@/lib/extend';
import { folders, mediaTypeOf, storeFile } from '@/modules/storage';
import type { FormSettings } from '../definitions/shape';
import { FROM_FORM, UPLOAD_FOLDER } from '../records/left-uploads';
import { FILE_KINDS, type FileKind } from '../shared';

const MEGABYTE = 1024 * 1024;
const MAX_FILES_IN_FIELD = 5;
const MAX_POST_MB = 60;
const OFFICE = 'application/vnd.openxmlformats-officedocument';

// No SVG or HTML, which can hold a script.
const MEDIA_TYPES: Record<FileKind, string[]> = {
  image: ['image/jpeg', 'image/png', 'image/gif', 'image/webp'],
  pdf: ['application/pdf'],
  office: [`${OFFICE}.wordprocessingml.document`, `${OFFICE}.spreadsheetml.sheet`],
  text: ['text/plain', 'text/csv'],
};

export function acceptedTypes(form: FormSettings, field: FieldDefinition): string[] {
  return kindsOf(form, field).flatMap((kind) => MEDIA_TYPES[kind]);
}

export function fileLimits(form: FormSettings, field: FieldDefinition): string {
  const kinds = kindsOf(form, field).map((kind) => t(FILE_KINDS[kind]));
  const values = { count: mostFilesIn(field), kinds: kinds.join(', '), size: form.maxFileMb };
  return field.multiple
    ? t(
        '{count, plural, one {At most # file.} other {At most # files.}} {kinds}, up to {size} MB.',
        values,
      )
    : t('{kinds}, up to {size} MB.', values);
}

export function postLimits({ maxFileMb }: FormSettings, fields: FieldDefinition[]): FileLimits {
  return { maxFileMb, maxPostMb: takesFiles(fields) ? MAX_POST_MB : 1 };
}

export function takesFiles(fields: FieldDefinition[]): boolean {
  return fields.some((field) => holdsFiles(field) || takesFiles(field.fields ?? []));
}

export async function uploadProblem(
  form: FormSettings,
  field: FieldDefinition,
  files: File[],
): Promise<string | undefined> {
  if (files.length > mostFilesIn(field)) {
    return t('Choose at most {count}.', { count: mostFilesIn(field) });
  }
  for (const file of files) {
    const { name } = file;
    if (file.size > form.maxFileMb * MEGABYTE) {
      return t('{name} is larger than {size} MB.', { name, size: form.maxFileMb });
    }
    const type = await mediaTypeOf({ source: Buffer.from(await file.arrayBuffer()) }, name);
    if (!acceptedTypes(form, field).includes(type)) {
      return t('{name} is not of a type that is accepted.', { name });
    }
  }
  return undefined;
}

/** The file belongs to nobody, even if its sender happens to be signed in. Returns its id. */
export async function storeUpload(context: Context, file: File): Promise<string> {
  const content = Buffer.from(await file.arrayBuffer());
  const filing = {
    content,
    name: file.name,
    metadata: FROM_FORM,
    folderId: await uploadFolder(context),
  };
  return (await storeFile({ ...context, scope: ANONYMOUS }, filing)).id;
}

function uploadFolder(context: Context): Promise<string> {
  return inTransaction(context, async (writing) => {
    await lock(writing, 'entities.uploadFolder');
    const filter = { name: UPLOAD_FOLDER, parentId: { null: true } };
    const [found] = (await folders.list(asSystem(writing), { filter })).data;
    return (found ?? (await folders.create(asSystem(writing), { name: UPLOAD_FOLDER }))).id;
  });
}

function kindsOf(form: FormSettings, { type }: FieldDefinition): FileKind[] {
  return type === 'image' ? ['image'] : form.fileKinds;
}

export function mostFilesIn({ multiple }: FieldDefinition): number {
  return multiple ? MAX_FILES_IN_FIELD : 1;
}
