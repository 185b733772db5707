// What a list's form asks besides the address and the name. The answers become attributes.

import { z } from 'zod';
import { msg } from '@/lib';
import { line } from '@/modules/emails';
import { BUILT_IN } from '../content/slots';

const fieldShape = z.object({
  label: line(200).min(1),
  key: z
    .string()
    .regex(/^[a-z]\w{0,49}$/i, msg('Use letters, digits and underscores, such as home_town.'))
    .refine((key) => !BUILT_IN.includes(key), msg('Every member has this already.'))
    .meta({ label: 'Attribute', help: 'Its name in messages and segments, such as city.' }),
  type: z.enum(['text', 'number', 'date', 'select', 'checkbox']).default('text'),
  choices: z
    .array(line(200).min(1))
    .max(300)
    .optional()
    .meta({ visibleWhen: { field: 'type', equals: 'select' } }),
  required: z.boolean().default(false),
});

export type SignUpField = z.output<typeof fieldShape>;

export const signUpFieldsShape = z
  .array(fieldShape)
  .max(20)
  .superRefine((fields, { addIssue }) => {
    for (const [position, { key, type, choices }] of fields.entries()) {
      const refuse = (part: string, message: string): void =>
        addIssue({ code: 'custom', path: [position, part], message });
      if (fields.findIndex((other) => other.key === key) < position) {
        refuse('key', msg('Another field has this attribute.'));
      }
      if (type === 'select' && !choices?.length) refuse('choices', msg('Add a choice.'));
    }
  });
