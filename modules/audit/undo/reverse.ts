import { isDeepStrictEqual } from 'node:util';
import { changesOf, conflict, isProblem, publish, signal, type WriteContext } from '@/lib';
import { postgresError } from '@/lib/db/failures';
import { quoteName, Statement } from '@/lib/db/statement';
import { subscribersOf } from '@/lib/events/events';
import { recordId } from '@/lib/resources/addresses';
import { showingFailure } from '@/lib/resources/writes';
import { hasCurrentKey, type Layout, readTables, refreshLayouts } from '../capture/layouts';
import { optionsOf } from '../capture/sources';
import { type Lens, lensOf, sourcesByTable } from '../trail/lens';
import { selectJson } from '../trail/stored';
import { toTally } from '../trail/transactions';
import type { Op, Reversal } from '../views';
import { applySteps, type Step, stepsOf } from './apply';
import { assertNoDependents, foreignKeysTo } from './dependents';
import { assertReversible, labelOf, unrecordedColumns } from './obstacles';
import { checkOutcome } from './outcome';
import { type Extent, makePlan, type Plan } from './plan';
import { isUndoable, unrestrictedAmong } from './rights';

interface Touch {
  tableId: number;
  layoutIds: number[];
  ops: Op[];
}

/** Puts back what a transaction changed, or throws and leaves the rollback to the caller. */
export async function reverse(context: WriteContext, extent: Extent): Promise<Reversal> {
  await context.sql`set local lock_timeout = '10s'`;
  await refreshLayouts(context);
  try {
    const plans = await plansFor(context, extent);
    for (const plan of plans) await assertReversible(context, plan);
    for (const plan of plans) await assertNoDependents(context, plan, plans);

    const steps: Step[] = [];
    for (const plan of plans) steps.push(...(await stepsOf(context, plan)));
    if (steps.length === 0) throw conflict('nothing_to_undo', 'This left no tracked row changed.');
    await applySteps(context, steps);
    await context.sql`set constraints all immediate`;
    const warnings = await warningsOf(context, steps);
    for (const plan of plans) warnings.push(...(await checkOutcome(context, plan)));

    await checkInvariants(context, plans);
    for (const plan of plans) await announce(context, plan);
    await context.sql.unsafe(`drop table ${plans.map(({ rows }) => rows)}`);
    return {
      tallies: steps.map(({ plan, op, count }) => toTally(plan, op, count)),
      warnings,
    };
  } catch (error) {
    throw asConflict(error);
  }
}

/** Rights come first, so that no other refusal tells of a table that the caller may not read. */
async function plansFor(context: WriteContext, extent: Extent): Promise<Plan[]> {
  const touches = await touchesOf(context, extent);
  const touched = (await sourcesByTable(context)).flatMap(({ table, sources }) => {
    const touch = touches.find(({ tableId }) => tableId === table.id);
    if (!touch) return [];
    return { touch, table, sources, source: unrestrictedAmong(context.scope, table, sources) };
  });

  const plans: Plan[] = [];
  for (const { touch, table, source } of touched) {
    const lens = await lensOf(context, table, source);
    plans.push(await makePlan(context, lens, layoutToUndo(lens, touch), extent));
  }
  return plans;
}

function touchesOf(context: WriteContext, { transactionId, change }: Extent): Promise<Touch[]> {
  const statement = new Statement();
  const only = change ? `and id = ${statement.value(change.statementId, 'bigint')}` : '';
  return selectJson<Touch>(
    context,
    statement,
    `select json_build_object('tableId', table_id, 'layoutIds', array_agg(distinct layout_id), 'ops', array_agg(distinct op))
     from keelson.audit_statements where transaction_id = ${statement.value(transactionId, 'uuid')} ${only}
     group by table_id`,
  );
}

