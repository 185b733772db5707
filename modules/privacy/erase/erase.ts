// Erasing one person, in one transaction that ends in a receipt.

import { randomUUID } from 'node:crypto';
import { eq } from 'drizzle-orm';
import {
  asSystem,
  type Context,
  ERASED,
  findRow,
  hashAddress,
  inTransaction,
  lock,
  mentionPattern,
  type PersonalData,
  type WriteContext,
  writeRows,
} from '@/lib';
import { borrowingAs } from '@/lib/extend';
import { alwaysUnreached, describeGroup, describePlace, listedGroups } from '../find/findings';
import { assertMayErase, type Survey, survey } from '../find/survey';
import { erasureTable } from '../schema';
import { erasures } from './receipts';
import { eraseRows } from './rows';

export interface Erasure {
  /** The receipt's. An erasure that has one is not done again. */
  id?: string;
  emails: string[];
  /** More for the receipt, of addresses that are no longer known. */
  hashes?: string[];
  reason?: string | null;
  repeats?: string;
  modules?: string[];
}

/** Returns all the addresses that it erased. `beforeCommit` runs in the transaction, and may throw. */
export async function erasePerson(
  caller: Context,
  erasure: Erasure,
  beforeCommit?: (context: WriteContext) => Promise<void>,
): Promise<string[]> {
  const { id = randomUUID(), emails, modules } = erasure;
  const context = borrowingAs(caller, { long: 'work' });
  const first = await survey(context, emails, modules);
  await assertMayErase(context, first);
  const outside: string[] = [];
  for (const { value } of first.places) {
    outside.push(...((await value.eraseOutside?.(asSystem(context), first.subject)) ?? []));
  }

  return inTransaction(context, async (within) => {
    await lock(within, 'privacy.erase');
    if (await findRow(within, erasureTable, eq(erasureTable.id, id))) return first.subject.emails;
    // Again, since time has passed, and another erasure may have had its turn.
    const found = await survey(within, emails, modules);
    await assertMayErase(within, found);
    const system = asSystem(within);
    await takeTurn(system, found, 'before');
    await eraseRows(system, found.groups);
    await takeTurn(system, found, 'after');
    // Before the trail's turn, as this enters it under the name of a caller who may be the person.
    await saveReceipt(within, { ...erasure, id }, withFirstCounts(found, first), outside);
    await takeTurn(system, found, 'last');
    await beforeCommit?.(within);
    return found.subject.emails;
  });
}

async function takeTurn(
  context: WriteContext,
  { places, subject }: Survey,
  turn: PersonalData['turn'],
): Promise<void> {
  for (const { value } of places) {
    if ((value.turn ?? 'after') === turn) await value.erase(context, subject);
  }
}

/** What lay outside the database was gone before the second look. */
function withFirstCounts(found: Survey, first: Survey): Survey {
  const places = found.places.map(
    (place) =>
      first.places.find(({ value }) => value.eraseOutside && value === place.value) ?? place,
  );
  return { ...found, places };
}

async function saveReceipt(
  context: WriteContext,
  { id, hashes = [], reason, repeats, modules }: Erasure,
  found: Survey,
  outside: string[],
): Promise<void> {
  const { emails, names } = found.subject;
  // People write "Ann asked by mail", so each part of a name counts here.
  const parts = names.flatMap((name) => name.split(/\s+/)).filter((part) => part.length > 2);
  const mentions = new RegExp(mentionPattern([...emails, ...names, ...parts]), 'gi');
  const places = [...listedGroups(found).map(describeGroup), ...found.places.map(describePlace)];
  const values = {
    id,
    hashes: [...new Set([...hashes, ...emails.map(hashAddress)])],
    reason: reason?.replace(mentions, ERASED) || null,
    erasedBy: context.scope.account?.id,
    repeats,
    modules,
    places: places.filter(({ count }) => count > 0),
    unreached: [...new Set([...alwaysUnreached(found), ...outside])],
  };
  await writeRows(context, erasures, context.tx.insert(erasureTable).values(values).returning());
}
