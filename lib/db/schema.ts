import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  customType,
  index,
  integer,
  json,
  jsonb,
  primaryKey,
  text,
  unique,
  uuid,
} from 'drizzle-orm/pg-core';
import type { RunFailure, RunStatus } from '../runs/shared';
import { belongsTo, id, instant, table, timestamps } from './columns';

export const settingTable = table('kernel_settings', {
  key: text().primaryKey(),
  value: jsonb().$type<Record<string, unknown>>().notNull(),
});

export const rateLimitTable = table(
  'kernel_rate_limits',
  { ...id, key: text().notNull(), expiresAt: instant().notNull() },
  (attempt) => [index().on(attempt.key, attempt.expiresAt)],
);

export const savedViewTable = table(
  'kernel_saved_views',
  {
    ...id,
    accountId: uuid().notNull(),
    resource: text().notNull(),
    name: text().notNull(),
    query: text().notNull(),
    /** The roles that it is shared with. */
    roleIds: uuid().array().notNull().default([]),
    ...timestamps,
  },
  (view) => [
    unique('kernel_saved_views_name').on(view.accountId, view.resource, view.name),
    index().on(view.resource),
  ],
);

/** A saved view in an account's sidebar. */
export const viewPinTable = table(
  'kernel_view_pins',
  { accountId: uuid().notNull(), viewId: belongsTo(() => savedViewTable.id) },
  ({ accountId, viewId }) => [primaryKey({ columns: [accountId, viewId] }), index().on(viewId)],
);

/** One page that has a record open. */
export const visitTable = table(
  'kernel_visits',
  {
    ...id,
    resource: text().notNull(),
    recordId: text().notNull(),
    accountId: uuid().notNull(),
    pageId: text().notNull(),
    name: text().notNull(),
    mayEdit: boolean().notNull(),
    /** Unsaved changes, as JSON. */
    draft: text().notNull(),
    joinedAt: instant().notNull().default(sql`now()`),
    seenAt: instant().notNull().default(sql`now()`),
  },
  (visit) => [
    unique('kernel_visits_page').on(visit.resource, visit.recordId, visit.accountId, visit.pageId),
  ],
);

export const runTable = table(
  'kernel_runs',
  {
    ...id,
    owner: text().notNull(),
    kind: text().notNull(),
    resource: text().notNull(),
    title: text().notNull(),
    /** JSON, kept as text so that long numbers and the order of keys survive. */
    input: text().notNull(),
    status: text().$type<RunStatus>().notNull().default('queued'),
    done: integer().notNull().default(0),
    total: integer(),
    /** Not jsonb, which refuses a NUL, and a result may quote a bad cell. */
    result: json(),
    failure: json().$type<RunFailure>(),
    ...timestamps,
  },
  (run) => [index().on(run.owner, run.createdAt)],
);

export const uploadTable = table('kernel_uploads', {
  ...id,
  owner: text().notNull(),
  name: text().notNull(),
  size: integer().notNull().default(0),
  createdAt: timestamps.createdAt,
});

const bytea = customType<{ data: Buffer }>({ dataType: () => 'bytea' });

export const uploadChunkTable = table(
  'kernel_upload_chunks',
  {
    uploadId: belongsTo(() => uploadTable.id),
    /** Where in the file its first byte stands. */
    position: integer().notNull(),
    bytes: bytea().notNull(),
  },
  (chunk) => [primaryKey({ columns: [chunk.uploadId, chunk.position] })],
);

/** What keeps going wrong in some process, where the health check of every other can see it. */
export const faultTable = table('kernel_faults', {
  name: text().primaryKey(),
  message: text().notNull(),
  seenAt: instant().notNull().default(sql`now()`),
});

/** The first answer to each `Idempotency-Key`. */
export const answerTable = table(
  'kernel_answers',
  {
    /** A hash of the caller and the key. */
    key: text().primaryKey(),
    /** Encrypted. Null while a task is under way, or if it was cut off. */
    answer: text(),
    expiresAt: instant().notNull(),
  },
  (answer) => [index().on(answer.expiresAt)],
);

