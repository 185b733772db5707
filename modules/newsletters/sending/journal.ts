// A message is claimed, and that is committed, before the server hears of it. Its receipt is
// committed before its connection takes another. So a crash leaves one in doubt for each at most.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Attempt, isSuppressed, type Route } from '@/modules/emails';
import { listIdsOf } from '../broadcasts/reach';
import { REASONS } from '../reasons';
import type { Broadcast } from '../schema';
import type { Post } from './post';

/** What came of a claim, and when. */
export type Receipt = (Attempt | { result: 'skipped'; answer: string }) & { at: string };

export interface Flight {
  deliveryId: string;
  logId: string;
  email: string;
}

export interface Claim {
  deliveryId: string;
  /** Set if it must not be sent after all. */
  receipt: Receipt | null;
}

interface Entries {
  claims: Flight[];
  receipts: { deliveryId: string; logId: string; receipt: Receipt }[];
}

/** Writes what all connections have to note in one statement, and so with one commit. */
export class Journal {
  readonly #post: Post;
  readonly #broadcast: Broadcast;
  readonly #route: Route;
  #open?: Entries & { written: Promise<Claim[]> };
  #latest: Promise<unknown> = Promise.resolve();

  constructor(post: Post, broadcast: Broadcast, route: Route) {
    this.#post = post;
    this.#broadcast = broadcast;
    this.#route = route;
  }

  /** Undefined if the broadcast has stopped, or this worker is no longer the sender. */
  async claim({ deliveryId, logId, email }: Flight): Promise<Claim | undefined> {
    const { claims, written } = this.#page();
    claims.push({ deliveryId, logId, email });
    return (await written).find((claim) => claim.deliveryId === deliveryId);
  }

  /** Needs no waiting for: no later claim succeeds unless this is committed too. */
  record({ deliveryId, logId }: Flight, receipt: Receipt): void {
    this.#page().receipts.push({ deliveryId, logId, receipt });
  }

  async flushed(): Promise<void> {
    await this.#latest;
  }

  #page(): Entries & { written: Promise<Claim[]> } {
    if (this.#open) return this.#open;
    const entries: Entries = { claims: [], receipts: [] };
    const written = this.#latest
      .then(() => nextTurn())
      .then(() => {
        this.#open = undefined;
        return this.#write(entries);
      });
    // A failure reaches every later claim, and `flushed`.
    written.catch(() => {});
    this.#latest = written;
    this.#open = { ...entries, written };
    return this.#open;
  }

  #write({ claims, receipts }: Entries): Promise<Claim[]> {
    const { sql, backend } = this.#post;
    const { id } = this.#broadcast;
    return sql<Claim[]>`
      with recorded as (
        update keelson.newsletters_flights flight set receipt = given.receipt
        from json_to_recordset(${JSON.stringify(receipts)}::json) given ("deliveryId" uuid, "logId" uuid, receipt jsonb)
        where flight.delivery_id = any(${receipts.map(({ deliveryId }) => deliveryId)}::uuid[])
          and flight.log_id = given."logId"
      ), judged as materialized (
        select "deliveryId", "logId", case
          when (select bool_or(status = 'subscribed') from keelson.newsletters_members member
            where member.email = given.email and member.list_id = any(${listIdsOf(this.#broadcast)}::uuid[])) is not true
            then ${REASONS.left}::text
          when ${isSuppressed(sql, sql`given.email`)} then ${REASONS.suppressed}::text
        end as obstacle
        from json_to_recordset(${JSON.stringify(claims)}::json) given ("deliveryId" uuid, "logId" uuid, email text)
        where pg_backend_pid() = ${backend}
          and (select status from keelson.newsletters_broadcasts where id = ${id}) = 'sending'
      )
      insert into keelson.newsletters_flights (delivery_id, log_id, route, receipt)
      select "deliveryId", "logId", ${JSON.stringify(this.#route)}::jsonb, case when obstacle is not null
        then jsonb_build_object('result', 'skipped', 'answer', obstacle, 'at', now()) end
      from judged
      returning delivery_id as "deliveryId", receipt`;
  }
}
