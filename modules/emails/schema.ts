import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  date,
  index,
  integer,
  jsonb,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import { belongsTo, id, instant, table, timestamps, translations } from '@/lib/schema';
import { BOUNCE_TYPES, EVENT_TYPES, STATUSES } from './log/status';
import type { Body } from './outputs';

export type { Body } from './outputs';

export const PROVIDERS = ['smtp', 'ses', 'mailbox'] as const;
export type Provider = (typeof PROVIDERS)[number];

export const logTable = table(
  'emails_logs',
  {
    ...id,
    messageId: text().notNull().unique('emails_logs_message'),
    providerMessageId: text(),
    to: text().notNull(),
    from: text().notNull(),
    subject: text().notNull(),
    status: text({ enum: STATUSES }).notNull().default('queued'),
    provider: text({ enum: PROVIDERS }).notNull(),
    templateName: text(),
    campaignId: text(),
    configurationSet: text(),
    // No foreign key: the log says what happened, whatever becomes of the account.
    userId: uuid(),
    bulk: boolean().notNull().default(false),
    /** Whether it held a token, which was removed from all that is logged. */
    sensitive: boolean().notNull().default(false),
    messageTags: jsonb().$type<Record<string, string>>().notNull().default({}),
    headers: jsonb().$type<Record<string, string>>().notNull().default({}),
    bodyPreview: text().notNull().default(''),
    bodyFull: jsonb().$type<Body>(),
    attachmentsCount: integer().notNull().default(0),
    sizeBytes: integer().notNull().default(0),
    retryCount: integer().notNull().default(0),
    errorMessage: text(),
    bounceType: text({ enum: BOUNCE_TYPES }),
    /** The message that took its place when it was sent again. */
    resentAs: uuid(),
    /** The day, in the site's time zone, that its figures count toward. */
    day: date().notNull().default(sql`current_date`),
    queuedAt: instant().notNull().default(sql`now()`),
    sentAt: instant(),
    delayedAt: instant(),
    deliveredAt: instant(),
    openedAt: instant(),
    clickedAt: instant(),
    bouncedAt: instant(),
    complainedAt: instant(),
    rejectedAt: instant(),
    failedAt: instant(),
    uncertainAt: instant(),
  },
  (log) => [
    uniqueIndex('emails_logs_provider_message')
      .on(log.providerMessageId)
      .where(sql`${log.providerMessageId} is not null`),
    index('emails_logs_newest').on(log.queuedAt, log.id),
    // The columns after the id let a list with several filters be counted from one index.
    index('emails_logs_status').on(
      log.status,
      log.queuedAt,
      log.id,
      log.provider,
      log.templateName,
      log.campaignId,
    ),
    index('emails_logs_provider').on(log.provider, log.queuedAt, log.id),
    index('emails_logs_campaign')
      .on(log.campaignId, log.queuedAt, log.id, log.status)
      .where(sql`${log.campaignId} is not null`),
    index('emails_logs_template')
      .on(log.templateName, log.queuedAt, log.id)
      .where(sql`${log.templateName} is not null`),
    index('emails_logs_user').on(log.userId).where(sql`${log.userId} is not null`),
    index('emails_logs_soft_bounces')
      .on(sql`lower(${log.to})`)
      .where(sql`${log.bounceType} = 'soft'`),
    index('emails_logs_with_body').on(log.queuedAt).where(sql`${log.bodyFull} is not null`),
  ],
);

export type Log = typeof logTable.$inferSelect;

const ofLog = (): typeof logTable.id => logTable.id;

/** The timeline. An event that comes twice has one key, so it is stored once. */
export const eventTable = table(
  'emails_events',
  {
    ...id,
    logId: belongsTo(ofLog),
    key: text().notNull(),
    type: text({ enum: EVENT_TYPES }).notNull(),
    at: instant().notNull(),
    detail: text(),
  },
  (event) => [uniqueIndex('emails_events_once').on(event.logId, event.key)],
);

/** The provider's events for which no message is known yet. */
export const earlyEventTable = table(
  'emails_early_events',
  {
    providerMessageId: text().notNull(),
    key: text().notNull(),
    event: jsonb().notNull(),
    createdAt: timestamps.createdAt,
  },
  (early) => [uniqueIndex('emails_early_events_once').on(early.providerMessageId, early.key)],
);

