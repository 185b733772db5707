// Finding, checking and saving the comments of one record.

import { and, eq, isNotNull, notExists, sql } from 'drizzle-orm';
import { conflict, forbidden, invalid, t, type WriteContext } from '@/lib';
import { commentsOn, findComment, noSuchComment, type Subject } from '../access/subject';
import type { Comment } from '../outputs';
import { mentionable } from '../people/people';
import { lockDiscussion } from '../records/discussions';
import { commentTable, type StoredComment } from '../schema';
import { MAX_COMMENTS } from '../shared';
import { rightsTo } from './read';

/** A comment as it is once no other writer to its record is at work, if the caller may do this to it. */
export async function lockComment(
  context: WriteContext,
  id: string,
  action: keyof Comment['can'],
): Promise<{ comment: StoredComment; subject: Subject }> {
  const { subject } = await findComment(context, id);
  await lockDiscussion(context, subject);
  const comment = await findOn(context, subject, id);
  if (!comment || (comment.deletedAt && action !== 'resolve')) throw noSuchComment();
  if (rightsTo(context, subject, comment)[action]) return { comment, subject };
  if (action !== 'resolve') throw forbidden(t('You can change only your own comments.'));
  throw comment.parentId
    ? invalid('id', t('This is a reply. Resolve the first comment of its thread.'))
    : forbidden(t('You can resolve only the threads that you began.'));
}

async function findOn(
  { tx }: WriteContext,
  subject: Subject,
  id: string,
): Promise<StoredComment | undefined> {
  return (
    await tx
      .select()
      .from(commentTable)
      .where(and(eq(commentTable.id, id), commentsOn(subject)))
  )[0];
}

export async function findThread(
  context: WriteContext,
  subject: Subject,
  id: string,
): Promise<StoredComment> {
  const comment = await findOn(context, subject, id);
  if (!comment) throw invalid('parentId', t('The comment that this answers is no longer there.'));
  if (!comment.parentId) return comment;
  // An answer to a customer's reply stays with that customer.
  const thread = await findThread(context, subject, comment.parentId);
  return { ...thread, customerId: comment.customerId ?? thread.customerId };
}

export function sharingOf(
  { customerId }: Subject,
  isWanted: boolean,
  thread?: StoredComment,
): boolean {
  if (customerId) return true;
  if (isWanted && thread && !thread.shared) {
    throw invalid('shared', t('A reply can be shared only in a thread that is shared.'));
  }
  return isWanted;
}

export function assertNotEmpty(text: string, files: unknown[]): void {
  if (text === '' && files.length === 0)
    throw invalid('text', t('Write something, or attach a file.'));
}

export async function assertRoom({ tx }: WriteContext, discussionId: string): Promise<void> {
  if ((await tx.$count(commentTable, eq(commentTable.discussionId, discussionId))) < MAX_COMMENTS)
    return;
  throw conflict(
    'too_many_comments',
    t('A record can have at most {count, number} comments.', { count: MAX_COMMENTS }),
  );
}

export async function withMentions(
  context: WriteContext,
  subject: Subject,
  comment: StoredComment,
  ids: string[],
): Promise<StoredComment> {
  if (ids.length === 0 && comment.mentions.length === 0) return comment;
  return save(context, comment.id, {
    mentions: await mentionable(context, subject, comment.id, ids),
  });
}

export async function save(
  { tx }: WriteContext,
  id: string,
  values: Partial<StoredComment>,
): Promise<StoredComment> {
  const [saved] = await tx
    .update(commentTable)
    .set(values)
    .where(eq(commentTable.id, id))
    .returning();
  return saved as StoredComment;
}

export async function dropIfUnanswered({ tx }: WriteContext, id: string): Promise<void> {
  const replies = sql`(select from ${commentTable} reply where reply.parent_id = ${id})`;
  await tx
    .delete(commentTable)
    .where(and(eq(commentTable.id, id), isNotNull(commentTable.deletedAt), notExists(replies)));
}
