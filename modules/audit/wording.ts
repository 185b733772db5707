// The trail in plain words. This file runs in browsers too.

import { formatList, msg, t } from '@/lib/shared';
import type { Change, Origin, Tally } from './outputs';
import { type ActorType, MARK, type Op } from './shared';

// Its last eight digits tell two records apart.
const UUID_START = /[\da-f]{8}(-[\da-f]{4}){4}/g;

export const OP_LABELS: Record<Op, string> = {
  insert: msg('Created'),
  update: msg('Changed'),
  delete: msg('Deleted'),
  truncate: msg('Emptied'),
};

export const ACTOR_LABELS: Record<ActorType, string> = {
  user: msg('User'),
  admin: msg('Admin'),
  service_account: msg('API key'),
  job: msg('Job'),
  system: msg('System'),
  anonymous: msg('Anonymous'),
};

export const ROUTES = {
  timeline: '/admin/audit/changes',
  transactions: '/admin/audit/transactions',
  transaction: (id: string): string => `/admin/audit/transactions/${id}`,
};

export function actorName({ actor, source }: Origin): string {
  if (source === 'sql') return t('SQL as {name}', { name: actor.name });
  if (actor.name === MARK) return t('An erased person');
  if (actor.type === 'system') return source === 'cli' ? t('Command line') : 'Keelson';
  if (actor.type === 'job') return t('{name} (job)', { name: actor.name });
  if (actor.type === 'service_account') return t('{name} (API key)', { name: actor.name });
  return actor.name ?? t(ACTOR_LABELS[actor.type]);
}

export function recordName({ singular, recordLabel, key, table, op, part }: Change): string {
  if (op === 'truncate') return table;
  if (part) return part.name ?? singular;
  if (recordLabel?.startsWith(MARK)) return t('{singular} (erased)', { singular });
  const id = Object.values(key ?? {})
    .join(', ')
    .replace(UUID_START, '…');
  return recordLabel ?? t('{singular} {id}', { singular, id });
}

/** Such as `3,503 tracks`. */
export function amountOf({ count, inSentence: { singular, plural }, op }: Tally): string {
  if (op === 'truncate') return plural;
  return t('{count, plural, one {# {singular}} other {# {plural}}}', { count, singular, plural });
}

/** Such as `Deleted 1 album and 12 tracks, changed 1 artist`. */
export function summaryOf(tallies: Tally[]): string {
  const parts = [...new Set(tallies.map(({ op }) => op))].map((op, index) => {
    const amounts = tallies.filter((tally) => tally.op === op).map(amountOf);
    const values = { op, records: formatList(amounts) };
    return index === 0
      ? t(
          '{op, select, insert {Created {records}} update {Changed {records}} delete {Deleted {records}} other {Emptied {records}}}',
          values,
        )
      : t(
          '{op, select, insert {created {records}} update {changed {records}} delete {deleted {records}} other {emptied {records}}}',
          values,
        );
  });
  return parts.join(', ');
}
