import type { TransactionSql } from 'postgres';
import { type Client, drizzleOver, type UnsentQuery } from '../db/client';
import { withLock } from '../db/locks';
import {
  borrowingAs,
  type Context,
  isWriting,
  poolOf,
  type WriteContext,
} from '../runtime/context';
import { callerOf } from './caller';

type Work<Result> = (context: WriteContext) => Promise<Result>;

/** What a write has put off until its end. */
class Deferred {
  readonly statements = new Map<unknown, (sql: Client) => UnsentQuery>();
  readonly effects = new Map<unknown, () => void>();
}

/** Runs `work` in a transaction, or in the one that the context already carries. */
export async function inTransaction<Result>(context: Context, work: Work<Result>): Promise<Result> {
  if (isWriting(context)) return work(context);

  const deferred = new Deferred();
  let cause: unknown;
  const { result } = await poolOf(context)
    .begin(async (sql) => {
      // Neither the first statement nor the last is awaited apart, which saves two round trips.
      const [, result] = await Promise.all([
        describeCaller(sql, context),
        work(writeContextOf(context, sql, deferred)),
      ]);
      const last = [...deferred.statements.values()].map((statement) => statement(sql));
      if (last.length > 0) sql.batch(last).catch((error) => (cause = error));
      return { result };
    })
    .catch((error) => {
      throw error?.code === 'TRANSACTION_ROLLED_BACK' ? (cause ?? error) : error;
    });
  for (const effect of deferred.effects.values()) effect();
  return result;
}

/** Runs `work` so that its failure undoes only its own changes, and the transaction can go on. */
export async function inSavepoint<Result>(
  context: WriteContext,
  work: Work<Result>,
): Promise<Result> {
  const deferred = new Deferred();
  // The driver never releases its savepoint, and each open one holds a lock. Releasing ours ends both.
  await context.sql`savepoint keelson`;
  try {
    const { result } = await (context.sql as TransactionSql).savepoint(async (sql) => ({
      result: await work(writeContextOf(context, sql, deferred)),
    }));
    for (const [key, statement] of deferred.statements) context.withCommit?.(statement, key);
    for (const [key, effect] of deferred.effects) context.afterCommit(effect, key);
    return result;
  } finally {
    await context.sql`release savepoint keelson`;
  }
}

/**
 * Runs `work` under a lock that all processes share, holding no transaction for it. If the lock is
 * lost, every statement through the given context fails, and nothing more is committed.
 */
export function runAlone<Result>(
  context: Context,
  name: string,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  return withLock(context.app.runtime, name, (lost) =>
    work(borrowingAs(context, { stop: lost, isGone: undefined })),
  );
}

/** Runs `work`, and says whether it sent any statement, so that what was read before may be stale. */
export async function runsStatements(context: WriteContext, work: Work<unknown>): Promise<boolean> {
  let hasRun = false;
  const note = <Value>(value: Value): Value => {
    hasRun = true;
    return value;
  };
  // Any use of the client counts, a savepoint included.
  const sql = new Proxy(context.sql, {
    apply: (...given) => note(Reflect.apply(...given)),
    get: (target, name) => note(Reflect.get(target, name)),
  });
  const tx = drizzleOver(sql);
  await work({ ...context, sql, db: tx, tx });
  return hasRun;
}

function writeContextOf(context: Context, sql: Client, deferred: Deferred): WriteContext {
  const tx = drizzleOver(sql);
  return {
    ...context,
    sql,
    db: tx,
    tx,
    afterCommit: (effect, key = Symbol()) => deferred.effects.set(key, effect),
    withCommit: (statement, key = Symbol()) => deferred.statements.set(key, statement),
  };
}

/** Triggers read this with `current_setting('keelson.caller', true)`. */
function describeCaller(sql: Client, context: Context): Promise<unknown> {
  const caller = JSON.stringify(callerOf(context));
  return sql`select set_config('keelson.caller', ${caller}, true)`.execute();
}
