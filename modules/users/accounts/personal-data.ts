import { inArray, or } from 'drizzle-orm';
import { type Context, inTransaction, msg, type Person, personalData } from '@/lib';
import { accountTable } from '../schema';
import { signalAccessChange } from '../scopes/scopes';
import { activeOwners, assertMayControl, assertMayUnseatOwner, lastOwner } from './authority';

/** Accounts declare `people`. This adds who has which, and who may erase it. */
export const accountHolders = personalData.fill({
  name: 'users.holders',
  label: msg('Accounts'),
  effect: 'blank',
  tables: [],

  async identify(context, person) {
    const found = await findAccounts(context, person);
    return { emails: found.map(({ email }) => email), accountIds: found.map(({ id }) => id) };
  },

  refuse: (outer, person) =>
    inTransaction(outer, async (context) => {
      // By address too, since that is enough for an account to be deleted.
      const accountIds = (await findAccounts(context, person)).map(({ id }) => id);
      for (const id of accountIds) await assertMayControl(context, id);
      const isTheirs = ({ userId }: { userId: string }): boolean => accountIds.includes(userId);
      if (!(await activeOwners(context)).some(isTheirs)) return undefined;
      await assertMayUnseatOwner(context);
      if ((await activeOwners(context)).every(isTheirs)) throw lastOwner();
      return undefined;
    }),

  find: async () => ({ count: 0 }),

  // One that other records need is emptied instead of deleted, and must not be usable.
  async erase(context, { accountIds }): Promise<void> {
    await context.tx
      .update(accountTable)
      .set({ active: false })
      .where(inArray(accountTable.id, accountIds));
    signalAccessChange(context);
  },
});

function findAccounts(
  { db }: Context,
  { emails, accountIds }: Person,
): Promise<{ id: string; email: string }[]> {
  return db
    .select({ id: accountTable.id, email: accountTable.email })
    .from(accountTable)
    .where(or(inArray(accountTable.email, emails), inArray(accountTable.id, accountIds)));
}
