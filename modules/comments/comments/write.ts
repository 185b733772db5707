import { sql } from 'drizzle-orm';
import { z } from 'zod';
import { type WriteContext, write } from '@/lib';
import { accountIdOf, addressShape, findSubject } from '../access/subject';
import { setFiles } from '../files/files';
import { type Comment, commentOutput } from '../outputs';
import { tellOfComment, tellOfMention, withdrawCommentNotices } from '../people/notices';
import { followUnlessStopped, lockDiscussion } from '../records/discussions';
import { commentTable, type StoredComment } from '../schema';
import { type Address, MAX_FILES, MAX_MENTIONS, MAX_TEXT_LENGTH, WRITE } from '../shared';
import { announce } from './events';
import { readComment } from './read';
import {
  assertNotEmpty,
  assertRoom,
  dropIfUnanswered,
  findThread,
  lockComment,
  save,
  sharingOf,
  withMentions,
} from './threads';

// A comment changes no record, so it is posted at once even from within a change set.
const WRITING = { permission: WRITE, tenantAware: true, withChangeSet: 'ignored' } as const;
const ABOUT_COMMENT = { about: ({ id }: { id: string }) => ({ target: { type: 'comment', id } }) };

const uuid = z.uuid().toLowerCase();
const contentShape = z.object({
  text: z
    .string()
    .trim()
    .max(MAX_TEXT_LENGTH)
    .describe('Plain text. It can be empty if there is a file.'),
  mentions: z
    .array(uuid)
    .max(MAX_MENTIONS)
    .optional()
    .describe('The ids of accounts to tell. Those who cannot see the comment are left out.'),
  files: z.array(uuid).max(MAX_FILES).optional().describe('The ids that uploads answered with.'),
  shared: z
    .boolean()
    .optional()
    .describe('Show it to customers and tenants. Their own always are.'),
});
export const newCommentShape = contentShape.extend({
  parentId: uuid.nullish().describe('A comment in the thread that this answers.'),
});

export const createComment = write('comments.create', {
  ...WRITING,
  summary: 'Comment on any record that you can read.',
  input: newCommentShape.extend(addressShape.shape),
  output: commentOutput,
  http: { status: 201 },
  trail: { about: ({ resource, recordId }) => ({ target: { type: resource, id: recordId } }) },
  run: addComment,
});

export async function addComment(
  context: WriteContext,
  input: Address & z.output<typeof newCommentShape>,
): Promise<Comment> {
  const { text, mentions = [], files = [] } = input;
  const authorId = accountIdOf(context);
  const subject = await findSubject(context, input);
  assertNotEmpty(text, files);
  const discussionId = await lockDiscussion(context, subject);
  await assertRoom(context, discussionId);

  const thread = input.parentId ? await findThread(context, subject, input.parentId) : undefined;
  const shared = sharingOf(subject, input.shared ?? false, thread);
  const customerId = subject.customerId ?? thread?.customerId;
  const [added] = await context.tx
    .insert(commentTable)
    // Not the transaction's time, which may be before that of a comment that it waited for.
    .values({
      discussionId,
      parentId: thread?.id,
      authorId,
      text,
      shared,
      customerId,
      createdAt: sql`clock_timestamp()`,
    })
    .returning();
  const comment = await withMentions(context, subject, added as StoredComment, mentions);
  if (files.length > 0) await setFiles(context, comment.id, files);
  if (thread?.resolvedAt) await save(context, thread.id, { resolvedAt: null });

  await tellOfComment(context, subject, comment);
  await followUnlessStopped(context, discussionId);
  await announce(context, subject, comment, 'created');
  return readComment(context, subject, comment.id);
}

export const updateComment = write('comments.update', {
  ...WRITING,
  summary: 'Edit your own comment.',
  input: contentShape.partial().extend({ id: uuid }),
  output: commentOutput,
  http: { method: 'PATCH', path: '/comments/:id' },
  trail: ABOUT_COMMENT,
  async run(context, { id, mentions, files, ...input }): Promise<Comment> {
    const { comment: before, subject } = await lockComment(context, id, 'edit');
    const thread = before.parentId
      ? await findThread(context, subject, before.parentId)
      : undefined;
    const { text = before.text, shared = before.shared } = input;
    const saved = await save(context, id, {
      text,
      shared: shared === before.shared ? shared : sharingOf(subject, shared, thread),
      ...(text !== before.text && { editedAt: new Date().toISOString() }),
    });
    if (files) await setFiles(context, id, files);
    const comment = mentions ? await withMentions(context, subject, saved, mentions) : saved;
    const answer = await readComment(context, subject, id);
    assertNotEmpty(text, answer.files);

    await tellOfMention(
      context,
      subject,
      comment,
      comment.mentions.filter((one) => !before.mentions.includes(one)),
    );
    await announce(context, subject, comment.shared ? comment : before, 'updated');
    return answer;
  },
});

export const resolveThread = write('comments.resolve', {
  ...WRITING,
  summary: 'Resolve a thread, by its first comment, or open it again.',
  input: z.object({ id: uuid, resolved: z.boolean().default(true) }),
  output: commentOutput,
  http: { path: '/comments/:id/resolve' },
  trail: ABOUT_COMMENT,
  async run(context, { id, resolved }): Promise<Comment> {
    const { comment, subject } = await lockComment(context, id, 'resolve');
    await save(context, id, {
      resolvedAt: resolved ? (comment.resolvedAt ?? new Date().toISOString()) : null,
    });
    await announce(context, subject, comment, 'updated');
    return readComment(context, subject, id);
  },
});

export const deleteComment = write('comments.delete', {
  ...WRITING,
  summary:
    'Delete your own comment with its files, or with `comments.moderate` anyone’s. Replies stay.',
  input: z.object({ id: uuid }),
  output: z.void(),
  http: {
    method: 'DELETE',
    path: '/comments/:id',
    status: 204,
    input: (_request, params) => params,
  },
  trail: ABOUT_COMMENT,
  async run(context, { id }): Promise<void> {
    const { comment, subject } = await lockComment(context, id, 'delete');
    await setFiles(context, id, []);
    await save(context, id, {
      text: '',
      mentions: [],
      authorId: null,
      editedAt: null,
      deletedAt: new Date().toISOString(),
    });
    // The reply goes first, since it may be the last that held a deleted thread.
    for (const one of [id, comment.parentId]) if (one) await dropIfUnanswered(context, one);
    await withdrawCommentNotices(context, id);
    await announce(context, subject, comment, 'deleted');
  },
});
