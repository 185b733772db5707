import { z } from 'zod';
import { msg } from '@/lib';
import { EVENT_PROVIDERS } from './names';
import { verificationKeyOf } from './sendgrid-key';

// Whoever can report a hard bounce can stop an address's password resets.
const OWNERS = { ownerOnly: true, local: true };
const SECRET = { ...OWNERS, secret: true };

const secret = z.string().trim().max(1000);
// It may have to stand in an address.
const password = secret.regex(/^[\w-]{16,}$/, msg('Use 16 or more letters, digits and hyphens.'));

export const eventSettings = {
  eventProvider: z
    .enum(['none', ...EVENT_PROVIDERS])
    .default('none')
    .meta({
      ...OWNERS,
      label: 'Take events from',
      choices: [
        { value: 'none', label: 'None of these' },
        { value: 'postmark', label: 'Postmark' },
        { value: 'mailgun', label: 'Mailgun' },
        { value: 'sendgrid', label: 'SendGrid' },
        { value: 'resend', label: 'Resend' },
        { value: 'brevo', label: 'Brevo' },
      ],
    }),
  postmarkSecret: password.optional().meta({
    ...SECRET,
    visibleWhen: { field: 'eventProvider', equals: 'postmark' },
    label: 'Postmark webhook password',
    help: 'Make one up, and give it to the webhook as its basic authentication, with any user name.',
  }),
  mailgunSecret: secret
    .min(16)
    .optional()
    .meta({
      ...SECRET,
      visibleWhen: { field: 'eventProvider', equals: 'mailgun' },
      label: 'Mailgun signing key',
      help: 'The HTTP webhook signing key, which is not the API key.',
    }),
  sendgridSecret: secret
    .refine(verificationKeyOf, msg('Paste the verification key of the signed event webhook.'))
    .optional()
    .meta({
      ...SECRET,
      visibleWhen: { field: 'eventProvider', equals: 'sendgrid' },
      label: 'SendGrid verification key',
      help: 'SendGrid shows it once the event webhook is saved with signature verification on.',
    }),
  resendSecret: secret
    .regex(
      /^whsec_[A-Za-z0-9+/]{16,}=*$/,
      msg('Paste the signing secret, which begins with whsec_.'),
    )
    .optional()
    .meta({
      ...SECRET,
      visibleWhen: { field: 'eventProvider', equals: 'resend' },
      label: 'Resend signing secret',
      help: 'Resend shows it on the webhook’s page.',
    }),
  brevoSecret: password.optional().meta({
    ...SECRET,
    visibleWhen: { field: 'eventProvider', equals: 'brevo' },
    label: 'Brevo webhook password',
    help: 'Make one up, and give it to the webhook as its basic authentication, with any user name.',
  }),
};
