export const EVENT_PROVIDERS = ['postmark', 'mailgun', 'sendgrid', 'resend', 'brevo'] as const;
export type EventProviderKey = (typeof EVENT_PROVIDERS)[number];

export const EVENT_PROVIDER_NAMES: Record<EventProviderKey, string> = {
  postmark: 'Postmark',
  mailgun: 'Mailgun',
  sendgrid: 'SendGrid',
  resend: 'Resend',
  brevo: 'Brevo',
};
