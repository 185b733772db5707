// Nobody gains or gives a key that they lack, and the last Owner stays.

import { and, eq, inArray } from 'drizzle-orm';
import {
  ANONYMOUS,
  type Context,
  can,
  conflict,
  forbidden,
  lock,
  notFound,
  type Problem,
  type Scope,
  t,
  type WriteContext,
} from '@/lib';
import { ADMIN, OWNER } from '../roles/system-roles';
import { accountTable, grantTable, membershipTable, roleTable } from '../schema';
import { loadScope } from '../scopes/scopes';

type Rights = Pick<Scope, 'roles' | 'permissions'>;

/** What the caller holds at this moment, which may be less than when their request or import began. */
export async function currentScope({ app, scope, sql }: WriteContext): Promise<Scope> {
  if (!('accountId' in scope.actor)) return scope;
  return (await loadScope(app, scope.actor, sql)) ?? ANONYMOUS;
}

/**
 * Makes changes to Owners take turns, and returns what the caller holds once it is their turn. Two
 * Owners who demote each other at once are thereby one after the other. Any other change needs only
 * the lock on its own row, so no revocation waits here for an import.
 */
export async function lockAuthority(context: WriteContext): Promise<Scope> {
  await lock(context, 'users.authority');
  return currentScope(context);
}

/** Whoever sets an account's email, password, roles, tenant or keys could act as it. */
export async function assertMayControl(context: WriteContext, accountId: string): Promise<void> {
  const target = await assertMayRename(context, accountId);
  if (exceeds(target.rights, target.caller)) {
    throw forbidden(t('This account holds permissions that you lack.'), 'stronger_account');
  }
}

export async function assertMayRename(
  context: WriteContext,
  accountId: string,
): Promise<{ caller: Scope; rights: Rights }> {
  const rights = await readRights(context, await rolesOf(context, accountId));
  const caller = await currentScope(context);
  if (rights.roles.includes(OWNER) && !caller.isOwner) throw ownerOnly();
  if (caller.tenant) {
    const isTheirs = and(
      eq(accountTable.id, accountId),
      eq(accountTable.tenantId, caller.tenant.id),
    );
    if ((await context.tx.$count(accountTable, isTheirs)) === 0) {
      throw notFound(t('There is no such account.'));
    }
  }
  return { caller, rights };
}

export async function assertMayAssign(context: WriteContext, roleNames: string[]): Promise<void> {
  const caller = await currentScope(context);
  for (const name of roleNames) {
    if (exceeds(await readRights(context, [name]), caller)) {
      throw forbidden(
        t('The role {name} holds permissions that you lack.', { name }),
        'stronger_role',
      );
    }
  }
}

/** Call it before an active Owner is demoted, deactivated or deleted, and `assertOwnerRemains` after. */
export async function assertMayUnseatOwner(context: WriteContext): Promise<void> {
  if (!(await lockAuthority(context)).isOwner) throw ownerOnly();
}

export async function assertOwnerRemains(context: WriteContext): Promise<void> {
  if (!(await hasActiveOwner(context))) throw lastOwner();
}

export function lastOwner(): Problem {
  return conflict(
    'last_owner',
    t('This is the last active Owner. Make someone else an Owner first.'),
  );
}

export async function hasActiveOwner(context: Context): Promise<boolean> {
  return (await activeOwners(context)).length > 0;
}

/** The active Owners, as recipients for `sendEmails`. */
export function activeOwners({ db }: Context): Promise<{ to: string; userId: string }[]> {
  return db
    .select({ to: accountTable.email, userId: accountTable.id })
    .from(membershipTable)
    .innerJoin(roleTable, eq(roleTable.id, membershipTable.roleId))
    .innerJoin(accountTable, eq(accountTable.id, membershipTable.accountId))
    .where(and(eq(roleTable.name, OWNER), eq(accountTable.active, true)));
}

export async function rolesOf({ db }: Context, accountId: string): Promise<string[]> {
  const held = await db
    .select({ name: roleTable.name })
    .from(membershipTable)
    .innerJoin(roleTable, eq(roleTable.id, membershipTable.roleId))
    .where(eq(membershipTable.accountId, accountId));
  return held.map(({ name }) => name);
}

// Admin is more than its keys today, since it is given every new one.
function exceeds({ roles, permissions }: Rights, caller: Scope): boolean {
  if (caller.isOwner) return false;
  if (roles.includes(OWNER) || (roles.includes(ADMIN) && !caller.roles.includes(ADMIN))) {
    return true;
  }
  return !permissions.every((key) => can(caller, key));
}

async function readRights({ tx }: WriteContext, roles: string[]): Promise<Rights> {
  const grants = await tx
    .select({ key: grantTable.key })
    .from(grantTable)
    .innerJoin(roleTable, eq(roleTable.id, grantTable.roleId))
    .where(inArray(roleTable.name, roles));
  return { roles, permissions: grants.map(({ key }) => key) };
}

function ownerOnly(): Problem {
  return forbidden(t('Only an Owner may change an Owner’s account.'), 'owner_only');
}
