// Reading one's own notices.

import { and, desc, eq, inArray, isNull, lt, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Context,
  forbidden,
  inboxTopic,
  read,
  remember,
  signal,
  t,
  type WriteContext,
  write,
} from '@/lib';
import { personalData } from '@/modules/auth';
import { type Inbox, inboxOutput, unreadOutput } from '../outputs';
import { choiceTable, noticeTable, type StoredNotice } from '../schema';
import { MOST_KEPT, PAGE_SIZE, SELECTIONS, type Selection } from '../shared';
import { loadKinds } from './kinds';
import { type Visible, visibleAmong } from './visible';
import { inWords, withActors } from './wording';

export const OWN = { access: 'signedIn', tenantAware: true } as const;

const IS_UNREAD = isNull(noticeTable.readAt);

const ids = z.array(z.uuid()).max(MOST_KEPT);

export const listMine = read('notifications.mine', {
  ...OWN,
  summary: 'List your notifications, newest first, and count the unread ones.',
  input: z.object({
    show: z.enum(SELECTIONS).default('all'),
    limit: z.coerce.number().int().min(1).max(MOST_KEPT).default(PAGE_SIZE),
    cursor: z.uuid().optional(),
  }),
  output: inboxOutput,
  http: { isBare: true },
  async run(context, { show, limit, cursor }): Promise<Inbox> {
    const isOlder = cursor ? lt(noticeTable.id, cursor) : undefined;
    const found = await findOwn(context, and(await conditionFor(context, show), isOlder));
    const data = (await withActors(context, found.slice(0, limit))).map(inWords);
    const nextCursor = (found.length > limit && data.at(-1)?.id) || null;
    return { data, nextCursor, unread: await countUnread(context) };
  },
});

export const markRead = write('notifications.markRead', {
  ...OWN,
  summary: 'Mark notifications of yours as read. With no ids, it marks them all.',
  input: z.object({ ids: ids.optional() }),
  output: unreadOutput,
  withChangeSet: 'ignored',
  run: (context, input) => mark(context, input.ids, true),
});

export const markUnread = write('notifications.markUnread', {
  ...OWN,
  summary: 'Mark notifications of yours as unread.',
  input: z.object({ ids }),
  output: unreadOutput,
  withChangeSet: 'ignored',
  run: (context, input) => mark(context, input.ids, false),
});

export const ownNotices = personalData.fill(async (context, accountId) => ({
  notifications: (await withActors(context, await findOwn(context))).map(inWords),
  mail: await context.db.select().from(choiceTable).where(eq(choiceTable.accountId, accountId)),
}));

/** For the bell. It is remembered no longer than a scope is, and for exactly these rights. */
export function rememberUnread(context: Context): Promise<number> {
  const { app, scope } = context;
  const entry = { topic: inboxTopic(accountIdOf(context)), key: JSON.stringify(scope) };
  return remember(app.runtime, entry, () => countUnread(context));
}

export async function hasWaiting(context: Context): Promise<boolean> {
  if (!context.scope.account) return false;
  return (await findOwn(context, await conditionFor(context, 'waiting'))).length > 0;
}

export function accountIdOf({ scope }: Context): string {
  if (!scope.account) throw forbidden(t('Only an account has an inbox.'));
  return scope.account.id;
}

export function signalInboxes(context: Context, changed: { accountId: string }[]): void {
  for (const id of new Set(changed.map(({ accountId }) => accountId))) {
    signal(context, inboxTopic(id));
  }
}

async function mark(
  context: WriteContext,
  wanted: string[] | undefined,
  isRead: boolean,
): Promise<{ unread: number }> {
  const found = await findOwn(
    context,
    and(wanted && inArray(noticeTable.id, wanted), isRead ? IS_UNREAD : undefined),
  );
  const ids = found.map(({ id }) => id);
  await context.tx
    .update(noticeTable)
    .set({ readAt: isRead ? sql`now()` : null, isMailDue: false })
    .where(inArray(noticeTable.id, ids));
  signalInboxes(context, found);
  return { unread: await countUnread(context) };
}

async function countUnread(context: Context): Promise<number> {
  return (await findOwn(context, IS_UNREAD)).length;
}

async function conditionFor({ app }: Context, show: Selection): Promise<SQL | undefined> {
  if (show === 'all') return undefined;
  if (show === 'unread') return IS_UNREAD;
  const kinds = [...(await loadKinds(app)).values()];
  const untilRead = kinds.filter(({ waits }) => waits === 'untilRead').map(({ name }) => name);
  return or(eq(noticeTable.isWaiting, true), and(IS_UNREAD, inArray(noticeTable.kind, untilRead)));
}

async function findOwn(context: Context, condition?: SQL): Promise<Visible<StoredNotice>[]> {
  const stored = await context.db
    .select()
    .from(noticeTable)
    .where(and(eq(noticeTable.accountId, accountIdOf(context)), condition))
    .orderBy(desc(noticeTable.id))
    .limit(MOST_KEPT);
  return visibleAmong(context, stored);
}
