import { z } from 'zod';
import { job, readSettings, signal } from '@/lib';
import { automationSettings } from '../settings';
import { RUNS } from '../shared';
import { dropChanges } from '../starts/changes';

const BATCH = 5000;

/** Deletes the runs that are old and done with, or all those of a deleted rule. */
export const pruneRuns = job('automations.prune', {
  schedule: '47 3 * * *',
  payload: z.object({ ruleId: z.uuid().optional() }),
  async run(context, { ruleId }): Promise<void> {
    const { sql } = context;
    const { retentionDays } = await readSettings(context, automationSettings);
    if (ruleId) await dropChanges(context, ruleId);
    const condition = ruleId
      ? sql`rule_id = ${ruleId}`
      : sql`finished_at < now() - ${retentionDays} * interval '1 day'
          or rule_id not in (select id from keelson.automations_rules)`;
    for (let deleted = BATCH; deleted === BATCH; ) {
      const { count } = await sql`
        delete from keelson.automations_runs where id = any(array(
          select id from keelson.automations_runs where ${condition} limit ${BATCH} for update))`;
      deleted = count;
    }
    if (!ruleId) {
      await sql`delete from keelson.automations_mail_counts where created_at < now() - interval '1 day'`;
      await sql`
        delete from keelson.kernel_row_changes
        where module = 'automations' and status = 'pending'
          and subscription_id not in (select id from keelson.automations_rules)`;
    }
    signal(context, RUNS);
  },
});
