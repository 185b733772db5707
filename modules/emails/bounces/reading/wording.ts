// Bounces in a server's own words. They share a shape: an apology, each address with the reason
// for it, and a copy of the message.

import { anyOf, type Finding, kindOf } from './kind';
import { addressesIn, field, fields, type Parts } from './parts';

const SERVER = /mailer.?daemon|post_?master|mail.?delivery|mail administrator|^(<>)?$/i;
const AUTOMATIC_REPLY =
  /^auto(matic|mated)?[ -]?(reply|response)|^(out of (the )?office|away|vacation)/i;
const FAILURE_SUBJECT = anyOf(
  '^\\W*(?:undeliver|returned (?:e-?)?mail|failure (?:notice|delivery)|non.?deliver|unzustellbar|non remis)',
  '^\\W*(?:(?:e-?)?mail |message |permanent )?delivery (?:has )?(?:fail|status|error|problem|notif|report|delayed)',
  '^(?:mail (?:system error|failure|could not)|warning: (?:message|could not send))|メールエラー|送信エラー',
);
const FAILURE = anyOf(
  '(?:not|n.t|never) (?:be |been |able to )?deliver|(?:unable|failed|error|trouble|problems?) (?:to |in |while )?deliver',
  'undeliver|delivery.{0,50}(?:fail|delayed|error)|(?:did not|could not be) reach|permanent (?:fatal )?(?:error|failure)',
  'message is delayed|(?:user unknown|unknown user|invalid (?:user|recipient))|mailbox (?:is )?full',
  '\\b5[05]\\d[ :-]|\\b5\\.\\d\\.\\d\\b|(?:message|mail).{0,60}(?:rejected|refused)|送信できません|配信できません',
);
const DELAY = anyOf(
  'warning (?:message )?only|only a (?:temporary|warning)|not need to re-?send|not yet been delivered',
  '(?:has been|is|was) delayed|will (?:be retried|retry|keep trying|continue (?:trying|to try))|attempts will continue',
);
const DELAY_SUBJECT = /^(warning|delayed|delivery delayed)|\(delay(ed)?\)|: warning$/i;
const SUCCESS = /successfully (delivered|relayed)|delivered successfully|delivery was successful/i;

// Lines whose address is the sender's, a helper's or an id.
const NOT_A_RECIPIENT =
  /^\W*(?:(?:original[ -])?(?:from|sender)|reply-to|message-id|references|in-reply-to|subject|cc) ?:/i;
const STARTS_WITH_ADDRESS =
  /^[\s<"'*>-]{0,40}(?:[45]\d\d[ -](?:[\d.]+ )?<?)?[\w.+=%'&#$~-]{1,100}@/;
const NAMES_RECIPIENT =
  /^(?!.*(?:mail from:|contact |assistance)).*\b(?:to|for|recipients?|user(?:id)?|address(?:es)?|mailbox|account|failed)\b/i;
const ANSWER = /(?<![\w.])(?:[45]\d\d[ :-]|[45]\.\d\.\d).*(?:\n.+)*/;
const MAX_ADDRESSES = 100;

/** Automatic replies also come with an empty return path and `Auto-Submitted`, so neither counts alone. */
export function isFromServer({ headers, subject }: Parts): boolean {
  if (AUTOMATIC_REPLY.test(subject)) return false;
  return (
    SERVER.test(field(headers, 'From')) ||
    FAILURE_SUBJECT.test(subject) ||
    field(headers, 'X-Failed-Recipients') !== '' ||
    /delivery-status/i.test(field(headers, 'Content-Type'))
  );
}

export function readWording(parts: Parts): Finding[] {
  const { subject, notice, headers } = parts;
  const words = notice.replace(/\s+/g, ' ');
  const listed = addressesIn(fields(headers, 'X-Failed-Recipients').join(' '));
  const tellsOfFailure =
    listed.length > 0 ||
    FAILURE.test(words) ||
    (SERVER.test(field(headers, 'From')) && FAILURE_SUBJECT.test(subject) && !SUCCESS.test(words));
  if (!isFromServer(parts) || !tellsOfFailure) return [];

  const isDelay = DELAY.test(words) || DELAY_SUBJECT.test(subject);
  const addresses = (listed.length > 0 ? listed : findRecipients(parts)).slice(0, MAX_ADDRESSES);
  return Array.from(passagesAbout(notice, addresses), ([address, passage]) => {
    const answer = ANSWER.exec(passage)?.[0] ?? '';
    const said = answer || passage.slice(Math.max(passage.toLowerCase().indexOf(address), 0));
    // The command that was refused stands before the answer.
    const isOurFault = /after (pipelined )?MAIL FROM/i.test(passage);
    const kind = isDelay || isOurFault ? 'soft' : kindOf(answer, passage);
    return { address, kind, isDelay, detail: said.replace(/\s+/g, ' ').trim() };
  });
}

/** The lines from each mention of an address to the next of another. A single address gets them all. */
export function passagesAbout(notice: string, addresses: string[]): Map<string, string> {
  if (addresses.length === 1) return new Map(addresses.map((address) => [address, notice]));
  const passages = new Map(addresses.map((address) => [address, '']));
  let current: string | undefined;
  for (const line of notice.split('\n')) {
    current = addressesIn(line).find((address) => passages.has(address)) ?? current;
    if (current) passages.set(current, `${passages.get(current)}${line}\n`);
  }
  return passages;
}

/** Addresses that open a line, or else those that a sentence names, or else the copy's only one. */
function findRecipients({ notice, headers, original }: Parts): string[] {
  const senders = addressesIn(
    [
      ...fields(headers, '(?:To|From)'),
      field(original, 'From'),
      field(original, 'Return-Path'),
    ].join(' '),
  );
  const lines = notice.split('\n').filter((line) => !NOT_A_RECIPIENT.test(line));
  const firstOnLines = (pattern: RegExp, except = senders): string[] =>
    lines
      .filter((line) => pattern.test(line))
      .map((line) => /expanded from(.*)/i.exec(line)?.[1] ?? line)
      .flatMap((line) => addressesIn(line).find((one) => !except.includes(one)) ?? []);
  const addressed = addressesIn(field(original, 'To'));
  const found = [
    firstOnLines(STARTS_WITH_ADDRESS),
    firstOnLines(NAMES_RECIPIENT).filter((address) => !SERVER.test(address)),
    addressed.length === 1 ? addressed : [],
    // Mail to oneself bounces too.
    firstOnLines(STARTS_WITH_ADDRESS, []),
  ].find((list) => list.length > 0);
  return [...new Set(found)];
}