/** The slugs that records have given up. The trigger `keelson_former_slugs` writes them. */
export const formerSlugTable = table(
  'kernel_former_slugs',
  {
    /** With its schema. */
    tableName: text().notNull(),
    slug: text().notNull(),
    recordId: text().notNull(),
    leftAt: instant().notNull().default(sql`clock_timestamp()`),
  },
  ({ tableName, slug, recordId }) => [primaryKey({ columns: [tableName, slug, recordId] })],
);

/** What the trigger `keelson.capture_row` is to note of a table. See `RowTriggers`. */
export const rowSubscriptionTable = table('kernel_row_subscriptions', {
  /** That of its webhook or rule. */
  id: uuid().primaryKey(),
  module: text().notNull(),
  operations: text().array().notNull(),
  isActive: boolean().notNull(),
  merges: boolean().notNull().default(false),
  beginsWith: text(),
  transition: text(),
  contentType: text(),

  // The table as it was last seen, by which the trigger knows a renamed column from a new one.
  relation: text(),
  /** Each name stands at its column's number. */
  knownColumns: text().array().notNull().default([]),
  secretColumns: text().array().notNull().default([]),
  typeLookup: text().array(),

  // What `keelson.row_plan` last said. The trigger uses it for as long as `signature` holds.
  signature: text(),
  sentColumns: text().array(),
  wideColumns: text().array(),
  keyColumns: text().array(),
  isPlain: boolean(),
});

/** The outbox of changed rows. A module deletes each that it has read, or keeps it here with its attempts. */
export const rowChangeTable = table(
  'kernel_row_changes',
  {
    ...id,
    module: text().notNull(),
    // No foreign key: it would have every write to a subscribed table lock the subscription's row.
    subscriptionId: uuid().notNull(),
    /** A row's lock makes its changes take their positions in the order that they commit. */
    position: bigint({ mode: 'bigint' }).notNull().generatedAlwaysAsIdentity(),
    /** A hash of the row's primary key, and of the one before if the change moved it. */
    rowKey: bigint({ mode: 'bigint' }).notNull().default(sql`0`),
    formerKey: bigint({ mode: 'bigint' }),
    type: text({ enum: ['INSERT', 'UPDATE', 'DELETE', 'TEST'] }).notNull(),
    /** JSON, with the row as `record` and `old_record`. A webhook signs and sends this very text. */
    payload: text().notNull(),
    /** How many handlers and rules, each set off by the last, led to this change. */
    depth: integer().notNull().default(0),
    /** For a subscription that merges: the same for all that follows from one first change. */
    chain: uuid(),
    status: text({ enum: ['pending', 'retrying', 'held', 'delivered', 'failed'] })
      .notNull()
      .default('pending'),
    attemptCount: integer().notNull().default(0),
    /** These do not count toward giving up. */
    attemptsBeforeReplay: integer().notNull().default(0),
    attempts: jsonb().$type<object[]>().notNull().default([]),
    error: text(),
    nextAttemptAt: instant(),
    createdAt: timestamps.createdAt,
  },
  ({ id, subscriptionId, position, rowKey, formerKey, status, nextAttemptAt }) => {
    const isParked = sql`${status} in ('retrying', 'held')`;
    return [
      index('kernel_row_changes_log').on(subscriptionId, id),
      index('kernel_row_changes_pending')
        .on(subscriptionId, position)
        .where(sql`${status} = 'pending'`),
      index('kernel_row_changes_due').on(subscriptionId, nextAttemptAt).where(isParked),
      index('kernel_row_changes_row').on(rowKey, position).where(isParked),
      index('kernel_row_changes_former_row')
        .on(formerKey, position)
        .where(sql`${isParked} and ${formerKey} is not null`),
      index('kernel_row_changes_failed').on(id).where(sql`${status} = 'failed'`),
    ];
  },
);
