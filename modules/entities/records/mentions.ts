// A person's address in a record that is about something else, or among those whom a form notifies.

import { and, notInArray, type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import {
  type DataSubject,
  ERASED,
  eraseMentions,
  loadMentions,
  mentionPattern,
  mentionsAny,
  msg,
  personalData,
} from '@/lib';
import { readDefinitions } from '../definitions/types';
import { definitionTable, recordTable } from '../schema';
import { announceRecords, announceTypes } from './events';

const { id, definitionId, title, data, translations } = recordTable;
const { settings } = definitionTable;

const inRecords = personalData.fill({
  name: 'entities.mentions',
  label: msg('Content that mentions the address'),
  effect: 'blank',
  tables: [recordTable],
  find: async ({ db }, subject) => ({ count: await db.$count(recordTable, isMentioning(subject)) }),
  async erase(context, subject): Promise<void> {
    const mention = mentionPattern([...subject.emails, ...(await loadMentions(context, subject))]);
    const marked = (text: SQL | PgColumn): SQL =>
      sql`regexp_replace(${text}, ${mention}, ${ERASED}, 'gi')`;
    // A field that holds just the address is emptied, since an email field would refuse the mark.
    const whole = `(?<=": )"${mentionPattern(subject.emails)}"`;
    const erased = (json: PgColumn): SQL =>
      sql`jsonb_strip_nulls(${marked(sql`regexp_replace(${json}::text, ${whole}, 'null', 'gi')`)}::jsonb)`;
    const changed = await context.tx
      .update(recordTable)
      .set({ title: marked(title), data: erased(data), translations: erased(translations) })
      .where(isMentioning(subject))
      .returning({ id, definitionId });
    for (const type of await readDefinitions(context)) {
      const ids = changed.filter((one) => one.definitionId === type.id).map((one) => one.id);
      await announceRecords(context, type.name, 'updated', ids);
    }
  },
});

const inForms = personalData.fill({
  name: 'entities.forms',
  label: msg('Settings of public forms'),
  effect: 'blank',
  tables: [definitionTable],
  find: async ({ db }, { emails }) => ({
    count: await db.$count(definitionTable, mentionsAny([settings], emails)),
  }),
  async erase(context, { emails }): Promise<void> {
    const others = sql`(select coalesce(jsonb_agg(address), '[]')
      from jsonb_array_elements_text(${settings} #> '{publicForm,notify}') address
      where lower(address) <> all(${sql.param(emails)}::text[]))`;
    const changed = await context.tx
      .update(definitionTable)
      .set({ settings: sql`jsonb_set(${settings}, '{publicForm,notify}', ${others})` })
      .where(mentionsAny([settings], emails))
      .returning({ name: definitionTable.name });
    if (changed.length === 0) return;
    await eraseMentions(context, [settings], emails);
    await announceTypes(
      context,
      changed.map(({ name }) => name),
    );
  },
});

export const peopleInContent = [inRecords, inForms];

function isMentioning({ emails, records }: DataSubject): SQL | undefined {
  const own = records.flatMap(({ table, ids }) => (table === 'entities_records' ? ids : []));
  return and(notInArray(id, own), mentionsAny([title, data, translations], emails));
}
