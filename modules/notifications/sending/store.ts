import { and, eq, type SQL, sql } from 'drizzle-orm';
import { enqueue, type NoticeKind, type WriteContext } from '@/lib';
import { loadChoices } from '../mailing/choices';
import { mailNotices } from '../mailing/send';
import { signalInboxes } from '../notices/inbox';
import type { Addressed } from '../notices/visible';
import { heldTable, noticeTable } from '../schema';

/** Puts a notice in one person's inbox, or folds it into the one that has its key. */
export async function store(
  context: WriteContext,
  accountId: string,
  kind: NoticeKind,
  notice: Addressed & { skipsMail: boolean; isWaiting?: boolean },
): Promise<void> {
  const { key, resource, recordId, words, actorId, audience } = notice;
  const mail = notice.skipsMail ? 'none' : (await loadChoices(context, accountId))(kind);
  const { isWaiting = kind.waits === true } = notice;
  const latest = { resource, recordId, words, actorId, audience, isWaiting };
  const { readAt, count, isMailDue, createdAt } = noticeTable;
  const isNews =
    mail === 'daily'
      ? sql`true`
      : sql`(${readAt} is not null or ${createdAt} < now() - interval '1 hour')`;
  const [stored] = await context.tx
    .insert(noticeTable)
    .values({ ...latest, accountId, kind: kind.name, key, isMailDue: mail !== 'none' })
    .onConflictDoUpdate({
      target: [noticeTable.kind, noticeTable.key, noticeTable.accountId],
      set: {
        ...latest,
        id: sql`excluded.id`,
        createdAt: sql`now()`,
        readAt: null,
        count: sql`case when ${readAt} is null then ${count} + 1 else 1 end`,
        isMailDue: sql`${isMailDue} or (excluded.is_mail_due and ${isNews})`,
      },
      setWhere: kind.quietHours
        ? sql`${createdAt} < now() - ${kind.quietHours}::float8 * interval '1 hour'`
        : undefined,
    })
    .returning({ isMailDue });
  if (!stored) return;
  signalInboxes(context, [{ accountId }]);
  if (mail === 'instant' && stored.isMailDue) {
    await enqueue(context, mailNotices, { accountId });
  }
}

export async function settle(
  context: WriteContext,
  kind: NoticeKind,
  keys: string[],
): Promise<string[]> {
  const held = await context.tx
    .delete(heldTable)
    .where(hasKey(heldTable, kind, keys))
    .returning({ actorId: heldTable.actorId });
  const { isWaiting, readAt, accountId, actorId } = noticeTable;
  const settled = await context.tx
    .update(noticeTable)
    .set({ isWaiting: false, isMailDue: false, readAt: sql`coalesce(${readAt}, now())` })
    .where(and(hasKey(noticeTable, kind, keys), sql`(${isWaiting} or ${readAt} is null)`))
    .returning({ accountId, actorId });
  signalInboxes(context, settled);
  return [...new Set([...held, ...settled].flatMap((notice) => notice.actorId ?? []))];
}

export async function withdraw(
  context: WriteContext,
  kind: NoticeKind,
  keys: string[],
): Promise<void> {
  await context.tx.delete(heldTable).where(hasKey(heldTable, kind, keys));
  const deleted = await context.tx
    .delete(noticeTable)
    .where(hasKey(noticeTable, kind, keys))
    .returning({ accountId: noticeTable.accountId });
  signalInboxes(context, deleted);
}

function hasKey(
  table: typeof noticeTable | typeof heldTable,
  kind: NoticeKind,
  keys: string[],
): SQL | undefined {
  return and(eq(table.kind, kind.name), sql`${table.key} = any(${sql.param(keys)}::text[])`);
}
