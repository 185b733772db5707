// What a list of definitions must be like before it is stored.

import { z } from 'zod';
import { isCurrency } from '../language/currency';
import { msg, t } from '../language/messages';
import { MAX_INDEXED_FIELDS } from '../resources/model/indexing';
import { translationsShape } from '../resources/model/languages';
import { anyJson } from '../values/any-json';
import { allFields } from '../values/nested';
import { conditionProblem } from './conditions';
import {
  BLOCK_TYPE,
  type BlockEdit,
  canBeIndexed,
  canBeUnique,
  FIELD_TYPES,
  type FieldEdit,
  type FieldType,
  type FieldValidation,
  hasOptions,
  holdsFields,
  holdsIds,
  holdsItems,
  holdsList,
  holdsText,
  MAX_DEPTH,
  MAX_LIST_ITEMS,
  showsFiles,
} from './definition';
import { MAX_PATTERN_LENGTH, patternProblem } from './patterns';
import { checkOf } from './values';

const MAX_FIELDS = 100;
const MAX_ALL_FIELDS = 1_000;
const MAX_BLOCKS = 50;
const MAX_OPTIONS = 500;
const TYPES = Object.keys(FIELD_TYPES) as FieldType[];

type Mistake = [path: (string | number)[], message: string];

const words = (limit: number): z.ZodString => z.string().trim().max(limit);
const bound = z.union([z.number(), z.iso.date()], msg('Enter a number, or a date as YYYY-MM-DD.'));

const keyShape = z
  .string()
  .max(64)
  .regex(/^[a-z]\w*$/i, msg('Start with a letter, and use only letters, digits and underscores.'));

const answer = z.union([z.string(), z.boolean()]);
const about = z.strictObject({ field: keyShape, not: z.boolean().optional() });
const conditionShape = z.union(
  [about.extend({ equals: answer }), about.extend({ oneOf: z.array(answer).max(MAX_OPTIONS) })],
  msg('Give a field, and either equals or oneOf.'),
);

const editShape = z.strictObject({
  type: z.enum(TYPES, {
    error: () => t('Choose one of: {choices}.', { choices: TYPES.join(', ') }),
  }),
  key: keyShape,
  label: words(200).min(1),
  required: z.boolean().optional(),
  default: anyJson.optional(),
  help: words(1000).optional(),
  placeholder: words(200).optional(),
  options: z.array(words(200).min(1)).max(MAX_OPTIONS).optional(),
  validation: z
    .strictObject({
      minLength: z.int().min(0).optional(),
      maxLength: z.int().min(1).optional(),
      min: bound.optional(),
      max: bound.optional(),
      pattern: z.string().max(MAX_PATTERN_LENGTH).optional(),
      message: words(200).optional(),
    })
    .optional(),
  target: words(200).optional(),
  multiple: z.boolean().optional(),
  currency: z.string().max(10).optional(),
  unique: z.boolean().optional(),
  indexed: z.boolean().optional(),
  erase: z.enum(['delete', 'blank']).optional(),
  section: words(200).optional(),
  visibleWhen: conditionShape.optional(),
  publicFiles: z.boolean().optional(),
  translations: translationsShape(
    z
      .strictObject({
        label: words(200),
        help: words(1000),
        placeholder: words(200),
        section: words(200),
        message: words(200),
        options: z.record(z.string(), words(200)),
      })
      .partial(),
  ),
  renamedFrom: z.string().optional(),
  renamedOptions: z.record(z.string(), words(200)).optional(),
});

const blockShape = z.strictObject({
  key: keyShape,
  label: words(200).min(1),
  translations: translationsShape(z.strictObject({ label: words(200) }).partial()),
  renamedFrom: z.string().optional(),
});

/** A list of definitions, which may say what was renamed. Store it `withoutHistory`. */
export const fieldsShape: z.ZodType<FieldEdit[]> = listShape(0).refine(
  (fields) => allFields(fields).length <= MAX_ALL_FIELDS,
  {
    error: () =>
      t('Use at most {count, number} fields, at all levels together.', { count: MAX_ALL_FIELDS }),
  },
);

/** The fields that lie inside `depth` others. */
function listShape(depth: number): z.ZodType<FieldEdit[]> {
  // As a pipe, the levels are not spelled out one by one in the API's schemas.
  const listed = z.unknown().meta({ type: 'array', description: 'Definitions like this one.' });
  // Below the last level nothing is read, since the field that holds it is refused.
  const inner = depth < MAX_DEPTH ? listed.pipe(listShape(depth + 1)) : listed.transform(() => []);
  const fieldShape = editShape.extend({
    fields: inner.optional(),
    blocks: z
      .array(blockShape.extend({ fields: inner }))
      .max(MAX_BLOCKS)
      .optional(),
  });
  return z
    .array(fieldShape, msg('Enter a list of fields.'))
    .max(MAX_FIELDS, {
      error: () =>
        t('{count, plural, one {Use at most {count} field.} other {Use at most {count} fields.}}', {
          count: MAX_FIELDS,
        }),
    })
    .superRefine((fields, context) => {
      for (const [position, field] of fields.entries()) {
        const mistake = isRepeated(fields, position)
          ? REPEATED_KEY
          : (mistakeInNesting(field, depth) ??
            mistakeInPlace(field, fields, depth) ??
            mistakeIn(field));
        if (!mistake) continue;
        const [path, message] = mistake;
        context.addIssue({ code: 'custom', path: [position, ...path], message });
      }
    });
}

function isRepeated(list: { key: string }[], position: number): boolean {
  return list.findIndex(({ key }) => key === list[position]?.key) < position;
}

