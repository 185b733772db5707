// Deliveries keep their keys, so that one which is still pending tells its receiver what was erased.

import { and, eq, or, type SQL, sql } from 'drizzle-orm';
import {
  ERASED,
  eraseMentions,
  isChangeOf,
  loadMentions,
  mentionsAny,
  msg,
  type PersonalRecords,
  personalData,
  t,
  typedAddresses,
} from '@/lib';
import { rowChangeTable } from '@/lib/schema';
import { subscriptionTable } from '../schema';

const { payload, attempts, error } = rowChangeTable;
const IS_DELIVERY = eq(rowChangeTable.module, 'webhooks');
const { name, conditions, when } = subscriptionTable;

const deliveries = personalData.fill({
  name: 'webhooks.deliveries',
  label: msg('Webhook deliveries'),
  effect: 'blank',
  tables: [rowChangeTable],
  turn: 'last',
  async find({ db }, subject) {
    const holds = or(mentionsAny([payload], subject.emails), ...subject.records.map(isChangeOf));
    const count = await db.$count(rowChangeTable, and(IS_DELIVERY, holds));
    const sent = t('Systems that were sent a webhook about this person keep what they received.');
    return { count, unreached: count > 0 ? [sent] : [] };
  },
  async erase(context, subject): Promise<void> {
    for (const records of subject.records) {
      const sides = sql`'record', ${marked('record', records)}, 'old_record', ${marked('old_record', records)}`;
      await context.tx
        .update(rowChangeTable)
        .set({ payload: sql`(${payload}::jsonb || jsonb_build_object(${sides}))::text` })
        .where(and(IS_DELIVERY, isChangeOf(records)));
    }
    await eraseMentions(
      context,
      [payload, attempts, error],
      await loadMentions(context, subject),
      IS_DELIVERY,
    );
  },
});

export const peopleInWebhooks = [
  deliveries,
  personalData.fill(
    typedAddresses('webhooks.subscriptions', msg('Webhooks'), [name, conditions, when]),
  ),
];

/** One side of the payload, with the mark for each value that is erased. */
function marked(side: string, { keys, blanked }: PersonalRecords): SQL {
  const row = sql`nullif(${payload}::jsonb -> ${side}::text, 'null')`;
  const isErased = blanked
    ? sql`key = any(${sql.param(blanked)}::text[])`
    : sql`key <> all(${sql.param(Object.keys(keys[0] ?? {}))}::text[])`;
  return sql`(select jsonb_object_agg(key, case when ${isErased} and value <> 'null'
    then to_jsonb(${ERASED}::text) else value end) from jsonb_each(${row}))`;
}
