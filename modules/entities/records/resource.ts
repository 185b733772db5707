// A type's records as a resource. All types share one table, so a new one needs no migration.

import { type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Context,
  type FieldOptions,
  holdsFields,
  holdsFiles,
  msg,
  type Resource,
  resource,
  type Text,
  typedTables,
} from '@/lib';
import {
  editorsText,
  type FieldChange,
  type FieldDefinition,
  type FieldEdit,
  isIconName,
  UNKNOWN_LANGUAGE,
  withChosenStates,
  withDefinedFields,
} from '@/lib/extend';
import { fileField, imageField } from '@/modules/storage';
import type { Definition } from '../definitions/shape';
import { inData } from '../definitions/states';
import { publicOptionsOf } from '../public/options';
import { definitionTable, recordTable } from '../schema';
import { resourceNameOf } from '../shared';
import { settleUndo } from './events';
import { indexingOf } from './indexes';
import { peopleOf } from './people';
import { rulesOf } from './rules';
import { slugShape } from './slugs';

const LISTED_FIELDS = 4;
const FILTERED_TYPES = ['select', 'radio', 'checkbox', 'boolean', 'relation'];
const READABLE = [
  'title',
  'slug',
  'status',
  'position',
  'data',
  'translations',
  'metadata',
  'createdAt',
  'updatedAt',
] as const;
// Only the components that a declared resource names are built, so `records` names these too.
const LIST_SCREEN = 'ui/record-list.tsx';
const METADATA = { label: 'Received from', components: { input: 'ui/submission-details.tsx' } };
const SUSPICIOUS = { components: { cell: 'ui/suspicious-cell.tsx' } };

const isSuspicious = { kind: 'boolean', sql: sql`${recordTable.metadata} ? 'suspicions'` } as const;

export const recordShape = z.object({
  title: z.string().trim().min(1).max(500),
  slug: slugShape.or(z.literal('')).optional(),
  position: z.int().min(-1e9).max(1e9).optional(),
});

/** The records of all types, read-only. The trail, undo and the search index go by it. */
export const records = withDefinedFields(
  resource('entities.records', {
    table: recordTable,
    singular: 'Record',
    plural: 'Records of all types',
    inSentence: { singular: 'record', plural: 'records of all types' },
    tab: false,
    verbs: ['read'],
    search: ['words'],
    readable: [...READABLE, 'definitionId', 'type', 'suspicious'],
    computed: {
      suspicious: isSuspicious,
      type: {
        sql: sql`select name from keelson.entities_definitions where id = ${recordTable.definitionId}`,
      },
    },
    fields: {
      words: { searchOnly: true },
      definitionId: { label: 'Content type' },
      createdAt: { label: 'Created' },
      metadata: METADATA,
      suspicious: SUSPICIOUS,
    },
    list: { columns: ['title', 'definitionId', 'status', 'createdAt'] },
    screens: { list: LIST_SCREEN, record: 'ui/record-redirect.tsx' },
    trail: { exclude: ['words'], undo: settleUndo, subject: 'entity_record' },
  }),
  { inside: 'data', definitions: [] },
);

export const recordTypes = typedTables.fill({
  table: recordTable,
  column: 'definition_id',
  types: definitionTable,
  nameOf: typeNameOf,
});

