import { defineModule } from '@/lib';
import { foldCounts, readAnalytics } from './analytics/analytics';
import { readBounceAnalytics } from './analytics/bounces';
import { widgets } from './analytics/widgets';
import { bounceMailboxPoller, checkBounceMailbox } from './bounces/mailbox';
import { receiveBounce } from './bounces/receive';
import { demo } from './demo';
import { providerWebhooks, readWebhookStatus } from './events/providers/webhooks';
import { sqsPoller } from './events/queue';
import { recordLater } from './events/record';
import { snsWebhook } from './events/webhook';
import { logs, readTimeline } from './log/logs';
import { peopleInEmails } from './people/people';
import { attachedFiles } from './sending/attachments';
import { encryptedContent } from './sending/content';
import { deliverBulk, deliverTransactional, giveUpDelivery } from './sending/jobs';
import { filesInSentMail, filesInTemplates } from './sending/linked-files';
import { send } from './sending/send';
import { emailSettings } from './settings';
import { suppressions } from './suppressions/suppressions';
import { layout, testMessage } from './templates/defaults';
import { previewTemplate, readBuiltInVersions } from './templates/preview';
import { emailTemplates, hooks, seedTemplates } from './templates/shipped';
import { templates } from './templates/templates';
import { trackClick, trackOpen } from './tracking/routes';
import { assertBorrowable, borrowedConnections } from './transports/borrowed';
import { mailCheck } from './transports/check';
import { setUpMail } from './transports/first-step';
import { mailbox, mailboxBanner, openMail } from './transports/mailbox';
import { sendTest } from './transports/test-message';
import { holdQueuedMail } from './upkeep/after-restore';
import { archiveFiles, archives, downloadArchive } from './upkeep/archives';
import { dropBodies, pruneLogs } from './upkeep/retention';

export const emails = defineModule({
  key: 'emails',
  description: 'Sending email, and a log of what became of every message.',
  icon: 'mail',
  enabled: 'always',
  dependencies: ['system', 'storage', 'users'],
  permissions: [
    {
      key: 'emails.send',
      icon: 'send',
      description: 'Send email, and send failed messages again.',
    },
    { key: 'emails.bounces', icon: 'mail', description: 'Hand in bounces, as a mail server does.' },
    { key: 'emails.analytics', icon: 'chart-line', description: 'See figures and rates.' },
  ],
  tabs: [
    { id: 'emails', label: 'Emails', icon: 'mail', group: 'system', priority: 150 },
    {
      id: 'emails.overview',
      label: 'Overview',
      icon: 'chart-line',
      parent: 'emails',
      path: 'emails/overview',
      priority: 100,
      permission: 'emails.analytics',
      page: 'pages/overview.tsx',
    },
  ],
  pages: [
    {
      path: '/admin/settings/emails',
      title: 'Email settings',
      permission: 'emails.settings.read',
      page: 'pages/settings.tsx',
    },
  ],
  resources: [logs, mailbox, templates, suppressions, archives],
  operations: [
    send,
    sendTest,
    readTimeline,
    openMail,
    previewTemplate,
    readBuiltInVersions,
    readAnalytics,
    readBounceAnalytics,
    readWebhookStatus,
    downloadArchive,
    receiveBounce,
    checkBounceMailbox,
  ],
  routes: [snsWebhook, ...providerWebhooks, trackOpen, trackClick],
  jobs: [
    deliverTransactional,
    deliverBulk,
    giveUpDelivery,
    recordLater,
    foldCounts,
    dropBodies,
    pruneLogs,
  ],
  pollers: [sqsPoller, bounceMailboxPoller],
  widgets,
  hooks,
  settings: { ...emailSettings, afterUpdate: assertBorrowable },
  fills: [
    emailTemplates.fill(layout),
    emailTemplates.fill(testMessage),
    attachedFiles,
    filesInSentMail,
    filesInTemplates,
    archiveFiles,
    holdQueuedMail,
    mailCheck,
    setUpMail,
    ...encryptedContent,
    ...peopleInEmails,
    borrowedConnections,
  ],
  banners: mailboxBanner,
  seed: seedTemplates,
  demo,
});