function mistakeInNesting(field: FieldEdit, depth: number): Mistake | undefined {
  const { type, fields, blocks } = field;
  const hasFields = type === 'group' || type === 'repeater';
  if (fields && !hasFields) return [['fields'], t('Only a group or a repeater has fields.')];
  if (blocks && type !== 'blocks') return [['blocks'], t('This type has no blocks.')];
  if (!holdsFields(field)) return undefined;
  if (depth === MAX_DEPTH) {
    const count = MAX_DEPTH;
    return [['type'], t('Groups, repeaters and blocks go at most {count} levels deep.', { count })];
  }
  if (field.default != null) return [['default'], t('This type has no default.')];
  if (hasFields) return fields?.length ? undefined : [['fields'], t('Add at least one field.')];
  return blocks?.length ? mistakeInBlocks(blocks) : [['blocks'], t('Add at least one block.')];
}

function mistakeInPlace(
  field: FieldEdit,
  siblings: FieldEdit[],
  depth: number,
): Mistake | undefined {
  const outerOnly = (['unique', 'indexed', 'section', 'erase'] as const).find(
    (name) => field[name],
  );
  if (depth > 0 && outerOnly) {
    return [[outerOnly], t('This cannot be set inside a group, a repeater or a block.')];
  }
  if (field.indexed && !canBeIndexed(field))
    return [['indexed'], t('This type cannot be indexed.')];
  if (siblings.filter(({ indexed }) => indexed).indexOf(field) >= MAX_INDEXED_FIELDS) {
    return [['indexed'], t('Index at most {count} fields.', { count: MAX_INDEXED_FIELDS })];
  }
  const problem = conditionProblem(field, siblings);
  return problem ? [['visibleWhen'], problem] : undefined;
}

function mistakeInBlocks(blocks: BlockEdit[]): Mistake | undefined {
  for (const [position, { fields }] of blocks.entries()) {
    if (isRepeated(blocks, position)) {
      return [['blocks', position, 'key'], t('Another block already has this key.')];
    }
    const taken = fields.findIndex(({ key }) => key === BLOCK_TYPE);
    if (taken === -1) continue;
    const message = t('In a block, the key {key} says which block it is. Choose another.', {
      key: BLOCK_TYPE,
    });
    return [['blocks', position, 'fields', taken, 'key'], message];
  }
  return undefined;
}

const REPEATED_KEY: Mistake = [['key'], msg('Another field already has this key.')];

function mistakeIn(field: FieldEdit): Mistake | undefined {
  const { type, options = [], target } = field;
  if (hasOptions(field) && options.length === 0)
    return [['options'], t('Add at least one option.')];
  if (!hasOptions(field) && field.options) return [['options'], t('This type has no options.')];
  if (new Set(options).size < options.length) return [['options'], t('Two options are the same.')];
  if (type === 'relation' && !target) return [['target'], t('Choose what this relates to.')];
  if (type !== 'relation' && target) return [['target'], t('Only a relation has a target.')];
  if (type === 'money' && !isCurrency(field.currency ?? ''))
    return [['currency'], t('Choose a currency, such as EUR.')];
  if (type !== 'money' && field.currency !== undefined)
    return [['currency'], t('Only money has a currency.')];
  if (field.unique && !canBeUnique(field)) return [['unique'], t('This type cannot be unique.')];
  if (field.erase && type !== 'email')
    return [['erase'], t('Only an email field has this choice.')];
  if (field.publicFiles && !showsFiles(field))
    return [['publicFiles'], t('This type holds no files.')];
  if (field.multiple && !holdsIds(field)) {
    return [['multiple'], t('Only a file, an image or a relation can hold several.')];
  }
  return mistakeInRules(field) ?? mistakeInDefault(field);
}

/** The rules that can be set for a field of this type. */
function rulesOf(field: FieldEdit): (keyof FieldValidation)[] {
  if (holdsItems(field)) return ['min', 'max'];
  if (holdsText(field)) return ['minLength', 'maxLength', 'pattern', 'message'];
  const hasRange = ['number', 'money', 'date'].includes(field.type) || holdsList(field);
  return hasRange ? ['min', 'max'] : [];
}

function mistakeInRules(field: FieldEdit): Mistake | undefined {
  const { validation = {} } = field;
  const { minLength = 0, maxLength = Number.POSITIVE_INFINITY, min, max, pattern } = validation;
  const at = (rule: string, message: string): Mistake => [['validation', rule], message];

  for (const [rule, value] of Object.entries(validation)) {
    if (!rulesOf(field).some((known) => known === rule)) {
      return at(rule, t('This type has no such rule.'));
    }
    if (rule !== 'min' && rule !== 'max') continue;
    if (holdsItems(field) && !(Number(value) >= 0 && Number(value) <= MAX_LIST_ITEMS)) {
      const range = { minimum: 0, maximum: MAX_LIST_ITEMS };
      return at(rule, t('Enter a number from {minimum} to {maximum}.', range));
    }
    if (field.type === 'date' && typeof value !== 'string') return at(rule, t('Enter a date.'));
    if (field.type !== 'date' && typeof value !== 'number') return at(rule, t('Enter a number.'));
  }
  if (minLength > maxLength) return at('maxLength', t('This is below the minimum.'));
  if (min !== undefined && max !== undefined && min > max) {
    return at('max', t('This is below the minimum.'));
  }
  const problem = pattern && patternProblem(pattern);
  return problem ? at('pattern', problem) : undefined;
}

function mistakeInDefault(field: FieldEdit): Mistake | undefined {
  const { value, error } = checkOf(field)(field.default);
  if (error !== undefined) return [['default'], error];
  return holdsIds(field) && value !== null
    ? [['default'], t('This type has no default.')]
    : undefined;
}
