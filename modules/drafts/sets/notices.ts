// Who is told of a set, and when.

import {
  type Context,
  can,
  msg,
  type NoticeKind,
  noticeKind,
  notify,
  settleNotices,
  type WriteContext,
} from '@/lib';
import { unlessMissing } from '@/lib/extend';
import type { ChangeSet } from '../schema';
import { APPROVE, setPage } from '../shared';
import { findSet } from './access';

export const reviewNotice = noticeKind('drafts.review', {
  label: msg('Changes that wait for your approval'),
  waits: true,
  isOffered: (scope) => can(scope, APPROVE),
  visibleKeys: seenSets,
});

export const outcomeNotice = noticeKind('drafts.outcome', {
  label: msg('What became of your drafts and change sets'),
  visibleKeys: seenSets,
});

const OUTCOMES = {
  approved: msg('{actor} approved “{name}”.'),
  rejected: msg('{actor} rejected “{name}”.'),
  failed: msg('“{name}” could not be applied at its time. Nothing was changed.'),
};

/** `except` are those who may not approve this one. */
export function askForReview(
  context: WriteContext,
  set: ChangeSet,
  except: string[],
): Promise<void> {
  const message = msg('{actor} asks you to review “{name}”.');
  return notify(context, {
    ...about(reviewNotice, set),
    message,
    to: { permission: APPROVE, except },
  });
}

export async function endReview(context: WriteContext, { id }: ChangeSet): Promise<void> {
  await settleNotices(context, reviewNotice, [id]);
}

export function tellOutcome(
  context: WriteContext,
  set: ChangeSet,
  outcome: keyof typeof OUTCOMES,
  people: { id: string }[],
): Promise<void> {
  return notify(context, {
    ...about(outcomeNotice, set),
    // Each decision is news of its own, so none is folded into an earlier one.
    key: `${set.id} ${set.version} ${outcome}`,
    message: OUTCOMES[outcome],
    text: set.note ?? undefined,
    to: { accounts: people.map(({ id }) => id) },
  });
}

function about(
  kind: NoticeKind,
  { id, name }: ChangeSet,
): { kind: NoticeKind; key: string; link: string; values: { name: string } } {
  return { kind, key: id, link: setPage(id), values: { name } };
}

/** A key starts with its set's id. Its authors see a set without any key to `drafts.sets`. */
async function seenSets(context: Context, keys: string[]): Promise<string[]> {
  const seen: string[] = [];
  for (const key of keys) {
    if (await unlessMissing(findSet(context, key.split(' ')[0] ?? ''))) seen.push(key);
  }
  return seen;
}
