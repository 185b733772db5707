import { z } from 'zod';
import { type Context, msg, readSettings, settings, t } from '@/lib';
import { bounceSettings } from './bounces/settings';
import { eventSettings } from './events/providers/settings';
import { address, line } from './sending/message';
import { pemOf } from './transports/dkim';
import { isLoopback } from './transports/loopback';
import { MAIL_ACCOUNTS } from './transports/mail-accounts';

// Whoever chooses where mail goes, or where it bounces to, can read every password reset link.
// It is also each environment's own.
const OWNERS = { ownerOnly: true, local: true };
const FOR_SMTP = { ...OWNERS, visibleWhen: { field: 'transport', equals: 'smtp' } };

const host = z
  .string()
  .trim()
  .regex(/^[\w.:-]+$/, msg('Use a name such as mail.example.com.'));
const connection = z.string().trim().toLowerCase().max(50).optional();
const days = z.int().min(1).max(3650);
const secureUrl = z.string().trim().refine(isSecureUrl, msg('Use an https:// address.'));
const topicArn = z
  .string()
  .trim()
  .regex(
    /^arn:aws[a-z-]*:sns:[a-z0-9-]+:\d{12}:[\w.-]+$/,
    msg('Use an ARN such as arn:aws:sns:eu-west-1:123456789012:mail.'),
  );

