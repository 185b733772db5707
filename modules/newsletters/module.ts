import { defineModule } from '@/lib';
import { mailboxWarning } from '@/modules/emails';
import { pauseAfterRestore, pausedBanners, pausedTemplate } from './broadcasts/alarms';
import { readAudience } from './broadcasts/audience';
import { broadcasts, SEND } from './broadcasts/broadcasts';
import { readClicks } from './broadcasts/clicks';
import { readProgress } from './broadcasts/progress';
import { filesInBroadcasts, filesInSequences } from './content/checks';
import { previewBroadcast } from './content/preview';
import { nameBroadcasts } from './deliveries/campaigns';
import { deliveries } from './deliveries/deliveries';
import { followLog } from './deliveries/follow-log';
import { leaveAfterSoftBounces } from './deliveries/soft-bounces';
import { demo } from './demo';
import { foldCounts } from './lists/counts';
import { lists } from './lists/lists';
import { confirmationTemplate } from './members/confirmation';
import { members } from './members/members';
import { changeSubscription, listSubscriptions, OWN_PAGE, ownMemberships } from './members/own';
import { audienceWidget, oneClickCheck } from './overview';
import { peopleInNewsletters } from './people';
import { archiveRoutes } from './public/archive';
import { confirmRoutes } from './public/confirm';
import { feedRoute } from './public/feed';
import { ownDataRoutes } from './public/own-data';
import { directory, subscribeRoutes } from './public/subscribe';
import { unsubscribeRoutes } from './public/unsubscribe';
import { previewSegment, readSegmentAudience } from './segments/count';
import { segments } from './segments/segments';
import { sender } from './sending/sender';
import {
  pausedSequenceBanners,
  pauseSequencesAfterRestore,
  sequencePausedTemplate,
} from './sequences/alarms';
import { enrolStep } from './sequences/automation-step';
import { enrolments } from './sequences/enrolments';
import { ignoreImported, segmentWatcher } from './sequences/entering';
import { readFigures } from './sequences/figures';
import { sequences } from './sequences/sequences';
import { newsletterSettings } from './settings';

export const newsletters = defineModule({
  key: 'newsletters',
  description: 'Mailing lists with double opt-in, and broadcasts that survive a crash.',
  icon: 'megaphone',
  enabled: 'off',
  dependencies: ['auth', 'emails', 'storage', 'users'],
  permissions: [
    { key: SEND, icon: 'send', description: 'Send, test, schedule, pause and cancel broadcasts.' },
  ],
  tabs: [
    { id: 'newsletters', label: 'Newsletters', icon: 'megaphone', group: 'content' },
    {
      id: 'newsletters.own',
      label: 'Newsletters',
      icon: 'megaphone',
      area: 'account',
      path: OWN_PAGE,
      priority: 700,
      page: 'pages/own.tsx',
    },
  ],
  resources: [broadcasts, lists, members, segments, deliveries, sequences, enrolments],
  operations: [
    previewBroadcast,
    readAudience,
    readProgress,
    readFigures,
    previewSegment,
    readSegmentAudience,
    readClicks,
    listSubscriptions,
    changeSubscription,
  ],
  routes: [
    directory,
    ...subscribeRoutes,
    ...confirmRoutes,
    ...unsubscribeRoutes,
    ...ownDataRoutes,
    ...archiveRoutes,
    feedRoute,
  ],
  jobs: [foldCounts],
  pollers: [sender, segmentWatcher],
  widgets: [audienceWidget],
  settings: newsletterSettings,
  fills: [
    ...peopleInNewsletters,
    confirmationTemplate,
    pausedTemplate,
    followLog,
    leaveAfterSoftBounces,
    nameBroadcasts,
    ownMemberships,
    filesInBroadcasts,
    filesInSequences,
    ignoreImported,
    pauseAfterRestore,
    pauseSequencesAfterRestore,
    sequencePausedTemplate,
    enrolStep,
    oneClickCheck,
  ],
  banners: async (context) => [
    ...(await pausedBanners(context)),
    ...(await pausedSequenceBanners(context)),
    ...(await mailboxWarning(context, 'newsletters.mailbox', ['/admin/newsletters'])),
  ],
  demo,
});