/** `all` are the types that may refer to it. */
export function resourceOf(definition: Definition, all: Definition[]): Resource {
  const { name, fields, settings, status } = definition;
  const { language = UNKNOWN_LANGUAGE, translations } = definition;
  const named = (key: 'displayName' | 'displayNamePlural'): Text =>
    editorsText(definition[key], language, translations, key);
  const rows = rowsOf(definition);
  const hasForm = settings.publicForm.enabled;
  const bare = resource(resourceNameOf(name), {
    table: recordTable,
    drafts: true,
    publishing: { field: 'status', published: 'published', unpublished: 'draft' },
    singular: named('displayName'),
    plural: named('displayNamePlural'),
    icon: lucideNameOf(definition.icon),
    ...(status === 'archived' ? { tab: false } : { group: 'content', tab: { priority: 300 } }),
    label: 'title',
    sort: settings.sortMode === 'manual' ? 'position' : '-createdAt',
    search: ['words'],
    readable: [...READABLE, 'source', 'suspicious'],
    editable: ['title', 'slug', 'status', 'position', 'data', 'translations'],
    computed: {
      source: { sql: sql`${recordTable.metadata} ->> 'source'` },
      suspicious: isSuspicious,
    },
    fields: {
      title: {
        required: true,
        translated: true,
        default: settings.single ? definition.displayName : undefined,
      },
      slug: {
        required: false,
        translated: true,
        copied: false,
        placeholder: msg('Made from the title if left empty.'),
      },
      // A copy of a published record must not go live by itself.
      status: { copied: false },
      position: { copied: false },
      source: { label: msg('Source') },
      words: { searchOnly: true },
      metadata: METADATA,
      suspicious: SUSPICIOUS,
      createdAt: { label: 'Created' },
      updatedAt: { label: msg('Updated') },
    },
    validate: { create: recordShape, update: recordShape },
    hooks: rulesOf(definition, all),
    import: { key: 'slug' },
    rows: () => rows,
    presence: true,
    single: settings.single,
    previewAddress: settings.previewAddress || undefined,
    screens: { list: LIST_SCREEN },
    trail: { undo: true },
  });

  const laidOut: Resource = {
    ...bare,
    indexing: indexingOf(definition),
    people: peopleOf(definition),
    public: publicOptionsOf(definition, rows, all),
    columns: [
      'title',
      ...namesOf(fields.filter(isShort).slice(0, LISTED_FIELDS)),
      'status',
      ...(hasForm ? ['suspicious'] : []),
      'createdAt',
    ],
    filters: [
      'status',
      ...namesOf(
        fields.filter(({ type }) => FILTERED_TYPES.includes(type)).slice(0, LISTED_FIELDS),
      ),
      ...(hasForm ? ['suspicious'] : []),
    ],
    layout: [
      'title',
      'data',
      { section: msg('Publishing'), children: [{ columns: 2, children: ['status', 'slug'] }] },
      {
        section: msg('Submission'),
        visibleWhen: { field: 'source', equals: 'public_form' },
        children: ['metadata'],
      },
    ],
  };
  const whole = withDefinedFields(laidOut, {
    inside: 'data',
    definitions: fields,
    translated: true,
    language,
    relate,
    published: { field: 'status', oneOf: status === 'published' ? ['published'] : [] },
  });
  return withChosenStates(whole, settings.states && inData(settings.states), language);
}

/** The id is written out, so that a prepared statement is planned for the size of this type. */
export function rowsOf({ id }: Pick<Definition, 'id'>): SQL {
  return sql`${recordTable.definitionId} = ${sql.raw(`'${z.guid().parse(id)}'`)}`;
}

export function changeOf(before: Definition, after: FieldEdit[]): FieldChange {
  return {
    resource: resourceOf(before, []),
    inside: 'data',
    where: rowsOf(before),
    before: before.fields,
    after,
    imagesAmong,
  };
}

async function imagesAmong({ sql }: Context, ids: string[]): Promise<string[]> {
  const images = await sql<{ id: string }[]>`
    select id from keelson.storage_files
    where kind = 'image' and id = any(keelson.storage_ids_in(${ids.join(' ')}))`;
  return images.map(({ id }) => id);
}

export function typeNameOf({ name }: Resource): string | undefined {
  return /^entities\.(\w+)\.data$/.exec(name)?.[1];
}

function relate(field: FieldDefinition): Pick<FieldOptions, 'relation' | 'componentOptions'> {
  if (holdsFiles(field)) return field.type === 'image' ? imageField() : fileField();
  return { relation: { resource: resourceNameOf(String(field.target)), field: 'id' } };
}

function isShort({ type, multiple }: FieldDefinition): boolean {
  if (holdsFields({ type })) return false;
  return type !== 'rich_text' && type !== 'textarea' && !(type === 'relation' && multiple);
}

function namesOf(fields: FieldDefinition[]): string[] {
  return fields.map(({ key }) => `data.${key}`);
}

/** PhoenixKit's `hero-star` is our `star`, where we have one of that name. */
function lucideNameOf(icon: string): string {
  const name = icon.replace(/^hero-/, '');
  return isIconName(name) ? name : 'box';
}
