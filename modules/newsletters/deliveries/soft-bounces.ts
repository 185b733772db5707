import { and, eq, sql } from 'drizzle-orm';
import { readSettings } from '@/lib';
import { statusListeners } from '@/modules/emails';
import { leave } from '../members/consent';
import { memberTable } from '../schema';
import { newsletterSettings } from '../settings';
import { CAMPAIGN_PREFIX } from './follow-log';

/** Ends the memberships of an address whose latest messages all bounced. It must follow `followLog`. */
export const leaveAfterSoftBounces = statusListeners.fill(async (context, log) => {
  if (!log.bulk || log.status !== 'bounced' || log.bounceType !== 'soft') return;
  const { softBounceLimit } = await readSettings(context, newsletterSettings);
  if (softBounceLimit === 0) return;
  const email = log.to.toLowerCase();

  // Deliveries outlive the log, and are indexed by broadcast first. The log has other bulk mail.
  const [streak] = await context.sql`
    select min(at)::text as since from (
      select delivery.sent_at as at, delivery.status = 'bounced' as bounced
      from keelson.newsletters_broadcasts broadcast, lateral (
        select sent_at, status from keelson.newsletters_deliveries
        where broadcast_id = broadcast.id and email = ${email} limit 1
      ) delivery
      where delivery.sent_at is not null
      union all
      select queued_at, true from keelson.emails_logs
      where lower("to") = ${email} and bounce_type = 'soft' and status = 'bounced' and bulk
        and not starts_with(coalesce(campaign_id, ''), ${CAMPAIGN_PREFIX})
      order by at desc limit ${softBounceLimit}
    ) latest
    having count(*) filter (where bounced) = ${softBounceLimit}`;
  if (!streak) return;

  // Whoever has joined again starts from nothing.
  const joinedBefore = sql`coalesce(${memberTable.consentAt}, ${memberTable.createdAt}) <= ${streak.since}::timestamptz`;
  await leave(context, and(eq(memberTable.email, email), joinedBefore), 'bounce');
});
