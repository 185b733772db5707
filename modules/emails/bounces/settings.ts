import { z } from 'zod';
import { msg } from '@/lib';
import { address, line } from '../sending/message';

// A bounce quotes the message, and so may hold a password reset link.
const OWNERS = { ownerOnly: true, local: true };

export const bounceSettings = {
  returnPath: address.optional().meta({
    ...OWNERS,
    label: 'Address for bounces',
    input: 'email',
    help: 'The envelope sender of mail sent by SMTP. The sender address, if left empty.',
  }),
  imapHost: z
    .string()
    .trim()
    .regex(/^[\w.:-]+$/, msg('Use a name such as mail.example.com.'))
    .optional()
    .meta({ ...OWNERS, label: 'IMAP host' }),
  imapPort: z
    .int()
    .min(1)
    .max(65_535)
    .default(993)
    .meta({ ...OWNERS, label: 'IMAP port', help: 'Any port but 993 is encrypted with STARTTLS.' }),
  imapUser: line(200)
    .optional()
    .meta({ ...OWNERS, label: 'IMAP user' }),
  imapPassword: z
    .string()
    .max(1000)
    .optional()
    .meta({ ...OWNERS, label: 'IMAP password', secret: true }),
  imapFolder: line(200)
    .min(1)
    .default('INBOX')
    .meta({ ...OWNERS, label: 'IMAP folder' }),
};
