// Providers close the accounts of senders whose mail bounces or is reported, so we stop first.

import { type Context, inTransaction, readSettings, t } from '@/lib';
import { countBounces } from '@/modules/emails';
import { CAMPAIGN_PREFIX } from '../deliveries/follow-log';
import { RATE_REASONS } from '../reasons';
import type { Broadcast } from '../schema';
import { newsletterSettings } from '../settings';
import { pauseAndTell } from './alarms';
import { change } from './lifecycle';

/** Whether it paused. After a resume it is judged only by what it sends from then on. */
export async function pauseIfHarmful(context: Context, broadcast: Broadcast): Promise<boolean> {
  const { id, bouncePause } = broadcast;
  const limits = await readSettings(context, newsletterSettings);
  const { sent, hard, complaints } = await countBounces(context, CAMPAIGN_PREFIX + id, bouncePause);
  const isBouncing = hard * 100 > sent * limits.pauseAboveBouncePercent;
  const isReported = complaints * 100 > sent * limits.pauseAboveComplaintPercent;
  if (sent < limits.pauseSample || !(isBouncing || isReported)) return false;
  if (!(await hasUnsent(context, id))) return false;

  const reason = (): string =>
    isBouncing
      ? t(RATE_REASONS.bounced, { count: hard, sent })
      : t(RATE_REASONS.reported, { count: complaints, sent });
  await inTransaction(context, async (writing) => {
    const judged = { at: new Date().toISOString(), sent: sent + (bouncePause?.sent ?? 0) };
    await change(writing, broadcast, { bouncePause: judged });
    await pauseAndTell(writing, id, reason);
  });
  return true;
}

async function hasUnsent({ sql }: Context, id: string): Promise<boolean> {
  const found = await sql`
    select from keelson.newsletters_deliveries delivery
    where broadcast_id = ${id} and status = 'pending'
      and not exists (select from keelson.newsletters_flights where delivery_id = delivery.id)
    limit 1`;
  return found.length > 0;
}
