import { and, eq } from 'drizzle-orm';
import { type Context, can, read } from '@/lib';
import { addressShape, commentsOn, findSubject, READERS, type Subject } from '../access/subject';
import { loadFiles } from '../files/files';
import { type Comment, type Discussion, discussionOutput } from '../outputs';
import { loadPeople } from '../people/people';
import { isFollowing } from '../records/discussions';
import { commentTable, type StoredComment } from '../schema';
import { type Address, MODERATE, WRITE } from '../shared';

export const listComments = read('comments.list', {
  ...READERS,
  summary: 'List the comments on any record that you can read.',
  input: addressShape,
  output: discussionOutput,
  http: { isBare: true },
  run: readDiscussion,
});

export async function readDiscussion(context: Context, address: Address): Promise<Discussion> {
  const subject = await findSubject(context, address);
  const all = await context.db
    .select()
    .from(commentTable)
    .where(commentsOn(subject))
    .orderBy(commentTable.createdAt, commentTable.id);
  const answered = new Set(all.map(({ parentId }) => parentId));
  const shown = all.filter(({ id, deletedAt }) => !deletedAt || answered.has(id));
  const write = isPerson(context) && can(context.scope, WRITE);
  // The inbox shows no notice of a record without the key to read it.
  const follow = isPerson(context) && !subject.isInPortal;
  const readInternal = !subject.customerId;
  return {
    data: await present(context, subject, shown),
    following: await isFollowing(context, subject),
    can: { write, share: write && readInternal, follow, readInternal },
  };
}

export async function readComment(
  context: Context,
  subject: Subject,
  id: string,
): Promise<Comment> {
  const found = await context.db
    .select()
    .from(commentTable)
    .where(and(eq(commentTable.id, id), commentsOn(subject)));
  return (await present(context, subject, found))[0] as Comment;
}

export function rightsTo(
  context: Context,
  { customerId }: Subject,
  comment: StoredComment,
): Comment['can'] {
  const { scope } = context;
  const mayWrite = isPerson(context) && can(scope, WRITE);
  const isOwn = comment.authorId === scope.account?.id;
  return {
    edit: mayWrite && isOwn,
    delete: mayWrite && !comment.deletedAt && (isOwn || (!customerId && can(scope, MODERATE))),
    resolve: mayWrite && !comment.parentId && (!customerId || comment.customerId === customerId),
  };
}

async function present(
  context: Context,
  subject: Subject,
  comments: StoredComment[],
): Promise<Comment[]> {
  const named = comments.flatMap(({ authorId, mentions }) => [authorId ?? [], mentions].flat());
  const people = await loadPeople(context, subject, named);
  const files = await loadFiles(
    context,
    comments.map(({ id }) => id),
  );
  return comments.map((comment) => {
    const {
      discussionId: _discussion,
      customerId: _customer,
      authorId,
      mentions,
      ...plain
    } = comment;
    return {
      ...plain,
      author: people.get(authorId ?? '') ?? null,
      mentions: mentions.flatMap((id) => people.get(id) ?? []),
      files: files.get(comment.id)?.map(({ file }) => file) ?? [],
      can: rightsTo(context, subject, comment),
    };
  });
}

function isPerson({ scope }: Context): boolean {
  return scope.account !== undefined && scope.viewingAs === undefined;
}
