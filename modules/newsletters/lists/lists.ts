import { and, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { type Context, conflict, findRow, invalid, msg, resource, slugOf, t } from '@/lib';
import { inReadersLanguage, primaryLanguageOf, translationsShape } from '@/lib/extend';
import { address, line } from '@/modules/emails';
import { type List, listTable, sequenceTable } from '../schema';
import { BROADCASTS, LISTS } from '../shared';
import { subscribersSql } from './counts';
import { signUpFieldsShape } from './sign-up-fields';

const SLUG = /^[a-z0-9]+(-[a-z0-9]+)*$/;

const listShape = z.object({
  name: line(200).min(1),
  slug: z
    .string()
    .max(100)
    .refine((slug) => !slug || SLUG.test(slug), msg('Use small letters, digits and hyphens.'))
    .optional(),
  description: z.string().max(2000).nullish(),
  fromName: line(200).nullish(),
  fromAddress: address.nullish(),
  replyTo: address.nullish(),
  translations: translationsShape(
    z.object({ name: line(200), description: z.string().max(2000) }).partial(),
  ),
});

export const lists = resource(LISTS, {
  table: listTable,
  // Its sender is the site's own address.
  people: false,
  icon: 'list',
  empty: 'A list has its own subscribers and its own sign-up page.',
  tab: { priority: 200 },
  trail: { subject: 'newsletter_list' },
  sort: 'name',
  computed: { subscribers: { kind: 'integer', sql: subscribersSql } },
  fields: {
    name: { required: true, translated: true },
    slug: {
      required: false,
      help: 'Its name in public addresses. Made from the name if left empty.',
    },
    description: {
      input: 'textarea',
      rows: 3,
      help: 'Shown to people who subscribe.',
      translated: true,
    },
    status: { help: 'An archived list takes no sign-ups and sends nothing.' },
    publicSignUp: { label: 'Anyone may subscribe', input: 'toggle' },
    publicArchive: {
      label: 'Public archive',
      input: 'toggle',
      help: 'Shows its sent broadcasts on the web.',
    },
    fromName: { label: 'Sender name', input: 'text', help: 'The site’s, if left empty.' },
    fromAddress: {
      label: 'Sender address',
      input: 'email',
      help: 'Only Owners can change it. Your mail server must be allowed to send from it.',
    },
    replyTo: { label: 'Reply address', input: 'email', help: 'The sender’s, if left empty.' },
    signUpFields: {
      label: 'Sign-up fields',
      shape: signUpFieldsShape,
      help: 'What the form asks besides the address and the name. Answers become the member’s attributes.',
    },
  },
  list: { columns: ['name', 'slug', 'status', 'subscribers', 'publicSignUp'], filters: ['status'] },
  form: [
    { columns: 2, children: ['name', 'slug'] },
    'description',
    'status',
    'publicSignUp',
    'publicArchive',
    { columns: 2, children: ['fromName', 'fromAddress'] },
    'replyTo',
    'signUpFields',
  ],
  recordSlots: {
    subtitle: 'ui/list-slots.tsx#Subtitle',
    buttons: 'ui/list-slots.tsx#Buttons',
    side: 'ui/list-slots.tsx#Side',
  },
  hide: { related: [`${BROADCASTS}:moreListIds`, `${BROADCASTS}:excludeListIds`] },
  validate: { create: listShape, update: listShape },
  hooks: {
    async beforeSave(context, { before, values }): Promise<void> {
      const { name = '', slug, fromAddress = null } = { ...before, ...values };
      // As with the site's own, or whoever edits a list could write in anyone's name.
      if (fromAddress !== (before?.fromAddress ?? null) && !context.scope.isOwner) {
        throw invalid('fromAddress', t('Only Owners can change this.'));
      }
      if (!slug) values.slug = await slugOf(name, 'list', await primaryLanguageOf(context));
    },
    // The foreign key of its steps would speak of broadcasts that nobody can find.
    async beforeDelete(context, { record }): Promise<void> {
      if (await findRow(context, sequenceTable, eq(sequenceTable.listId, record.id)))
        throw conflict('in_use', t('This list has sequences. Delete them first.'));
    },
  },
});

export const isOpenToSignUp = and(eq(listTable.status, 'active'), eq(listTable.publicSignUp, true));

/** Lists with their names and descriptions in the reader's language. */
export async function translateLists<Listed extends Pick<List, 'translations'>>(
  context: Context,
  all: Listed[],
): Promise<Listed[]> {
  const primary = await primaryLanguageOf(context);
  return all.map((list) => inReadersLanguage(list, primary));
}

/** In the reader's language, as `listWithId` is. */
export async function listAt(context: Context, slug: string): Promise<List | undefined> {
  if (!SLUG.test(slug)) return undefined;
  return listWhere(context, eq(listTable.slug, slug));
}

export async function listWithId(context: Context, id: string): Promise<List | undefined> {
  return listWhere(context, eq(listTable.id, id));
}

/** Gives a list's name in whatever language is current then, such as that of a mail's recipient. */
export async function listNamer(context: Context, id: string): Promise<() => string> {
  const [list] = await context.db.select().from(listTable).where(eq(listTable.id, id));
  const primary = await primaryLanguageOf(context);
  return () => (list ? inReadersLanguage(list, primary).name : '');
}

async function listWhere(context: Context, condition: SQL): Promise<List | undefined> {
  const found = await context.db.select().from(listTable).where(condition);
  return (await translateLists(context, found))[0];
}

export function takesSignUps(list: List | undefined): boolean {
  return list?.status === 'active' && list.publicSignUp;
}
