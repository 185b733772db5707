// Attachments are hidden files of the media library, which open only through their comment.

import { Readable } from 'node:stream';
import { create as contentDisposition } from 'content-disposition';
import { and, desc, eq, inArray, isNull, notInArray } from 'drizzle-orm';
import { z } from 'zod';
import {
  asSystem,
  type Context,
  enqueue,
  fileAnswer,
  findRow,
  formatBytes,
  invalid,
  msg,
  notFound,
  read,
  t,
  task,
  type WriteContext,
} from '@/lib';
import { readQuery, tooLarge, unlessMissing } from '@/lib/extend';
import { fileTable, openFile, storeFile } from '@/modules/storage';
import { accountIdOf, addressShape, findComment, findSubject, READERS } from '../access/subject';
import { type Attachment, attachmentOutput } from '../outputs';
import { attachmentTable } from '../schema';
import { isPicture, MAX_FILE_BYTES, WRITE } from '../shared';
import { sweepFiles } from './sweep';

// Of one person's uploads that are in no comment yet, only the newest are kept.
const MOST_WAITING = 50;

export const upload = task('comments.upload', {
  permission: WRITE,
  tenantAware: true,
  withChangeSet: 'ignored',
  summary: 'Upload a file as the body, to name it in the `files` of a comment.',
  input: addressShape.extend({
    name: z.string().max(255),
    body: z.custom<Blob | ReadableStream<Uint8Array>>(
      (body) => body instanceof ReadableStream || body instanceof Blob,
      msg('Send the file as the body.'),
    ),
  }),
  output: attachmentOutput,
  http: {
    path: '/comments/files',
    status: 201,
    input(request): unknown {
      if (Number(request.headers.get('content-length')) > MAX_FILE_BYTES) throw fileTooLarge();
      if (request.headers.get('content-type')?.startsWith('multipart/')) {
        throw invalid('body', t('Send the file itself as the body, not a form that holds it.'));
      }
      const { changeSet: _, ...query } = readQuery(request);
      return { ...query, body: request.body };
    },
    schemas: () => ({
      requestType: 'application/octet-stream',
      request: { type: 'string', format: 'binary' },
      query: z.toJSONSchema(addressShape.extend({ name: z.string() })),
    }),
  },
  async run(context, { name, body, ...address }): Promise<Attachment> {
    const uploaderId = accountIdOf(context);
    await findSubject(context, address);
    const content = withinLimit(body instanceof Blob ? body.stream() : body);
    const {
      id: fileId,
      mimeType,
      size,
    } = await storeFile(context, { name, content, hidden: true });
    const [added] = await context.db
      .insert(attachmentTable)
      .values({ fileId, uploaderId })
      .returning();
    await dropOldestWaiting(context, uploaderId);
    return { id: (added as { id: string }).id, name, mimeType, size };
  },
});

export const download = read('comments.download', {
  ...READERS,
  summary: 'Download a file of a comment that you may see.',
  input: z.object({ id: z.uuid() }),
  output: z.instanceof(Response),
  http: { path: '/comments/files/:id', schemas: fileAnswer('*/*') },
  async run(context, { id }): Promise<Response> {
    const attachment = await findRow(context, attachmentTable, eq(attachmentTable.id, id));
    if (!attachment?.commentId || !(await maySee(context, attachment.commentId))) {
      throw notFound(t('There is no such file.'));
    }
    const { name, mimeType, size, stream } = await openFile(asSystem(context), attachment.fileId);
    return new Response(Readable.toWeb(stream) as ReadableStream, {
      headers: {
        'content-type': mimeType,
        'content-length': `${size}`,
        'content-disposition': contentDisposition(name, {
          type: isPicture(mimeType) ? 'inline' : 'attachment',
        }),
        'content-security-policy':
          "sandbox; default-src 'none'; img-src 'self'; style-src 'unsafe-inline'",
        'x-content-type-options': 'nosniff',
        'cache-control': 'private, no-store',
      },
    });
  },
});

/** Makes these a comment's only files. Each is one that it has, or one that the caller uploaded. */
export async function setFiles(
  context: WriteContext,
  comment: string,
  wanted: string[],
): Promise<void> {
  const { tx } = context;
  const { id, commentId, uploaderId } = attachmentTable;
  const dropped = await tx
    .update(attachmentTable)
    .set({ commentId: null })
    .where(and(eq(commentId, comment), notInArray(id, wanted)));
  if (dropped.count > 0) await enqueue(context, sweepFiles, {});
  if (wanted.length === 0) return;

  await tx
    .update(attachmentTable)
    .set({ commentId: comment, uploaderId: null })
    .where(and(inArray(id, wanted), eq(uploaderId, accountIdOf(context))));
  if ((await tx.$count(attachmentTable, eq(commentId, comment))) < new Set(wanted).size) {
    throw invalid('files', t('A file is no longer there. Remove it, and attach it again.'));
  }
}

/** By comment. */
export async function loadFiles(
  { db }: Context,
  commentIds: string[],
): Promise<Map<string | null, { file: Attachment }[]>> {
  if (commentIds.length === 0) return new Map();
  const { name, mimeType, size } = fileTable;
  const rows = await db
    .select({
      commentId: attachmentTable.commentId,
      file: { id: attachmentTable.id, name, mimeType, size },
    })
    .from(attachmentTable)
    .innerJoin(fileTable, eq(fileTable.id, attachmentTable.fileId))
    .where(inArray(attachmentTable.commentId, commentIds))
    .orderBy(attachmentTable.createdAt);
  return Map.groupBy(rows, ({ commentId }) => commentId);
}

async function maySee(context: Context, commentId: string): Promise<boolean> {
  return Boolean(await unlessMissing(findComment(context, commentId)));
}

async function dropOldestWaiting(context: Context, accountId: string): Promise<void> {
  const { id, commentId, uploaderId, createdAt } = attachmentTable;
  const isWaiting = and(eq(uploaderId, accountId), isNull(commentId));
  const oldest = context.db
    .select({ id })
    .from(attachmentTable)
    .where(isWaiting)
    .orderBy(desc(createdAt))
    .offset(MOST_WAITING);
  const { count } = await context.db
    .update(attachmentTable)
    .set({ uploaderId: null })
    .where(inArray(id, oldest));
  if (count > 0) await enqueue(context, sweepFiles, {});
}

async function* withinLimit(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  // Cancelling the body would take the socket that the refusal needs.
  for await (const chunk of body.values({ preventCancel: true })) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw fileTooLarge();
    yield chunk;
  }
}

function fileTooLarge(): Error {
  return tooLarge(t('The file is larger than {size}.', { size: formatBytes(MAX_FILE_BYTES) }));
}
