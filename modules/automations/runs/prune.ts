import { z } from 'zod';
import { deleteInBatches, job, readSettings, signal } from '@/lib';
import { runTable } from '../schema';
import { automationSettings } from '../settings';
import { RUNS } from '../shared';
import { dropChanges } from '../starts/changes';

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
    await deleteInBatches(context, runTable, condition);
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
