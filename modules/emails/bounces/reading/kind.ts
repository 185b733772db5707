// Hard means that the address does not exist. Every other failure, and every doubt, is soft.

import { maskAddresses } from './parts';

export const BOUNCE_KINDS = ['hard', 'soft', 'complaint'] as const;

/** What a report says of one recipient. */
export interface Finding {
  address: string;
  kind: (typeof BOUNCE_KINDS)[number];
  /** The other end of a forwarding, if the report names both. */
  alias?: string;
  /** The server is still trying. */
  isDelay?: boolean;
  /** The server's words. */
  detail: string;
}

export function anyOf(...patterns: string[]): RegExp {
  return new RegExp(patterns.join('|'), 'i');
}

const EVIDENCE_LENGTH = 10_000;
// RFC 3463. It must not match inside an IP address or a version.
const STATUS_CODE = /(?<![\w.])[45]\.[0-7]\.\d{1,3}(?!\w|\.\d)/g;
const NO_SUCH_ADDRESS_CODE = /^5\.1\.(1|2|3|6|10)$/;
const VAGUE_CODE = /^5\.(0\.0|1\.0|3\.0|5\.0|4\.4)$/;
const LINK_OR_HOST = /https?:\/\/\S+|(?<![\w.-])[a-z][a-z\d-]*(?:\.[a-z\d-]+)+/g;

const WHO =
  '(?:user|recipient|mailbox|account|address|addressee|alias|userid|e-?mail)(?: ?name| address)?';
const MISSING =
  'not (?:found|known|listed|present|recogni[sz]ed|valid|exist)|does ?(?:n.?t|not) exist|(?:could ?n.?t|could not|cannot) be found|wasn.?t found|(?:wrong or )?no longer (?:exists|valid|on (?:this )?server)';
const NO_SUCH_ADDRESS = anyOf(
  `(?:unknown|invalid|no such|non-?existent|bad|illegal|unrouteable|unroutable|not a (?:valid|known)) (?:local |virtual |destination |final delivery |or illegal )?${WHO}(?! error)`,
  `${WHO}s?(?: that you tried to reach| you (?:entered|specified|sent your message to))?\\W{0,12}(?:is |was )?(?:unknown|invalid|${MISSING})`,
  `(?:@|\\b${WHO} (?:\\S+ ){1,2}\\W{0,4}@)\\W{0,8}(?:is |was )?(?:${MISSING})`,
  `no (?:${WHO}|one) (?:here|by that name|found|at this address)|recip(?:ient)?notfound`,
  'user doesn.?t have an? .{0,30}account|not our customer|unknown local.?part|validrcptto',
  'no such (?:person|domain|host)|host unknown|(?:unknown|illegal) (?:host|domain)|nxdomain',
  `(?:host|domain)(?: name)? (?:${MISSING})|couldn.?t find any host|null mx|domain does not accept mail`,
  '(?:empf(?:ä|ae)nger|benutzer) (?:ist )?unbekannt|(?:utilisateur|destinataire) inconnu|usuario desconocido|utente sconosciuto',
  'ユーザー?が?(?:不明|見つか|存在しま)|あて先.{0,12}(?:見つか|存在し)|ディレクトリ.{0,12}(?:見つか|ありません)',
);
// These outrank the code, since servers give 5.1.1 for them too.
const OTHER_CAUSE = anyOf(
  'quota|(?:mail ?box|mail ?folder|inbox|disk)(?: is)? full|(?:storage|disk) space|too (?:large|big)',
  '\\bspam|\\bblocked|(?:black|block) ?list|\\b(?:dnsbl|rbl|dmarc|spf|dkim|virus)\\b|reputation',
  'sender (?:address|domain|verif|rejected|unknown|is)|(?:invalid|unknown|bad|of) sender',
  'bo[iî]te.{0,20}pleine|postfach.{0,20}voll|casella.{0,20}piena|buz[oó]n.{0,20}lleno',
  'from address|helo command|client host',
  'relay(?:ing)? (?:access )?(?:denied|not)|authenticat|reverse (?:dns|hostname)',
  `${WHO} (?:is |has been )?(?:currently |temporarily )?(?:disabled|suspended|inactive|locked|frozen)`,
  'try again later|not found, try again|temporar|too many|timed out|retry time|in the queue too long|(?:has|message) expired',
);
// The mailbox is there but takes no mail, or the fault is in the sender's address.
const OTHER_CAUSE_CODE = /^5\.(2\.[123]|1\.[78])$/;
// These outrank the code, but not the words.
const POLICY = /\b5\.7\.\d|access denied|policy/i;
const BEFORE_RECIPIENT = anyOf(
  '(?:after|reply to)\\s+(?:pipelined\\s+)?(?:mail\\s+(?:from|command)|helo|ehlo|initial connection)',
  '>>> (?:mail from|helo|ehlo).{0,300}\\n<<< [45]|but (?:sender|my name) was rejected',
);

/** Whatever a server answers before it has heard the recipient is not about them. */
export function isBeforeRecipient(text: string): boolean {
  return BEFORE_RECIPIENT.test(text);
}

/** Providers call many refusals permanent that are no reason to give up an address. */
export function kindOfPermanent(detail: string): 'hard' | 'soft' {
  return verdictOf(detail) ?? 'hard';
}

/** Give the most exact evidence first. The first text that says something decides. */
export function kindOf(...evidence: string[]): 'hard' | 'soft' {
  return evidence.map(verdictOf).find(Boolean) ?? 'soft';
}

function verdictOf(text: string): 'hard' | 'soft' | undefined {
  const words = maskAddresses(text.slice(0, EVIDENCE_LENGTH))
    .replace(LINK_OR_HOST, ' ')
    .replace(/\s+/g, ' ');
  const codes: string[] = words.match(STATUS_CODE) ?? [];
  const isTemporary = (codes[0] ?? /\b(?:4[25]\d|5[0-7]\d)\b/.exec(words)?.[0])?.startsWith('4');
  if (isTemporary || OTHER_CAUSE.test(words) || isBeforeRecipient(words)) return 'soft';
  if (codes.some((code) => OTHER_CAUSE_CODE.test(code))) return 'soft';
  if (NO_SUCH_ADDRESS.test(words)) return 'hard';
  if (POLICY.test(words)) return 'soft';
  if (codes.some((code) => NO_SUCH_ADDRESS_CODE.test(code))) return 'hard';
  return codes.every((code) => VAGUE_CODE.test(code)) ? undefined : 'soft';
}
