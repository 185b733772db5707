import { msg } from '../language/messages';
import type { Context } from '../runtime/context';
import { type Notice, noticeKind, notify } from './notices';

export const failureNotice = noticeKind('kernel.failures', {
  label: msg('Failures that only an Owner can mend'),
  mail: 'daily',
  waits: 'untilRead',
  quietHours: 24,
  isOffered: (scope) => scope.isOwner,
});

/** Tells the Owners of a failure. Repeats with its `key` tell them at most once a day. */
export function notifyOfFailure(
  context: Context,
  failure: Omit<Notice, 'kind' | 'to'> & { key: string },
): Promise<void> {
  const to = { owners: true, includeActor: true };
  return notify(context, { ...failure, kind: failureNotice, to });
}