/** What is still to be sent. `kept` is the content of a message that a person may send again. */
export const outboxTable = table('emails_outbox', {
  logId: uuid().primaryKey().references(ofLog, { onDelete: 'cascade' }),
  state: text({ enum: ['waiting', 'sending', 'kept'] })
    .notNull()
    .default('waiting'),
  claimedAt: instant(),
  /** JSON, encrypted when the message is sensitive. */
  content: text().notNull(),
  fileIds: uuid().array(),
});

/** The library's files whose addresses a message holds, since its body may not be kept. */
export const linkedFileTable = table(
  'emails_linked_files',
  {
    logId: belongsTo(ofLog),
    fileId: uuid().notNull(),
  },
  (link) => [primaryKey({ columns: [link.logId, link.fileId] }), index().on(link.fileId)],
);

/** Where mail lands while there is no transport. */
export const mailboxTable = table('emails_mailbox', {
  id: uuid().primaryKey().references(ofLog, { onDelete: 'cascade' }),
  to: text().notNull(),
  from: text().notNull(),
  subject: text().notNull(),
  /** Encrypted JSON, since it holds live links. */
  content: text().notNull(),
  createdAt: timestamps.createdAt,
});

/** How far a bounce mailbox has been read. */
export const bounceMailboxTable = table('emails_bounce_mailboxes', {
  /** Its user, server and folder. */
  place: text().primaryKey(),
  /** IMAP's UIDVALIDITY. When it changes, the server has numbered the messages anew. */
  validity: text(),
  lastUid: bigint({ mode: 'number' }).notNull().default(0),
  messages: integer().notNull().default(0),
  matched: integer().notNull().default(0),
  checkedAt: instant(),
  error: text(),
});

export const templateTable = table('emails_templates', {
  ...id,
  name: text().notNull().unique('emails_templates_name'),
  description: text(),
  subject: text().notNull(),
  html: text().notNull(),
  text: text(),
  ...translations,
  useLayout: boolean().notNull().default(true),
  /** Whether a module brought it. */
  shipped: boolean().notNull().default(false),
  /** Until a shipped template is edited, it follows its module's default. */
  edited: boolean().notNull().default(false),
  ownerOnly: boolean().notNull().default(false),
  ...timestamps,
});

export const suppressionTable = table(
  'emails_suppressions',
  {
    ...id,
    email: text().notNull(),
    reason: text({ enum: ['bounce', 'complaint', 'manual'] })
      .notNull()
      .default('manual'),
    note: text(),
    createdAt: timestamps.createdAt,
  },
  (entry) => [uniqueIndex('emails_suppressions_email').on(sql`lower(${entry.email})`)],
);

/** Messages that left the log, as a hidden file in storage. */
export const archiveTable = table('emails_archives', {
  ...id,
  fileId: uuid().notNull(),
  name: text().notNull(),
  messages: integer().notNull(),
  oldestAt: instant().notNull(),
  newestAt: instant().notNull(),
  createdAt: timestamps.createdAt,
});

/**
 * Running totals, which a trigger on the log adds to. It appends differences, so that no sender
 * waits for another's row lock, and a job folds them into one row for each group.
 */
export const countTable = table(
  'emails_counts',
  {
    day: date().notNull(),
    /** Empty for mail of no campaign. */
    campaignId: text().notNull(),
    provider: text({ enum: PROVIDERS }).notNull(),
    total: integer().notNull(),
    sent: integer().notNull(),
    delivered: integer().notNull(),
    opened: integer().notNull(),
    clicked: integer().notNull(),
    bounced: integer().notNull(),
    complained: integer().notNull(),
    failed: integer().notNull(),
  },
  (count) => [index().on(count.day), index().on(count.campaignId)],
);

/** Bounces and spam reports, kept as `countTable` is. It holds recipients' domains, but no address. */
export const bounceCountTable = table(
  'emails_bounce_counts',
  {
    day: date().notNull(),
    campaignId: text().notNull(),
    provider: text({ enum: PROVIDERS }).notNull(),
    kind: text().notNull(),
    reason: text().notNull(),
    domain: text().notNull(),
    count: integer().notNull(),
  },
  (count) => [index().on(count.day), index().on(count.campaignId)],
);

/** When each provider's webhook last brought an event, and last one about a message of ours. */
export const eventSourceTable = table('emails_event_sources', {
  provider: text().primaryKey(),
  lastEventAt: instant().notNull(),
  lastMatchAt: instant(),
});

/** Mailgun signs a token and not the body, so each token is tied to the first body that it came with. */
export const eventTokenTable = table('emails_event_tokens', {
  token: text().primaryKey(),
  digest: text().notNull(),
  createdAt: timestamps.createdAt,
});
