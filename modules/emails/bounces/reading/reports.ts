// Reports made for programs: of delivery (RFC 3464), of spam (RFC 5965), and SES's notifications.

import { z } from 'zod';
import { parseJsonOrUndefined } from '@/lib';
import { type Finding, isBeforeRecipient, kindOf, kindOfPermanent } from './kind';
import { addressesIn, field, fields, type Parts } from './parts';
import { blamesSender, isFromServer, passagesAbout } from './wording';

export const MAX_RECIPIENTS = 100;

const NO_FAILURE = /^(deliver(ed|able)|relayed|expanded|success)/i;
const RECIPIENT_FIELD = /^(?:final|original)-recipient[ \t]*:/im;
const GROUP_FIELD = /^((?:final|original)-recipient|action|status)[ \t]*:/i;

/** Undefined if it is no such report. One of a success has no findings. */
export function readDeliveryReport(parts: Parts): Finding[] | undefined {
  const report = parts.status.trim() || (isFromServer(parts) ? parts.notice : '');
  const groups = groupsOf(report).flatMap((group) => {
    const [original] = addressesIn(field(group, 'Original-Recipient'));
    const [final] = addressesIn(field(group, 'Final-Recipient'));
    const address = original ?? final;
    return address ? { group, address, alias: final === address ? undefined : final } : [];
  });
  if (groups.length === 0) return undefined;
  const passages = passagesAbout(parts.notice, [...new Set(groups.map((one) => one.address))]);

  return groups.flatMap(({ group, ...recipient }) => {
    const [action, status] = [field(group, 'Action'), field(group, 'Status')];
    if (NO_FAILURE.test(action) || status.startsWith('2')) return [];
    const isDelay = /^delay/i.test(action);
    // SMTP's own continuation lines are often left unindented.
    const answer = field(group.replace(/\n(?=\d{3}[ -])/g, ' '), 'Diagnostic-Code');
    const detail = `${status} ${answer.replace(/^[\w-]+; ?/, '')}`.trim();
    const passage = passages.get(recipient.address) ?? '';
    const isSoft =
      isDelay || isBeforeRecipient(passage) || blamesSender(parts, answer, recipient.address);
    const kind = isSoft ? 'soft' : kindOf(detail, answer ? '' : passage);
    return { ...recipient, isDelay, detail, kind };
  });
}

/** A recipient's fields end at an empty line or, since some servers leave it out, where one repeats. */
function groupsOf(report: string): string[] {
  const groups: string[] = [];
  let [group, seen] = ['', new Set<string>()];
  for (const line of report.split('\n')) {
    const name = GROUP_FIELD.exec(line)?.[1]?.toLowerCase();
    if (name ? seen.has(name) : line.trim() === '' && seen.has('action')) {
      groups.push(group);
      [group, seen] = ['', new Set()];
    }
    if (name) seen.add(name);
    group += `${line}\n`;
  }
  return [...groups, group].filter((one) => RECIPIENT_FIELD.test(one)).slice(0, MAX_RECIPIENTS);
}

/** Undefined if it is no such report. A finding's address is empty if the provider withheld it. */
export function readSpamReport(parts: Parts): Finding[] | undefined {
  const { feedback, notice, original, subject, headers } = parts;
  const isReport = /feedback-report/i.test(field(headers, 'Content-Type'));
  const report = feedback || (isReport ? notice : '');
  // Outlook.com sends only the message, with this header added.
  const outlook = /^complaint about/i.test(subject) && field(original, 'X-HmXmrOriginalRecipient');
  const type = field(report, 'Feedback-Type').toLowerCase() || (outlook && 'abuse');
  if (!type) return undefined;
  if (/^(not-spam|auth-failure|dkim)/.test(type)) return [];

  const named = [
    fields(report, '(?:Original-Rcpt-To|Removal-Recipient)').join(' '),
    outlook || '',
    field(original, 'To'),
  ].map(addressesIn);
  const addresses = named.find((list) => list.length > 0) ?? [''];
  // The report may name a digest, or where the mail was forwarded to.
  const [alias] = addressesIn(field(original, 'To'));
  return addresses.map((address) => ({ address, alias, kind: 'complaint', detail: type }));
}

const sesRecipients = z.array(
  z.object({ emailAddress: z.string(), diagnosticCode: z.string().default('') }),
);
const sesNotification = z.object({
  Message: z.string().optional(),
  bounce: z.object({ bounceType: z.string(), bouncedRecipients: sesRecipients }).optional(),
  complaint: z
    .object({ complaintFeedbackType: z.string().nullish(), complainedRecipients: sesRecipients })
    .optional(),
});

/** What SNS mails to a subscribed address: JSON, bare or in an envelope, above a footer. */
export function readSesNotification({ notice }: Pick<Parts, 'notice'>): Finding[] | undefined {
  if (!notice.startsWith('{')) return undefined;
  // Sendmail breaks long lines with `!`.
  const json = notice.slice(0, notice.lastIndexOf('}') + 1).replaceAll('!\n ', '');
  const { data } = sesNotification.safeParse(parseJsonOrUndefined(json));
  if (data?.Message) return readSesNotification({ notice: data.Message });
  const { bounce, complaint } = data ?? {};
  if (complaint?.complaintFeedbackType === 'not-spam') return [];
  return (bounce?.bouncedRecipients ?? complaint?.complainedRecipients)?.flatMap((recipient) => {
    const detail = recipient.diagnosticCode;
    const failure = bounce?.bounceType === 'Permanent' ? kindOfPermanent(detail) : 'soft';
    const kind = bounce ? failure : 'complaint';
    return addressesIn(recipient.emailAddress).map((address) => ({ address, kind, detail }));
  });
}
