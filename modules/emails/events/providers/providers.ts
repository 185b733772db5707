import type { EmailSettings } from '../../settings';
import { brevo } from './brevo';
import { mailgun } from './mailgun';
import type { EventProviderKey } from './names';
import { postmark } from './postmark';
import type { EventProvider } from './provider';
import { resend } from './resend';
import { sendgrid } from './sendgrid';

export const eventProviders: Record<EventProviderKey, EventProvider> = {
  postmark,
  mailgun,
  sendgrid,
  resend,
  brevo,
};

/** Adds the chosen provider's header for our id, unless the sender has set that header. */
export function withProviderHeader(
  headers: Record<string, string>,
  { eventProvider }: EmailSettings,
  messageId: string,
): Record<string, string | { prepared: true; value: string }> {
  const header = eventProvider !== 'none' && eventProviders[eventProvider].idHeader?.(messageId);
  if (!header) return headers;
  const [name, value] = header;
  const isTaken = Object.keys(headers).some((own) => own.toLowerCase() === name.toLowerCase());
  // Unless it is `prepared`, nodemailer encodes a value with quotes, which is then no JSON.
  return isTaken ? headers : { ...headers, [name]: { prepared: true, value } };
}
