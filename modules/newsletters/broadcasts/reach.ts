// Whom a broadcast goes to: its lists, narrowed by its segment, less those that it leaves out.

import { and, eq, inArray, type SQL, sql } from 'drizzle-orm';
import { type Context, t } from '@/lib';
import { subscribersSql } from '../lists/counts';
import { type Broadcast, listTable, memberTable } from '../schema';
import { broken, segmentCondition } from '../segments/condition';
import { isTargeted } from '../segments/targeting';

export type Reach = Pick<
  Broadcast,
  'listId' | 'moreListIds' | 'segmentId' | 'excludeListIds' | 'excludeSegmentIds'
>;

const isSubscribed = eq(memberTable.status, 'subscribed');

/** Its own list comes first. */
export function listIdsOf({ listId, moreListIds }: Reach): string[] {
  return [...new Set([listId, ...moreListIds])];
}

/**
 * Which members of its lists it reaches. If a part of that is broken or gone, it throws what
 * `faultOf` reads: to pass over an exclusion would reach too many.
 */
export async function reachCondition(context: Context, reach: Reach): Promise<SQL> {
  const { segmentId, excludeListIds, excludeSegmentIds } = reach;
  await assertListsUsable(context, reach);
  const conditions = [isSubscribed];
  if (segmentId) conditions.push(await segmentCondition(context, segmentId));
  if (excludeListIds.length > 0)
    conditions.push(noSubscriberWho(inArray(memberTable.listId, excludeListIds)));
  for (const id of excludeSegmentIds)
    conditions.push(noSubscriberWho(await segmentCondition(context, id)));
  return sql.join(conditions, sql` and `);
}

export async function reachesAnyone(context: Context, reach: Reach): Promise<boolean> {
  const found = await context.db
    .select({ id: memberTable.id })
    .from(memberTable)
    .where(await inItsLists(context, reach))
    .limit(1);
  return found.length > 0;
}

/** Each address counts once. */
export async function countReached(context: Context, reach: Reach): Promise<number> {
  const { db } = context;
  if (isTargeted(reach)) {
    const where = await inItsLists(context, reach);
    const addresses = db
      .selectDistinct({ email: memberTable.email })
      .from(memberTable)
      .where(where);
    return db.$count(addresses.as('reached'));
  }
  const [list] = await db
    .select({ subscribers: sql<number>`(${subscribersSql})::int` })
    .from(listTable)
    .where(eq(listTable.id, reach.listId));
  return list?.subscribers ?? 0;
}

async function inItsLists(context: Context, reach: Reach): Promise<SQL | undefined> {
  return and(inArray(memberTable.listId, listIdsOf(reach)), await reachCondition(context, reach));
}

/** An address is left out whichever of its memberships meets the condition. */
function noSubscriberWho(condition: SQL): SQL {
  return sql`not exists (
    select from (select ${memberTable.email} from ${memberTable} where ${isSubscribed} and ${condition}) left_out
    where left_out.email = ${memberTable.email})`;
}

async function assertListsUsable(
  { db }: Context,
  { moreListIds, excludeListIds }: Reach,
): Promise<void> {
  const ids = [...new Set([...moreListIds, ...excludeListIds])];
  if (ids.length === 0) return;
  const lists = await db.select().from(listTable).where(inArray(listTable.id, ids));
  if (lists.length < ids.length)
    throw broken(t('A list that it goes to, or leaves out, has been deleted.'));
  const archived = lists.find(({ id, status }) => status !== 'active' && moreListIds.includes(id));
  if (archived) throw broken(t('The list “{name}” is archived.', { name: archived.name }));
}
