import { z } from 'zod';
import type { Context } from '@/lib';
import { canReadRecord, conflict, invalid, msg, noticeKind, notify, t } from '@/lib';
import { inboxes, stepType } from '@/lib/extend';
import { activeFilling } from './helpers';

export const ruleMessage = noticeKind('automations.message', {
  label: msg('Messages from automations'),
  mail: 'daily',
});

const shape = z.strictObject({
  text: z.string().trim().min(1).max(500).meta({ input: 'textarea', rows: 2 }),
  to: z.string().max(200).optional().meta({ label: 'The record’s own person' }),
  accounts: z
    .array(z.uuid())
    .max(50)
    .optional()
    .meta({ label: 'People', relation: { resource: 'users.accounts', field: 'id' } }),
  roles: z
    .array(z.uuid())
    .max(20)
    .optional()
    .meta({
      help: 'With nobody chosen, it goes to whoever saved the rule. Only those who can read the record are told.',
      relation: { resource: 'users.roles', field: 'id' },
    }),
});

export const notifyStep = stepType('notify', {
  label: msg('Notify people'),
  icon: 'bell',
  shape,
  effect: 'writes',
  mails: true,

  async check(context, { to, accounts, roles }): Promise<void> {
    await assertInbox(context);
    if (to && !/^\{\{[^{}]+\}\}$/.test(to)) {
      throw invalid('to', t('Use one placeholder, for a field that holds an account.'));
    }
    if (!to && !accounts?.length && !roles?.length && !context.scope.account) {
      throw invalid('accounts', t('Choose whom to tell.'));
    }
  },

  async prepare(context, { text, to, accounts = [], roles = [] }, run) {
    await assertInbox(context);
    const named = to ? [await run.fillValues(to)].flat() : [];
    const isUnaddressed = !to && accounts.length + roles.length === 0;
    const ids = [...accounts, ...named, isUnaddressed ? context.scope.account?.id : undefined];
    return {
      text: (await run.fill(text)).trim() || run.rule.name,
      accounts: ids.flatMap((id) => z.uuid().safeParse(id).data ?? []),
      roles,
    };
  },

  shown: ({ text }) => ({ text }),

  async run(context, { text, accounts, roles }, { record: subject }) {
    if (accounts.length + roles.length === 0) return { result: t('The record names nobody.') };
    const record = subject && { resource: subject.resource.name, id: subject.id };
    await notify(context, {
      kind: ruleMessage,
      to: { accounts, roles, includeActor: true },
      // Nobody can read a deleted record, so nobody would be told.
      record: record && (await canReadRecord(context, record)) ? record : undefined,
      text,
    });
    return undefined;
  },
});

async function assertInbox(context: Context): Promise<void> {
  if (await activeFilling(context, inboxes)) return;
  throw conflict(
    'no_inbox',
    t('This step needs the Notifications module, which is not switched on.'),
  );
}
