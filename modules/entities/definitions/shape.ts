// What a type may say about itself.

import { z } from 'zod';
import { guardChoices, isPreviewAddress, msg, normalizeEmail } from '@/lib';
import {
  anyJson,
  chosenStatesShape,
  fieldsShape,
  isIconName,
  translationsShape,
} from '@/lib/extend';
import type { definitionTable } from '../schema';
import { FILE_KINDS, type FileKind, STATUSES } from '../shared';

/** What follows `/entities/` in the module's own addresses and permission keys. */
const RESERVED_NAMES = ['definitions', 'mirror', 'public', 'records', 'settings'];
const KINDS = Object.keys(FILE_KINDS) as FileKind[];

export const nameShape = z
  .string()
  .min(2)
  .max(50)
  .regex(/^[a-z][a-z0-9_]*$/, msg('Start with a letter, and use only a–z, 0–9 and underscores.'))
  .refine((name) => !RESERVED_NAMES.includes(name), msg('The module uses this name itself.'));

const words = (limit: number): z.ZodString => z.string().trim().max(limit);

/** A type's own texts in one other language. */
const namesShape = z
  .strictObject({
    displayName: words(100),
    displayNamePlural: words(100),
    description: words(1000),
  })
  .partial();

export const definitionShape = z.object({
  name: nameShape,
  displayName: words(100).min(1),
  displayNamePlural: words(100).min(1).optional(),
  description: words(1000).nullish(),
  // PhoenixKit's names are kept as they are, so that a mirror of its types stays the same.
  icon: words(60)
    .refine((icon) => isIconName(icon) || icon.startsWith('hero-'), msg('There is no such icon.'))
    .optional(),
  status: z.enum(STATUSES).optional(),
  fields: fieldsShape.optional(),
  translations: translationsShape(namesShape),
});

const publicFormShape = z.strictObject({
  enabled: z.boolean().default(false),
  /** Keys. Until the form is first switched on, there is no list. */
  fields: z.array(z.string()).max(100).optional(),
  title: words(200).default(''),
  description: words(2000).default(''),
  submitLabel: words(60).default(''),
  thankYou: words(2000).default(''),
  translations: translationsShape(
    z
      .strictObject({
        title: words(200),
        description: words(2000),
        submitLabel: words(60),
        thankYou: words(2000),
      })
      .partial(),
  ),
  notify: z
    .array(
      z
        .string()
        .overwrite(normalizeEmail)
        .max(254)
        .check(z.email({ pattern: z.regexes.html5Email })),
    )
    .max(10, msg('Use at most 10 addresses.'))
    .default([]),
  recordDevice: z.boolean().default(false),
  /** It holds while the form is off too. Unset keeps submissions. */
  deleteAfterDays: z.int().min(1).max(3650).optional(),
  maxFileMb: z.number().min(0.01).max(25).default(5),
  fileKinds: z.array(z.enum(KINDS)).min(1, msg('Choose at least one.')).default(['image', 'pdf']),
  guards: guardChoices.strict().prefault({}),
});

const URL_PATTERN = /^(https?:\/\/[^\s/]+)?\/\S*:slug\S*$/;

export const settingsShape = z.strictObject({
  sortMode: z.enum(['auto', 'manual']).default('auto'),
  /** It has at most one record. */
  single: z.boolean().optional(),
  public: z.strictObject({ enabled: z.boolean().default(false) }).prefault({}),
  sitemap: z
    .strictObject({ enabled: z.boolean().default(false), urlPattern: words(500).default('') })
    .refine(({ enabled, urlPattern }) => !enabled || URL_PATTERN.test(urlPattern), {
      path: ['urlPattern'],
      error: msg('Enter a path or an address that holds :slug, such as /faq/:slug.'),
    })
    .prefault({}),
  previewAddress: words(500)
    .refine(
      (address) => address === '' || isPreviewAddress(address),
      msg('Enter a path or a web address, with any placeholders after its host.'),
    )
    .optional(),
  publicForm: publicFormShape.prefault({}),
  /** Its `field` is the key of one with a single choice. */
  states: chosenStatesShape.optional(),
  /** What an imported file held that means nothing here. It is exported again. */
  imported: z.record(z.string(), anyJson).optional(),
});

export type TypeSettings = z.output<typeof settingsShape>;
export type FormSettings = TypeSettings['publicForm'];

type DefinitionRow = typeof definitionTable.$inferSelect;
export type Definition = Omit<DefinitionRow, 'settings'> & {
  settings: TypeSettings;
  /** The site's primary language, in which its texts are taken to be. */
  language?: string;
  /** The site's, in which its public form takes times. */
  timeZone?: string;
};

/** Settings that plain SQL has broken count as none, so nothing is public. */
export function toDefinition(row: DefinitionRow): Definition {
  return {
    ...row,
    settings: settingsShape.safeParse(row.settings).data ?? settingsShape.parse({}),
  };
}
