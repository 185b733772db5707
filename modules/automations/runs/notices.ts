// Telling whoever saved a rule that it needs them. A notice quotes nothing of any record.

import { can, msg, type Notice, noticeKind, notify, type Scope, type WriteContext } from '@/lib';
import { scopeOfSaver } from '../rules/rights';
import type { Rule } from '../schema';
import { EDITORS, rulePath } from '../shared';

const isOffered = (scope: Scope): boolean => can(scope, EDITORS.permission);

export const failureNotice = noticeKind('automations.failed', {
  label: msg('Automations that fail'),
  waits: 'untilRead',
  isOffered,
});

export const heldNotice = noticeKind('automations.held', {
  label: msg('Automations that pause at the mail limit'),
  waits: true,
  isOffered,
});

const MESSAGES = {
  failed: msg('The automation “{name}” has failed.'),
  broken: msg('The automation “{name}” is broken, and cannot run until it is mended.'),
};

export function tellOfFailure(
  context: WriteContext,
  rule: Rule,
  what: keyof typeof MESSAGES,
): Promise<void> {
  return tell(context, rule, {
    kind: failureNotice,
    key: `${rule.id} ${what}`,
    message: MESSAGES[what],
  });
}

export function askWhetherToGoOn(context: WriteContext, rule: Rule): Promise<void> {
  const message = msg(
    'The automation “{name}” has paused at the mail limit. Should it send the rest?',
  );
  return tell(context, rule, { kind: heldNotice, key: rule.id, message });
}

/** The Owners stand in for the system, and for a saver who can no longer mend the rule. */
async function tell(
  context: WriteContext,
  { id, name, savedBy }: Rule,
  notice: Pick<Notice, 'kind' | 'key' | 'message'>,
): Promise<void> {
  const scope = await scopeOfSaver(context, savedBy);
  const to =
    scope.account && isOffered(scope) ? { accounts: [scope.account.id] } : { owners: true };
  await notify(context, {
    ...notice,
    to: { ...to, includeActor: true },
    values: { name },
    link: rulePath(id),
  });
}
