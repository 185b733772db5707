// Rules that someone starts from a record.

import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Context,
  can,
  canReadRecord,
  conflict,
  findRow,
  notFound,
  type Resource,
  read,
  remember,
  t,
  write,
} from '@/lib';
import { matchRecords, unlessRefused } from '@/lib/extend';
import { buttonOutput, type RuleButton } from '../outputs';
import { problemOf, viewNamed } from '../rules/checks';
import { scopeOfSaver } from '../rules/rights';
import { addRuns } from '../runs/begin';
import { type Rule, ruleTable } from '../schema';
import { PRESS, RULES } from '../shared';

const recordIdShape = z.coerce.string().max(2000);
const IS_BUTTON = and(eq(ruleTable.on, 'button'), eq(ruleTable.status, 'active'));

/** Without a button, a resource's screens load nothing of this module. */
export async function hasButtons(
  { app, db, scope }: Context,
  { name }: Resource,
): Promise<boolean> {
  if (!can(scope, PRESS)) return false;
  const rules = await remember(app.runtime, { topic: RULES, key: 'buttons' }, async () =>
    db.selectDistinct({ resource: ruleTable.resource }).from(ruleTable).where(IS_BUTTON),
  );
  return rules.some(({ resource }) => resource === name);
}

export const listButtons = read('automations.buttons', {
  permission: PRESS,
  summary: 'List the rules that can be started from a record.',
  input: z.object({ resource: z.string().max(500), recordId: recordIdShape }),
  output: z.array(buttonOutput),
  async run(context, { resource, recordId }): Promise<RuleButton[]> {
    const rules = await context.db
      .select()
      .from(ruleTable)
      .where(and(IS_BUTTON, eq(ruleTable.resource, resource)))
      .orderBy(ruleTable.name);
    if (rules.length === 0 || !(await canReadRecord(context, { resource, id: recordId })))
      return [];
    const buttons: RuleButton[] = [];
    for (const rule of rules) {
      const { id, name, start, problem } = rule;
      if (!problem && (await matchedId(context, rule, recordId)))
        buttons.push({ id, name, confirm: start.confirm });
    }
    return buttons;
  },
});

export const pressButton = write('automations.rules.press', {
  permission: PRESS,
  summary: 'Start a rule that has a button, for one record.',
  input: z.object({ id: z.uuid(), recordId: recordIdShape }),
  output: z.object({ runId: z.string() }),
  trail: { event: 'automation.started' },
  async run(context, { id, recordId }): Promise<{ runId: string }> {
    const rule = await findRow(context, ruleTable, and(IS_BUTTON, eq(ruleTable.id, id)));
    if (
      !rule?.resource ||
      !(await canReadRecord(context, { resource: rule.resource, id: recordId }))
    ) {
      throw notFound(t('This record has no such button.'));
    }
    const scope = await scopeOfSaver(context, rule.savedBy);
    if (await problemOf({ ...context, scope }, rule)) {
      throw conflict('broken_rule', t('This rule is broken. Ask whoever looks after automations.'));
    }
    const matched = await matchedId(context, rule, recordId);
    if (!matched) throw conflict('no_match', t('This rule does not apply to this record.'));
    const [runId = ''] = await addRuns(context, rule, [{ recordId: matched }]);
    return { runId };
  },
});

/** The record's id as the database spells it, if the saver can read it and it meets the filter. */
async function matchedId(
  context: Context,
  rule: Rule,
  recordId: string,
): Promise<string | undefined> {
  const scope = await scopeOfSaver(context, rule.savedBy);
  const view = await unlessRefused(viewNamed({ ...context, scope }, rule.resource ?? ''));
  const filter = rule.filter ?? undefined;
  const found = view && (await unlessRefused(matchRecords(view, [recordId], { filter })));
  return found?.keys().next().value;
}
