import { sql } from 'drizzle-orm';
import { z } from 'zod';
import { enqueue, msg, onChangeOf, resource } from '@/lib';
import { anyJson } from '@/lib/extend';
import { assertFolder, shareTree } from '../library/tree';
import { fileTable } from '../schema';
import { fileUrl, ORIGINAL } from '../shared';
import { referableBy } from '../uses/referable';
import { cropShape, pointShape } from '../variants/framing';
import { variantJobFor } from '../variants/jobs';
import { reframe } from '../variants/reframe';

export const fileName = z
  .string()
  .max(255)
  .regex(/\S/, msg('This is required.'))
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, msg('A name cannot hold line breaks or control characters.'));
export const altText = z
  .string()
  .max(1000)
  .regex(/^[^\0]*$/, msg('This holds a NUL character.'))
  .nullish();

// A file's row is read whenever it is served, so it stays small.
const MAX_METADATA_BYTES = 4096;

export const metadataShape = z
  .record(z.string(), anyJson, msg('Send a JSON object.'))
  .refine(
    (metadata) => Buffer.byteLength(JSON.stringify(metadata)) <= MAX_METADATA_BYTES,
    msg('Keep it within 4 KiB.'),
  );

/** The library's files. Uploading, trashing and deleting are operations of their own. */
export const files = resource('storage.files', {
  table: fileTable,
  icon: 'images',
  group: 'content',
  tab: { priority: 400 },
  label: 'name',
  sort: '-id',
  search: ['name', 'alt'],
  verbs: ['read', 'update'],
  editable: ['name', 'alt', 'public', 'folderId', 'metadata', 'crop', 'focalPoint'],
  computed: {
    url: { value: ({ id, checksum }) => fileUrl(id, ORIGINAL, checksum) },
    variants: {
      kind: 'json',
      sql: sql`select coalesce(jsonb_agg(jsonb_build_object(
          'name', name, 'mimeType', mime_type, 'size', size, 'width', width, 'height', height,
          'url', '/files/' || file_id || '/' || name || '?v=' || left(checksum, 16)
        ) order by width, name), '[]')
        from keelson.storage_variants where file_id = ${fileTable.id} and recipe is not null`,
    },
  },
  fields: {
    alt: {
      label: 'Alt text',
      input: 'textarea',
      rows: 2,
      help: 'Describes the image to people who cannot see it.',
    },
    public: { input: 'toggle', help: 'Anyone who has its address can open it.' },
    ownerId: { label: 'Uploaded by', relation: { resource: 'users.accounts', field: 'id' } },
  },
  list: { columns: ['name', 'kind', 'size', 'public', 'createdAt'], filters: ['kind', 'public'] },
  form: ['name', 'alt', 'folderId', 'public'],
  validate: {
    update: z.object({
      name: fileName,
      alt: altText,
      metadata: metadataShape,
      crop: cropShape.nullish(),
      focalPoint: pointShape.nullish(),
    }),
  },
  rows: () => sql`not ${fileTable.hidden} and ${fileTable.trashedAt} is null`,
  trail: {
    exclude: ['width', 'height', 'problem', 'updatedAt'],
    rows: (scope) => (scope.isOwner ? undefined : sql`not ${fileTable.hidden}`),
  },
  screens: { list: 'ui/library/library-screen.tsx' },
  recordSlots: {
    subtitle: 'ui/file/slots.tsx#Subtitle',
    buttons: 'ui/file/slots.tsx#Buttons',
    body: 'ui/file/slots.tsx#Body',
  },
  hide: { related: true },
  referable: referableBy,
  referredToWith: {
    input: 'ui/fields/file-input.tsx',
    cell: 'ui/fields/file-cell.tsx',
    image: 'ui/fields/file-image.tsx',
  },
  actions: {
    regenerate: {
      label: 'Make missing variants',
      icon: 'refresh-cw',
      async run(context, file): Promise<void> {
        await context.sql`update keelson.storage_files set problem = null where id = ${file.id}`;
        const maker = variantJobFor(file);
        if (maker) await enqueue(context, maker, { fileId: file.id });
      },
    },
  },
  hooks: {
    beforeLock: onChangeOf(['folderId'], shareTree),
    async beforeUpdate(context, { before, values: { folderId } }): Promise<void> {
      if (!folderId) return;
      await assertFolder(context, folderId);
      await context.sql`
        delete from keelson.storage_links where file_id = ${before.id} and folder_id = ${folderId}`;
    },
    async afterUpdate(context, { record, values }): Promise<void> {
      if ('crop' in values || 'focalPoint' in values) await reframe(context, record);
    },
  },
});
