import { eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { createToken, hashToken, invalid, resource, t, type WriteContext } from '@/lib';
import { languageField, languageShape } from '@/lib/extend';
import { assertMayAssign, emailAddress, OWNER, roleTable, USER } from '@/modules/users';
import { accountWithEmail } from '../accounts/accounts';
import { mailLink, type Recipient } from '../mail/mail';
import { invitationMail } from '../mail/templates';
import { PAGES } from '../paths';
import { invitationTable } from '../schema';
import { INVITE, STATUSES, statusSql } from './status';

const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;

type Sending = Pick<
  typeof invitationTable.$inferSelect,
  'tokenHash' | 'expiresAt' | 'inviter' | 'invitedBy' | 'roleIds'
>;

export const roleNames = sql<string[]>`array(
  select role.name from ${roleTable} role where role.id = any(${invitationTable}.role_ids) order by 1)`;

export const invitations = resource('auth.invitations', {
  table: invitationTable,
  people: { email: 'email', erase: 'delete' },
  icon: 'mail-plus',
  empty: 'Invite people by email, and they choose their own password.',
  tab: { parent: 'users', priority: 510 },
  label: 'email',
  search: ['email'],
  tenant: 'tenantId',
  verbs: ['read', 'create', 'delete'],
  readable: [
    'email',
    'language',
    'roles',
    'tenantId',
    'status',
    'invitedBy',
    'expiresAt',
    'createdAt',
  ],
  editable: ['email', 'language', 'roles', 'tenantId'],
  virtual: { roles: { kind: 'array', sql: roleNames } },
  computed: { status: { sql: statusSql } },
  fields: {
    email: {
      input: 'email',
      help: 'They get a link that works for 7 days, and choose their own password.',
    },
    language: {
      ...languageField,
      help: 'For the invitation and their account. If empty, it goes out in the site’s primary language.',
    },
    roles: { relation: { resource: 'users.roles', field: 'name' }, default: [USER] },
    status: { choices: [...STATUSES] },
    expiresAt: { label: 'Expires' },
    createdAt: { label: 'Created' },
  },
  list: {
    columns: ['email', 'roles', 'status', 'invitedBy', 'expiresAt'],
    filters: ['roles', 'status'],
  },
  validate: { create: z.object({ email: emailAddress, language: languageShape.nullish() }) },
  trail: { subject: 'invitation', keep: ['roleIds'] },
  hooks: {
    async beforeCreate(context, { values }): Promise<void> {
      const roles = namesIn(values.roles);
      if (values.tenantId && roles.includes(OWNER))
        throw invalid('roles', t('An Owner cannot belong to a tenant.'));
      const invitee = { email: String(values.email), language: values.language };
      Object.assign(values, await send(context, invitee, roles));
    },
  },
  actions: {
    resend: {
      label: 'Send again',
      icon: 'send',
      visibleWhen: { field: 'status', oneOf: STATUSES.filter((one) => one !== 'Account exists') },
      confirm:
        'They get a new link in your name, for the roles that are listed. The old one stops working.',
      permission: INVITE,
      bulk: true,
      async run(context, { id, email, language }): Promise<void> {
        const isIt = eq(invitationTable.id, id);
        const [stored] = await context.tx
          .select({ roles: roleNames })
          .from(invitationTable)
          .where(isIt);
        const sending = await send(context, { email, language }, stored?.roles ?? []);
        await context.tx.update(invitationTable).set(sending).where(isIt);
      },
    },
  },
});

/** Mails a link in the caller's name, and gives what the invitation must store for it to work. */
async function send(context: WriteContext, invitee: Recipient, roles: string[]): Promise<Sending> {
  await assertMayAssign(context, roles);
  if (await accountWithEmail(context, invitee.email))
    throw invalid('email', t('This address already has an account.'));

  const chosen = await context.tx
    .select({ id: roleTable.id })
    .from(roleTable)
    .where(inArray(roleTable.name, roles));
  const token = createToken();
  await mailLink(context, invitee, invitationMail, { page: PAGES.invitation, token });
  return {
    roleIds: chosen.map(({ id }) => id),
    tokenHash: hashToken(token),
    expiresAt: new Date(Date.now() + LIFETIME_MS).toISOString(),
    inviter: context.scope.actor,
    invitedBy: context.scope.account?.id ?? null,
  };
}

function namesIn(roles: unknown): string[] {
  return Array.isArray(roles) ? roles.map(String) : [];
}
