// Joining and leaving, with the evidence of each. None of this needs the module to be on.

import { and, eq, inArray, ne, type SQL, sql } from 'drizzle-orm';
import { type Context, clientAddress, findRow, signal, type WriteContext } from '@/lib';
import { type Member, memberTable } from '../schema';
import { LISTS, MEMBERS } from '../shared';

export interface Consent {
  method: NonNullable<Member['consentMethod']>;
  /** The path of the page on which it was given. */
  page: string;
  accountId?: string;
  /** Replaces the member's. */
  language?: string;
}

export async function subscribe(
  context: WriteContext,
  who: SQL | undefined,
  consent: Consent,
): Promise<void> {
  await context.tx
    .update(memberTable)
    .set({
      status: 'subscribed',
      consentAt: sql`now()`,
      consentMethod: consent.method,
      consentSource: context.app.runtime.environment.appUrl + consent.page,
      consentIp: clientAddress(context),
      accountId: consent.accountId,
      language: consent.language,
    })
    .where(and(who, ne(memberTable.status, 'subscribed')));
  announce(context);
}

/** Returns the memberships that it ended. */
export async function leave(
  context: WriteContext,
  who: SQL | undefined,
  leftBy: NonNullable<Member['leftBy']>,
): Promise<Member[]> {
  const ended = await context.tx
    .update(memberTable)
    .set({ status: leftBy === 'bounce' ? 'bounced' : 'unsubscribed', leftAt: sql`now()`, leftBy })
    .where(and(who, inArray(memberTable.status, ['pending', 'subscribed'])))
    .returning();
  announce(context);
  return ended;
}

/** The address's membership, locked. It is new and pending if there was none. */
export async function enrol(
  context: WriteContext,
  values: Pick<
    typeof memberTable.$inferInsert,
    'listId' | 'email' | 'name' | 'language' | 'attributes' | 'suspicious'
  >,
): Promise<Member> {
  const [member] = await context.tx
    .insert(memberTable)
    .values({ ...values, status: 'pending' })
    .onConflictDoUpdate({
      target: [memberTable.email, memberTable.listId],
      // Changes nothing, since a stranger may have typed this. It gives the row back.
      set: { updatedAt: sql`${memberTable.updatedAt}` },
    })
    .returning();
  announce(context);
  return member as Member;
}

export function memberWithId(context: Context, id: string): Promise<Member | undefined> {
  return findRow(context, memberTable, eq(memberTable.id, id));
}

function announce(context: WriteContext): void {
  for (const topic of [MEMBERS, LISTS]) signal(context, topic);
}
