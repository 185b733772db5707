// A sequence pauses by itself for the same reasons as a broadcast.

import { and, eq, isNotNull } from 'drizzle-orm';
import {
  adminPath,
  afterRestore,
  type Banner,
  type Context,
  can,
  counted,
  inLanguage,
  inTransaction,
  msg,
  remember,
  signal,
  t,
} from '@/lib';
import { alertOwners, emailTemplates } from '@/modules/emails';
import { REASONS } from '../reasons';
import { sequenceTable } from '../schema';
import { SEQUENCES } from '../shared';
import { passOverDoubtfulSteps } from './restore';
import { followStatus } from './steps';

const TEMPLATE = 'newsletters.sequencePaused';
const { id, name, status, pauseReason } = sequenceTable;

export const sequencePausedTemplate = emailTemplates.fill({
  name: TEMPLATE,
  description: msg('Tells the Owners that a sequence paused by itself.'),
  subject: msg('A sequence has paused: {{sequence}}'),
  html: () => `<p>${t('“{{sequence}}” has paused. {{reason}}')}</p>
<p>${t('When that is put right, <a href="{{link}}">resume it</a>, and send its failed messages again.')}</p>`,
  variables: {
    sequence: 'Welcome',
    reason: '20 messages in a row failed.',
    link: 'https://example.com',
  },
});

export function pauseSequenceAndTell(
  outer: Context,
  sequenceId: string,
  reason: () => string,
): Promise<void> {
  return inTransaction(outer, async (context) => {
    const [sequence] = await context.tx
      .update(sequenceTable)
      .set({ status: 'paused', pauseReason: inLanguage(context.app, 'en', reason) })
      .where(and(eq(id, sequenceId), eq(status, 'active')))
      .returning({ id, name, status });
    if (!sequence) return;
    await followStatus(context, sequence);
    signal(context, SEQUENCES);

    await alertOwners(context, {
      key: `sequence ${sequenceId}`,
      record: { resource: SEQUENCES, id: sequenceId },
      message: msg('The sequence “{record}” was paused.'),
      link: `${adminPath(SEQUENCES)}/${sequenceId}`,
      template: TEMPLATE,
      variables: () => ({ sequence: sequence.name, reason: reason() }),
    });
  });
}

export async function pausedSequenceBanners({ app, db, scope }: Context): Promise<Banner[]> {
  if (!can(scope, `${SEQUENCES}.update`)) return [];
  const paused = await remember(app.runtime, { topic: SEQUENCES, key: 'paused' }, async () =>
    db.select({ id, name }).from(sequenceTable).where(isNotNull(pauseReason)).limit(3),
  );
  return paused.map((sequence) => ({
    id: `newsletters.paused.${sequence.id}`,
    text: t('The sequence “{name}” has paused by itself.', { name: sequence.name }),
    link: { label: t('See why'), href: `${adminPath(SEQUENCES)}/${sequence.id}` },
  }));
}

export const pauseSequencesAfterRestore = afterRestore.fill(async (context) => {
  const { sql } = context;
  await passOverDoubtfulSteps(context);
  await sql`
    update keelson.newsletters_broadcasts set status = 'paused'
    where sequence_id is not null and status = 'sending'`;
  const { count } = await sql`
    update keelson.newsletters_sequences set status = 'paused', pause_reason = ${REASONS.sequenceRestored}
    where status = 'active'`;
  if (count === 0) return undefined;
  return `Paused ${counted(count, 'sequence')}. Resume under Newsletters.`;
});
