import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import type { Actor, Row } from '@/lib';
import { belongsTo, id, instant, table, timestamps } from '@/lib/schema';
import type { Filter, Start } from './rules/shapes';
import type { LogEntry } from './runs/log';
import { RUN_STATUSES, STARTS, type Step } from './shared';

export const ruleTable = table(
  'automations_rules',
  {
    ...id,
    name: text().notNull(),
    /** Null only for a schedule that is about no record. */
    resource: text(),
    on: text({ enum: STARTS }).notNull(),
    start: jsonb().$type<Start>().notNull().default({}),
    filter: jsonb().$type<Filter>(),
    steps: jsonb().$type<Step[]>().notNull(),
    status: text({ enum: ['active', 'paused'] })
      .notNull()
      .default('active'),
    /** It paused itself at the mail rate. It still notes changes, and waits for `resume`. */
    isHeld: boolean().notNull().default(false),
    /** Why it cannot run, in English. */
    problem: text(),
    /** Whoever last saved it, with the API key that they used. */
    savedBy: jsonb().$type<Actor>().notNull().default({ kind: 'anonymous' }),
    /** Counts the changes to its steps, and to whose rights they run with. */
    version: integer().notNull().default(1),
    /** Nothing that was due before this starts a run. */
    activeSince: instant().notNull().default(sql`now()`),
    ...timestamps,
  },
  ({ status }) => [check('automations_rules_status', sql`${status} in ('active', 'paused')`)],
);

export type Rule = typeof ruleTable.$inferSelect;

/** Apart from the rule, whose ETag must not change as it works. Whoever works on a rule locks this row. */
export const progressTable = table('automations_progress', {
  ruleId: belongsTo(() => ruleTable.id).primaryKey(),
  /** How far the clock has been followed, for a date or a schedule. */
  checkedAt: instant().notNull().default(sql`now()`),
});

/** The mail that each rule has lately caused. Rows are only added, so that no sender waits for the rule's lock. */
export const mailCountTable = table(
  'automations_mail_counts',
  {
    ...id,
    ruleId: uuid().notNull(),
    count: integer().notNull(),
    createdAt: timestamps.createdAt,
  },
  ({ ruleId, createdAt }) => [index('automations_mail_counts_rule').on(ruleId, createdAt)],
);

/** A change that is taken from the kernel's outbox is a `new` row here, and a run once it has matched. */
export const runTable = table(
  'automations_runs',
  {
    ...id,
    // No foreign key: it would have every write to a watched table lock the rule's row.
    ruleId: uuid().notNull(),
    position: bigint({ mode: 'number' }).notNull().generatedAlwaysAsIdentity(),
    status: text({ enum: ['new', ...RUN_STATUSES] })
      .notNull()
      .default('new'),
    /** What a clock's run is for: one record at one time. A rule has each once. */
    occasion: text(),
    resource: text(),
    recordId: text(),
    /** The row around its transaction. Once it has matched, only a deleted row is kept. */
    oldRow: jsonb().$type<Row>(),
    newRow: jsonb().$type<Row>(),
    depth: integer().notNull().default(0),
    /** The same for all runs that follow from one first cause. With none, its own id stands for it. */
    chain: uuid(),

    // The rule as it was when the run began. Null until it has matched.
    version: integer(),
    steps: jsonb().$type<Step[]>(),
    savedBy: jsonb().$type<Actor>(),

    /** The step that is next. */
    step: integer().notNull().default(0),
    attempts: integer().notNull().default(0),
    log: jsonb().$type<LogEntry[]>().notNull().default([]),
    /** Why it could not begin, or that its mail failed later. A step's own error is in `log`. */
    error: text(),
    /** Someone said to go on, so its mails do not count toward the rate. */
    isApproved: boolean().notNull().default(false),
    dueAt: instant().notNull().default(sql`now()`),
    createdAt: timestamps.createdAt,
    finishedAt: instant(),
  },
  ({ id, ruleId, occasion, position, status, dueAt, chain, depth }) => [
    index('automations_runs_chain').on(chain).where(sql`${depth} > 0`),
    index('automations_runs_log').on(ruleId, id),
    uniqueIndex('automations_runs_occasion').on(ruleId, occasion),
    index('automations_runs_new').on(ruleId, position).where(sql`${status} = 'new'`),
    index('automations_runs_due').on(ruleId, dueAt, position).where(sql`${status} = 'waiting'`),
  ],
);

export type StoredRun = typeof runTable.$inferSelect;
