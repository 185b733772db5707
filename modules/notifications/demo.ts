import { and, eq, isNotNull } from 'drizzle-orm';
import { type Context, findRow, msg, noticeKind, notify } from '@/lib';
import type { Hooks } from '@/lib/extend';
import { activeOwners } from '@/modules/users';
import { noticeTable } from './schema';
import { OWN_PAGE } from './shared';

export const sampleNotice = noticeKind('notifications.samples', {
  label: msg('Notifications'),
  mail: 'none',
  quietHours: 24,
  isOffered: () => false,
});

export function demo(context: Context): Promise<void> {
  return notify(context, {
    kind: sampleNotice,
    to: { permission: 'system.dashboard', includeActor: true },
    message: msg('This is your inbox. Choose here what is also mailed to you.'),
    link: OWN_PAGE,
    key: 'welcome',
  });
}

/** A demo is filled before it has an Owner, who gets the sample on setting it up. */
export const hooks: Hooks = {
  operation(context, { operation }, next): Promise<unknown> {
    if (operation.name !== 'auth.setup') return next();
    return next().then(async (output) => {
      const isDemo = await findRow(context, noticeTable, eq(noticeTable.kind, sampleNotice.name));
      if (isDemo) {
        await demo(context);
        await shareWhatWaits(context);
      }
      return output;
    });
  },
};

/** What waits for the sample accounts would have been sent to an Owner too. */
async function shareWhatWaits(context: Context): Promise<void> {
  const waiting = await context.db
    .selectDistinctOn([noticeTable.kind, noticeTable.key])
    .from(noticeTable)
    .where(and(eq(noticeTable.isWaiting, true), isNotNull(noticeTable.audience)));
  const copies = (await activeOwners(context)).flatMap(({ userId }) =>
    waiting.map(({ id: _, ...notice }) => ({ ...notice, accountId: userId, isMailDue: false })),
  );
  if (copies.length > 0) await context.db.insert(noticeTable).values(copies).onConflictDoNothing();
}
