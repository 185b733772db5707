import { and, eq, or, type SQL, sql } from 'drizzle-orm';
import {
  type DataSubject,
  eraseMentions,
  isChangeOf,
  loadMentions,
  mentionsAny,
  msg,
  namesRecord,
  personalData,
  typedAddresses,
} from '@/lib';
import { rowChangeTable } from '@/lib/schema';
import { ruleTable, runTable } from '../schema';

const { resource, recordId, oldRow, newRow, steps, log, error } = runTable;

const runs = personalData.fill({
  name: 'automations.runs',
  label: msg('Runs of automations'),
  effect: 'delete',
  tables: [runTable, rowChangeTable],
  // Erasing a record starts the rules that watch it, and those runs must go too.
  turn: 'last',
  find: async ({ db }, subject) => ({
    count: await db.$count(
      runTable,
      or(isAbout(subject), mentionsAny([oldRow, newRow, steps, log, error], subject.emails)),
    ),
  }),
  async erase(context, subject): Promise<void> {
    await context.tx.delete(runTable).where(isAbout(subject));
    const mentions = await loadMentions(context, subject);
    await eraseMentions(context, [oldRow, newRow, steps, log, error], mentions);

    const isWaiting = eq(rowChangeTable.module, 'automations');
    const isTheirs = or(sql`false`, ...subject.records.map(isChangeOf));
    await context.tx.delete(rowChangeTable).where(and(isWaiting, isTheirs));
    await eraseMentions(context, [rowChangeTable.payload], mentions, isWaiting);
  },
});

export const peopleInAutomations = [
  runs,
  personalData.fill(
    typedAddresses('automations.rules', msg('Automations'), [
      ruleTable.name,
      ruleTable.filter,
      ruleTable.steps,
    ]),
  ),
];

/** A run that has not matched yet names no record, and has only its row. */
function isAbout({ records }: DataSubject): SQL {
  const row = sql`coalesce(${newRow}, ${oldRow})`;
  const byRow = records.map(
    (
      one,
    ) => sql`(${runTable.ruleId} in (select id from keelson.automations_rules where resource = ${one.resource ?? null})
      and exists (select from jsonb_array_elements(${JSON.stringify(one.keys)}::text::jsonb) wanted
        where not exists (select from jsonb_each_text(wanted) where value is distinct from ${row} ->> key)))`,
  );
  return sql`(${namesRecord(resource, recordId, records)} or (${row} is not null and ${or(...byRow) ?? sql`false`}))`;
}
