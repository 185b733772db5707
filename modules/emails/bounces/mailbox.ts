// The mailbox is opened read-only. How far it has been read is kept here, not in its flags.

import { eq, type SQL, sql } from 'drizzle-orm';
import type { PgUpdateSetSource } from 'drizzle-orm/pg-core';
import type { ImapFlow } from 'imapflow';
import { z } from 'zod';
import { type Context, findRow, invalid, type Poller, t, task } from '@/lib';
import { withLock, withoutQuery } from '@/lib/extend';
import { bounceMailboxTable } from '../schema';
import { type EmailSettings, readEmailSettings } from '../settings';
import { withImap } from './imap';
import { type MailboxState, mailboxStateOutput } from './outputs';
import { BYTES_READ } from './reading/parts';
import { readBounce } from './reading/read';
import { recordBounce } from './record';

const MESSAGES_PER_ROUND = 100;
const DAY_MS = 24 * 60 * 60 * 1000;

export const bounceMailboxPoller: Poller = {
  name: 'emails.bounceMailbox',
  pauseSeconds: 30,
  async poll(context, stopping): Promise<'again' | 'idle'> {
    const settings = await readEmailSettings(context);
    return settings.imapHost && (await readRound(context, settings, stopping)) ? 'again' : 'idle';
  },
};

export const checkBounceMailbox = task('emails.bounces.check', {
  access: 'owner',
  summary: 'Read the bounce mailbox now, and answer with how that went.',
  input: z.object({}),
  output: mailboxStateOutput,
  async run(context): Promise<MailboxState> {
    const settings = await readEmailSettings(context);
    if (!settings.imapHost) throw invalid('imapHost', t('Give an IMAP host first.'));
    // The state holds the failure.
    await readRound(context, settings).catch(() => {});
    return loadMailboxState(context);
  },
});

export async function loadMailboxState(context: Context): Promise<MailboxState> {
  const row = await findRow(context, bounceMailboxTable, isPlace(await readEmailSettings(context)));
  const { checkedAt = null, messages = 0, matched = 0, error = null } = row ?? {};
  return { checkedAt, messages, matched, error };
}

/** Tells whether more messages wait. Workers take turns. */
function readRound(
  context: Context,
  settings: EmailSettings,
  stopping?: AbortSignal,
): Promise<boolean> {
  return withLock(context.app.runtime, bounceMailboxPoller.name, async (lost) => {
    const signal = AbortSignal.any(stopping ? [lost, stopping] : [lost]);
    const place = placeOf(settings);
    await context.db.insert(bounceMailboxTable).values({ place }).onConflictDoNothing();
    try {
      const hasMore = await withImap(settings, signal, (imap) => readNew(context, settings, imap));
      await note(context, settings, { checkedAt: sql`now()`, error: null });
      return hasMore;
    } catch (thrown) {
      const { message, code = 'failed' } = withoutQuery(thrown) as NodeJS.ErrnoException;
      const error = (message || code).slice(0, 500).replaceAll('\0', '');
      if (!signal.aborted) await note(context, settings, { checkedAt: sql`now()`, error });
      throw thrown;
    }
  });
}

async function readNew(
  context: Context,
  settings: EmailSettings,
  imap: ImapFlow,
): Promise<boolean> {
  const folder = await imap.mailboxOpen(settings.imapFolder, { readOnly: true });
  if (folder.exists === 0) return false;
  const validity = String(folder.uidValidity);
  const row = await findRow(context, bounceMailboxTable, isPlace(settings));
  const after = row?.validity === validity ? row.lastUid : 0;
  // Older mail is about messages that have left the log.
  const since = new Date(Date.now() - settings.logDays * DAY_MS);
  const found = await imap.search({ uid: `${after + 1}:*`, since }, { uid: true });
  if (!found) throw new Error('The server would not search the folder.');
  // A range that ends in `*` always holds the last message.
  const uids = found.filter((uid) => uid > after).toSorted((one, other) => one - other);

  for (const uid of uids.slice(0, MESSAGES_PER_ROUND)) {
    const query = { source: { maxLength: BYTES_READ } };
    const { source } = (await imap.fetchOne(`${uid}`, query, { uid: true })) || {};
    // If it was deleted meanwhile, the next search leaves it out.
    if (!source) throw new Error('The server would not give a message.');
    const isNews = await recordBounce(context, await readBounce(source));
    await note(context, settings, {
      validity,
      lastUid: uid,
      messages: sql`${bounceMailboxTable.messages} + 1`,
      matched: sql`${bounceMailboxTable.matched} + ${Number(isNews)}`,
    });
  }
  return uids.length > MESSAGES_PER_ROUND;
}

async function note(
  { db }: Context,
  settings: EmailSettings,
  changes: PgUpdateSetSource<typeof bounceMailboxTable>,
): Promise<void> {
  await db.update(bounceMailboxTable).set(changes).where(isPlace(settings));
}

function placeOf({ imapUser = '', imapHost, imapPort, imapFolder }: EmailSettings): string {
  return `${imapUser}@${imapHost}:${imapPort}/${imapFolder}`;
}

function isPlace(settings: EmailSettings): SQL {
  return eq(bounceMailboxTable.place, placeOf(settings));
}
