// Pausing by itself, and saying so.

import { and, eq, isNotNull } from 'drizzle-orm';
import {
  adminPath,
  afterRestore,
  type Banner,
  type Context,
  can,
  counted,
  findRow,
  inLanguage,
  inTransaction,
  msg,
  remember,
  t,
} from '@/lib';
import { alertOwners, emailTemplates } from '@/modules/emails';
import { accountTable, activeOwners } from '@/modules/users';
import { REASONS } from '../reasons';
import { type Broadcast, broadcastTable } from '../schema';
import { pauseSequenceAndTell } from '../sequences/alarms';
import { BROADCASTS } from '../shared';
import { change, lockBroadcast } from './lifecycle';

const TEMPLATE = 'newsletters.paused';

export const pausedTemplate = emailTemplates.fill({
  name: TEMPLATE,
  description: msg('Tells its sender and the Owners that a broadcast paused by itself.'),
  subject: msg('A broadcast has paused: {{broadcast}}'),
  html: () => `<p>${t('“{{broadcast}}” has paused. {{reason}}')}</p>
<p>${t('When that is put right, <a href="{{link}}">resume it</a>, and send its failed messages again.')}</p>`,
  variables: {
    broadcast: 'News in March',
    reason: '20 messages in a row failed.',
    link: 'https://example.com',
  },
});

/** Mail may be just what is broken, so a banner says it too. */
export function pauseAndTell(outer: Context, id: string, reason: () => string): Promise<void> {
  return inTransaction(outer, async (context) => {
    const stored = await findRow(context, broadcastTable, eq(broadcastTable.id, id));
    if (stored?.sequenceId) return pauseSequenceAndTell(context, stored.sequenceId, reason);
    const broadcast = await lockBroadcast(context, id);
    if (broadcast?.status !== 'sending') return;
    await change(context, broadcast, {
      status: 'paused',
      pauseReason: inLanguage(context.app, 'en', reason),
    });

    await alertOwners(context, {
      key: `broadcast ${id}`,
      record: { resource: BROADCASTS, id },
      message: msg('The broadcast “{record}” was paused.'),
      link: `${adminPath(BROADCASTS)}/${id}`,
      template: TEMPLATE,
      variables: () => ({ broadcast: broadcast.subject, reason: reason() }),
      recipients: await peopleToTell(context, broadcast),
    });
  });
}

async function peopleToTell(
  context: Context,
  { sentBy }: Broadcast,
): ReturnType<typeof activeOwners> {
  const owners = await activeOwners(context);
  if (!sentBy || owners.some(({ userId }) => userId === sentBy)) return owners;
  const sender = await context.db
    .select({ to: accountTable.email, userId: accountTable.id })
    .from(accountTable)
    .where(and(eq(accountTable.id, sentBy), eq(accountTable.active, true)));
  return [...owners, ...sender];
}

export async function pausedBanners({ app, db, scope }: Context): Promise<Banner[]> {
  if (!can(scope, `${BROADCASTS}.send`)) return [];
  const paused = await remember(app.runtime, { topic: BROADCASTS, key: 'paused' }, async () =>
    db
      .select({ id: broadcastTable.id, subject: broadcastTable.subject })
      .from(broadcastTable)
      .where(and(eq(broadcastTable.status, 'paused'), isNotNull(broadcastTable.pauseReason)))
      .limit(3),
  );
  return paused.map(({ id, subject }) => ({
    id: `newsletters.paused.${id}`,
    text: t('The broadcast “{subject}” has paused by itself.', { subject }),
    link: { label: t('See why'), href: `${adminPath(BROADCASTS)}/${id}` },
  }));
}

export const pauseAfterRestore = afterRestore.fill(async ({ sql }) => {
  const { count } = await sql`
    update keelson.newsletters_broadcasts set status = 'paused', pause_reason = ${REASONS.restored}
    where status in ('sending', 'scheduled') and sequence_id is null`;
  if (count === 0) return undefined;
  return `Paused ${counted(count, 'broadcast')}. Resume under Newsletters.`;
});
