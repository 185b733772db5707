// Where mail lands while there is no transport. It holds live links, so it is for Owners alone.

import { eq } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Banner,
  type Context,
  canOpenAdmin,
  findRow,
  msg,
  notFound,
  read,
  resource,
  signal,
  t,
} from '@/lib';
import { type Content, contentOutput } from '../outputs';
import { type Log, mailboxTable } from '../schema';
import { sealContent, unsealContent } from '../sending/content';
import { readEmailSettings } from '../settings';
import { providerOf } from './connections';
import type { Attempt } from './transport';

const SETTINGS_PAGE = '/admin/settings/emails';

export const KEPT: Attempt = {
  result: 'sent',
  answer: msg('Kept in the local mailbox. Nothing left this machine.'),
};

export const mailbox = resource('emails.mailbox', {
  table: mailboxTable,
  singular: 'Mailbox message',
  plural: 'Local mailbox',
  inSentence: { singular: 'mailbox message', plural: 'mailbox messages' },
  icon: 'inbox',
  empty: 'Mail lands here for as long as no mail server is set up.',
  tab: { priority: 300 },
  trail: false,
  people: false,
  verbs: ['read', 'delete'],
  readable: ['subject', 'to', 'from', 'createdAt'],
  editable: [],
  label: 'subject',
  sort: '-createdAt',
  fields: { createdAt: { label: 'Date' } },
  list: { columns: ['subject', 'to', 'createdAt'], filters: ['createdAt'] },
  authorize: (_action, _record, scope) => scope.isOwner,
  recordSlots: { body: 'ui/mailbox-message.tsx' },
});

export const openMail = read('emails.mailbox.open', {
  access: 'owner',
  summary: 'Read a message in the local mailbox, with its links as they were written.',
  input: z.object({ id: z.uuid() }),
  output: contentOutput,
  async run({ app, db }, { id }): Promise<Content> {
    const mail = await findRow({ db }, mailboxTable, eq(mailboxTable.id, id));
    if (!mail) throw notFound(t('There is no such message.'));
    return unsealContent(app, mail.content);
  },
});

export async function putInMailbox(
  context: Context,
  log: Pick<Log, 'id' | 'to' | 'from' | 'subject'>,
  content: Content,
): Promise<Attempt> {
  const { id, to, from, subject } = log;
  await context.db
    .insert(mailboxTable)
    .values({ id, to, from, subject, content: sealContent(context.app, content, true) })
    .onConflictDoNothing();
  signal(context, mailbox.name);
  return KEPT;
}

export async function staysInMailbox(context: Context): Promise<boolean> {
  return providerOf(context.app, await readEmailSettings(context)) === 'mailbox';
}

export function mailboxBanner(context: Context): Promise<Banner[]> {
  return mailboxWarning(context, 'emails.mailbox', ['/admin/emails', SETTINGS_PAGE]);
}

/** A banner for the pages `under` which people send mail, while none would leave. */
export async function mailboxWarning(
  context: Context,
  id: string,
  under: string[],
): Promise<Banner[]> {
  if (!canOpenAdmin(context.scope) || !(await staysInMailbox(context))) return [];
  const text = t(
    'No email leaves this machine. It lands in the mailbox, which only Owners can open.',
  );
  const link = context.scope.isOwner
    ? { label: t('Set up sending'), href: SETTINGS_PAGE }
    : undefined;
  return [{ id, text, link, under }];
}
