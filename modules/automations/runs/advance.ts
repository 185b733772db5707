// Taking the next step of a rule's runs. A step that writes shares one transaction with its run's
// progress, so a crash undoes both or neither.

import {
  type Context,
  inSavepoint,
  inTransaction,
  notFound,
  type Resource,
  signal,
  t,
  type WriteContext,
} from '@/lib';
import { matchRecords, viewOf } from '@/lib/extend';
import { viewNamed } from '../rules/checks';
import { asRule, assertSaverExists } from '../rules/rights';
import type { Rule } from '../schema';
import { RUNS } from '../shared';
import { readerFor } from '../starts/images';
import { stepRunFor } from '../steps/filling';
import { type ParsedStep, parseStep } from '../steps/known';
import { type Attempt, attemptStep, type Checking } from './attempt';
import { causedBy } from './cause';
import { isPassing } from './failures';
import { tellOfFailure } from './notices';
import { type Batch, claim, type DueRun, lease, nextBatch, record } from './queue';
import { hold, MailBudget } from './rate';
import { takeTurn } from './turn';

// Each savepoint that writes is a subtransaction, and PostgreSQL keeps track of 64 cheaply.
const BATCH = 50;
// The records that a batch has changed stay locked until it ends.
const BATCH_MS = 500;

/** A batch whose step and resource have been looked up. */
interface Work extends ParsedStep {
  rule: Rule;
  batch: Batch;
  resource?: Resource;
}

/** Takes one step for a batch of the rule's due runs, and says whether there was one. */
export async function advanceRuns(context: Context, rule: Rule): Promise<boolean> {
  const batch = await nextBatch(context, rule.id);
  if (!batch) return false;
  return asRule(context, { ...rule, ...batch }, async (own) => {
    const take = (checksDeferred: boolean): ReturnType<typeof takeBatch> =>
      inTransaction(own, (write) => takeBatch(write, rule, batch, { checksDeferred }));
    // A refused commit does not say which run is to blame. The slower way finds out.
    const taken = await take(false).catch((error) => {
      if (isPassing(error)) throw error;
      return take(true);
    });
    if (typeof taken === 'boolean') return taken;
    const attempt = await attemptFor(own, taken.work, taken.run);
    await inTransaction(own, (write) => finish(write, rule, batch, [[taken.run, attempt]]));
    return true;
  });
}

/** Does the work that writes. For a step that acts outside, it gives one run to do after the commit. */
async function takeBatch(
  context: WriteContext,
  rule: Rule,
  batch: Batch,
  checking: Checking,
): Promise<boolean | { work: Work; run: DueRun }> {
  if (!(await takeTurn(context, rule))) return false;
  const runs = await claim(context, rule.id, batch, BATCH);
  if (runs.length === 0) return false;

  let work: Work;
  let readable: DueRun[];
  try {
    work = await workFor(context, rule, batch);
    readable = await inSavepoint(context, (within) => readableRuns(within, work, runs));
  } catch (error) {
    await finish(
      context,
      rule,
      batch,
      runs.map((run) => [run, { error }]),
    );
    return true;
  }

  const { type } = work;
  using budget = new MailBudget(context, rule);
  const attempts: [DueRun, Attempt][] = [];
  const deadline = Date.now() + BATCH_MS;
  let outside: DueRun | undefined;
  for (const run of runs) {
    if (!readable.includes(run)) {
      attempts.push([
        run,
        { error: notFound(t('The record is gone, or the rule may not read it.')) },
      ]);
      continue;
    }
    const counts = !run.isApproved;
    if (counts && !(await budget.allows(type))) {
      await hold(context, rule);
      break;
    }
    if (type.effect === 'outside') outside = await lease(context, run);
    else attempts.push([run, await attemptFor(context, work, run, checking)]);
    if (counts && (outside || attempts.at(-1)?.[1].error === undefined)) await budget.spend(type);
    if (outside || Date.now() > deadline) break;
  }
  await finish(context, rule, batch, attempts);
  return outside ? { work, run: outside } : true;
}

async function workFor(context: Context, rule: Rule, batch: Batch): Promise<Work> {
  assertSaverExists(context.scope);
  const view = batch.resource ? await viewNamed(context, batch.resource) : undefined;
  const step = await parseStep(context, batch.steps[batch.step] ?? { type: '' });
  return { ...step, rule, batch, resource: view?.resource };
}

async function readableRuns(
  context: Context,
  { resource }: Work,
  runs: DueRun[],
): Promise<DueRun[]> {
  if (!resource) return runs;
  const stored = runs.filter(({ isDeleted }) => !isDeleted);
  const found = await matchRecords(
    await viewOf(context, resource),
    stored.map(({ recordId }) => recordId ?? ''),
  );
  const readable = stored.filter(({ recordId }) => found.has(recordId ?? ''));
  for (const run of runs.filter(({ isDeleted }) => isDeleted)) {
    const view = await viewOf(readerFor(context, resource, run), resource);
    if ((await matchRecords(view, [run.recordId ?? ''])).size > 0) readable.push(run);
  }
  return readable;
}

async function attemptFor(
  context: Context,
  work: Work,
  run: DueRun,
  checking?: Checking,
): Promise<Attempt> {
  const { rule, resource, batch } = work;
  return attemptStep(
    await causedBy(context, rule.id, batch.depth, run),
    work,
    (within) => stepRunFor(within, { ...run, rule, resource, step: batch.step }),
    checking,
  );
}

async function finish(
  context: WriteContext,
  rule: Rule,
  batch: Batch,
  attempts: [DueRun, Attempt][],
): Promise<void> {
  if (attempts.length === 0) return;
  const statuses = await record(context, batch, attempts);
  if (statuses.includes('failed')) await tellOfFailure(context, rule, 'failed');
  signal(context, RUNS);
}
