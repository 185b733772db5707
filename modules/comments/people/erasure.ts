// What a person wrote, what was said on their records, and where others mention them.

import { and, arrayOverlaps, eq, inArray, isNotNull, or, type SQL, sql } from 'drizzle-orm';
import {
  type DataSubject,
  eraseMentions,
  loadMentions,
  mentionsAny,
  msg,
  namesRecord,
  personalData,
  signal,
} from '@/lib';
import { deleteFile, fileTable, openFile } from '@/modules/storage';
import { commentChanged } from '../comments/events';
import { attachmentTable, commentTable, discussionTable } from '../schema';

const { id, authorId, discussionId, text, mentions, createdAt } = commentTable;
const { resource, recordId } = discussionTable;
const { fileId, commentId, uploaderId } = attachmentTable;

export const peopleInComments = personalData.fill({
  name: 'comments.comments',
  label: msg('Comments'),
  effect: 'delete',
  tables: [discussionTable, commentTable, attachmentTable],
  // Deleting the account would leave its comments with no author.
  turn: 'before',
  find: async ({ db }, subject) => ({
    count: await db.$count(
      commentTable,
      or(isGoing(subject), isMentioning(subject), mentionsAny([text], subject.emails)),
    ),
  }),
  async export(context, { accountIds }) {
    const rows = await context.db
      .select({ resource, recordId, text, createdAt })
      .from(commentTable)
      .innerJoin(discussionTable, eq(discussionTable.id, discussionId))
      .where(inArray(authorId, accountIds))
      .orderBy(createdAt);
    const files = await context.db
      .select({ fileId, name: fileTable.name })
      .from(attachmentTable)
      .innerJoin(fileTable, eq(fileTable.id, fileId))
      .where(inArray(uploaderId, accountIds));
    return {
      rows,
      files: files.map((file) => ({
        name: file.name,
        open: async () => (await openFile(context, file.fileId)).stream,
      })),
    };
  },
  async erase(context, subject): Promise<void> {
    const { tx } = context;
    const { accountIds, names } = subject;
    const going = tx.select({ id }).from(commentTable).where(isGoing(subject));
    const files = await tx
      .delete(attachmentTable)
      .where(or(inArray(commentId, going), inArray(uploaderId, accountIds)))
      .returning({ fileId });
    for (const file of files) await deleteFile(context, file.fileId);
    await tx.delete(discussionTable).where(isOnDeleted(subject));

    // As when its author deletes it, one that has replies stays, empty, to hold its thread.
    const own = await tx
      .update(commentTable)
      .set({ text: '', mentions: [], authorId: null, editedAt: null, deletedAt: sql`now()` })
      .where(inArray(authorId, accountIds))
      .returning({ id });
    const isEmptied = inArray(
      id,
      own.map((one) => one.id),
    );
    const isUnanswered = sql`not exists (
      select from keelson.comments_comments reply where reply.parent_id = comments_comments.id)`;
    await tx.delete(commentTable).where(and(isEmptied, isNotNull(commentTable.parentId)));
    await tx.delete(commentTable).where(and(isEmptied, isUnanswered));

    await eraseMentions(context, [text], await loadMentions(context, subject));
    await eraseMentions(context, [text], names, isMentioning(subject));
    for (const accountId of accountIds) {
      const others = sql`array_remove(${mentions}, ${accountId}::uuid)`;
      await tx
        .update(commentTable)
        .set({ mentions: others })
        .where(arrayOverlaps(mentions, [accountId]));
    }
    signal(context, commentChanged.name);
  },
});

function isOnDeleted({ records }: DataSubject): SQL {
  return namesRecord(
    resource,
    recordId,
    records.filter(({ blanked }) => !blanked),
  );
}

function isGoing(subject: DataSubject): SQL {
  return sql`(${inArray(authorId, subject.accountIds)} or ${discussionId} in (
    select ${discussionTable.id} from ${discussionTable} where ${isOnDeleted(subject)}))`;
}

function isMentioning({ accountIds }: DataSubject): SQL {
  return sql`${mentions} && ${sql.param(accountIds)}::uuid[]`;
}
