import { z } from 'zod';
import { conflict, msg, resource, t } from '@/lib';
import { languageField, languageShape } from '@/lib/extend';
import { address } from '@/modules/emails';
import { memberTable } from '../schema';
import { MEMBERS } from '../shared';
import { attributeKeys } from './attribute-keys';
import { sendConfirmation } from './confirmation';
import { EMAIL_HEADERS, LANGUAGE_HEADERS, NAME_HEADERS } from './headers';
import { EVIDENCE_FIELDS, memberImport } from './import';

const MAX_ATTRIBUTE_CHARACTERS = 20_000;

const memberShape = z.object({
  email: address.toLowerCase(),
  name: z.string().trim().max(200).nullish(),
  language: languageShape.nullish(),
  attributes: z
    .record(z.string(), z.unknown(), msg('Use an object, such as {"city": "Oslo"}.'))
    .refine(
      (all) => JSON.stringify(all).length <= MAX_ATTRIBUTE_CHARACTERS,
      msg('Use at most 20,000 characters.'),
    )
    .optional(),
});

// Evidence: it can be given with a new member, and is rewritten only by a new consent.
const EVIDENCE = { readOnly: 'afterCreate' } as const;
const HAS_LEFT = {
  ...EVIDENCE,
  visibleWhen: { field: 'status' as const, oneOf: ['unsubscribed', 'bounced'] },
};

export const members = resource(MEMBERS, {
  table: memberTable,
  icon: 'users',
  empty: 'People join through a list’s sign-up page, or you can import them.',
  tab: { priority: 300 },
  trail: { subject: 'newsletter_member' },
  people: { email: 'email', account: 'accountId', name: 'name', erase: 'delete' },
  label: 'email',
  search: ['email', 'name'],
  fields: {
    listId: { readOnly: 'afterCreate' },
    email: {
      input: 'email',
      readOnly: 'afterCreate',
      aliases: EMAIL_HEADERS,
      identifies: 'address',
    },
    accountId: { identifies: 'account' },
    name: { aliases: NAME_HEADERS },
    language: {
      ...languageField,
      aliases: LANGUAGE_HEADERS,
      help: 'For their confirmation, the footer and the pages to unsubscribe.',
    },
    attributes: {
      aliases: ['attribs'],
      keys: attributeKeys,
      help: 'With {"city": "Oslo"}, a broadcast can say {{city}}.',
    },
    consentAt: { ...EVIDENCE, label: 'Consent given', aliases: ['CONFIRM_TIME', 'OPTIN_TIME'] },
    consentMethod: {
      ...EVIDENCE,
      label: 'Consent method',
      choices: [
        { value: 'form', label: 'Form, confirmed by email' },
        { value: 'link', label: 'Came back through a link' },
        { value: 'account', label: 'In their account' },
        { value: 'import', label: 'Imported' },
        { value: 'admin', label: 'Added by an editor' },
      ],
    },
    consentSource: EVIDENCE,
    consentIp: { ...EVIDENCE, label: 'IP address', aliases: ['CONFIRM_IP', 'OPTIN_IP'] },
    leftAt: { ...HAS_LEFT, label: 'Left on', aliases: ['UNSUB_TIME', 'CLEAN_TIME'] },
    leftBy: {
      ...HAS_LEFT,
      label: 'Left by',
      choices: [
        { value: 'link', label: 'Unsubscribe link' },
        { value: 'allLists', label: 'Leaving all lists' },
        { value: 'account', label: 'Their account' },
        { value: 'complaint', label: 'Spam report' },
        { value: 'bounce', label: 'Bounces' },
        { value: 'import', label: 'Import' },
        { value: 'admin', label: 'An editor' },
      ],
    },
    suspicious: {
      readOnly: true,
      help: 'The sign-up looked automated, so no confirmation was sent.',
      visibleWhen: { field: 'suspicious', equals: true },
    },
    createdAt: { label: 'Added' },
  },
  list: {
    columns: ['email', 'name', 'listId', 'status', 'createdAt'],
    filters: ['listId', 'status', 'suspicious'],
  },
  form: [
    { columns: 2, children: ['email', 'name', 'listId', 'status'] },
    'suspicious',
    { columns: 2, children: ['language', 'accountId'] },
    'attributes',
    {
      section: 'Consent',
      help: 'Recorded with each change of status, unless a new member brings its own.',
      children: [{ columns: 2, children: [...EVIDENCE_FIELDS] }],
    },
  ],
  validate: { create: memberShape, update: memberShape },
  import: memberImport,
  actions: {
    askToConfirm: {
      label: 'Ask to confirm',
      icon: 'mail-check',
      visibleWhen: { field: 'status', equals: 'pending' },
      confirm: 'They get an email with a link that subscribes them.',
      bulk: true,
      async run(context, member): Promise<void> {
        if (member.status !== 'pending')
          throw conflict('not_pending', t('Only a pending member can be asked to confirm.'));
        await sendConfirmation(context, member);
      },
    },
  },
});