const shape = z.object({
  fromName: line(100)
    .optional()
    .meta({ ...OWNERS, label: 'Sender name', help: 'The site’s name, if left empty.' }),
  fromAddress: address.optional().meta({
    ...OWNERS,
    label: 'Sender address',
    input: 'email',
    help: 'no-reply at the site’s host, if left empty.',
  }),
  transport: z
    .enum(['environment', 'smtp', 'ses'])
    .default('environment')
    .meta({
      ...OWNERS,
      label: 'Send through',
      choices: [
        { value: 'environment', label: 'SMTP_URL, or the local mailbox without it' },
        { value: 'smtp', label: 'An SMTP server' },
        { value: 'ses', label: 'The Amazon SES API' },
      ],
    }),
  smtpSignIn: z
    .enum(['password', 'google', 'microsoft'])
    .default('password')
    .meta({
      ...FOR_SMTP,
      label: 'Sign in with',
      help: 'For Google or Microsoft, connect the account under Integrations, give its address as the user, and leave the host empty.',
      choices: [
        { value: 'password', label: 'A password' },
        { value: 'google', label: 'A Google connection' },
        { value: 'microsoft', label: 'A Microsoft 365 mail connection' },
      ],
    }),
  smtpConnection: connection.meta({
    ...FOR_SMTP,
    label: 'Connection',
    help: 'The name of one under Integrations, such as default. An SMTP one takes the place of the fields above.',
  }),
  smtpHost: host.optional().meta({ ...FOR_SMTP, label: 'SMTP host' }),
  smtpPort: z
    .int()
    .min(1)
    .max(65_535)
    .default(587)
    .meta({ ...FOR_SMTP, label: 'SMTP port' }),
  smtpTls: z
    .boolean()
    .default(false)
    .meta({
      ...FOR_SMTP,
      label: 'TLS from the start',
      help: 'Always so on port 465. Otherwise the connection is encrypted with STARTTLS.',
    }),
  smtpUser: line(200)
    .optional()
    .meta({ ...FOR_SMTP, label: 'SMTP user' }),
  smtpPassword: z
    .string()
    .max(1000)
    .optional()
    .meta({ ...FOR_SMTP, label: 'SMTP password', secret: true }),
  smtpGreeting: host.optional().meta({
    ...OWNERS,
    label: 'Name to greet the SMTP server with',
    help: 'The site’s host, if left empty.',
  }),
  bulkConnections: z
    .int()
    .min(1)
    .max(20)
    .default(5)
    .meta({
      ...OWNERS,
      label: 'Connections for bulk mail',
      help: 'In each worker. Other mail has connections of its own.',
    }),

  dkimDomain: host.optional().meta({
    ...OWNERS,
    label: 'DKIM domain',
  }),
  dkimSelector: z
    .string()
    .trim()
    .regex(/^[\w.-]+$/, msg('Use letters, digits and hyphens.'))
    .optional()
    .meta({ ...OWNERS, label: 'DKIM selector' }),
  dkimPrivateKey: z
    .string()
    .max(10_000)
    .refine(pemOf, msg('Paste an RSA private key in PEM form, with no passphrase.'))
    .optional()
    .meta({ ...OWNERS, label: 'DKIM private key', secret: true }),

  awsRegion: z
    .string()
    .trim()
    .regex(/^[a-z]{2}(-[a-z]+)+-\d$/, msg('Use a region such as eu-west-1.'))
    .default('us-east-1')
    .meta({ ...OWNERS, label: 'AWS region', help: 'For the SES API.' }),
  awsAccessKeyId: line(128)
    .optional()
    .meta({ ...OWNERS, label: 'AWS access key ID' }),
  awsSecretAccessKey: z
    .string()
    .trim()
    .max(200)
    .optional()
    .meta({ ...OWNERS, label: 'AWS secret access key', secret: true }),
  awsConnection: connection.meta({
    ...OWNERS,
    label: 'AWS connection',
    help: 'The name of one under Integrations, such as default. It takes the place of the access key.',
  }),
  awsMachineRole: z
    .boolean()
    .default(false)
    .meta({
      ...OWNERS,
      label: 'Use this machine’s AWS role',
      help: 'Takes the place of the access key.',
    }),
  sesEndpoint: secureUrl
    .optional()
    .meta({ ...OWNERS, label: 'SES endpoint', help: 'Only for a VPC endpoint or an emulator.' }),
  configurationSet: z
    .string()
    .trim()
    .regex(/^[\w-]{1,64}$/, msg('Use letters, digits, hyphens and underscores.'))
    .optional()
    .meta({
      ...OWNERS,
      label: 'SES configuration set',
      help: 'The one that publishes events. It works over SMTP too.',
    }),
  snsTopicArns: z
    .array(topicArn)
    .max(20)
    .default([])
    .meta({
      ...OWNERS,
      label: 'SNS topics',
      help: 'The ARNs of the topics whose events are accepted.',
    }),
  sqsQueueUrl: secureUrl
    .optional()
    .meta({ ...OWNERS, label: 'SQS queue URL', help: 'A queue to poll for events.' }),

  ...bounceSettings,
  ...eventSettings,

  trackOpens: z
    .boolean()
    .default(false)
    .meta({ help: 'Adds an invisible image to mail sent by plain SMTP.' }),
  trackClicks: z
    .boolean()
    .default(false)
    .meta({ help: 'Leads the links of such mail through this site.' }),
  keepBodies: z
    .boolean()
    .default(true)
    .meta({ label: 'Log full bodies', help: 'A preview is always kept.' }),
  bodyDays: days.default(30).meta({ label: 'Days to keep full bodies' }),
  logDays: days.default(90).meta({ label: 'Days to keep messages' }),
  archive: z.boolean().default(false).meta({
    label: 'Archive before deleting',
    help: 'Stores old messages as private files of compressed NDJSON.',
  }),
});

export const emailSettings = settings('emails', shape.superRefine(checkSmtpServer));

export type EmailSettings = z.output<typeof shape>;

export function readEmailSettings(context: Context): Promise<EmailSettings> {
  return readSettings(context, emailSettings);
}

function checkSmtpServer(given: EmailSettings, issues: z.RefinementCtx): void {
  const { transport, smtpSignIn, smtpHost, smtpUser, smtpConnection } = given;
  const refuse = (field: string, message: string): void =>
    issues.addIssue({ code: 'custom', path: [field], message });
  if (transport !== 'smtp') return;
  if (smtpSignIn === 'password') {
    if (!smtpHost && !smtpConnection) refuse('smtpHost', t('This is required.'));
    return;
  }
  if (!smtpUser) refuse('smtpUser', t('Give the address of the connected account.'));
  const { hosts } = MAIL_ACCOUNTS[smtpSignIn];
  if (smtpHost && !hosts.includes(smtpHost.toLowerCase()) && !isLoopback(smtpHost)) {
    refuse(
      'smtpHost',
      t('Leave this empty, or use one of these: {values}.', { values: hosts.join(', ') }),
    );
  }
}

function isSecureUrl(text: string): boolean {
  const url = URL.parse(text);
  return url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname));
}
