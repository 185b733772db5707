// What a caller may say about a message.

import { z } from 'zod';
import { msg, normalizeEmail } from '@/lib';
import { languageShape } from '@/lib/extend';

export const MAX_BODY_CHARACTERS = 1_000_000;

const CONTROL_CHARACTER = /[\p{Cc}\u2028\u2029]/u;
// These say who gets a message and how it is read, so they are never the caller's to set.
const RESERVED_HEADER =
  /^(to|cc|bcc|from|sender|subject|date|message-id|return-path|mime-version|dkim-signature|(content|resent|x-ses|x-keelson)-.*)$/i;

export const address = z
  .string()
  .overwrite(normalizeEmail)
  .max(254)
  .regex(z.regexes.html5Email, msg('Enter an email address.'));

/** Text that can stand in a header. */
export function line(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(maxLength)
    .refine((text) => !CONTROL_CHARACTER.test(text), msg('Use a single line.'));
}

export const variablesShape = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean()], msg('Use text, a number, true or false.')),
);

const fileName = line(200).min(1);
export const attachment = z.union(
  [
    z.strictObject({ fileId: z.uuid(), filename: fileName.optional() }),
    z.strictObject({
      filename: fileName,
      content: z.base64(),
      contentType: z
        .string()
        .regex(/^[\w.+-]+\/[\w.+-]+(; ?[\w-]+=[\w.-]+)*$/)
        .optional(),
    }),
  ],
  msg('Give a fileId, or a filename and its content in base64.'),
);

/** What the API accepts. */
export const requestShape = z.strictObject({
  to: address,
  subject: z.string().max(1000).optional(),
  text: z.string().max(MAX_BODY_CHARACTERS).optional(),
  html: z.string().max(MAX_BODY_CHARACTERS).optional(),
  template: z.string().max(100).optional(),
  variables: variablesShape.optional(),
  /** By default that of the recipient's account, or else the site's primary one. */
  language: languageShape.optional(),
  campaignId: line(200).min(1).optional(),
  tags: z
    .record(z.string().max(100), z.string().max(256))
    .refine((tags) => Object.keys(tags).length <= 20, msg('Use at most 20 tags.'))
    .optional(),
  attachments: z.array(attachment).max(20).optional(),
  /** Bulk mail has its own queue and connections, and is never sent twice on a doubt. */
  bulk: z.boolean().default(false),
});

const senderShape = z.strictObject({ name: line(200), address, replyTo: address }).partial();

/** Whom a message is from. What it leaves out is the site's. */
export type OwnSender = z.output<typeof senderShape>;

/** What modules may add. */
export const emailShape = requestShape.extend({
  /** More variables, made in the language that the message goes out in, so that they can call `t`. */
  localVariables: z.custom<() => Variables>((given) => typeof given === 'function').optional(),
  /** The variables that hold a token. A shipped template names its own. */
  secrets: z.array(z.string()).default([]),
  headers: z
    .record(z.string(), line(4000))
    .superRefine((headers, { addIssue }) => {
      for (const name of Object.keys(headers)) {
        if (/^[a-z][a-z0-9-]*$/i.test(name) && !RESERVED_HEADER.test(name)) continue;
        addIssue({ code: 'custom', path: [name], message: msg('This header cannot be set.') });
      }
    })
    .default({}),
  sender: senderShape.optional(),
  /** The account that the message is about. */
  userId: z.uuid().optional(),
});

export type NewEmail = z.input<typeof emailShape>;
export type Email = z.output<typeof emailShape>;
export type Attachment = z.output<typeof attachment>;
export type Variables = z.output<typeof variablesShape>;
