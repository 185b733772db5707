// A list's sign-up fields on its public form.

import { z } from 'zod';
import { msg, type PublicField, postedText } from '@/lib';
import { line } from '@/modules/emails';
import type { SignUpField } from '../lists/sign-up-fields';

type Answer = string | number | boolean;

const REQUIRED = msg('This is required.');

export function inputNameOf({ key }: SignUpField): string {
  return `attributes.${key}`;
}

export function inputOf(field: SignUpField): PublicField {
  const { label, type, required, choices = [] } = field;
  return {
    name: inputNameOf(field),
    label,
    type,
    required,
    choices: type === 'select' ? choices.map((value) => ({ value, label: value })) : undefined,
    attributes: { step: type === 'number' ? 'any' : undefined },
  };
}

export function postedAnswers(fields: SignUpField[], posted: FormData): Record<string, string> {
  return Object.fromEntries(
    fields.map((field) => [field.key, postedText(posted, inputNameOf(field)).trim()]),
  );
}

/** From `postedAnswers` to attributes. A field that was left empty gives none. */
export function answersShape(fields: SignUpField[]): z.ZodType<Record<string, Answer | undefined>> {
  return z.object(
    Object.fromEntries(
      fields.map((field) => [
        field.key,
        z
          .string()
          .refine((text) => text !== '' || !field.required, REQUIRED)
          .transform((text): string | undefined => text || undefined)
          .pipe(answerShape(field)),
      ]),
    ),
  );
}

function answerShape({
  type,
  choices = [],
}: SignUpField): z.ZodType<Answer | undefined, string | undefined> {
  switch (type) {
    case 'number':
      return z
        .string()
        .regex(/^-?(\d{1,15}(\.\d{1,15})?|\.\d{1,15})$/, msg('Enter a number.'))
        .transform(Number)
        .optional();
    case 'date':
      return z.iso.date(msg('Enter a date, such as 2030-01-31.')).optional();
    case 'select':
      return z.enum(choices, msg('Choose one of the options.')).optional();
    case 'checkbox':
      return z
        .string()
        .optional()
        .refine((text) => text === undefined || text === 'true', msg('Tick the box, or leave it.'))
        .transform((text) => text === 'true');
    default:
      return line(500).optional();
  }
}
