import { and, inArray, or, type SQL, sql } from 'drizzle-orm';
import { eraseMentions, loadMentions, mentionsAny, msg, type Person, personalData } from '@/lib';
import { dashboardTable } from './schema';

const { name, widgets, authorId } = dashboardTable;

export const peopleInDashboards = personalData.fill({
  name: 'dashboards.dashboards',
  label: msg('Dashboards'),
  effect: 'delete',
  tables: [dashboardTable],
  // Deleting the account would leave its dashboards with no author.
  turn: 'before',
  find: async ({ db }, person) => ({
    count: await db.$count(
      dashboardTable,
      or(isPrivateTo(person), mentionsAny([name, widgets], person.emails)),
    ),
  }),
  export: async ({ db }, { accountIds }) => ({
    rows: await db.select({ name }).from(dashboardTable).where(inArray(authorId, accountIds)),
  }),
  async erase(context, person): Promise<void> {
    await context.tx.delete(dashboardTable).where(isPrivateTo(person));
    await eraseMentions(context, [name, widgets], await loadMentions(context, person));
  },
});

/** One that is shared stays, for those who use it. */
function isPrivateTo({ accountIds }: Person): SQL | undefined {
  return and(
    inArray(authorId, accountIds),
    sql`not exists (select from keelson.dashboards_shares where dashboard_id = dashboards_dashboards.id)`,
  );
}
