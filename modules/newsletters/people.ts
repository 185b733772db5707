// A member's record is erased as `people` declares. These are the copies beside it.

import { sql } from 'drizzle-orm';
import {
  ERASED,
  eraseMentions,
  hashAddress,
  isAmong,
  msg,
  personalData,
  typedAddresses,
} from '@/lib';
import { ownMail } from '@/modules/emails';
import { CAMPAIGN_PREFIX } from './deliveries/follow-log';
import { confirmationTemplate } from './members/confirmation';
import { dataTemplates } from './members/data-links';
import { ERASED_LIST } from './members/departures';
import {
  broadcastTable,
  deliveryTable,
  departureTable,
  flightTable,
  segmentTable,
  sequenceTable,
} from './schema';

const { id, email, status, reason, sentAt, openedAt } = deliveryTable;
const { subject, markdown, content, pauseReason } = broadcastTable;

const deliveries = personalData.fill({
  name: 'newsletters.deliveries',
  label: msg('Newsletter deliveries'),
  effect: 'blank',
  tables: [deliveryTable, flightTable, departureTable],
  inPart: 'own',
  find: async ({ db }, { emails }) => ({
    count: await db.$count(deliveryTable, isAmong(email, emails)),
  }),
  export: async ({ db }, { emails }) => ({
    rows: await db
      .select({ subject, email, status, sentAt, openedAt })
      .from(deliveryTable)
      .innerJoin(broadcastTable, sql`${broadcastTable.id} = ${deliveryTable.broadcastId}`)
      .where(isAmong(email, emails)),
  }),
  async erase(context, { emails }): Promise<void> {
    if (emails.length === 0) return;
    await eraseMentions(context, [reason], emails, isAmong(email, emails));
    await eraseMentions(context, [flightTable.receipt], emails);
    // The rows stay for their broadcast's figures. One that is pending finds no member, and is skipped.
    await context.tx
      .update(deliveryTable)
      .set({ email: sql`${ERASED} || ' ' || ${id}` })
      .where(isAmong(email, emails));
    const departures = emails.map((address) => ({
      ...{ emailHash: hashAddress(address), listId: ERASED_LIST },
      ...{ status: 'unsubscribed' as const, everywhere: true },
    }));
    await context.tx.insert(departureTable).values(departures).onConflictDoNothing();
  },
});

export const peopleInNewsletters = [
  deliveries,
  ownMail.fill({
    campaignPrefix: CAMPAIGN_PREFIX,
    templates: [confirmationTemplate, ...Object.values(dataTemplates)].map(
      ({ value }) => value.name,
    ),
  }),
  ...Object.values(dataTemplates),
  personalData.fill(
    typedAddresses('newsletters.segments', msg('Segments'), [
      segmentTable.name,
      segmentTable.filter,
    ]),
  ),
  personalData.fill(
    typedAddresses('newsletters.sequences', msg('Sequences'), [
      sequenceTable.steps,
      sequenceTable.pauseReason,
    ]),
  ),
  personalData.fill(
    typedAddresses('newsletters.broadcasts', msg('Broadcasts'), [
      subject,
      markdown,
      content,
      pauseReason,
    ]),
  ),
];
