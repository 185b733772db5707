// A run takes a copy of its rule's steps and saver, so a later edit does not reach it halfway.

import { signal, type WriteContext } from '@/lib';
import { type Rule, runTable } from '../schema';
import { RUNS } from '../shared';
import { stopLongChains } from './chain';
import { tellOfFailure } from './notices';

/** Makes runs of changes that have matched. With a `problem`, or too far along a chain, they fail at once. */
export async function beginRuns(
  context: WriteContext,
  rule: Rule,
  changes: { id: string; recordId: string }[],
  problem: string | null,
): Promise<void> {
  if (changes.length === 0) return;
  const ids = changes.map(({ id }) => id);
  const runs = await context.sql<{ depth: number }[]>`
    update keelson.automations_runs run
    set record_id = noted.record_id, resource = ${rule.resource}, version = ${rule.version},
      steps = ${JSON.stringify(rule.steps)}::text::jsonb, saved_by = ${JSON.stringify(rule.savedBy)}::text::jsonb,
      new_row = null, old_row = case when new_row is null then old_row end,
      status = ${problem ? 'failed' : 'waiting'}, error = ${problem}, finished_at = case when ${problem !== null} then now() end
    from unnest(${ids}::uuid[], ${changes.map(({ recordId }) => recordId)}::text[]) noted (id, record_id)
    where run.id = noted.id
    returning depth`;
  if (problem) await tellOfFailure(context, rule, 'failed');
  else if (runs.some(({ depth }) => depth > 0)) await stopLongChains(context, rule, ids);
  signal(context, RUNS);
}

/** Adds runs that no trigger told of, and gives their ids. An occasion that has had its run is skipped. */
export async function addRuns(
  context: WriteContext,
  { id: ruleId, resource, version, steps, savedBy }: Rule,
  runs: { recordId: string | null; occasion?: string }[],
): Promise<string[]> {
  if (runs.length === 0) return [];
  const shared = { ruleId, resource, version, steps, savedBy, status: 'waiting' as const };
  const added = await context.tx
    .insert(runTable)
    .values(runs.map((run) => ({ ...shared, ...run })))
    .onConflictDoNothing()
    .returning({ id: runTable.id });
  if (added.length > 0) signal(context, RUNS);
  return added.map(({ id }) => id);
}
