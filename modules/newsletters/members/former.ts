// The links of a deleted member go on working for its address, of which only a hash is left.

import { and, eq, type SQL, sql } from 'drizzle-orm';
import { type Context, findRow, type WriteContext } from '@/lib';
import { departureTable, formerMemberTable, type Member, memberTable } from '../schema';
import { leave } from './consent';
import type { Ticket } from './tokens';

export interface Former {
  listId: string;
  emailHash: string;
  /** The address's membership of that list, if it has been added again. */
  successor?: Member;
}

export async function formerMember(
  context: Context,
  { listId, memberId }: Ticket,
): Promise<Former | undefined> {
  const former = await findRow(context, formerMemberTable, eq(formerMemberTable.id, memberId));
  if (!former) return undefined;
  const { emailHash } = former;
  const successor = await findRow(
    context,
    memberTable,
    and(hasAddress(emailHash), eq(memberTable.listId, listId)),
  );
  return { listId, emailHash, successor };
}

/** Keeps imports from bringing the address back. `everywhere` also ends its other memberships. */
export async function leaveAsFormer(
  context: WriteContext,
  { listId, emailHash }: Former,
  everywhere: boolean,
): Promise<void> {
  if (everywhere) await leave(context, hasAddress(emailHash), 'allLists');
  await context.tx
    .insert(departureTable)
    .values({ listId, emailHash, everywhere, status: 'unsubscribed' })
    .onConflictDoUpdate({
      target: [departureTable.emailHash, departureTable.listId],
      set: { everywhere: sql`${departureTable.everywhere} or ${everywhere}` },
    });
}

export function hasAddress(emailHash: string): SQL {
  return sql`keelson.newsletters_hash(${memberTable.email}) = ${emailHash}`;
}
