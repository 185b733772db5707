// Gives the demo's mail a past, since the mailbox reports no deliveries and all is sent in one second.

import { type Context, inTransaction, readSettings, type WriteContext } from '@/lib';
import { siteSettings } from '@/modules/system';
import type { MailEvent } from './log/status';
import { addEvent, lockLog } from './log/timeline';

const MINUTE_MS = 60_000;
// By the message's position.
const SOFT_BOUNCES: Record<number, string> = {
  44: '552 5.2.2 The mailbox is full',
  63: '554 5.7.1 Refused by local policy',
  69: '552 5.2.2 The mailbox is full',
};

/** Moves sent messages back to their `at`, and invents what became of them. */
export function backdateSamples(outer: Context, sent: { id: string; at: Date }[]): Promise<void> {
  return inTransaction(outer, async (context) => {
    await moveBack(context, sent);
    for (const [position, { id, at }] of sent.entries()) {
      let log = await lockLog(context, id);
      for (const event of fateOf(position, at)) {
        if (log) ({ log } = await addEvent(context, log, event));
      }
    }
  });
}

async function moveBack(context: WriteContext, sent: { id: string; at: Date }[]): Promise<void> {
  const { timeZone } = await readSettings(context, siteSettings);
  await context.sql`
    with given as (
      select * from json_to_recordset(${JSON.stringify(sent)}::json) given (id uuid, at timestamptz)
    ), events as (
      update keelson.emails_events set at = given.at from given where log_id = given.id
    ), mailbox as (
      update keelson.emails_mailbox mail set created_at = at from given where mail.id = given.id
    )
    update keelson.emails_logs log
    set queued_at = at, sent_at = at, day = (at at time zone ${timeZone})::date
    from given where log.id = given.id`;
}

/** Nearly all are delivered, three in five of those are opened, and some of those are clicked. */
function fateOf(position: number, sentAt: Date): MailEvent[] {
  const after = (minutes: number, type: MailEvent['type']): MailEvent => ({
    type,
    key: type,
    at: new Date(sentAt.getTime() + minutes * MINUTE_MS).toISOString(),
  });
  if (position % 37 === 20) {
    return [{ ...after(1, 'bounced'), bounceType: 'hard', detail: '550 5.1.1 No such mailbox' }];
  }
  const detail = SOFT_BOUNCES[position];
  if (detail) return [{ ...after(1, 'bounced'), bounceType: 'soft', detail }];
  const wait = 3 + ((position * 7) % 19) ** 2;
  const events = [after(1, 'delivered')];
  if (position % 5 < 3) events.push(after(wait, 'opened'));
  if (position % 5 === 0) {
    events.push({ ...after(wait + 1, 'clicked'), detail: 'https://example.com/' });
  }
  return events;
}
