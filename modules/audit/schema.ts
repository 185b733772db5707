// The trail has no foreign keys: each would cost every traced write a look-up and a lock.

import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  customType,
  index,
  integer,
  jsonb,
  primaryKey,
  smallint,
  text,
  uuid,
} from 'drizzle-orm/pg-core';
import { id, instant, table, timestamps } from '@/lib/schema';
import { ACTOR_TYPES, OPS } from './shared';

/** Compared byte by byte, which is faster, and the same under every locale. */
const plainText = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

/** Who did it, and through which door. `keelson.audit_origin` works these out. */
const origin = {
  actorType: text({ enum: ACTOR_TYPES }).notNull(),
  actorId: text(),
  actorName: text(),
  keyId: uuid(),
  source: text().notNull(),
  requestId: text(),
  correlationId: text(),
  jobId: text(),
  ipAddress: text(),
  userAgent: text(),
};

/** Each table that is or was tracked. Its triggers carry the id, so it may be renamed. */
export const trackedTable = table('audit_tables', {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  /** Tracked because code declares it, not because an Owner asked. */
  isDeclared: boolean().notNull(),
  /** The trail is complete from this moment. */
  horizon: instant().notNull(),
  stoppedAt: instant(),
});

/** A table's name and columns for a while. Changes hold their values in this order. */
export const layoutTable = table(
  'audit_layouts',
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    tableId: integer().notNull(),
    tableSchema: text().notNull(),
    tableName: text().notNull(),
    relation: bigint({ mode: 'number' }).notNull(),
    signature: text().notNull(),
    columns: jsonb().notNull(),
    /** The query that the trigger runs, for each of insert, update and delete. */
    captures: jsonb().notNull(),
  },
  (layout) => [index().on(layout.tableId, layout.id)],
);

export const transactionTable = table(
  'audit_transactions',
  {
    id: uuid().primaryKey(),
    occurredAt: instant().notNull(),
    ...origin,
    databaseRole: text().notNull(),
  },
  ({ id, occurredAt, actorId }) => [
    index().on(occurredAt, id),
    index().on(actorId, occurredAt, id),
    // By PostgreSQL's own transaction id, to find what plain SQL has committed since a snapshot.
    index('audit_transactions_plain_sql')
      .on(sql`(right(id::text, 12) collate "C")`)
      .where(sql`source = 'sql'`),
  ],
);

/** One SQL statement's changes to one table. The timeline's indexes are here, and not on each row. */
export const statementTable = table(
  'audit_statements',
  {
    id: bigint({ mode: 'bigint' }).primaryKey().generatedByDefaultAsIdentity(),
    transactionId: uuid().notNull(),
    tableId: integer().notNull(),
    layoutId: integer().notNull(),
    op: text({ enum: OPS }).notNull(),
    capturedAt: instant().notNull(),
    rowCount: integer().notNull(),
    actorType: text().notNull(),
    actorId: text(),
    correlationId: text(),
  },
  ({ id, capturedAt, transactionId, tableId, actorId, correlationId }) => [
    index().on(capturedAt, id),
    index().on(tableId, capturedAt, id),
    index().on(actorId, capturedAt, id),
    index().on(transactionId, capturedAt, id),
    index().on(correlationId),
    index('audit_statements_removals').on(capturedAt, id).where(sql`op in ('delete', 'truncate')`),
  ],
);

/** Values are PostgreSQL's own text, which loses nothing. A masked one is null or empty. */
export const changeTable = table(
  'audit_changes',
  {
    statementId: bigint({ mode: 'bigint' }).notNull(),
    position: integer().notNull(),
    tableId: integer().notNull(),
    capturedAt: instant().notNull(),
    /** An array literal. Null for a truncate, and for a table with no primary key. */
    key: plainText(),
    /** Set when an update changed the key. */
    formerKey: plainText(),
    rowAfter: text().array(),
    /** The whole row for a delete. For an update, only the places that `changed` names. */
    rowBefore: text().array(),
    changed: smallint().array(),
    /** Set once a person was erased from it: the places that have a mark, or null in place of one. */
    erased: smallint().array(),
  },
  ({ statementId, position, tableId, key, formerKey, capturedAt }) => [
    primaryKey({ columns: [statementId, position] }),
    index().on(tableId, key, capturedAt),
    index().on(tableId, formerKey, capturedAt).where(sql`former_key is not null`),
  ],
);

export const actionTable = table(
  'audit_actions',
  {
    ...id,
    action: text().notNull(),
    status: text({ enum: ['ok', 'error'] }).notNull(),
    module: text().notNull(),
    verb: text(),
    category: text(),
    reason: text(),
    comment: text(),
    resourceType: text(),
    resourceId: text(),
    eventType: text(),
    changes: jsonb(),
    transactionId: uuid(),
    /** The caller's tenant at the time. */
    tenantId: uuid(),
    ...origin,
    createdAt: instant().notNull().default(sql`clock_timestamp()`),
  },
  (action) => [
    index().on(action.createdAt, action.id),
    index().on(action.actorId, action.createdAt),
    index().on(action.action, action.createdAt),
    index().on(action.resourceType, action.resourceId),
    index().on(action.transactionId),
    index('audit_actions_refused').on(action.createdAt, action.id).where(sql`status = 'error'`),
    index().on(action.tenantId, action.createdAt, action.id).where(sql`tenant_id is not null`),
  ],
);

export const activityTable = table(
  'audit_activity',
  {
    ...id,
    userId: uuid().notNull(),
    userName: text().notNull(),
    action: text(),
    module: text(),
    method: text().notNull(),
    path: text(),
    statusCode: smallint().notNull(),
    requestId: text().notNull(),
    ipAddress: text(),
    tenantId: uuid(),
    createdAt: timestamps.createdAt,
  },
  ({ id, userId, tenantId, createdAt }) => [
    index().on(createdAt, id),
    index().on(userId, createdAt),
    index('audit_activity_failed').on(createdAt, id).where(sql`status_code >= 400`),
    index().on(tenantId, createdAt, id).where(sql`tenant_id is not null`),
  ],
);

const feedSource = { statementId: bigint({ mode: 'bigint' }), actionId: uuid() };

/** Written with a statement or an action, and moved to the feed once it is seen to have committed. */
export const unfedTable = table('audit_unfed', { occurredAt: instant().notNull(), ...feedSource });

/** `timestamp` never falls as `sequence` rises. */
export const feedTable = table(
  'audit_feed',
  { timestamp: instant().notNull(), sequence: bigint({ mode: 'bigint' }).notNull(), ...feedSource },
  ({ timestamp, sequence }) => [primaryKey({ columns: [timestamp, sequence] })],
);
