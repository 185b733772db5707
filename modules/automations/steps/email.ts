import { z } from 'zod';
import { type Context, can, forbidden, invalid, msg, shortened, t } from '@/lib';
import { placeholderFaults, type StepRun, stepType, viewOf } from '@/lib/extend';
import { splitPlaceholders } from '@/lib/shared';
import { address, recordPrinters, sendEmails, variablesOfTemplate } from '@/modules/emails';
import { RUN_TAG } from '../runs/failed-mail';
import { activeFilling, besideField } from './helpers';

const MAX_SUBJECT = 1000;
const MAX_RECIPIENTS = 10;

const shape = z.strictObject({
  to: z
    .string()
    .trim()
    .min(1)
    .max(1000)
    .meta({ help: 'Separate addresses with commas. Each gets a mail of its own.' }),
  subject: z.string().max(MAX_SUBJECT).optional(),
  text: z.string().max(20_000).optional().meta({ input: 'textarea', rows: 6 }),
  template: z
    .string()
    .max(100)
    .optional()
    .meta({
      label: 'Or a template',
      help: 'In place of the text. Its placeholders are filled from the record.',
      relation: { resource: 'emails.templates', field: 'name' },
    }),
  layout: z
    .uuid()
    .optional()
    .meta({
      label: 'Attach as a PDF',
      relation: { resource: 'documents.layouts', field: 'id', dependsOn: 'resource' },
    }),
});

type Mail = {
  to: string[];
  subject: string;
  text: string | null;
  template: string | null;
  variables: Record<string, string>;
  layout: string | null;
};

export const emailStep = stepType('email', {
  label: msg('Send an email'),
  icon: 'mail',
  shape,
  effect: 'writes',
  mails: true,

  async check(context, { to, subject, text, template, layout }, resource): Promise<void> {
    assertMayMail(context);
    for (const one of recipientsIn(to)) if (!one.includes('{{')) oneAddress(one);
    if (template && text) throw invalid('template', t('Give a text or a template, not both.'));
    if (!template && !subject?.trim()) throw invalid('subject', t('This is required.'));
    if (!template && !text?.trim()) throw invalid('text', t('Write a text, or choose a template.'));
    if (template) {
      const paths = await besideField('template', variablesOfTemplate(context, template));
      const [fault] = resource ? placeholderFaults(await viewOf(context, resource), paths) : [];
      if (fault) throw invalid('template', fault.message);
    }
    if (layout) await checkLayout(context, layout, resource?.name);
  },

  async prepare(context, { to, subject = '', text, template, layout }, run): Promise<Mail> {
    assertMayMail(context);
    if (layout) await checkLayout(context, layout, run.record?.resource.name);
    const variables: Mail['variables'] = {};
    for (const path of template ? await variablesOfTemplate(context, template) : []) {
      variables[path] = await run.fill(`{{${path}}}`);
    }
    const line = (await run.fill(subject)).replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
    return {
      to: await addressesFor(to, run),
      subject: shortened(line, MAX_SUBJECT - 1),
      text: text ? await run.fill(text) : null,
      template: template || null,
      variables,
      layout: layout ?? null,
    };
  },

  shown: ({ to, subject, text, template }) => ({ to: to.join(', '), subject, text, template }),

  async run(
    context,
    { to, subject, text, template, variables, layout },
    { key, record, reader, rule },
  ) {
    const printer = await activeFilling(context, recordPrinters);
    const pdf = layout && record && (await printer?.print(reader, layout, record.id));
    if (layout && !pdf) throw noPrinter();
    // As a variable, the subject is not searched for placeholders a second time.
    const content = template
      ? {
          template,
          subject: subject && '{{rule-subject}}',
          variables: { ...variables, 'rule-subject': subject },
        }
      : { subject: subject || rule.name, text: text || ' ' };
    // Bulk mail is never sent again on a doubt, and keeps no sign-in link waiting.
    const mail = {
      ...content,
      attachments: pdf ? [pdf] : [],
      bulk: true,
      tags: { [RUN_TAG]: key },
    };
    const queued = await sendEmails(
      context,
      to.map((one) => ({ ...mail, to: one })),
    );
    const mailIds = queued.map(({ id }) => id);
    return {
      result: {
        mailId: mailIds[0] ?? null,
        mailIds,
        attachment: pdf ? (pdf.filename ?? null) : null,
      },
    };
  },
});

function assertMayMail({ scope }: Context): void {
  if (can(scope, 'emails.send')) return;
  throw forbidden(t('This step needs the right to send email.'));
}

/** Split before it is filled in, at the commas and semicolons that stand outside placeholders. */
function recipientsIn(to: string): string[] {
  const recipients = splitPlaceholders(to)
    .map((part) => (typeof part === 'string' ? part.replace(/[,;]/g, '\0') : part.source))
    .join('')
    .split('\0')
    .map((one) => one.trim())
    .filter(Boolean);
  if (recipients.length === 0) throw invalid('to', t('This is required.'));
  if (recipients.length <= MAX_RECIPIENTS) return recipients;
  throw invalid('to', t('A step can mail up to {count} addresses.', { count: MAX_RECIPIENTS }));
}

/** Each once. A placeholder that is empty is passed over, unless that leaves nobody. */
async function addressesFor(to: string, run: StepRun): Promise<string[]> {
  const addresses = new Map<string, string>();
  for (const recipient of recipientsIn(to)) {
    const text = await run.fill(recipient);
    const key = text.trim().toLowerCase();
    if (key && !addresses.has(key)) addresses.set(key, oneAddress(text));
  }
  if (addresses.size === 0) throw invalid('to', t('The record has no address to send to.'));
  return [...addresses.values()];
}

/** Checked once it is filled in, so that no value can add a recipient or a header. */
function oneAddress(text: string): string {
  const { data } = address.safeParse(text);
  if (data) return data;
  throw invalid('to', t('“{text}” is not one email address.', { text: shortened(text, 100) }));
}

async function checkLayout(context: Context, layout: string, resource?: string): Promise<void> {
  if (!resource) throw invalid('layout', t('A PDF needs a record to print.'));
  const printer = await activeFilling(context, recordPrinters);
  if (!printer) throw noPrinter();
  await besideField('layout', printer.check(context, layout, resource));
}

function noPrinter(): Error {
  return invalid('layout', t('A PDF needs the Documents module, which is not switched on.'));
}
