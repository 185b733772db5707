// Who may see a set. What they see of its changes is for each resource to say.

import { and, eq, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Context, can, notFound, type Scope, t } from '@/lib';
import { loadCatalog, mayStage, readRecord, unlessMissing, viewOf } from '@/lib/extend';
import { type ChangeSet, contributorTable, setTable } from '../schema';

/** The rule of every operation that leaves the decision to the set and its resources. */
export const ANYONE = { access: 'signedIn', tenantAware: true } as const;

/** A set that the caller may see. With `lock`, nobody else changes it until the write ends. */
export async function findSet(
  context: Context,
  id: string,
  { lock = false } = {},
): Promise<ChangeSet> {
  const { db, scope } = context;
  const query = db
    .select({ set: setTable, isSeen: sql<boolean>`${seenBy(scope)}` })
    .from(setTable)
    .where(and(eq(setTable.id, id), ofTenant(scope)));
  const isId = z.guid().safeParse(id).success;
  const [found] = isId ? await (lock ? query.for('no key update') : query) : [];
  if (found && (found.isSeen || (await isOwnRecords(context, found.set)))) return found.set;
  throw notFound(t('There is no such change set.'));
}

/** All sets for whoever holds the key, and for others those that they made or changed. */
export function seenBy(scope: Scope): SQL {
  return can(scope, 'drafts.sets.read') ? sql`true` : workedOnBy(scope);
}

export function workedOnBy({ account }: Scope): SQL {
  if (!account) return sql`false`;
  const theirs = sql`select set_id from ${contributorTable} where account_id = ${account.id}`;
  return or(eq(setTable.authorId, account.id), sql`${setTable.id} in (${theirs})`) as SQL;
}

export function ofTenant({ tenant }: Scope): SQL | undefined {
  return tenant && eq(setTable.tenantId, tenant.id);
}

/** A record's own draft belongs to all who may stage a change to that record. */
export async function isOwnRecords(context: Context, set: ChangeSet): Promise<boolean> {
  const resource = (await loadCatalog(context.app)).named(set.resource ?? '');
  if (!resource || !set.recordId || !mayStage(context.scope, resource, 'update')) return false;
  const view = await viewOf(context, resource);
  return Boolean(await unlessMissing(readRecord(view, set.recordId, { chosen: resource.key })));
}
