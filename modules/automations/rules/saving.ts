// The hooks that check a rule, make it the saver's, and keep its triggers in step.

import { eq } from 'drizzle-orm';
import {
  type Context,
  conflict,
  enqueue,
  findRow,
  invalid,
  lock,
  notFound,
  type ResourceHooks,
  settleNotices,
  t,
} from '@/lib';
import { markedIn } from '../config/local-values';
import { heldNotice } from '../runs/notices';
import { pruneRuns } from '../runs/prune';
import { progressTable, type Rule, ruleTable } from '../schema';
import { MAX_RULES } from '../shared';
import { dropChanges } from '../starts/changes';
import { triggers, watchRows } from '../starts/triggers';
import { spellTransition } from './actions';
import { checkRule } from './checks';

export const hooks: ResourceHooks<Rule> = {
  async beforeCreate(context, { values }): Promise<void> {
    await lock(context, 'automations.rules');
    if ((await context.tx.$count(ruleTable)) >= MAX_RULES) {
      throw conflict(
        'too_many_rules',
        t('A site can have {count} rules. Delete one first.', { count: MAX_RULES }),
      );
    }
    await checkRule(context, { start: {}, ...values } as Rule);
    await spellTransition(context, values, values.resource);
    assertFilledIn({ status: 'active', ...values } as Rule);
    values.savedBy = context.scope.actor;
  },

  async afterCreate(context, { record }): Promise<void> {
    await context.tx.insert(progressTable).values({ ruleId: record.id });
    await watchRows(context, record);
  },

  async beforeUpdate(context, { values, before }): Promise<void> {
    if (values.status) values.isHeld = false;
    // Anyone who may edit rules can stop one, even if it is broken or beyond their own rights.
    if (isOnlyPaused(values)) return;

    await checkRule(context, { ...before, ...values });
    assertFilledIn({ ...before, ...values });
    await spellTransition(context, values, values.resource ?? before.resource);
    Object.assign(values, {
      savedBy: context.scope.actor,
      problem: null,
      version: before.version + 1,
    });
    if (changesStart(values) || (values.status === 'active' && !before.isHeld)) {
      values.activeSince = new Date().toISOString();
    }
  },

  async afterUpdate(context, { record, values, before }): Promise<void> {
    if (before.isHeld && values.status) await settleNotices(context, heldNotice, [record.id]);
    if (changesStart(values)) {
      // What the former start noted must not be judged by this one.
      await dropChanges(context, record.id);
      await triggers.remove(context, record.id);
    }
    if (values.status) await triggers.setActive(context, [record.id], values.status === 'active');
    if (!isOnlyPaused(values)) await watchRows(context, record);
  },

  /** Its runs go in a job, because dropping a trigger locks the table until the commit. */
  async afterDelete(context, { record }): Promise<void> {
    await triggers.remove(context, record.id);
    await settleNotices(context, heldNotice, [record.id]);
    await enqueue(context, pruneRuns, { ruleId: record.id });
  },
};

export async function ruleWithId(context: Context, id: string): Promise<Rule> {
  const found = await findRow(context, ruleTable, eq(ruleTable.id, id));
  if (!found) throw notFound(t('There is no such rule.'));
  return found;
}

/** An imported rule has marks where its secrets were, and must not send those. */
function assertFilledIn({ status, steps }: Rule): void {
  const [path] = status === 'active' ? markedIn({ ...steps }, ['steps']) : [];
  if (path)
    throw invalid(
      path.slice(0, 3).join('.'),
      t('Replace (local) with this environment’s own value.'),
    );
}

function isOnlyPaused(values: Partial<Rule>): boolean {
  const names = ['status', 'isHeld', 'updatedAt'];
  return values.status === 'paused' && Object.keys(values).every((name) => names.includes(name));
}

function changesStart(values: Partial<Rule>): boolean {
  return ['resource', 'on', 'start'].some((name) => name in values);
}
