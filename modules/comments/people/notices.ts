// Telling people of a comment: once each, for the closest of three reasons.

import { and, eq, inArray, isNull, or } from 'drizzle-orm';
import {
  adminPath,
  type Context,
  fillingsOf,
  msg,
  type NoticeKind,
  noticeKind,
  notify,
  type WriteContext,
  withdrawNotices,
} from '@/lib';
import { discussionRules } from '@/lib/extend';
import { findCustomerId } from '../access/customers';
import { findSubjectIfReadable, type Subject, seenBy } from '../access/subject';
import { commentTable, discussionTable, followerTable, type StoredComment } from '../schema';

const mention = noticeKind('comments.mention', {
  label: msg('Mentions'),
  waits: 'untilRead',
  visibleKeys,
});
const reply = noticeKind('comments.reply', { label: msg('Replies to your comments'), visibleKeys });
const followed = noticeKind('comments.followed', {
  label: msg('Comments on records that you follow'),
  mail: 'daily',
  visibleKeys,
});

export const commentKinds = [mention, reply, followed];

export async function tellOfComment(
  context: WriteContext,
  subject: Subject,
  comment: StoredComment,
): Promise<void> {
  const { parentId, discussionId, mentions } = comment;
  const inThread = parentId
    ? await context.tx
        .selectDistinct({ id: commentTable.authorId })
        .from(commentTable)
        .where(or(eq(commentTable.id, parentId), eq(commentTable.parentId, parentId)))
    : [];
  const following = await context.tx
    .select({ id: followerTable.accountId })
    .from(followerTable)
    .where(and(eq(followerTable.discussionId, discussionId), followerTable.following));
  const answered = inThread.flatMap(({ id }) => (id && !mentions.includes(id) ? id : []));
  const followers = following
    .map(({ id }) => id)
    .filter((id) => !mentions.includes(id) && !answered.includes(id));

  const about = { subject, comment };
  await tellOfMention(context, subject, comment, mentions);
  await tell(context, about, reply, msg('{actor} replied on {record}.'), answered);
  await tell(context, about, followed, msg('{actor} commented on {record}.'), followers);
}

export function tellOfMention(
  context: WriteContext,
  subject: Subject,
  comment: StoredComment,
  accounts: string[],
): Promise<void> {
  return tell(
    context,
    { subject, comment },
    mention,
    msg('{actor} mentioned you on {record}.'),
    accounts,
  );
}

export async function withdrawCommentNotices(context: WriteContext, id: string): Promise<void> {
  for (const kind of commentKinds) await withdrawNotices(context, kind, [id]);
}

async function tell(
  context: WriteContext,
  { subject, comment }: { subject: Subject; comment: StoredComment },
  kind: NoticeKind,
  message: string,
  recipients: string[],
): Promise<void> {
  const accounts = recipients.filter((id) => id !== comment.authorId);
  if (accounts.length === 0) return;
  const { resource, recordId: id, name } = subject;
  await notify(context, {
    kind,
    to: { accounts },
    ...(name === undefined ? { record: { resource, id } } : { values: { record: name } }),
    message,
    text: comment.text,
    link: `${adminPath(resource)}/${id}#comment-${comment.id}`,
    key: comment.id,
  });
}

/** The inbox asks whether they can read a notice's record. One with a rule of its own is asked about here. */
async function visibleKeys(context: Context, ids: string[]): Promise<string[]> {
  const found = await context.db
    .select({ id: commentTable.id, discussion: discussionTable })
    .from(commentTable)
    .innerJoin(discussionTable, eq(discussionTable.id, commentTable.discussionId))
    .where(
      and(
        inArray(commentTable.id, ids),
        isNull(commentTable.deletedAt),
        seenBy(await findCustomerId(context)),
      ),
    );
  const ruled = fillingsOf(context.app, discussionRules).map(({ value }) => value.resource);

  const visible: string[] = [];
  for (const [, comments] of Map.groupBy(found, ({ discussion }) => discussion.id)) {
    const { discussion } = comments[0] as (typeof found)[number];
    const isHidden =
      ruled.includes(discussion.resource) && !(await findSubjectIfReadable(context, discussion));
    if (!isHidden) visible.push(...comments.map(({ id }) => id));
  }
  return visible;
}
