import { msg } from '@/lib/shared';

export const BOUNCE_KINDS = {
  hard: msg('Hard bounce'),
  soft: msg('Soft bounce'),
  complaint: msg('Complaint'),
};

/** What the SQL function `emails_bounce_reason` gives. */
export const BOUNCE_REASONS = {
  noSuchAddress: msg('No such address'),
  noSuchDomain: msg('No such domain'),
  mailboxFull: msg('Mailbox full'),
  tooLarge: msg('Message too large'),
  blocked: msg('Refused as spam or by policy'),
  suppressed: msg('On the provider’s suppression list'),
  unreachable: msg('Server not reached'),
  complaint: msg('Reported as spam'),
  other: msg('Another reason'),
};
