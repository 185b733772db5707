import { and, inArray, lt, type SQL, sql } from 'drizzle-orm';
import { type Context, inTransaction, job, signal } from '@/lib';
import { LOG_TOPIC } from '../log/timeline';
import { archiveTable, earlyEventTable, eventTokenTable, logTable, mailboxTable } from '../schema';
import { readEmailSettings } from '../settings';
import { archives, type Expired, storeArchive } from './archives';

const BATCH = 10_000;
const EARLY_EVENT_DAYS = 14;
// By then a token's signature is too old to be taken.
const TOKEN_DAYS = 4;
const TIMEOUT_SECONDS = 4 * 60 * 60;

/** Drops every copy of an old message's body. One that is still queued keeps what it needs to go out. */
export const dropBodies = job('emails.dropBodies', {
  schedule: '10 3 * * *',
  timeoutSeconds: TIMEOUT_SECONDS,
  async run(context): Promise<void> {
    const { db } = context;
    const cutoff = daysAgo((await readEmailSettings(context)).bodyDays);
    const old = db
      .select({ id: logTable.id })
      .from(logTable)
      .where(sql`${logTable.bodyFull} is not null and ${logTable.queuedAt} < ${cutoff}`)
      .limit(BATCH);
    for (let dropped = BATCH; dropped === BATCH; ) {
      dropped = (await db.update(logTable).set({ bodyFull: null }).where(inArray(logTable.id, old)))
        .count;
    }
    await db.execute(sql`
      delete from keelson.emails_outbox using keelson.emails_logs
      where id = log_id and status <> 'queued' and queued_at < ${cutoff}`);
    await db.delete(mailboxTable).where(lt(mailboxTable.createdAt, cutoff));
  },
});

export const pruneLogs = job('emails.pruneLogs', {
  schedule: '40 3 * * *',
  timeoutSeconds: TIMEOUT_SECONDS,
  async run(context): Promise<void> {
    const { logDays, archive } = await readEmailSettings(context);
    await context.db
      .delete(earlyEventTable)
      .where(lt(earlyEventTable.createdAt, daysAgo(EARLY_EVENT_DAYS)));
    await context.db
      .delete(eventTokenTable)
      .where(lt(eventTokenTable.createdAt, daysAgo(TOKEN_DAYS)));

    for (
      let expired = await oldest(context, logDays);
      expired.length > 0;
      expired = await oldest(context, logDays)
    ) {
      const stored = archive && (await storeArchive(context, expired));
      const ids = expired.map(({ id }) => id);
      await inTransaction(context, async (writing) => {
        if (stored) await writing.tx.insert(archiveTable).values(stored);
        await writing.sql`delete from keelson.emails_logs where id = any(${ids})`;
        for (const topic of [LOG_TOPIC, archives.name]) signal(writing, topic);
      });
    }
  },
});

function oldest({ db }: Context, days: number): Promise<Expired[]> {
  return db
    .select({ id: logTable.id, queuedAt: logTable.queuedAt })
    .from(logTable)
    .where(and(lt(logTable.queuedAt, daysAgo(days)), sql`${logTable.status} <> 'queued'`))
    .orderBy(logTable.queuedAt, logTable.id)
    .limit(BATCH);
}

function daysAgo(days: number): SQL {
  return sql`now() - make_interval(days => ${days})`;
}
