// Applying a set at a time, with the rights that its scheduler holds then.

import { isDeepStrictEqual } from 'node:util';
import { and, eq, inArray, lt, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Actor,
  adminPath,
  type Context,
  call,
  enabledModules,
  enqueue,
  inTransaction,
  invalid,
  isProblem,
  isSignedIn,
  job,
  msg,
  type Problem,
  t,
  type WriteContext,
  write,
} from '@/lib';
import { borrowingAs, explainFailure, instantShape, scopeOfActor } from '@/lib/extend';
import { sendEmails, type TranslatedTemplate } from '@/modules/emails';
import { type SetView, setOutput } from '../outputs';
import { type ChangeSet, changeTable, setTable } from '../schema';
import { ANYONE } from './access';
import { applySet, assertMayApply } from './apply';
import { tellOutcome } from './notices';
import {
  assertReady,
  lockOpenSet,
  mayManage,
  setId,
  UNSCHEDULED,
  updateSet,
  version,
} from './state';
import { peopleOf, summaryOf, viewOfSet } from './summary';

// A form shows whole minutes, so "now" may lie a little behind.
const GRACE_MS = 2 * 60_000;
const MOST_YEARS = 10;
const payload = z.object({ id: z.uuid(), at: z.string() });
type Due = z.output<typeof payload>;

export const failureMail: TranslatedTemplate = {
  name: 'drafts.failed',
  description: msg('Tells the people of a scheduled change set that it could not be applied.'),
  variables: {
    name: 'Prices for next year',
    link: 'https://example.com/admin/drafts/sets',
  },
  subject: msg('“{{name}}” could not be applied'),
  html: () => `<p>${t('“{{name}}” was due just now, but could not be applied. Nothing was changed.')}</p>
<p><a href="{{link}}">${t('See why')}</a></p>`,
};

export const giveUpSet = job('drafts.giveUp', {
  payload,
  retries: 12,
  run: (context, due) =>
    fail(
      context,
      due,
      t('The work was interrupted too often, or an administrator cancelled its job.'),
    ),
});

export const applyWhenDue = job('drafts.applyWhenDue', {
  payload,
  timeoutSeconds: 60 * 60,
  whenGivenUp: giveUpSet,
  async run(system, due): Promise<void> {
    const { app } = system;
    const [set] = await system.db.select().from(setTable).where(isDue(due));
    if (!set?.scheduler) return;
    const scope = await scopeOfActor(app, set.scheduler);
    if (!isSignedIn(scope))
      return fail(system, due, t('Whoever scheduled it can no longer sign in.'));
    const context = borrowingAs({ ...system, scope }, { long: 'work' });
    try {
      await inTransaction(context, async (within) => {
        // A second worker waits here, and then finds nothing due. A crash undoes the status with the changes.
        const locked = await lockDue(within, due);
        if (!isDeepStrictEqual(locked?.scheduler, set.scheduler)) return;
        const unattended: WriteContext = { ...within, replay: { passesEditors: true } };
        await call(unattended, applySet, { id: set.id });
      });
    } catch (thrown) {
      const error = await explainFailure(context, thrown);
      if (!isProblem(error) || error.code === 'busy' || error.status >= 500) throw error;
      await fail(system, due, noteFor(error));
    }
  },
});

export const scheduleSet = write('drafts.sets.schedule', {
  ...ANYONE,
  summary: 'Have a change set applied at a time, with the rights that the caller holds then.',
  input: z.object({
    id: setId,
    at: instantShape.nullable().describe('Null ends the schedule.'),
    version,
  }),
  output: setOutput,
  trail: {
    event: 'change_set.scheduled',
    about: ({ id, at }) => ({ target: { type: 'drafts.sets', id }, changes: { scheduledAt: at } }),
  },
  async run(context, input): Promise<SetView> {
    const set = await lockOpenSet(context, input.id, input.version);
    if (input.at !== null || !(await mayManage(context, set))) await assertMayApply(context, set);
    if (input.at === null) {
      const unscheduled = set.approvedAt ? 'approved' : 'open';
      const status = set.status === 'scheduled' ? unscheduled : set.status;
      return viewOfSet(context, await updateSet(context, set, { status, ...UNSCHEDULED }));
    }
    const at = timeToApply(input.at);
    await assertReady(context, set);
    return viewOfSet(context, await startSchedule(context, set, at, context.scope.actor));
  },
});

