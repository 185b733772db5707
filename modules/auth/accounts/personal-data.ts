import { inArray, or, type SQL } from 'drizzle-orm';
import { type Context, isAmong, mentionsAny, msg, type Person, personalData } from '@/lib';
import { identityTable, tokenTable, verifiedEmailTable } from '../schema';

/** Most of this goes with the account. A link that was asked for before there was one does not. */
export const signInData = personalData.fill({
  name: 'auth.signIns',
  label: msg('Sign-in links and linked providers'),
  effect: 'delete',
  tables: [tokenTable, verifiedEmailTable, identityTable],

  async identify({ db }, { accountIds }) {
    const emails: string[] = [];
    for (const table of [verifiedEmailTable, identityTable]) {
      const rows = await db
        .select({ email: table.email })
        .from(table)
        .where(inArray(table.accountId, accountIds));
      emails.push(...rows.map(({ email }) => email));
    }
    return { emails };
  },

  find: async (context, person) => ({
    count:
      (await context.db.$count(tokenTable, tokensOf(person))) +
      (await identitiesOf(context, person)).length,
  }),

  export: async (context, person) => ({ rows: await identitiesOf(context, person) }),

  async erase({ tx }, person): Promise<void> {
    await tx.delete(tokenTable).where(tokensOf(person));
    await tx.delete(verifiedEmailTable).where(isAmong(verifiedEmailTable.email, person.emails));
  },
});

function tokensOf({ emails, accountIds }: Person): SQL | undefined {
  return or(inArray(tokenTable.accountId, accountIds), mentionsAny([tokenTable.details], emails));
}

function identitiesOf(
  { db }: Context,
  { accountIds }: Person,
): Promise<{ email: string; subject: string }[]> {
  return db
    .select({ email: identityTable.email, subject: identityTable.subject })
    .from(identityTable)
    .where(inArray(identityTable.accountId, accountIds));
}
