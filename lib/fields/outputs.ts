// What the operations answer with. Browsers import only the types.

import { z } from 'zod';
import { conditionOutput, jsonOutput } from '../values/outputs';
import { FIELD_TYPES } from './definition';

/** A `Loss`, in an `output`. */
export const lossOutput = z
  .object({
    key: z
      .string()
      .describe("The field's key and label before the change. Inside another: `body.hero.title`."),
    label: z.string(),
    cause: z.enum(['removed', 'unconvertible']),
    count: z.number(),
    altered: z
      .number()
      .optional()
      .describe('How many of them would be kept in another form, as `01067` is in `1067`.'),
    examples: z
      .array(
        z.object({
          id: z.string(),
          label: z.string(),
          value: z.string(),
          becomes: z.string().optional(),
        }),
      )
      .describe('The first few records.'),
  })
  .meta({ id: 'Loss' });
/** Stored values that a change to the definitions would drop. */
export type Loss = z.output<typeof lossOutput>;

const fieldValidationOutput = z.object({
  minLength: z.number().optional(),
  maxLength: z.number().optional(),
  min: z
    .union([z.number(), z.string()])
    .optional()
    .describe('Numbers, or for a date `YYYY-MM-DD`. For a list, how many items.'),
  max: z.union([z.number(), z.string()]).optional(),
  pattern: z.string().optional().describe("In RE2's syntax. It must match the whole value."),
  message: z.string().optional().describe('Shown when the pattern does not match.'),
});
export type FieldValidation = z.output<typeof fieldValidationOutput>;

const fieldTextsOutput = z.object({
  label: z.string().optional(),
  help: z.string().optional(),
  placeholder: z.string().optional(),
  section: z.string().optional(),
  message: z.string().optional().describe('In place of `validation.message`.'),
  options: z
    .record(z.string(), z.string())
    .optional()
    .describe('What to show for each option. The value that is stored stays the option itself.'),
});
/** A defined field's texts in one other language. */
export type FieldTexts = z.output<typeof fieldTextsOutput>;

const ownFieldOutput = z.object({
  type: z.enum(Object.keys(FIELD_TYPES) as (keyof typeof FIELD_TYPES)[]),
  key: z.string(),
  label: z.string(),
  required: z.boolean().optional(),
  default: jsonOutput.optional(),
  help: z.string().optional(),
  placeholder: z.string().optional(),
  options: z.array(z.string()).optional(),
  validation: fieldValidationOutput.optional(),
  target: z
    .string()
    .optional()
    .describe('What a relation leads to, in the terms of whoever owns the definitions.'),
  multiple: z.boolean().optional().describe('Lets a file, image or relation field hold several.'),
  publicFiles: z
    .boolean()
    .optional()
    .describe(
      'For a file, an image or rich text: anyone may open its files while the record is published.',
    ),
  currency: z.string().optional().describe('For money: an ISO 4217 code.'),
  unique: z.boolean().optional().describe('No two records of a content type share a value.'),
  indexed: z
    .boolean()
    .optional()
    .describe('A job builds an index for sorting and filtering by it.'),
  erase: z
    .enum(['delete', 'blank'])
    .optional()
    .describe(
      'For an email field: whether erasing that person deletes the record or empties the field.',
    ),
  section: z.string().optional().describe('The heading that it stands under in a form.'),
  visibleWhen: conditionOutput.optional(),
  translations: z.record(z.string(), fieldTextsOutput).optional().describe('By language tag.'),
});

const ownBlockOutput = z.object({
  key: z.string().describe("The `type` in this block's values."),
  label: z.string(),
  translations: z
    .record(z.string(), z.object({ label: z.string().optional() }))
    .optional()
    .describe('By language tag.'),
});

/** A field that an editor has defined, as it is stored in JSON. */
export type FieldDefinition = z.output<typeof ownFieldOutput> & {
  /** What a group holds, or each item of a repeater. */
  fields?: FieldDefinition[];
  /** The kinds of item in a `blocks` field. */
  blocks?: BlockDefinition[];
};

/** One kind of item in a `blocks` field. Its values are `{ type: key, … }`. */
export type BlockDefinition = z.output<typeof ownBlockOutput> & { fields: FieldDefinition[] };

const innerFieldsOutput = z.array(z.lazy(() => fieldDefinitionOutput));

/** A `FieldDefinition`, in an `output`. */
export const fieldDefinitionOutput: z.ZodType<FieldDefinition> = ownFieldOutput
  .extend({
    fields: innerFieldsOutput.optional().describe('Of a group, or of each item of a repeater.'),
    blocks: z.array(ownBlockOutput.extend({ fields: innerFieldsOutput })).optional(),
  })
  .meta({ id: 'FieldDefinition' });
