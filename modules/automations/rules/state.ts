// How the rules are doing, for their own pages and for System health.

import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import {
  afterRestore,
  type Context,
  healthChecks,
  inTransaction,
  isProblem,
  type Poller,
  read,
  readSettings,
  signal,
  summarize,
  type Trouble,
  t,
} from '@/lib';
import { type RuleState, ruleStateOutput } from '../outputs';
import { isPassing } from '../runs/failures';
import { tellOfFailure } from '../runs/notices';
import { type Rule, ruleTable } from '../schema';
import { automationSettings } from '../settings';
import { READERS, RULES, rulePath } from '../shared';
import { triggers, watchRows } from '../starts/triggers';
import { problemOf } from './checks';
import { asRule, scopeOfSaver } from './rights';
import { ruleWithId } from './saving';

const MOST_COUNTED = 10_000;

export const readState = read('automations.rules.state', {
  ...READERS,
  summary: 'Read whether a rule can run, as whom, and how many of its runs wait or have failed.',
  input: z.object({ id: z.uuid() }),
  output: ruleStateOutput,
  async run(context, { id }): Promise<RuleState> {
    const rule = await ruleWithId(context, id);
    const scope = await scopeOfSaver(context, rule.savedBy);
    const count = async (status: string): Promise<number> => {
      const [row] = await context.sql<{ count: number }[]>`
        select count(*)::integer from (
          select from keelson.automations_runs where rule_id = ${id} and status = ${status}
          limit ${MOST_COUNTED}) counted`;
      return row?.count ?? 0;
    };
    return {
      problem: (await problemOf({ ...context, scope }, rule)) ?? rule.problem,
      runsAs: scope.account?.name ?? null,
      waiting: await count('waiting'),
      failed: await count('failed'),
      mailLimit: (await readSettings(context, automationSettings)).mailLimit,
    };
  },
});

export const upkeep: Poller = {
  name: 'automations.upkeep',
  pauseSeconds: 30,
  poll: (context) => markBrokenRules(context).then(() => 'idle'),
};

/** Marks the rules that a change of fields or rights has broken or mended, and puts lost triggers back. */
export async function markBrokenRules(context: Context): Promise<void> {
  for (const rule of await context.db.select().from(ruleTable)) {
    const problem = await asRule(
      context,
      rule,
      async (own) => (await problemOf(own, rule)) ?? (await mendTriggers(own, rule)),
    );
    if (problem === rule.problem) continue;
    await inTransaction(context, async (write) => {
      const { count } = await write.tx
        .update(ruleTable)
        .set({ problem })
        .where(and(eq(ruleTable.id, rule.id), eq(ruleTable.updatedAt, rule.updatedAt)));
      if (count > 0 && problem && rule.status === 'active')
        await tellOfFailure(write, rule, 'broken');
      signal(write, RULES);
    });
  }
}

async function mendTriggers(context: Context, { id, updatedAt }: Rule): Promise<string | null> {
  try {
    await inTransaction(context, async (write) => {
      const isUnchanged = and(eq(ruleTable.id, id), eq(ruleTable.updatedAt, updatedAt));
      const [rule] = await write.tx.select().from(ruleTable).where(isUnchanged).for('share');
      if (rule) await watchRows(write, rule);
    });
    return null;
  } catch (error) {
    if (!isProblem(error)) throw error;
    return isPassing(error) ? null : (error.errors[0]?.message ?? error.message);
  }
}

export const ruleCheck = healthChecks.fill({
  id: 'automations.rules',
  title: 'Automations',
  async run({ db }) {
    const troubles = (await db.select().from(ruleTable))
      .filter(({ isHeld, status, problem }) => isHeld || (status === 'active' && problem))
      .map(
        ({ id, name, isHeld }): Trouble => ({
          status: 'warning',
          detail: isHeld
            ? t('“{name}” has paused at the mail limit.', { name })
            : t('“{name}” is broken.', { name }),
          fix: t('Open the rule, which says what it needs.'),
          href: rulePath(id),
        }),
      );
    return summarize(troubles, t('Every active rule can run.'));
  },
});

export const pauseAfterRestore = afterRestore.fill(async (context) => {
  const paused = await context.tx
    .update(ruleTable)
    .set({ status: 'paused' })
    .where(eq(ruleTable.status, 'active'))
    .returning({ id: ruleTable.id });
  const count = paused.length;
  if (count === 0) return undefined;
  await triggers.setActive(
    context,
    paused.map(({ id }) => id),
    false,
  );
  return t('Paused {count, plural, one {# automation} other {# automations}}.', { count });
});
