import { can } from '@/lib';
import { campaignNames } from '@/modules/emails';
import { CAMPAIGN_PREFIX } from './follow-log';

/** Among the email figures, a broadcast goes by its subject. */
export const nameBroadcasts = campaignNames.fill(async ({ sql, scope }, ids) => {
  if (!can(scope, 'newsletters.broadcasts.read')) return [];
  const broadcasts = await sql<{ campaign: string; subject: string }[]>`
    select campaign, subject from keelson.newsletters_broadcasts
    join unnest(${ids}::text[]) campaign on campaign = ${CAMPAIGN_PREFIX}::text || id`;
  return broadcasts.map(({ campaign, subject }) => [campaign, subject]);
});
