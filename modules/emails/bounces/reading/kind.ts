// Hard means that the address does not exist. Every other failure, and every doubt, is soft.

import { withoutAddresses } from './parts';

export const BOUNCE_KINDS = ['hard', 'soft', 'complaint'] as const;

/** What a report says of one recipient. */
export interface Finding {
  address: string;
  kind: (typeof BOUNCE_KINDS)[number];
  /** Where the address forwards to, if the report names both. */
  forwardedTo?: string;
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
const NO_SUCH_ADDRESS = anyOf(
  `(?:unknown|invalid|no such|non-?existent|bad|illegal|unrouteable|unroutable|not a valid|no valid) (?:local |virtual |destination |final delivery |or illegal )?${WHO}(?! error)`,
  `${WHO}s?(?: that you tried to reach| you (?:entered|specified|sent your message to))?\\W{0,12}(?:is |was )?(?:unknown|invalid|not (?:found|known|listed|recogni[sz]ed|valid|exist)|does ?n.?t exist|does not exist|(?:could ?n.?t|could not|cannot) be found|wasn.?t found|no longer (?:exists|on (?:this )?server))`,
  'no mailbox (?:here|by that name|found)|recip(?:ient)?notfound|no such (?:person|domain|host)',
  'user doesn.?t have an? .{0,30}account|not our customer|unknown local.?part',
  'host unknown|unknown host|(?:host|domain)(?: name)? (?:not found|does not exist)',
  'couldn.?t find any host|null mx|domain does not accept mail',
  'ユーザー?が?(?:不明|見つか|存在しま)|あて先.{0,12}(?:見つか|存在し)|ディレクトリ.{0,12}(?:見つか|ありません)',
);
// These outrank the code, since servers give 5.1.1 for them too.
const OTHER_CAUSE = anyOf(
  'quota|(?:mail ?box|mail ?folder|inbox|disk)(?: is)? full|(?:storage|disk) space|too (?:large|big)',
  '\\bspam|\\bblocked|(?:black|block) ?list|\\b(?:dnsbl|rbl|dmarc|spf|dkim|virus)\\b|reputation',
  'sender (?:address|domain|verif|rejected|unknown|is)|(?:invalid|unknown|bad|of) sender',
  '(?:after|reply to) (?:pipelined )?(?:mail from|helo|ehlo)|from address|helo command|client host',
  'relay(?:ing)? (?:access )?(?:denied|not)|authenticat|reverse (?:dns|hostname)',
  '(?:account|mailbox) (?:is|has been) (?:disabled|suspended)',
  'try again later|too many|timed out|retry time|in the queue too long|(?:has|message) expired',
);

/** Give the most exact evidence first. The first text that says something decides. */
export function kindOf(...evidence: string[]): 'hard' | 'soft' {
  return evidence.map(verdictOf).find(Boolean) ?? 'soft';
}

function verdictOf(text: string): 'hard' | 'soft' | undefined {
  const words = withoutAddresses(text.slice(0, EVIDENCE_LENGTH))
    .replace(LINK_OR_HOST, ' ')
    .replace(/\s+/g, ' ');
  const codes: string[] = words.match(STATUS_CODE) ?? [];
  const isTemporary = (codes[0] ?? /\b(?:4[25]\d|5[0-7]\d)\b/.exec(words)?.[0])?.startsWith('4');
  if (isTemporary || OTHER_CAUSE.test(words) || codes.includes('5.2.2')) return 'soft';
  if (codes.includes('5.1.7') || codes.includes('5.1.8')) return 'soft';
  if (codes.some((code) => NO_SUCH_ADDRESS_CODE.test(code))) return 'hard';
  if (NO_SUCH_ADDRESS.test(words)) return 'hard';
  return codes.every((code) => VAGUE_CODE.test(code)) ? undefined : 'soft';
}
