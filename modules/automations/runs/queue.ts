// The statements that hand out waiting runs and write down what became of them.

import type { Actor, Context, Json, WriteContext } from '@/lib';
import type { Step } from '../shared';
import type { Attempt } from './attempt';
import { messageOf, retryAfter, storable } from './failures';
import type { LogEntry } from './log';

/** After this long, a step that acts outside is taken for lost, and tried again. */
const LEASE_SECONDS = 120;
const MAX_LOGGED_CHARACTERS = 50_000;

/** What the runs that are worked on together have in common. */
export interface Batch {
  version: number;
  step: number;
  depth: number;
  steps: Step[];
  savedBy: Actor;
  resource: string | null;
}

export interface DueRun {
  id: string;
  recordId: string | null;
  isDeleted: boolean;
  isApproved: boolean;
  chain: string;
  /** With the one that is being made. */
  attempts: number;
}

export async function nextBatch({ sql }: Context, ruleId: string): Promise<Batch | undefined> {
  const [found] = await sql<{ batch: string }[]>`
    select json_build_object('version', version, 'step', step, 'depth', depth, 'steps', steps,
      'savedBy', saved_by, 'resource', resource)::text as batch
    from keelson.automations_runs where rule_id = ${ruleId} and status = 'waiting' and due_at <= now()
    order by due_at, position limit 1`;
  return found && JSON.parse(found.batch);
}

/** Of the runs that are next in line, those at the same step. */
export function claim(
  { sql }: WriteContext,
  ruleId: string,
  { version, step, depth }: Batch,
  limit: number,
): Promise<DueRun[]> {
  return sql<DueRun[]>`
    select id, record_id as "recordId", old_row is not null as "isDeleted", is_approved as "isApproved",
      coalesce(chain, id) as chain, attempts + 1 as attempts
    from (
      select * from keelson.automations_runs where rule_id = ${ruleId} and status = 'waiting' and due_at <= now()
      order by due_at, position limit ${limit} for update) due
    where version = ${version} and step = ${step} and depth = ${depth} order by due_at, position`;
}

/** Keeps a run from other workers while its step acts outside. */
export async function lease({ sql }: WriteContext, run: DueRun): Promise<DueRun> {
  await sql`
    update keelson.automations_runs
    set attempts = ${run.attempts}, due_at = now() + ${LEASE_SECONDS} * interval '1 second' where id = ${run.id}`;
  return run;
}

/** Moves runs on, and gives their statuses. One that another worker has moved on is left alone. */
export async function record(
  { sql }: WriteContext,
  batch: Batch,
  attempts: [DueRun, Attempt][],
): Promise<string[]> {
  const changes = JSON.stringify(
    attempts.map(([run, attempt]) => ({ id: run.id, ...progressAfter(batch, run, attempt) })),
    (_, value) => (typeof value === 'string' ? storable(value) : value),
  );
  // With no wait, a run keeps its place in line, so it is finished before later ones begin.
  const runs = await sql<{ status: string }[]>`
    update keelson.automations_runs run
    set status = change.status, step = change.step, attempts = change.attempts,
      log = (log - run.step) || jsonb_build_array(change.entry),
      due_at = coalesce(now() + change.seconds * interval '1 second', least(due_at, now())),
      finished_at = case when change.status <> 'waiting' then now() end
    from jsonb_to_recordset(${changes}::text::jsonb)
      as change (id uuid, status text, step integer, attempts integer, seconds double precision, entry jsonb)
    where run.id = change.id and run.id = any(${attempts.map(([{ id }]) => id)}::uuid[])
      and run.status = 'waiting' and run.step = ${batch.step}
    returning run.status`;
  return runs.map(({ status }) => status);
}

function progressAfter(
  { step, steps }: Batch,
  { attempts }: DueRun,
  { input, result, error, stop, waitSeconds }: Attempt,
): { status: string; step: number; attempts: number; seconds?: number; entry: LogEntry } {
  const logged = { at: new Date().toISOString(), attempts, input: cut(input), result: cut(result) };
  if (error !== undefined) {
    const seconds = retryAfter(error, attempts);
    const entry = { ...logged, status: 'failed' as const, error: messageOf(error) };
    return { status: seconds ? 'waiting' : 'failed', step, attempts, seconds, entry };
  }
  const entry = { ...logged, status: stop ? ('stopped' as const) : ('done' as const) };
  const status = stop || step + 1 === steps.length ? entry.status : 'waiting';
  return { status, step: step + 1, attempts: 0, seconds: waitSeconds, entry };
}

function cut(value: Json | undefined): Json | undefined {
  const text = JSON.stringify(value) ?? '';
  return text.length > MAX_LOGGED_CHARACTERS ? `${text.slice(0, MAX_LOGGED_CHARACTERS)}…` : value;
}
