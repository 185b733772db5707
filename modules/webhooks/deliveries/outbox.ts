// The statements that work the outbox.
//
// A delivery is `pending` until it is tried. One that failed is `retrying`, and later ones of the
// same row are `held` behind it. Both are parked: off the pending index, so that a backlog behind
// a failure is read once, and woken by their `next_attempt_at`.

import type postgres from 'postgres';
import type { Client, Context } from '@/lib';
import type { Due, Outcome } from './attempt';

export interface Candidate extends Due {
  rowKey: string;
  formerKey: string | null;
  isBehindParked: boolean;
}

const MOST_PENDING = 500;
const MOST_PARKED = 100;
const BATCH_BYTES = 8 * 1024 * 1024;
const ATTEMPTS_KEPT = 30;

// A queue goes from empty to huge faster than its statistics, so only index scans are safe.
const SWITCHED_OFF = [
  'enable_seqscan',
  'enable_bitmapscan',
  'enable_hashjoin',
  'enable_mergejoin',
  'enable_sort',
  'jit',
];

export class Outbox {
  readonly #sql: Client;

  constructor({ sql }: Context) {
    this.#sql = sql;
  }

  /** The active subscriptions that have something to send now. */
  dueSubscriptions(): Promise<{ id: string; name: string; declared: boolean }[]> {
    return this.#run(this.#sql`
      select id, name, declared from keelson.webhooks_subscriptions own
      where status = 'active' and coalesce(
        (select true from keelson.kernel_row_changes
          where subscription_id = own.id and status = 'pending' order by position limit 1),
        (select true from keelson.kernel_row_changes
          where subscription_id = own.id and status in ('retrying', 'held') and next_attempt_at <= now()
          order by next_attempt_at limit 1))`);
  }

  /** The next deliveries, oldest first. It keeps no cursor, so one that commits late is not missed. */
  next(id: string, maxPayloadBytes: number): Promise<Candidate[]> {
    const sql = this.#sql;
    const columns = sql`
      id, position, row_key, former_key, depth, attempt_count - attempts_before_replay as attempt_count,
      payload, octet_length(payload) as size`;
    return this.#run(sql`
      with candidate as (
        (select ${columns} from keelson.kernel_row_changes
          where subscription_id = ${id} and status = 'pending' order by position limit ${MOST_PENDING})
        union all
        (select ${columns} from keelson.kernel_row_changes
          where subscription_id = ${id} and status in ('retrying', 'held') and next_attempt_at <= now()
          order by next_attempt_at limit ${MOST_PARKED})
      )
      select id, row_key as "rowKey", former_key as "formerKey", depth, attempt_count as "attemptCount", size,
        case when size <= ${maxPayloadBytes} then payload else '' end as payload,
        ${this.#hasParked(id)} and exists (
          select from unnest(array[row_key, former_key]) key, lateral (${this.#parkedUnder(id)}) earlier
          where earlier.position < own.position) as "isBehindParked"
      from (select *, sum(size) over (order by position) - size as bytes_before from candidate) own
      where bytes_before < ${BATCH_BYTES} order by position`);
  }

  async hold(ids: string[]): Promise<void> {
    if (ids.length === 0) return;
    await this.#run(this.#sql`
      update keelson.kernel_row_changes set status = 'held', next_attempt_at = null
      from unnest(${ids}::uuid[]) waiting (id)
      where kernel_row_changes.id = waiting.id and status not in ('delivered', 'failed')`);
  }

  /** Logs the attempts and, in the same statement, wakes what was next in line behind those that ended. */
  async settle(id: string, outcomes: Outcome[]): Promise<void> {
    const sql = this.#sql;
    await this.#run(sql`
      with settled as (
        update keelson.kernel_row_changes own set
          status = outcome.status, attempt_count = attempt_count + 1, error = attempt ->> 'error',
          next_attempt_at = now() + "waitSeconds" * interval '1 second',
          attempts = case when jsonb_array_length(attempts) < ${ATTEMPTS_KEPT} then attempts else attempts - 0 end || attempt
        from jsonb_to_recordset(${JSON.stringify(outcomes)}::text::jsonb)
          as outcome (id uuid, status text, "waitSeconds" float, attempt jsonb)
        where own.id = outcome.id and (own.status not in ('delivered', 'failed') or outcome.status = 'delivered')
        returning own.position, own.status, row_key, former_key
      ), woken as (
        select distinct behind.id
        from settled, unnest(array[row_key, former_key]) key,
          lateral (${this.#parkedUnder(id, sql`and position > settled.position`)}) behind
        where ${this.#hasParked(id)} and settled.status <> 'retrying'
      )
      update keelson.kernel_row_changes own set next_attempt_at = now() from woken
      where own.id = woken.id and status = 'held' and next_attempt_at is null`);
  }

  /** A batch is one transaction and one round trip, so the settings end with the statement. */
  async #run<Rows extends object[]>(statement: postgres.PendingQuery<Rows>): Promise<Rows> {
    const sql = this.#sql;
    const settings = sql`select set_config(name, 'off', true) from unnest(${SWITCHED_OFF}::text[]) name`;
    return (await sql.batch([settings, statement]))[1];
  }

  /** Asked once for a whole statement, it spares a healthy subscription the look-ups by row. */
  #hasParked(id: string): postgres.Fragment {
    return this.#sql`coalesce((
      select true from keelson.kernel_row_changes
      where subscription_id = ${id} and status in ('retrying', 'held') order by next_attempt_at limit 1), false)`;
  }

  /** The first parked delivery whose row has `key`, and the first whose row had it. */
  #parkedUnder(id: string, further = this.#sql``): postgres.Fragment {
    const first = (column: string): postgres.Fragment => this.#sql`(
      select id, position from keelson.kernel_row_changes
      where ${this.#sql(column)} = key and subscription_id = ${id} and status in ('retrying', 'held') ${further}
      order by position limit 1)`;
    return this.#sql`${first('row_key')} union all ${first('former_key')}`;
  }
}
