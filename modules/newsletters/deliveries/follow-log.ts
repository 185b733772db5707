import { eq } from 'drizzle-orm';
import { signal } from '@/lib';
import { type Status, statusListeners } from '@/modules/emails';
import { leave } from '../members/consent';
import { REASONS } from '../reasons';
import { deliveryTable, memberTable } from '../schema';
import { DELIVERIES, type DeliveryStatus } from '../shared';

/** With a broadcast's id, it is the `campaignId` of its messages. */
export const CAMPAIGN_PREFIX = 'broadcast-';

const STATUS_OF: Record<Status, DeliveryStatus> = {
  queued: 'pending',
  sent: 'sent',
  delayed: 'sent',
  delivered: 'delivered',
  complained: 'delivered',
  opened: 'opened',
  clicked: 'opened',
  bounced: 'bounced',
  rejected: 'failed',
  failed: 'failed',
  uncertain: 'uncertain',
};

/** A hard bounce or a spam report also takes the address off every list. */
export const followLog = statusListeners.fill(async (context, log) => {
  if (!log.campaignId?.startsWith(CAMPAIGN_PREFIX)) return;
  const openedAt = log.openedAt ?? log.clickedAt;
  const isComplaint = log.status === 'complained';
  await context.tx
    .update(deliveryTable)
    .set({
      status: isComplaint && openedAt ? 'opened' : STATUS_OF[log.status],
      reason: isComplaint ? REASONS.complaint : log.errorMessage,
      sentAt: log.sentAt ?? log.deliveredAt ?? openedAt,
      openedAt,
      clickedAt: log.clickedAt,
    })
    .where(eq(deliveryTable.logId, log.id));
  signal(context, DELIVERIES);

  const everywhere = eq(memberTable.email, log.to.toLowerCase());
  if (isComplaint) await leave(context, everywhere, 'complaint');
  else if (log.bounceType === 'hard') await leave(context, everywhere, 'bounce');
});
