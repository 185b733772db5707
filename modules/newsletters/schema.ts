import { sql } from 'drizzle-orm';
import {
  boolean,
  check,
  date,
  index,
  integer,
  jsonb,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import type { Actor, Filter } from '@/lib';
import { belongsTo, id, instant, table, timestamps, translations } from '@/lib/schema';
import { type Route, templateTable } from '@/modules/emails';
import { accountTable } from '@/modules/users';
import type { Compiled } from './content/slots';
import type { SignUpField } from './lists/sign-up-fields';
import type { Receipt } from './sending/journal';
import {
  BROADCAST_STATUSES,
  DELIVERY_STATUSES,
  MEMBER_STATUSES,
  type SequenceStep,
} from './shared';

export const listTable = table('newsletters_lists', {
  ...id,
  name: text().notNull(),
  slug: text().notNull().unique('newsletters_lists_slug'),
  description: text(),
  status: text({ enum: ['active', 'archived'] })
    .notNull()
    .default('active'),
  publicSignUp: boolean().notNull().default(true),
  publicArchive: boolean().notNull().default(false),
  /** These three are the site's while they are null. */
  fromName: text(),
  fromAddress: text(),
  replyTo: text(),
  signUpFields: jsonb().$type<SignUpField[]>().notNull().default([]),
  ...translations,
  ...timestamps,
});

/** A trigger fills in the consent, or the leaving, of a change of status that states none. */
export const memberTable = table(
  'newsletters_members',
  {
    ...id,
    listId: belongsTo(() => listTable.id),
    email: text().notNull(),
    name: text(),
    /** A tag. Without one, mail is in the site's primary language. */
    language: text(),
    status: text({ enum: MEMBER_STATUSES }).notNull().default('subscribed'),
    attributes: jsonb().$type<Record<string, unknown>>().notNull().default({}),
    accountId: uuid().references(() => accountTable.id, { onDelete: 'set null' }),
    consentAt: instant(),
    consentMethod: text({ enum: ['form', 'link', 'account', 'import', 'admin'] }),
    /** The page that was used, or the system that a file came from. */
    consentSource: text(),
    consentIp: text(),
    leftAt: instant(),
    leftBy: text({
      enum: ['link', 'allLists', 'account', 'complaint', 'bounce', 'import', 'admin'],
    }),
    /** Whether its sign-up tripped a guard, and so was sent no confirmation. */
    suspicious: boolean().notNull().default(false),
    ...timestamps,
  },
  (member) => [
    uniqueIndex('newsletters_members_once').on(member.email, member.listId),
    index('newsletters_members_status').on(member.listId, member.status, member.id),
    index('newsletters_members_newest').on(member.listId, member.id),
    index('newsletters_members_date').on(member.createdAt, member.id),
    index('newsletters_members_suspicious').on(member.id).where(sql`${member.suspicious}`),
    index('newsletters_members_account')
      .on(member.accountId)
      .where(sql`${member.accountId} is not null`),
    check('email_in_lower_case', sql`${member.email} = lower(${member.email})`),
  ],
);

/** Members who had left or bounced when they were deleted, for imports to respect. Triggers keep it. */
export const departureTable = table(
  'newsletters_departures',
  {
    /** The SHA-256 of the address, in hex. */
    emailHash: text().notNull(),
    // No foreign key: leaving everything outlives the list.
    listId: uuid().notNull(),
    status: text({ enum: MEMBER_STATUSES }).notNull(),
    everywhere: boolean().notNull(),
  },
  (departure) => [primaryKey({ columns: [departure.emailHash, departure.listId] })],
);

/** Deleted members who may hold an unsubscribe link, which names them by id. A trigger keeps it. */
export const formerMemberTable = table('newsletters_former_members', {
  id: uuid().primaryKey(),
  emailHash: text().notNull(),
});

/** Triggers append differences, so that no writer waits for a counter, and a job adds them up. */
export const countTable = table(
  'newsletters_counts',
  {
    listId: uuid().notNull(),
    subscribed: boolean().notNull(),
    /** When they gave consent or else left, in UTC. Null for long ago, or never. */
    day: date(),
    members: integer().notNull(),
  },
  (count) => [index('newsletters_counts_list').on(count.listId)],
);

export const segmentTable = table('newsletters_segments', {
  ...id,
  name: text().notNull(),
  filter: jsonb().$type<Filter>().notNull().default({}),
  /** Whose rights the filter is read with, whoever uses it. */
  savedBy: jsonb().$type<Actor>().notNull(),
  ...timestamps,
});

export const sequenceTable = table(
  'newsletters_sequences',
  {
    ...id,
    name: text().notNull(),
    listId: uuid()
      .notNull()
      .references(() => listTable.id),
    status: text({ enum: ['active', 'paused'] })
      .notNull()
      .default('active'),
    /** Why it paused by itself. */
    pauseReason: text(),
    steps: jsonb().$type<SequenceStep[]>().notNull(),
    templateId: uuid().references(() => templateTable.id, { onDelete: 'set null' }),
    entry: text({ enum: ['subscription', 'segment', 'request'] })
      .notNull()
      .default('subscription'),
    segmentId: uuid().references(() => segmentTable.id),
    includesImports: boolean().notNull().default(false),
    exitSegmentId: uuid().references(() => segmentTable.id),
    /** Hours of the day in `timeZone`. */
    sendFrom: integer().notNull().default(0),
    sendUntil: integer().notNull().default(24),
    sendDays: text().array(),
    timeZone: text().notNull().default('UTC'),
    ...timestamps,
  },
  (sequence) => [index().on(sequence.listId)],
);

/** Where a member stands in a sequence. Triggers add those who subscribe, and note those who leave. */
export const enrolmentTable = table(
  'newsletters_enrolments',
  {
    ...id,
    sequenceId: belongsTo(() => sequenceTable.id),
    memberId: belongsTo(() => memberTable.id),
    /** `ignored` is in the sequence's segment without having entered it, as by an import. */
    status: text({ enum: ['waiting', 'sending', 'finished', 'left', 'exited', 'ignored'] })
      .notNull()
      .default('waiting'),
    /** The broadcast of their next step. Null until the sender has looked it up. */
    stepId: uuid(),
    /** The steps that they have had, or that were added behind them. */
    passed: uuid().array().notNull().default([]),
    waitingSince: instant().notNull().default(sql`now()`),
    createdAt: timestamps.createdAt,
  },
  ({ sequenceId, memberId, status, stepId, waitingSince }) => [
    uniqueIndex('newsletters_enrolments_once').on(sequenceId, memberId),
    index('newsletters_enrolments_member').on(memberId),
    index('newsletters_enrolments_waiting')
      .on(sequenceId, stepId, waitingSince)
      .where(sql`${status} = 'waiting'`),
    index('newsletters_enrolments_sending')
      .on(sequenceId, stepId)
      .where(sql`${status} = 'sending'`),
  ],
);

export const broadcastTable = table(
  'newsletters_broadcasts',
  {
    ...id,
    listId: uuid()
      .notNull()
      .references(() => listTable.id),
    subject: text().notNull(),
    markdown: text().notNull().default(''),
    templateId: uuid().references(() => templateTable.id, { onDelete: 'set null' }),
    segmentId: uuid().references(() => segmentTable.id),
    // No foreign keys: one that has been deleted stops the broadcast, and is never passed over.
    moreListIds: uuid().array().notNull().default([]),
    excludeListIds: uuid().array().notNull().default([]),
    excludeSegmentIds: uuid().array().notNull().default([]),
    inArchive: boolean().notNull().default(true),
    status: text({ enum: BROADCAST_STATUSES }).notNull().default('draft'),
    /** Why it paused by itself. */
    pauseReason: text(),
    /** The last pause for bounces or spam reports. Only what is sent after it can cause another. */
    bouncePause: jsonb().$type<{ at: string; sent: number }>(),
    /** The account that sent or scheduled it. No foreign key: it only says whom to tell. */
    sentBy: uuid(),
    /** Fixed when it is sent or scheduled, so that a later edit of its template cannot break it. */
    content: jsonb().$type<Compiled>(),
    /** Null until all its deliveries exist. */
    recipients: integer(),
    scheduledAt: instant(),
    timeZone: text(),
    startedAt: instant(),
    finishedAt: instant(),
    /** These three make it a step of a sequence. One that was removed has no position. */
    sequenceId: uuid().references(() => sequenceTable.id, { onDelete: 'cascade' }),
    stepPosition: integer(),
    waitMinutes: integer(),
    ...timestamps,
  },
  (broadcast) => [
    index().on(broadcast.listId),
    index().on(broadcast.status),
    index().on(broadcast.sequenceId),
  ],
);

export const deliveryTable = table(
  'newsletters_deliveries',
  {
    ...id,
    broadcastId: belongsTo(() => broadcastTable.id),
    email: text().notNull(),
    status: text({ enum: DELIVERY_STATUSES }).notNull().default('pending'),
    reason: text(),
    // No foreign key: a delivery outlives its log.
    logId: uuid(),
    /** How often the server put off this recipient. Throttling does not count. */
    deferrals: integer().notNull().default(0),
    dueAt: instant().notNull().default(sql`now()`),
    sentAt: instant(),
    openedAt: instant(),
    clickedAt: instant(),
  },
  (delivery) => [
    uniqueIndex('newsletters_deliveries_once').on(delivery.broadcastId, delivery.email),
    index('newsletters_deliveries_status').on(
      delivery.broadcastId,
      delivery.status,
      delivery.dueAt,
      delivery.id,
    ),
    index('newsletters_deliveries_log')
      .on(delivery.logId)
      .where(sql`${delivery.logId} is not null`),
  ],
);

/** Messages between their claim and their log. One with no receipt is with the mail server. */
export const flightTable = table('newsletters_flights', {
  // No foreign key, which would write to the delivery's row for every message.
  deliveryId: uuid().primaryKey(),
  logId: uuid().notNull(),
  /** How it went out, since the settings may change before it is logged. */
  route: jsonb().$type<Route>(),
  receipt: jsonb().$type<Receipt>(),
});

export type List = typeof listTable.$inferSelect;
export type Member = typeof memberTable.$inferSelect;
export type Sequence = typeof sequenceTable.$inferSelect;
export type Broadcast = typeof broadcastTable.$inferSelect;