function layoutToUndo(lens: Lens, { layoutIds, ops }: Touch): Layout {
  const { table, resource } = lens;
  const name = table.current.table;
  const [layout, ...others] = table.layouts.filter(({ id }) => layoutIds.includes(id));
  if (table.state === 'dropped') throw conflict('table_gone', `${name} has been dropped since.`);
  if (!isUndoable(lens)) {
    throw conflict('not_undoable', `Changes to ${resource.plural.toLowerCase()} cannot be undone.`);
  }
  if (table.state === 'stopped') throw conflict('not_tracked', `${name} is no longer tracked.`);
  if (ops.includes('truncate')) {
    throw conflict('truncated', `This truncated ${name}, and the trail does not hold those rows.`);
  }
  // Two writers that notice the same alteration each add a layout, so there may be twins.
  if (!layout || others.some(({ columns }) => !isDeepStrictEqual(columns, layout.columns))) {
    throw conflict('columns_changed', `This changed the columns of ${name} between its writes.`);
  }
  if (layout.key.length === 0) {
    throw conflict('no_key', `${name} has no primary key by which to find the rows.`);
  }
  if (!hasCurrentKey(table, layout)) {
    throw conflict('column_gone', `The primary key of ${name} has changed since.`);
  }
  return layout;
}

async function checkInvariants(context: WriteContext, plans: Plan[]): Promise<void> {
  for (const check of new Set(plans.map(({ resource }) => optionsOf(resource).undo))) {
    if (typeof check !== 'function') continue;
    await showingFailure(() => check(context)).catch((error) => {
      throw isProblem(error) ? conflict('invariant_broken', error.message) : error;
    });
  }
}

/** Tells open screens, and any subscribers of the resource's own event. */
async function announce(context: WriteContext, { resource, whole, rows }: Plan): Promise<void> {
  signal(context, resource.name);
  if (whole || subscribersOf(context, resource.name).length === 0) return;
  const changes = await context.sql.unsafe<
    { key: string[]; action: 'created' | 'updated' | 'deleted' }[]
  >(
    `select key, case when was is null then 'deleted' when became is null then 'created' else 'updated' end as action from ${rows}`,
  );
  for (const { key, action } of changes) {
    const id = recordId(Object.keys(key), Object.fromEntries(key.entries()));
    await publish(context, changesOf(resource), { action, id });
  }
}

/** What the rows will not get back. */
async function warningsOf(context: WriteContext, steps: Step[]): Promise<string[]> {
  const tracked = (await readTables(context)).filter(({ state }) => state === 'tracked');
  const warnings: string[] = [];
  for (const { plan } of steps.filter(({ op }) => op === 'update')) {
    // Code excludes only what needs no undoing, such as counters.
    const excluded = plan.table.isDeclared ? [] : plan.layout.columns;
    for (const column of excluded.filter(
      (one) => one.treatment === 'exclude' && !one.isGenerated,
    )) {
      warnings.push(`${labelOf(plan, column)} was not recorded, so it stays as it is now.`);
    }
  }
  for (const { plan } of steps.filter(({ op }) => op === 'insert')) {
    const records = plan.resource.plural.toLowerCase();
    for (const column of unrecordedColumns(plan)) {
      warnings.push(
        `${labelOf(plan, column)} was not recorded, so the ${records} get its default.`,
      );
    }
    for (const { schema, table, cascades } of await foreignKeysTo(context, plan)) {
      if (!cascades || tracked.some(({ name }) => name === quoteName(schema, table))) continue;
      warnings.push(
        `${table} is not tracked. What it lost when the ${records} were deleted does not come back.`,
      );
    }
  }
  return [...new Set(warnings)];
}

function asConflict(thrown: unknown): unknown {
  const error = postgresError(thrown);
  if (!error) return thrown;
  const { code, table_name: table, constraint_name: rule, message } = error;
  if (code === '55P03') return conflict('busy', 'Another change holds these rows. Try again.');
  if (code === '23505') {
    return conflict(
      'duplicate',
      `Another row of ${table} now has a value that must be unique (${rule}).`,
    );
  }
  if (code === '23503' || code === '23001') {
    return conflict(
      'broken_reference',
      `A row of ${table} would refer to one that is not there (${rule}).`,
    );
  }
  const isAboutRows = /^(22|23|P0|428C9)/.test(code);
  return isAboutRows
    ? conflict('refused', `The database refuses the old values: ${message}.`)
    : thrown;
}
