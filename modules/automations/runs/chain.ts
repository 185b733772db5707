// How far along a chain of rules a run is.

import { lock, t, type WriteContext } from '@/lib';
import { type Field, timeZoneOf } from '@/lib/extend';
import type { Rule } from '../schema';
import { MAX_CHAIN_RUNS, MAX_DEPTH } from '../shared';
import { tellOfFailure } from './notices';

/** Fails those of these new runs that are too deep in their chain, or past its number of runs. */
export async function stopLongChains(
  context: WriteContext,
  rule: Rule,
  ids: string[],
): Promise<void> {
  const tooDeep = t(
    'Stopped: this change came from a chain of {count} rules, each started by the one before.',
    { count: MAX_DEPTH },
  );
  const tooMany = t('Stopped: one change had already led to {count, number} runs of rules.', {
    count: MAX_CHAIN_RUNS,
  });
  // Other rules add to the same chains.
  await lock(context, 'automations.chains');
  const { count } = await context.sql`
    with added as materialized (
      select id, chain, row_number() over (partition by chain order by position) as place
      from keelson.automations_runs where id = any(${ids}::uuid[]) and depth > 0),
    chains as materialized (
      select chain, (
        select count(*) from (
          select from keelson.automations_runs
          where chain = own.chain and depth > 0 and status <> 'new' and id <> all(${ids}::uuid[])
          limit ${MAX_CHAIN_RUNS}) counted) as earlier
      from added own group by chain)
    update keelson.automations_runs run
    set status = 'failed', finished_at = now(),
      error = case when depth >= ${MAX_DEPTH} then ${tooDeep} else ${tooMany} end
    from added left join chains using (chain)
    where run.id = added.id and (depth >= ${MAX_DEPTH} or earlier + place > ${MAX_CHAIN_RUNS})`;
  if (count > 0) await tellOfFailure(context, rule, 'failed');
}

/**
 * No trigger says who wrote a date. So a new run continues the chain of an earlier one of its rule
 * that worked on its record, or created it, if the date is at most a minute after that step.
 */
export async function chainDateRuns(
  context: WriteContext,
  rule: Rule,
  ids: string[],
  { kind }: Field,
): Promise<void> {
  // A date that is due only some time later is a repetition at that pace, as a schedule is.
  if (ids.length === 0 || (rule.start.offset ?? 0) > 0) return;
  const { sql } = context;
  const zone = await timeZoneOf(context);
  const value = sql`substr(run.occasion, length(run.record_id) + 2)`;
  const date =
    kind === 'instant'
      ? sql`${value}::timestamptz`
      : sql`${value}::timestamp at time zone ${zone}::text`;
  const { count } = await sql`
    with added as materialized (
      select id, record_id, ${date} as date from keelson.automations_runs run where id = any(${ids}::uuid[])),
    chained as (
      select distinct on (added.id) added.id, earlier.depth + 1 as depth, coalesce(earlier.chain, earlier.id) as chain
      from keelson.automations_runs earlier
        cross join jsonb_array_elements(earlier.log) entry
        join added on added.record_id = case
          when entry -> 'result' ->> 'resource' = earlier.resource then entry -> 'result' ->> 'id'
          else earlier.record_id end
      where earlier.rule_id = ${rule.id} and added.date <= (entry ->> 'at')::timestamptz + interval '1 minute'
      order by added.id, earlier.depth desc)
    update keelson.automations_runs run set depth = chained.depth, chain = chained.chain
    from chained where run.id = chained.id`;
  if (count > 0) await stopLongChains(context, rule, ids);
}
