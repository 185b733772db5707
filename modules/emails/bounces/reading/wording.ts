// Bounces in a server's own words. They share a shape: an apology, each address with the reason
// for it, and a copy of the message.

import { anyOf, type Finding, isBeforeRecipient, kindOf } from './kind';
import { addressesIn, field, fields, type Parts } from './parts';

const DAEMON = /mailer.?daemon|mdaemon/i;
const SERVER = anyOf(DAEMON.source, 'post_?master|mail.?deliver|mail administrator|sysadmin|<>|^$');
const AUTOMATIC_REPLY = anyOf(
  '^auto(?:matic|mated)?[ -]?(?:reply|response)|^(?:auto:|out of (?:the )?office|away|vacation)',
  '^(?:automatische antwort|abwesen|r[ée]ponse automatique|respuesta autom|risposta autom|自動応答)',
);
const FAILURE_SUBJECT = anyOf(
  '^\\W*(?:undeliver|returned (?:e-?)?mail|fail(?:ure|ed) (?:notice|delivery)|non.?deliver|unzustellbar|non remis|non recapitabile)',
  '^\\W*(?:(?:e-?)?mail |message |permanent )?delivery (?:has )?(?:fail|status|error|problem|notif|report|delayed|warning)',
  '^(?:mail (?:system error|failure|could not)|warning: (?:message|could not send))|メールエラー|送信エラー',
);
const FAILURE = anyOf(
  '(?:not|n.t|never) (?:be |been |able to )?deliver|(?:unable|failed|error|trouble|problems?) (?:to |in |while )?deliver',
  'undeliver|delivery.{0,50}(?:fail|delayed|error)|(?:did not|could not be) reach|permanent (?:fatal )?(?:error|failure)',
  'failed (?:address|recipient)|no such user|error sending your mail',
  'message is delayed|(?:user unknown|unknown user|invalid (?:user|recipient))|mailbox (?:is )?full',
  '\\b5[05]\\d[ :-]|\\b5\\.\\d\\.\\d\\b|(?:message|mail).{0,60}(?:rejected|refused)|送信できません|配信できません',
);
const DELAY = anyOf(
  'warning (?:message )?only|only a (?:temporary|warning)|not need to re-?send|not yet been delivered',
  '(?:has been|is|was) (?:delayed|postponed)|been delivered yet|still (?:trying|being retried)',
  'will (?:be retried|retry|keep trying|continue (?:trying|to try))|attempts will continue',
);
const DELAY_SUBJECT =
  /^(warning(?!.*unknown)|delayed|delivery delayed)|\(delay(ed)?\)|(:|delivery) warning$/i;
const SUCCESS = /(successfully|has been|was) (delivered|relayed)|delivery was successful/i;

// Lines whose address is the sender's, a helper's or an id.
const NOT_A_RECIPIENT =
  /^\W*(?:(?:original[ -])?(?:from|sender)|reply-to|message-id|references|in-reply-to|subject|cc) ?:/i;
const STARTS_WITH_ADDRESS =
  /^[\s<"'*>-]{0,40}(?:[45]\d\d[ -](?:[\d.]+ )?<?)?[\w.+=%'&#$~-]{1,100}@/;
const NAMES_RECIPIENT =
  /^(?!.*(?:mail from:|contact |assistance)).*\b(?:to|for|recipients?|user(?:id)?|address(?:es)?|mailbox|account|failed|generated)\b/i;
const FORWARDED_FROM = /(?:expanded|generated) (?:from|by)(.*)/i;
const SENT_FROM = /\bfrom:? \S+/gi;
const ANSWER = /(?<![\w.])(?:[45]\d\d[ :-]|[45]\.\d\.\d).*(?:\n.+)*/;
const MAX_ADDRESSES = 100;

/** Servers and automatic replies share an empty return path and `Auto-Submitted`, so neither counts alone. */
export function isFromServer({ headers, subject, original }: Parts): boolean {
  if (AUTOMATIC_REPLY.test(subject) || field(headers, 'X-Auto(?:reply|respond)')) return false;
  if (
    SERVER.test(field(headers, 'From')) ||
    field(headers, 'X-Failed-Recipients') !== '' ||
    /delivery-status/i.test(field(headers, 'Content-Type'))
  ) {
    return true;
  }
  if (/auto.replied|auto_reply/i.test(fields(headers, '(?:Auto-Submitted|Precedence)').join())) {
    return false;
  }
  const returnsCopy = field(headers, 'Return-Path') === '<>' && field(original, 'Received') !== '';
  return returnsCopy || FAILURE_SUBJECT.test(subject);
}

export function readWording(parts: Parts): Finding[] {
  const { subject, notice, headers } = parts;
  const words = notice.replace(/\s+/g, ' ');
  const listed = addressesIn(fields(headers, 'X-Failed-Recipients').join(' '));
  if (!isFromServer(parts) || !(listed.length > 0 || tellsOfFailure(parts, words))) return [];

  const isDelay = DELAY.test(words) || DELAY_SUBJECT.test(subject);
  const addresses = (listed.length > 0 ? listed : findRecipients(parts)).slice(0, MAX_ADDRESSES);
  return Array.from(passagesAbout(notice, addresses), ([address, passage]) => {
    const answer = ANSWER.exec(passage)?.[0] ?? '';
    const said = answer || passage.slice(Math.max(passage.toLowerCase().indexOf(address), 0));
    const isSoft = isDelay || isBeforeRecipient(passage) || blamesSender(parts, answer, address);
    const kind = isSoft ? 'soft' : kindOf(answer, passage);
    const alias = addressesIn(FORWARDED_FROM.exec(passage)?.[1] ?? '')[0];
    return { address, alias, kind, isDelay, detail: said.replace(/\s+/g, ' ').trim() };
  });
}

/** A daemon has little else to write about, in whatever language. A postmaster may be a person. */
function tellsOfFailure({ headers, subject }: Parts, words: string): boolean {
  if (FAILURE.test(words)) return true;
  if (SUCCESS.test(words) || /success|\(relay/i.test(subject)) return false;
  const from = field(headers, 'From');
  return DAEMON.test(from) || (SERVER.test(from) && FAILURE_SUBJECT.test(subject));
}

/** A server that checks the sender may call it an unknown user. */
export function blamesSender({ headers }: Parts, answer: string, recipient: string): boolean {
  const named = addressesIn(answer);
  const [sender = ''] = addressesIn(field(headers, 'To'));
  return named.includes(sender) && !named.includes(recipient);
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
      .map((line) => FORWARDED_FROM.exec(line)?.[1] ?? line.replace(SENT_FROM, ''))
      .flatMap((line) => addressesIn(line).find((one) => !except.includes(one)) ?? []);
  const addressed = addressesIn(field(original, 'To'));
  const found = [
    firstOnLines(STARTS_WITH_ADDRESS).filter((address) => !SERVER.test(address)),
    firstOnLines(NAMES_RECIPIENT).filter((address) => !SERVER.test(address)),
    addressed.length === 1 ? addressed : [],
    // Mail to oneself bounces too.
    firstOnLines(STARTS_WITH_ADDRESS, []),
  ].find((list) => list.length > 0);
  return [...new Set(found)];
}
