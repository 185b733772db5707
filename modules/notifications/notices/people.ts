import { inArray, or, type SQL } from 'drizzle-orm';
import {
  type DataSubject,
  eraseMentions,
  loadMentions,
  mentionsAny,
  msg,
  namesRecord,
  personalData,
} from '@/lib';
import { heldTable, noticeTable } from '../schema';

const { accountId, kind, words, createdAt } = noticeTable;

export const peopleInNotices = personalData.fill({
  name: 'notifications.notices',
  label: msg('Notifications'),
  effect: 'delete',
  tables: [noticeTable, heldTable],
  // Erasing records may itself send notices.
  turn: 'last',
  find: async ({ db }, subject) => ({
    count: await db.$count(
      noticeTable,
      or(inArray(accountId, subject.accountIds), tellsOf(noticeTable, subject)),
    ),
  }),
  // Their words are about others, and about records that they may no longer read.
  export: async ({ db }, { accountIds }) => ({
    rows: await db
      .select({ kind, createdAt, readAt: noticeTable.readAt })
      .from(noticeTable)
      .where(inArray(accountId, accountIds)),
  }),
  async erase(context, subject): Promise<void> {
    const mentions = await loadMentions(context, subject);
    await context.tx.delete(noticeTable).where(tellsOf(noticeTable, subject));
    await context.tx.delete(heldTable).where(tellsOf(heldTable, subject));
    await eraseMentions(context, [words], mentions);
    await eraseMentions(context, [heldTable.words], mentions);
  },
});

/** They sent it, or it is about one of their records, or has their address. */
function tellsOf(
  table: typeof noticeTable | typeof heldTable,
  { accountIds, records, emails }: DataSubject,
): SQL | undefined {
  return or(
    inArray(table.actorId, accountIds),
    namesRecord(table.resource, table.recordId, records),
    mentionsAny([table.words, table.key], emails),
  );
}
