import type { Tone } from './badge';

const STATUSES: [Tone, string[]][] = [
  ['success', ['active', 'published', 'subscribed', 'ok', 'done', 'sent', 'delivered']],
  ['accent', ['scheduled', 'sending', 'running', 'opened', 'clicked']],
  ['warning', ['paused', 'delayed', 'uncertain', 'expired']],
  ['danger', ['error', 'failed', 'bounced', 'rejected']],
];

/** One colour for each well-known status, in whichever module it appears. */
export function statusTone(status: unknown): Tone {
  const word = String(status).toLowerCase();
  return STATUSES.find(([, words]) => words.includes(word))?.[0] ?? 'neutral';
}
