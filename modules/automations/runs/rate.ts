// A rule that sends mail too fast pauses, and someone says whether it goes on.

import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Context,
  conflict,
  readSettings,
  settleNotices,
  signal,
  stateOf,
  t,
  type WriteContext,
  write,
} from '@/lib';
import type { StepType } from '@/lib/extend';
import { queueListeners } from '@/modules/emails';
import { ruleWithId } from '../rules/saving';
import { mailCountTable, type Rule, ruleTable } from '../schema';
import { automationSettings } from '../settings';
import { EDITORS, RATE_MINUTES, RULES, RUNS } from '../shared';
import { dropChanges, takeChanges } from '../starts/changes';
import { ruleBehind } from './cause';
import { askWhetherToGoOn, heldNotice } from './notices';
import { takeTurn } from './turn';

/** Counts mail where it is queued, whichever step caused it, or a job that the step set off. */
export const countMail = queueListeners.fill(async (context, count) => {
  const ruleId = ruleBehind(context);
  if (!ruleId) return;
  await context.tx.insert(mailCountTable).values({ ruleId, count });
  budgetsOf(context).get(context.requestId)?.noteMail();
});

/** What a rule may still send, during one batch. It asks the database again only after a mail. */
export class MailBudget implements Disposable {
  readonly #context: WriteContext;
  readonly #ruleId: string;
  #left?: number;

  constructor(context: WriteContext, { id }: Rule) {
    this.#context = context;
    this.#ruleId = id;
    budgetsOf(context).set(context.requestId, this);
  }

  /** A step that is known to mail stops at the limit, and any other once the limit is passed. */
  async allows({ mails }: StepType): Promise<boolean> {
    this.#left ??= await this.#read();
    return this.#left >= (mails ? 1 : 0);
  }

  /** Counts one for a step that `mails` by other means than Emails, or later. */
  async spend({ mails }: StepType): Promise<void> {
    if (!mails || this.#left === undefined) return;
    await this.#context.tx.insert(mailCountTable).values({ ruleId: this.#ruleId, count: 1 });
    this.#left -= 1;
  }

  noteMail(): void {
    this.#left = undefined;
  }

  [Symbol.dispose](): void {
    budgetsOf(this.#context).delete(this.#context.requestId);
  }

  async #read(): Promise<number> {
    const { mailLimit } = await readSettings(this.#context, automationSettings);
    const [{ sent }] = await this.#context.sql<[{ sent: number }]>`
      select coalesce(sum(count), 0)::integer as sent from keelson.automations_mail_counts
      where rule_id = ${this.#ruleId} and created_at > now() - ${RATE_MINUTES} * interval '1 minute'`;
    return mailLimit - sent;
  }
}

/** Those of the batches under way in this process, by request id. */
function budgetsOf({ app }: Context): Map<string, MailBudget> {
  return stateOf(app.runtime, 'automations.mailBudgets', () => new Map<string, MailBudget>());
}

export async function hold(context: WriteContext, rule: Rule): Promise<void> {
  const { count } = await context.tx
    .update(ruleTable)
    .set({ status: 'paused', isHeld: true })
    .where(and(eq(ruleTable.id, rule.id), eq(ruleTable.status, 'active')));
  if (count > 0) await askWhetherToGoOn(context, rule);
  signal(context, RULES);
}

export const resumeRule = write('automations.rules.resume', {
  ...EDITORS,
  summary:
    'Let a rule that paused at the mail limit go on, and send or drop the runs that are due.',
  input: z.object({ id: z.uuid(), waiting: z.enum(['send', 'drop']) }),
  output: z.object({ count: z.int() }),
  trail: { event: 'automation.resumed' },
  isLong: true,
  async run(context, { id, waiting }): Promise<{ count: number }> {
    const rule = await ruleWithId(context, id);
    if (!rule.isHeld || !(await takeTurn(context, rule, { waits: true }))) {
      throw conflict('not_held', t('This rule is not paused at the mail limit.'));
    }
    const { sql: client, tx } = context;
    await (waiting === 'drop' ? dropChanges(context, id) : takeChanges(context, id));
    const change =
      waiting === 'send'
        ? client`is_approved = true`
        : client`status = 'dropped', finished_at = now()`;
    const { count } = await client`
      update keelson.automations_runs set ${change}
      where rule_id = ${id} and status in ('new', 'waiting') and due_at <= now()`;
    await tx.delete(mailCountTable).where(eq(mailCountTable.ruleId, id));
    await tx.update(ruleTable).set({ status: 'active', isHeld: false }).where(eq(ruleTable.id, id));
    await settleNotices(context, heldNotice, [id]);
    for (const topic of [RULES, RUNS]) signal(context, topic);
    return { count };
  },
});
