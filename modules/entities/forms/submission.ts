// From a post that passed the guards to a draft.

import { randomUUID } from 'node:crypto';
import {
  asSystem,
  type Context,
  currentLanguage,
  type Guard,
  holdsFiles,
  inTransaction,
  invalid,
  invalidFields,
  isFirstSubmission,
  type Json,
  postedFiles,
  postedNumber,
  postedText,
  type Resource,
  type Row,
  slugOf,
  t,
  type WriteContext,
} from '@/lib';
import {
  checkOf,
  create,
  type FieldDefinition,
  type FieldError,
  type PostWithFiles,
  REQUIRED,
  toParagraphs,
  viewOf,
} from '@/lib/extend';
import { deleteFile } from '@/modules/storage';
import type { Definition } from '../definitions/shape';
import type { EntityType } from '../definitions/types';
import { FROM_FORM } from '../records/left-uploads';
import { withRandomEnding } from '../records/slugs';
import { isTicked, withoutHidden } from './conditions';
import { formFieldsOf, formNameOf } from './markup';
import { notifyEditors } from './notification';
import {
  allParts,
  countRows,
  dataOf,
  inputsOf,
  MAX_ROWS,
  type Part,
  partsOf,
  withoutBlankRows,
} from './rows';
import { postedInstant } from './times';
import { storeUpload, uploadProblem } from './uploads';

const NAMING_KEYS = ['title', 'subject', 'name'];
const TITLE_LENGTH = 120;

export async function submit(
  context: Context,
  type: EntityType,
  post: PostWithFiles,
  suspicions: Guard[],
): Promise<void> {
  const { posted } = post;
  const { definition } = type;
  const parts = answeredParts(definition, posted);
  const answers = await answersIn(definition, parts, post);
  const metadata = await metadataOf(context, definition, suspicions);
  const stored: string[] = [];
  let isKept = false;

  try {
    for (const field of inputsOf(parts).filter(holdsFiles)) {
      const start = stored.length;
      for (const file of postedFiles(posted, field.key))
        stored.push(await storeUpload(context, file));
      answers[field.key] = field.multiple ? stored.slice(start) : (stored[start] ?? null);
    }
    isKept = await inTransaction(context, async (writing) => {
      const isFirst = await isFirstSubmission(writing, formNameOf(definition), posted);
      if (isFirst) await saveSubmission(writing, type, dataOf(parts, answers), metadata);
      return isFirst;
    });
  } finally {
    for (const id of isKept ? [] : stored) await deleteFile(asSystem(context), id);
  }
}

async function saveSubmission(
  context: WriteContext,
  type: EntityType,
  data: Row,
  metadata: Row,
): Promise<void> {
  const title = titleOf(type.definition, data);
  const slug = withRandomEnding(await slugOf(title, 'record', currentLanguage().tag));
  const view = await viewOf(asSystem(context), forSubmissions(type.resource));
  const record = await create(view, { title, slug, status: 'draft', data, metadata });
  await notifyEditors(context, type.definition, record.data);
}

/** A required field that is not on the form is left for an editor to fill in. */
function forSubmissions(resource: Resource): Resource {
  const fields = resource.fields.map((field) =>
    field.name === 'metadata'
      ? { ...field, editable: 'always' as const }
      : { ...field, required: false, requiredWhen: undefined },
  );
  return { ...resource, fields };
}

function answeredParts(definition: Definition, posted: FormData): Part[] {
  const parts = partsOf(formFieldsOf(definition), posted);
  if (countRows(parts) <= MAX_ROWS) return withoutBlankRows(withoutHidden(parts, posted), posted);
  throw invalid('', t('A form can hold at most {count, number} rows.', { count: MAX_ROWS }));
}

/** Whether a repeater has as many rows as its rules ask for. */
function rowErrors({ field, name, rows }: Part): FieldError[] {
  if (!rows || field.type === 'group') return [];
  const { error } = checkOf({ ...field, fields: [] })(rows.map(() => ({})));
  const message = error ?? (field.required && rows.length === 0 && t('Fill in at least one row.'));
  return message ? [{ field: `data.${name}`, message }] : [];
}

/** The values of the form's own inputs by name, or every error at once. Nothing else in the post is read. */
async function answersIn(definition: Definition, parts: Part[], post: PostWithFiles): Promise<Row> {
  const answers: Row = {};
  const { posted } = post;
  const errors = [...post.errors, ...allParts(parts).flatMap(rowErrors)];
  for (const field of inputsOf(parts)) {
    const read = localAnswerTo(definition, field, posted);
    const { value = null, error } = checkOf(field)(read?.value ?? answerTo(field, posted));
    const problem = holdsFiles(field)
      ? await uploadProblem(definition.settings.publicForm, field, postedFiles(posted, field.key))
      : undefined;
    // As in any HTML form, a required box must be ticked.
    const isMissing = field.required && (value === null || value === false);
    const message = problem ?? error ?? read?.error ?? (isMissing ? REQUIRED : undefined);
    if (message) errors.push({ field: `data.${field.key}`, message });
    answers[field.key] = value;
  }
  if (errors.length > 0) throw invalidFields(errors);
  return answers;
}

/** An answer that depends on the visitor's locale, or on the site's time zone. */
function localAnswerTo(
  { timeZone }: Definition,
  { type, key }: FieldDefinition,
  posted: FormData,
): { value?: Json; error?: string } | undefined {
  if (type === 'datetime') return postedInstant(postedText(posted, key).trim(), timeZone);
  return type === 'number' || type === 'money' ? postedNumber(posted, key) : undefined;
}

function answerTo(field: FieldDefinition, posted: FormData): Json {
  const text = postedText(posted, field.key).replaceAll('\r\n', '\n').trim();
  if (holdsFiles(field)) {
    // Stand-ins, so that no file is stored for a post that is then refused.
    const ids = postedFiles(posted, field.key).map(() => randomUUID());
    return field.multiple ? ids : (ids[0] ?? null);
  }
  if (field.type === 'checkbox') return posted.getAll(field.key).map(String);
  if (field.type === 'boolean') return isTicked(text);
  return field.type === 'rich_text' ? toParagraphs(text) : text;
}

function titleOf(definition: Definition, data: Row): string {
  const lines = formFieldsOf(definition).filter(({ type }) => type === 'text' || type === 'email');
  const keys = lines.map(({ key }) => key).filter((key) => data[key]);
  const key = NAMING_KEYS.find((naming) => keys.includes(naming)) ?? keys[0];
  const title = key === undefined ? definition.displayName : String(data[key]);
  return [...title.replace(/\s+/g, ' ')].slice(0, TITLE_LENGTH).join('');
}

async function metadataOf(
  { request }: Context,
  { settings }: Definition,
  suspicions: Guard[],
): Promise<Row> {
  const metadata = { ...FROM_FORM, ...(suspicions.length > 0 && { suspicions }) };
  const agent = request?.headers.get('user-agent')?.slice(0, 500);
  if (!settings.publicForm.recordDevice || !agent) return metadata;

  const { default: Bowser } = await import('bowser');
  const { browser, os, platform } = Bowser.parse(agent);
  return {
    ...metadata,
    browser: browser.name || null,
    os: os.name ?? null,
    device: platform.type ?? null,
  };
}
