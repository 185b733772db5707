import { eq, inArray, or, type SQL, sql } from 'drizzle-orm';
import {
  type DataSubject,
  eraseMentions,
  loadMentions,
  mentionsAny,
  msg,
  namesRecord,
  personalData,
  signal,
} from '@/lib';
import { changeTable, rowTable, setTable } from '../schema';

const { resource, recordId, input, base, kept } = changeTable;

export const peopleInDrafts = personalData.fill({
  name: 'drafts.changes',
  label: msg('Drafts and change sets'),
  effect: 'delete',
  tables: [setTable, changeTable, rowTable],
  find: async ({ db }, subject) => ({
    count: await db.$count(
      changeTable,
      or(isAbout(subject), mentionsAny([input, base, kept], subject.emails)),
    ),
  }),
  async export({ db }, subject) {
    const changes = await db
      .select({ resource, recordId, input })
      .from(changeTable)
      .where(namesRecord(resource, recordId, subject.records));
    return { rows: changes.map((change) => ({ ...change, input: JSON.parse(change.input) })) };
  },
  async erase(context, subject): Promise<void> {
    const { tx } = context;
    const gone = await tx.delete(changeTable).where(isAbout(subject)).returning();
    const setIds = [...new Set(gone.map(({ setId }) => setId))];
    await tx
      .update(setTable)
      .set({
        changeCount: sql`(select count(*) from keelson.drafts_changes where set_id = drafts_sets.id)`,
        version: sql`${setTable.version} + 1`,
      })
      .where(inArray(setTable.id, setIds));
    for (const { id, setId } of gone) {
      const needs = sql`array_remove(${changeTable.needs}, ${id}::uuid)`;
      await tx.update(changeTable).set({ needs }).where(eq(changeTable.setId, setId));
    }
    await tx
      .delete(setTable)
      .where(namesRecord(setTable.resource, setTable.recordId, subject.records));

    const mentions = await loadMentions(context, subject);
    await eraseMentions(context, [setTable.name, setTable.note], mentions);
    await eraseMentions(context, [input, base, kept], mentions);
    await eraseMentions(context, [rowTable.before, rowTable.after], mentions);
    signal(context, 'drafts.sets');
  },
});

/** A change to one of their records, or one that would make a record with their address in a field. */
function isAbout({ records, emails }: DataSubject): SQL {
  const fields = emails.map((email) => JSON.stringify(email));
  return sql`(${namesRecord(resource, recordId, records)} or (${changeTable.verb} = 'create' and exists (
    select from unnest(${sql.param(fields)}::text[]) field where strpos(lower(${input}), field) > 0)))`;
}
