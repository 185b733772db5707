import { eq, sql } from 'drizzle-orm';
import { eraseMentions, isAmong, msg, personalData, signal } from '@/lib';
import { suppressionTable } from '../schema';
import { erasedEntry, suppressions } from '../suppressions/suppressions';

const { id, email, reason, createdAt } = suppressionTable;

/** An entry stays under its address's hash, and goes on holding mail back. */
export const peopleSuppressed = personalData.fill({
  name: 'emails.suppressions',
  label: msg('Suppressed addresses'),
  effect: 'blank',
  tables: [suppressionTable],
  async find({ db }, { emails }) {
    const keys = await db.select({ id }).from(suppressionTable).where(isAmong(email, emails));
    const records = {
      ...{ resource: suppressions.name, schema: 'keelson', table: 'emails_suppressions' },
      ...{ keys, ids: keys.map((key) => key.id), blanked: ['email', 'note'] },
    };
    return { count: keys.length, records: [records] };
  },
  export: async ({ db }, { emails }) => ({
    rows: await db
      .select({ email, reason, createdAt })
      .from(suppressionTable)
      .where(isAmong(email, emails)),
  }),
  async erase(context, { emails }): Promise<void> {
    for (const address of emails) {
      const isListed = eq(sql`lower(${email})`, address);
      if ((await context.tx.$count(suppressionTable, isListed)) === 0) continue;
      const hashed = erasedEntry(address);
      await context.tx.delete(suppressionTable).where(eq(email, hashed));
      await context.tx.update(suppressionTable).set({ email: hashed, note: null }).where(isListed);
    }
    await eraseMentions(context, [suppressionTable.note], emails);
    signal(context, suppressions.name);
  },
});
