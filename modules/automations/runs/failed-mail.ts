// An `email` step is done once its mail is queued. This tells its run when the mail then fails for good.

import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { findRow, lockRow, msg, signal } from '@/lib';
import { type Log, statusListeners } from '@/modules/emails';
import { ruleTable, runTable } from '../schema';
import { mailIdsIn, RUNS } from '../shared';
import { tellOfFailure } from './notices';

/** The tag of a rule's mail. It holds the step's `key`, which begins with the run's id. */
export const RUN_TAG = 'automation-run';

const UUID_LENGTH = 36;

export const followMail = statusListeners.fill(async (context, mail) => {
  const key = mail.messageTags[RUN_TAG];
  const id = key && hasFailed(mail) && z.uuid().safeParse(key.slice(0, UUID_LENGTH)).data;
  const run = id && (await lockRow(context, runTable, eq(runTable.id, id)));
  if (!run) return;
  // Whoever sends a mail can tag it, so the run has to name the mail too.
  const step = run.log.findIndex(({ result }) => mailIdsIn(result).includes(mail.id));
  const entry = run.log[step];
  const rule = await findRow(context, ruleTable, eq(ruleTable.id, run.ruleId));
  if (!rule || entry?.status !== 'done') return;

  // A retry must repeat no later step, and no mail that another recipient has had.
  const mayRetry = step + 1 === run.steps?.length && mailIdsIn(entry.result).length === 1;
  await context.tx
    .update(runTable)
    .set({
      error: msg('A mail of this run may not have arrived.'),
      log: run.log.with(step, {
        ...entry,
        status: 'failed',
        attempts: mail.retryCount + 1,
        error: mail.errorMessage ?? undefined,
      }),
      ...(mayRetry && { status: 'failed', step }),
    })
    .where(eq(runTable.id, run.id));
  await tellOfFailure(context, rule, 'failed');
  signal(context, RUNS);
});

function hasFailed({ status, bounceType }: Log): boolean {
  if (status === 'bounced') return bounceType === 'hard';
  return ['failed', 'rejected', 'uncertain'].includes(status);
}
