// A run as one reader may see it. Its steps read with the saver's rights, which may be wider.

import { isDeepStrictEqual } from 'node:util';
import type { Context, Json, Resource } from '@/lib';
import { matchRecords, unlessRefused, viewOf } from '@/lib/extend';
import type { ListedRun, RunDetail, StepReport } from '../outputs';
import { checkSteps, viewNamed } from '../rules/checks';
import { scopeOfSaver } from '../rules/rights';
import type { Rule, StoredRun } from '../schema';
import type { Step } from '../shared';
import { readerFor } from '../starts/images';
import { pathsIn, stepRunFor } from '../steps/filling';
import { labelOfStep, parseStep } from '../steps/known';
import type { LogEntry } from './log';

export async function listed(context: Context, run: StoredRun): Promise<ListedRun> {
  const { id, ruleId, status, step, steps, error, dueAt, createdAt, finishedAt } = run;
  return {
    ...{ id, ruleId, step, error, createdAt, finishedAt },
    status: status === 'new' ? 'waiting' : status,
    record: (await unlessRefused(recordOf(context, run))) ?? null,
    stepCount: steps?.length ?? 0,
    dueAt: finishedAt ? null : dueAt,
  };
}

export async function detailed(context: Context, rule: Rule, run: StoredRun): Promise<RunDetail> {
  const summary = await listed(context, run);
  const steps: StepReport[] = [];
  for (const [index, step] of (run.steps ?? []).entries()) {
    const named = { type: step.type, label: labelOfStep(context, step) };
    const entry = run.log[index];
    if (!entry) {
      steps.push({ ...named, status: 'pending' });
      continue;
    }
    const { status, at, attempts } = entry;
    const seesRecord = summary.record !== null || run.resource === null;
    const isShown =
      context.scope.isOwner ||
      (seesRecord && (await unlessRefused(couldTake(context, rule, run, step, entry))));
    steps.push(
      isShown ? { ...named, ...entry } : { ...named, status, at, attempts, isHidden: true },
    );
  }
  return { ...summary, steps };
}

async function recordOf(context: Context, run: StoredRun): Promise<ListedRun['record']> {
  if (!run.resource || !run.recordId) return null;
  const { resource } = await viewNamed(context, run.resource);
  const isDeleted = wasDeleted(run);
  const view = await viewOf(readerFor(context, resource, { id: run.id, isDeleted }), resource);
  const [match] = (await matchRecords(view, [run.recordId])).values();
  return match
    ? { resource: resource.name, id: run.recordId, label: match.label, isDeleted }
    : null;
}

/** Whether the reader is the saver, or their own rights would give this step the same input. */
async function couldTake(
  context: Context,
  rule: Rule,
  run: StoredRun,
  step: Step,
  entry: LogEntry,
): Promise<boolean> {
  const { scope } = context;
  const saver = await scopeOfSaver(context, run.savedBy ?? rule.savedBy);
  if (scope.account && scope.account.id === saver.account?.id && !scope.isNarrowed) return true;

  const resource = run.resource ? (await viewNamed(context, run.resource)).resource : undefined;
  await checkSteps(context, [step], resource);
  const own = await inputFor(context, rule, run, step, resource);
  if (isDeepStrictEqual(own, entry.input)) return true;
  // The record has changed since. A relation may then have led to a record that the reader cannot see.
  if (pathsIn(step).some((path) => path.includes('.'))) return false;
  return isDeepStrictEqual(
    own,
    await inputFor({ ...context, scope: saver }, rule, run, step, resource),
  );
}

async function inputFor(
  context: Context,
  rule: Rule,
  run: StoredRun,
  step: Step,
  resource?: Resource,
): Promise<Json> {
  const { type, values } = await parseStep(context, step);
  const stepRun = stepRunFor(context, { ...run, rule, resource, isDeleted: wasDeleted(run) });
  const input = await type.prepare(context, values, stepRun);
  return JSON.parse(JSON.stringify(type.shown ? type.shown(input) : input));
}

function wasDeleted({ oldRow, newRow }: StoredRun): boolean {
  return oldRow !== null && newRow === null;
}
