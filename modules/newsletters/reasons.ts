import { msg, t } from '@/lib/shared';

/** Why a broadcast paused, or a delivery reached nobody. They are stored in English. */
export const REASONS = {
  restored: msg(
    'It was restored from a backup, and may have reached more people since that was made. They would get it again.',
  ),
  sequenceRestored: msg(
    'It was restored from a backup. Steps that fell due since that was made count as uncertain, and go out only if you send them again under Figures.',
  ),
  stepRestored: msg('It may have been sent after the restored backup was made.'),
  listArchived: msg('Its list is archived.'),
  listEmpty: msg('Nobody is subscribed to its list.'),
  nobodyLeft: msg('Its lists, segment and exclusions leave nobody to send it to.'),
  cancelled: msg('The broadcast was cancelled.'),
  closedFile: msg('A file in this message is private or deleted, so readers could not open it.'),
  exited: msg('The sequence was stopped for them.'),
  complaint: msg('They reported it as spam.'),
  left: msg('They left the list.'),
  suppressed: msg('The address is suppressed.'),
  workerStopped: msg('The worker stopped while sending it.'),
  // The emails module gives this answer.
  keptInMailbox: msg('Kept in the local mailbox. Nothing left this machine.'),
};

/** These open with two figures, which are read back from the stored sentence. */
export const RATE_REASONS = {
  bounced: msg(
    '{count, number} of {sent, number} messages bounced for good. Check where the list’s addresses came from before you resume.',
  ),
  reported: msg(
    '{count, number} of {sent, number} messages were reported as spam. Check that these people asked for this mail before you resume.',
  ),
};

/** A stored reason in the reader's language. One that quotes a mail server or a file stays as it is. */
export function translateReason(reason: string): string {
  const [, count, sent, rest] = /^(\d+) of (\d+) (.*)/.exec(reason.replace(/(?<=\d),/g, '')) ?? [];
  const rate = Object.values(RATE_REASONS).find((one) => one.endsWith(`} ${rest}`));
  if (rate) return t(rate, { count: Number(count), sent: Number(sent) });
  return Object.values<string>(REASONS).includes(reason) ? t(reason) : reason;
}
