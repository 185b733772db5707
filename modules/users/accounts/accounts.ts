import { eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { assertAllowed, invalid, normalizeEmail, resource, t, type WriteContext } from '@/lib';
import { languageField, languageShape, rootOf } from '@/lib/extend';
import { OWNER, USER } from '../roles/system-roles';
import { accountTable, keyTable, membershipTable, roleTable } from '../schema';
import { signalAccessChange } from '../scopes/scopes';
import { assertRecentSignIn } from '../sessions/proof';
import { endSessionsOf } from '../sessions/sessions';
import {
  assertMayAssign,
  assertMayControl,
  assertMayRename,
  assertMayUnseatOwner,
  assertOwnerRemains,
  currentScope,
} from './authority';
import { setRoles } from './memberships';
import { hashPassword, newPassword } from './passwords';

/** An address as accounts keep it. */
export const emailAddress = z
  .string()
  .overwrite(normalizeEmail)
  .toLowerCase()
  .max(254)
  .pipe(z.email({ pattern: z.regexes.html5Email }));

const personName = z.string().trim().max(100).nullish();
const accountShape = z.object({
  email: emailAddress,
  password: newPassword.nullish(),
  firstName: personName,
  lastName: personName,
  language: languageShape.nullish(),
});

// `Symbol.for`, since each bundle has its own copy of this file.
const CHOSEN_ID = Symbol.for('keelson.users.chosenId');

/** The account that is created in this context gets `id`, so the trail can name it as its own maker. */
export function withAccountId<Kind extends object>(context: Kind, id: string): Kind {
  return { ...context, [CHOSEN_ID]: id };
}

export const accounts = resource('users.accounts', {
  table: accountTable,
  icon: 'user',
  label: ['firstName', 'lastName'],
  uniqueLabel: 'email',
  search: ['email', 'firstName', 'lastName'],
  readable: [
    'email',
    'firstName',
    'lastName',
    'language',
    'roles',
    'tenantId',
    'active',
    'profile',
    'createdAt',
    'updatedAt',
  ],
  tenant: 'tenantId',
  hide: {
    related: ['drafts.sets:approverId', 'drafts.sets:applierId', 'privacy.erasures:erasedBy'],
  },
  people: { email: 'email', account: 'id', name: ['firstName', 'lastName'], erase: 'delete' },
  virtual: {
    password: {},
    roles: {
      kind: 'array',
      sql: sql`array(
        select ${roleTable.name} from ${membershipTable} join ${roleTable} on ${eq(roleTable.id, membershipTable.roleId)}
        where ${eq(membershipTable.accountId, accountTable.id)} order by 1)`,
    },
  },
  fields: {
    email: { input: 'email' },
    language: { ...languageField, help: 'For screens and mail. If empty, the browser decides.' },
    password: { input: 'password', help: 'At least 8 characters.' },
    roles: {
      relation: { resource: 'users.roles', field: 'name' },
      default: [USER],
      matching: (names) => sql`${accountTable.id} in (
        select ${membershipTable.accountId} from ${membershipTable}
        join ${roleTable} on ${eq(roleTable.id, membershipTable.roleId)} where ${inArray(roleTable.name, names)})`,
    },
    tenantId: { help: 'With a tenant, the account sees only that tenant’s records.' },
    active: {
      input: 'toggle',
      help: 'Switching this off ends the account’s sessions and API keys.',
    },
    createdAt: { label: 'Created' },
  },
  list: {
    columns: ['email', 'firstName', 'lastName', 'roles', 'active', 'createdAt'],
    filters: ['roles', 'active', 'tenantId', 'createdAt'],
  },
  form: [
    'email',
    { columns: 2, children: ['firstName', 'lastName'] },
    'password',
    'language',
    'roles',
    'tenantId',
    'active',
    'profile',
  ],
  validate: { create: accountShape, update: accountShape },
  trail: {
    subject: 'user',
    parts: [
      {
        table: membershipTable,
        singular: 'Role membership',
        plural: 'Role memberships',
        inSentence: { singular: 'role membership', plural: 'role memberships' },
        events: { insert: 'role.granted', delete: 'role.revoked' },
      },
    ],
  },
  actions: {
    endSessions: {
      icon: 'log-out',
      confirm: 'This signs the account out of every browser. Its API keys keep working.',
      bulk: true,
      async run(context, { id }): Promise<void> {
        await assertMayControl(context, id);
        await endSessionsOf(context, id, { keepCurrent: true });
      },
    },
    deactivate: {
      icon: 'user-x',
      visibleWhen: { field: 'active', equals: true },
      confirm: 'The account can no longer sign in. Its sessions end, and its API keys are deleted.',
      destructive: true,
      bulk: true,
      run: (context, { id }) => setActive(context, id, false),
    },
    activate: {
      icon: 'user-check',
      visibleWhen: { field: 'active', equals: false },
      bulk: true,
      run: (context, { id }) => setActive(context, id, true),
    },
  },
  import: {
    key: 'email',
    // Addresses are stored in lower case, and a row must find its account however it is spelled.
    adapt: () => ({
      read({ values }): undefined {
        if (values.email) values.email = normalizeEmail(values.email).toLowerCase();
      },
    }),
  },
  hooks: {
    beforeCreate(context, { values }): void {
      if (CHOSEN_ID in context) values.id = String(context[CHOSEN_ID]);
    },
    async beforeUpdate(context, { before, values }): Promise<void> {
      const check = Object.keys(values).every(onlyDescribes) ? assertMayRename : assertMayControl;
      await check(context, before.id);
      const changesWayIn = values.email !== undefined || values.password !== undefined;
      if (changesWayIn && isOwnSession(context, before.id)) await assertRecentSignIn(context);
      if (isActiveOwner(before) && !isActiveOwner({ ...before, ...values }))
        await assertMayUnseatOwner(context);
    },
    async beforeSave(context, { before, values }): Promise<void> {
      // An import that is under way stops here once its author has lost the right.
      const permission = `users.accounts.${before ? 'update' : 'create'}`;
      assertAllowed({ permission, tenantAware: true }, await currentScope(context));
      const after = { ...before, ...values };
      if (after.tenantId && namesIn(after.roles).has(OWNER)) {
        throw invalid(
          values.roles ? 'roles' : 'tenantId',
          t('An Owner cannot belong to a tenant.'),
        );
      }
      if (values.roles)
        await assertMayAssign(context, [
          ...namesIn(values.roles).difference(namesIn(before?.roles)),
        ]);
      if (values.password !== undefined) {
        values.passwordHash =
          values.password === null ? null : await hashPassword(String(values.password));
      }
    },
    async afterSave(context, { record, values }): Promise<void> {
      if (values.roles) await setRoles(context, record.id, [...namesIn(values.roles)]);
    },
    async afterUpdate(context, { before, record, values }): Promise<void> {
      if (isActiveOwner(before)) await assertOwnerRemains(context);
      if (values.active === false)
        await context.tx.delete(keyTable).where(eq(keyTable.accountId, record.id));
      if (values.active === false || values.password !== undefined) {
        await endSessionsOf(context, record.id, { keepCurrent: record.active });
      }
      signalAccessChange(context);
    },
    async beforeDelete(context, { record }): Promise<void> {
      await assertMayControl(context, record.id);
      if (isActiveOwner(record)) await assertMayUnseatOwner(context);
    },
    async afterDelete(context, { record }): Promise<void> {
      if (isActiveOwner(record)) await assertOwnerRemains(context);
      signalAccessChange(context);
    },
  },
});

async function setActive(context: WriteContext, id: string, active: boolean): Promise<void> {
  await accounts.update(context, id, { active });
}

/** Whether a field says something about the person, and gives no way to act as them. */
function onlyDescribes(field: string): boolean {
  return ['firstName', 'lastName', 'language', 'profile'].includes(rootOf(field));
}

function isOwnSession({ scope: { actor } }: WriteContext, accountId: string): boolean {
  return actor.kind === 'user' && actor.accountId === accountId;
}

function isActiveOwner({ active, roles }: { active: boolean; roles: unknown }): boolean {
  return active && namesIn(roles).has(OWNER);
}

function namesIn(roles: unknown): Set<string> {
  return new Set(Array.isArray(roles) ? roles.map(String) : []);
}