export function timeToApply(at: string): string {
  const time = new Date(at);
  if (isPast(at)) throw invalid('at', t('Choose a time in the future.'));
  if (time.getUTCFullYear() > new Date().getUTCFullYear() + MOST_YEARS) {
    throw invalid('at', t('Choose a time within {count, number} years.', { count: MOST_YEARS }));
  }
  return time.toISOString();
}

/**
 * Once a set that was submitted with a time is approved, it runs then: as whoever asked, if they could
 * apply it, or else as its approver. If neither can, it keeps the time for someone who may.
 */
export async function scheduleAsAsked(context: WriteContext, set: ChangeSet): Promise<ChangeSet> {
  if (set.status !== 'approved' || !set.scheduledAt) return set;
  if (isPast(set.scheduledAt)) return updateSet(context, set, UNSCHEDULED);
  const scheduler =
    set.scheduler ?? ((await summaryOf(context, set)).may.apply ? context.scope.actor : null);
  return scheduler ? startSchedule(context, set, timeToApply(set.scheduledAt), scheduler) : set;
}

async function startSchedule(
  context: WriteContext,
  set: ChangeSet,
  at: string,
  scheduler: Actor,
): Promise<ChangeSet> {
  await enqueue(context, applyWhenDue, { id: set.id, at }, { startAfter: new Date(at) });
  return updateSet(context, set, { status: 'scheduled', scheduledAt: at, scheduler, note: null });
}

function isPast(at: string): boolean {
  return Date.parse(at) < Date.now() - GRACE_MS;
}

/** What a set would have changed is kept for a while after its end. The trail keeps what it did change. */
export const pruneChanges = job('drafts.prune', {
  schedule: '23 3 * * *',
  async run({ db }): Promise<void> {
    const isOld = and(
      inArray(setTable.status, ['applied', 'discarded']),
      lt(setTable.updatedAt, sql`now() - interval '90 days'`),
    );
    await db
      .delete(changeTable)
      .where(
        inArray(changeTable.setId, db.select({ id: setTable.id }).from(setTable).where(isOld)),
      );
  },
});

/** A job for a time that was changed since finds nothing. */
function isDue({ id, at }: Due): SQL | undefined {
  return and(eq(setTable.id, id), eq(setTable.status, 'scheduled'), eq(setTable.scheduledAt, at));
}

async function lockDue({ tx }: WriteContext, due: Due): Promise<ChangeSet | undefined> {
  return (await tx.select().from(setTable).where(isDue(due)).for('no key update'))[0];
}

/** Whoever may list sets reads this, so it names no record. */
function noteFor({ code, status, message }: Problem): string {
  if (code === 'approval_required') return message;
  if (code === 'changed_since') return t('Something in it was changed live after it was staged.');
  if (status === 403) return t('Whoever scheduled it may not make all of its changes.');
  return t('One of its changes was refused.');
}

function fail(system: Context, due: Due, note: string): Promise<void> {
  return inTransaction(system, async (context) => {
    const set = await lockDue(context, due);
    if (!set) return;
    const failed = await updateSet(context, set, { status: 'failed', note });
    const people = (await peopleOf(context, set)).filter(({ isActive }) => isActive);
    const hasInbox = (await enabledModules(context.app)).some(({ key }) => key === 'notifications');
    if (hasInbox) return tellOutcome(context, failed, 'failed', people);
    // Nobody is watching at that moment, so this is told even where there is no inbox.
    const link = `${context.app.runtime.environment.appUrl}${adminPath('drafts.sets')}/${set.id}`;
    await sendEmails(
      context,
      people.map(({ email }) => ({
        to: email,
        template: failureMail.name,
        variables: { name: set.name, link },
      })),
    );
  });
}
