// Turning what the triggers noted into runs, or into nothing.

import { type Context, inSavepoint, inTransaction, type WriteContext } from '@/lib';
import { idOfKey, loadCatalog, matchRecords, type View, viewOf } from '@/lib/extend';
import { problemOf, viewNamed, watchedField } from '../rules/checks';
import { asRule } from '../rules/rights';
import { beginRuns } from '../runs/begin';
import { isPassing, messageOf } from '../runs/failures';
import { tellOfFailure } from '../runs/notices';
import { takeTurn } from '../runs/turn';
import type { Rule } from '../schema';
import { withImages } from './images';

const BATCH = 500;

interface Change {
  id: string;
  /** The texts of its record's key. */
  key: (string | null)[];
  /** Whether it is the sort of change that the rule starts on. */
  isWanted: boolean;
}

type Noted = { id: string; recordId: string };

/** Judges a batch of the rule's changes, and says whether there was one. */
export function matchChanges(context: Context, rule: Rule): Promise<boolean> {
  return asRule(context, rule, (own) =>
    inTransaction(own, async (write) => {
      if (!(await takeTurn(write, rule))) return false;
      await takeChanges(write, rule.id, BATCH);
      const changes = await readChanges(write, rule);
      const wanted = changes.filter(({ isWanted }) => isWanted);
      if (wanted.length > 0) await startRuns(write, rule, wanted);
      await write.sql`
        delete from keelson.automations_runs where id = any(${idsOf(changes)}::uuid[]) and status = 'new'`;
      return changes.length > 0;
    }),
  );
}

/** Moves the rule's changes, or the first of them, from the outbox to its `new` runs. */
export async function takeChanges(
  { sql }: WriteContext,
  ruleId: string,
  limit: number | null = null,
): Promise<void> {
  await sql`
    with taken as (
      delete from keelson.kernel_row_changes where id = any(array(
        select id from keelson.kernel_row_changes where subscription_id = ${ruleId} and status = 'pending'
        order by position limit ${limit}))
      returning position, payload::jsonb, depth, chain, created_at)
    insert into keelson.automations_runs (rule_id, old_row, new_row, depth, chain, created_at)
    select ${ruleId}, nullif(payload -> 'old_record', 'null'), nullif(payload -> 'record', 'null'), depth, chain, created_at
    from taken order by position`;
}

/** Forgets the rule's changes that have not been judged. */
export async function dropChanges({ sql }: Context, ruleId: string): Promise<void> {
  await sql`delete from keelson.kernel_row_changes where subscription_id = ${ruleId}`;
  await sql`delete from keelson.automations_runs where rule_id = ${ruleId} and status = 'new'`;
}

async function readChanges({ app, sql }: WriteContext, rule: Rule): Promise<Change[]> {
  const resource = (await loadCatalog(app)).named(rule.resource ?? '');
  const columns = resource?.key.map(({ column = '' }) => column) ?? [];
  return sql<Change[]>`
    select id,
      array(
        select coalesce(new_row, old_row) ->> name
        from unnest(${columns}::text[]) with ordinality key (name, place) order by place) as key,
      case ${rule.on}::text
        when 'created' then old_row is null and new_row is not null
        when 'deleted' then old_row is not null and new_row is null
        when 'transition' then old_row is not null and new_row is not null
        else coalesce(old_row <> new_row, false) end as "isWanted"
    from keelson.automations_runs where rule_id = ${rule.id} and status = 'new'
    order by position limit ${BATCH} for update`;
}

async function startRuns(context: WriteContext, rule: Rule, changes: Change[]): Promise<void> {
  const problem = await problemOf(context, rule);
  const resource = (await loadCatalog(context.app)).named(rule.resource ?? '');
  const noted = changes.map(({ id, key }) => ({
    id,
    recordId: resource ? idOfKey({ resource }, key) : '',
  }));
  try {
    await inSavepoint(context, async (within) => {
      const view = await viewNamed(within, rule.resource ?? '');
      for (const round of withoutRepeats(noted)) {
        await beginRuns(within, rule, await matching(view, rule, round), problem);
      }
    });
  } catch (error) {
    if (isPassing(error)) throw error;
    // Nobody can say whether these match. They keep their rows, and are judged when they are retried.
    await context.sql`
      update keelson.automations_runs run
      set status = 'failed', finished_at = now(), error = ${problem ?? messageOf(error)},
        resource = ${rule.resource}, record_id = nullif(noted.record_id, '')
      from unnest(${idsOf(noted)}::uuid[], ${noted.map(({ recordId }) => recordId)}::text[]) noted (id, record_id)
      where run.id = noted.id`;
    await tellOfFailure(context, rule, 'failed');
  }
}

/** The first change of each record, then the second of each, and so on. */
function withoutRepeats(changes: Noted[]): Noted[][] {
  const rounds: Noted[][] = [];
  for (const ofRecord of Map.groupBy(changes, ({ recordId }) => recordId).values()) {
    for (const [index, change] of ofRecord.entries()) {
      rounds[index] ??= [];
      rounds[index].push(change);
    }
  }
  return rounds;
}

async function matching(
  view: View,
  { on, start, filter }: Rule,
  changes: Noted[],
): Promise<Noted[]> {
  const { context, resource } = view;
  const recordIds = changes.map(({ recordId }) => recordId);
  async function read(
    side: 'old_row' | 'new_row',
    options: Parameters<typeof matchRecords>[2],
    scope = context.scope,
  ): ReturnType<typeof matchRecords> {
    const reader = withImages({ ...context, scope }, resource, idsOf(changes), side);
    return matchRecords(await viewOf(reader, resource), recordIds, options);
  }

  // A transition may lead from a state to itself. Otherwise, rows that its hooks touched do not count.
  const step = resource.actions.find(({ name }) => name === start.transition)?.step;
  const stateField =
    on === 'transition' && !step?.from.includes(step.to) && resource.states?.field.name;
  const name = on === 'changed' ? start.field : stateField;
  const field = name ? watchedField(view, name) : undefined;
  const after = await read(on === 'deleted' ? 'old_row' : 'new_row', {
    filter: filter ?? undefined,
    field,
  });
  const matches = changes.filter(({ recordId }) => after.has(recordId));
  if (!field || matches.length === 0) return matches;

  // The change itself may be what let the saver see the record.
  const before = await read('old_row', { field }, { ...context.scope, skipsRowRules: true });
  const hasValue =
    on === 'changed' &&
    start.to !== undefined &&
    (await read('new_row', { filter: { [field.name]: { eq: start.to } } }));
  return matches.filter(
    ({ recordId }) =>
      before.get(recordId)?.value !== after.get(recordId)?.value &&
      (!hasValue || hasValue.has(recordId)),
  );
}

function idsOf(changes: { id: string }[]): string[] {
  return changes.map(({ id }) => id);
}
