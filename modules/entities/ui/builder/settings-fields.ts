// The builder's inputs, but for the fields themselves.

import type { FieldType } from '@/lib/extend';
import {
  type Choice,
  describeDefinition,
  type FieldDescription,
  holdsFiles,
  type Layout,
  msg,
  type ResourceDescription,
  t,
} from '@/lib/shared';
import type { FieldDraft } from '@/lib/ui/fields/drafts';
import { FILE_KINDS, suitsPublicForm } from '../../shared';
import { FORM, FORM_FIELDS } from './values';

const STATUS = { published: msg('Published'), draft: msg('Draft'), archived: msg('Archived') };
const ORDER = { auto: msg('Newest first'), manual: msg('By dragging') };
const RESPONSES = {
  drop: msg('Drop it silently'),
  refuse: msg('Refuse it, and say why'),
  flag: msg('Save it, marked as suspicious'),
};
const WHEN_ON = { visibleWhen: { field: `${FORM}.enabled`, equals: true } };

/** The inputs whose texts can be translated. */
export const TRANSLATED = [
  'displayName',
  'displayNamePlural',
  'description',
  ...['title', 'submitLabel', 'description', 'thankYou'].map((name) => `${FORM}.${name}`),
];

/** A translation lies beside its text: `translations.de.displayName`. */
export function translationPath(name: string, language: string): string {
  return name.replace(/\w+$/, `translations.${language}.$&`);
}

/** `languages` are the site's, the primary one first. */
export function settingsFields(drafts: FieldDraft[], languages: Choice[]): FieldDescription[] {
  const own = ownFields(drafts);
  const translated = own.filter(({ name }) => TRANSLATED.includes(name));
  const translations = languages
    .slice(1)
    .flatMap(({ value }) =>
      translated.map(({ name, label, input: kind, rows }) =>
        input(translationPath(name, String(value)), label, 'text', { input: kind, rows }),
      ),
    );
  return [...own, ...translations];
}

/** The site's languages, as the description of `entities.definitions` tells them. */
export function languagesIn({ fields }: ResourceDescription): Choice[] {
  return fields.find(({ name }) => name === 'translations')?.languages ?? [];
}

function ownFields(drafts: FieldDraft[]): FieldDescription[] {
  const offered = drafts.filter(suitsPublicForm).map(({ id, label }) => ({ value: id, label }));
  return [
    input('displayName', t('Singular'), 'text', {
      required: true,
      placeholder: t('Such as Team member'),
    }),
    input('displayNamePlural', t('Plural'), 'text', { placeholder: t('The same as the singular') }),
    input('name', t('Name in the API'), 'text', {
      required: true,
      editable: 'onCreate',
      help: t('It cannot be changed later.'),
    }),
    choice('status', t('Status'), STATUS, 'published', {
      help: t('Only a published type can be public.'),
    }),
    input('description', t('Description')),
    choice('settings.sortMode', t('Order of records'), ORDER, 'auto'),
    input('settings.single', t('It has only one record'), 'boolean', {
      help: t('For a home page, say. Its tab opens that record at once.'),
    }),
    input('settings.public.enabled', t('Anyone may read published records'), 'boolean', {
      help: t('Through the API, by slug and language.'),
    }),
    input('settings.sitemap.enabled', t('List published records in /sitemap.xml'), 'boolean'),
    input('settings.sitemap.urlPattern', t('Address of a record'), 'text', {
      placeholder: '/faq/:slug',
      help: t('With :lang in it, each record is listed once for each language.'),
      visibleWhen: { field: 'settings.sitemap.enabled', equals: true },
    }),
    input('settings.previewAddress', t('Preview address'), 'text', {
      placeholder: '/faq/{{slug}}',
      help: t('The page that shows a record. Editors see their drafts on it, beside the form.'),
    }),
    input(`${FORM}.enabled`, t('Anyone may fill in a form'), 'boolean'),
    ...formFields(offered, drafts.some(holdsFiles)).map((field) => ({ ...field, ...WHEN_ON })),
    input(`${FORM}.deleteAfterDays`, t('Days until a submission is deleted'), 'number', {
      placeholder: t('Never'),
      help: t(
        'Each night, older submissions are deleted with their files, unless they are published. The audit trail keeps their answers for its own time.',
      ),
    }),
  ];
}

function formFields(offered: Choice[], hasFiles: boolean): FieldDescription[] {
  const files = [
    input(`${FORM}.fileKinds`, t('Files that are accepted'), 'checkbox', {
      choices: choicesOf(FILE_KINDS),
      default: ['image', 'pdf'],
    }),
    input(`${FORM}.maxFileMb`, t('Largest file, in MB'), 'number', { default: 5 }),
  ];
  return [
    input(FORM_FIELDS, t('Fields on the form'), 'checkbox', { choices: offered }),
    input(`${FORM}.title`, t('Form title')),
    input(`${FORM}.submitLabel`, t('Button'), 'text', { placeholder: t('Send') }),
    input(`${FORM}.description`, t('Introduction'), 'textarea', { rows: 2 }),
    input(`${FORM}.thankYou`, t('Thank-you message'), 'textarea', {
      rows: 2,
      placeholder: t('Thank you. We have received it.'),
    }),
    input(`${FORM}.notify`, t('Email each submission to'), 'checkbox', { input: 'list' }),
    input(`${FORM}.recordDevice`, t('Record the browser, system and device'), 'boolean'),
    choice(`${FORM}.guards.honeypot`, t('If a hidden field is filled in'), RESPONSES, 'drop'),
    choice(`${FORM}.guards.tooFast`, t('If it is sent within 3 seconds'), RESPONSES, 'refuse'),
    choice(`${FORM}.guards.tooMany`, t('If an address sends over 5 a minute'), RESPONSES, 'refuse'),
    ...(hasFiles ? files : []),
  ];
}

const columns = (count: number, prefix: string, ...names: string[]): Layout => ({
  columns: count,
  children: names.map((name) => prefix + name),
});

export const BASICS: Layout[] = [
  columns(3, '', 'displayName', 'displayNamePlural', 'name'),
  columns(3, '', 'description', 'status', 'settings.sortMode'),
  'settings.single',
];

export const PUBLIC_FORM: Layout[] = [
  `${FORM}.enabled`,
  FORM_FIELDS,
  columns(
    2,
    `${FORM}.`,
    'title',
    'submitLabel',
    'description',
    'thankYou',
    'fileKinds',
    'maxFileMb',
  ),
  `${FORM}.notify`,
  columns(3, `${FORM}.guards.`, 'honeypot', 'tooFast', 'tooMany'),
  `${FORM}.recordDevice`,
  `${FORM}.deleteAfterDays`,
];

export const PUBLIC_ACCESS: Layout[] = [
  'settings.public.enabled',
  'settings.sitemap.enabled',
  'settings.sitemap.urlPattern',
  'settings.previewAddress',
];

function input(
  name: string,
  label: string,
  type: FieldType = 'text',
  more: Partial<FieldDescription> = {},
): FieldDescription {
  return {
    ...describeDefinition({ type, key: name, label }),
    inside: { field: 'type', key: name },
    ...more,
  };
}

function choice(
  name: string,
  label: string,
  labels: Record<string, string>,
  initial: string,
  more: Partial<FieldDescription> = {},
): FieldDescription {
  return input(name, label, 'select', {
    choices: choicesOf(labels),
    default: initial,
    nullable: false,
    ...more,
  });
}

function choicesOf(labels: Record<string, string>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label: t(label) }));
}
