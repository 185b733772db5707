import { and, inArray, ne, sql } from 'drizzle-orm';
import type { Fragment } from 'postgres';
import { z } from 'zod';
import {
  type Client,
  type Context,
  ERASED,
  hashAddress,
  resource,
  signal,
  type WriteContext,
} from '@/lib';
import { REASONS } from '../log/reasons';
import { type Log, suppressionTable } from '../schema';
import { address } from '../sending/message';

type Reason = (typeof suppressionTable.$inferSelect)['reason'];

const entryShape = z.object({ email: address.toLowerCase(), note: z.string().max(2000).nullish() });

export const suppressions = resource('emails.suppressions', {
  table: suppressionTable,
  singular: 'Suppressed address',
  plural: 'Suppressed addresses',
  inSentence: { singular: 'suppressed address', plural: 'suppressed addresses' },
  icon: 'mail-x',
  empty:
    'These addresses are sent no mail. Hard bounces, unknown recipients and spam reports are added for you.',
  tab: { priority: 500 },
  trail: { subject: 'email_suppression' },
  people: false,
  label: 'email',
  sort: '-createdAt',
  search: ['email'],
  editable: ['email', 'note'],
  fields: {
    email: {
      input: 'email',
      readOnly: 'afterCreate',
      help: 'No mail goes to this address until it is deleted from the list.',
    },
    reason: {
      choices: [
        { value: 'bounce', label: 'Hard bounce' },
        { value: 'complaint', label: 'Complaint' },
        { value: 'manual', label: 'Added by hand' },
      ],
    },
    createdAt: { label: 'Since' },
  },
  list: { columns: ['email', 'reason', 'note', 'createdAt'], filters: ['reason', 'createdAt'] },
  validate: { create: entryShape, update: entryShape.omit({ email: true }) },
});

export async function suppress(
  context: WriteContext,
  addresses: string[],
  reason: Reason,
  note?: string,
): Promise<void> {
  // Sorted, so that two events that list the same addresses cannot deadlock.
  const emails = addresses.map((email) => email.toLowerCase()).toSorted();
  if (emails.length === 0) return;
  await context.tx
    .insert(suppressionTable)
    .values(emails.map((email) => ({ email, reason, note })))
    .onConflictDoNothing();
  if (reason === 'bounce') {
    // A hard bounce outranks the other reasons, since it alone stops account mail.
    const isListed = inArray(sql`lower(${suppressionTable.email})`, emails);
    await context.tx
      .update(suppressionTable)
      .set({ reason })
      .where(and(isListed, ne(suppressionTable.reason, reason)));
  }
  signal(context, suppressions.name);
}

/** Only a hard bounce holds back a sign-in link. Otherwise the list could lock an Owner out. */
export async function whySuppressed(
  { db }: Context,
  { to, sensitive }: Pick<Log, 'to' | 'sensitive'>,
): Promise<string | undefined> {
  const [entry] = await db
    .select({ reason: suppressionTable.reason })
    .from(suppressionTable)
    .where(sql`lower(${suppressionTable.email}) in (lower(${to}), ${erasedEntry(to)})`)
    .orderBy(ne(suppressionTable.reason, 'bounce'));
  if (!entry || (sensitive && entry.reason !== 'bounce')) return undefined;
  return REASONS[entry.reason];
}

/** For plain SQL: whether bulk mail is held back from the address in this expression. */
export function isSuppressed(client: Client, email: Fragment): Fragment {
  // Not `exists`, for which PostgreSQL may choose to read the whole list.
  return client`(select true from keelson.emails_suppressions entry
    where lower(entry.email) in (lower(${email}),
      ${`${ERASED} `}::text || encode(sha256(convert_to(lower(${email}), 'UTF8')), 'hex'))
    limit 1) is not null`;
}

/** What the list has in place of the address of someone who was erased. */
export function erasedEntry(email: string): string {
  return `${ERASED} ${hashAddress(email)}`;
}
