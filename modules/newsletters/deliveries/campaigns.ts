import { can } from '@/lib';
import { campaignNames } from '@/modules/emails';
import { BROADCASTS, SEQUENCES } from '../shared';
import { CAMPAIGN_PREFIX } from './follow-log';

/** Among the email figures, a broadcast goes by its subject, and a step by its sequence too. */
export const nameBroadcasts = campaignNames.fill(async ({ sql, scope }, ids) => {
  const found = await sql<{ campaign: string; subject: string; sequence: string | null }[]>`
    select campaign, subject, sequence.name as sequence from keelson.newsletters_broadcasts broadcast
    join unnest(${ids}::text[]) campaign on campaign = ${CAMPAIGN_PREFIX}::text || broadcast.id
    left join keelson.newsletters_sequences sequence on sequence.id = sequence_id`;
  return found
    .filter(({ sequence }) => can(scope, `${sequence === null ? BROADCASTS : SEQUENCES}.read`))
    .map(({ campaign, subject, sequence }) => [
      campaign,
      sequence === null ? subject : `${sequence} › ${subject}`,
    ]);
});
