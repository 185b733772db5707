import { defineModule, noticeKinds } from '@/lib';
import { inboxes } from '@/lib/extend';
import { emailTemplates } from '@/modules/emails';
import { demo, hooks, sampleNotice } from './demo';
import { listPreferences, setPreference } from './mailing/choices';
import { mailNotices, sendDigests } from './mailing/send';
import { stopRoutes } from './mailing/stop';
import { digestMail, noticeMail } from './mailing/templates';
import {
  hasWaiting,
  listMine,
  markRead,
  markUnread,
  ownNotices,
  rememberUnread,
} from './notices/inbox';
import { peopleInNotices } from './notices/people';
import { pruneNotices } from './notices/retention';
import { deliver } from './sending/deliver';
import { watchFailures } from './sending/failures';
import { handOut } from './sending/held';
import { settle, withdraw } from './sending/store';
import { notificationSettings } from './settings';
import { ADMIN_PAGE, OWN_PAGE } from './shared';

const STAFF = { access: 'admin', tenantAware: true } as const;

export const notifications = defineModule({
  key: 'notifications',
  description: 'An inbox for each person, with mail at once or in a daily digest.',
  icon: 'bell',
  dependencies: ['auth', 'emails', 'users'],
  tabs: [
    {
      id: 'notifications.own',
      label: 'Notifications',
      icon: 'bell',
      area: 'account',
      path: OWN_PAGE,
      priority: 650,
      page: 'pages/inbox.tsx',
    },
  ],
  pages: [{ ...STAFF, path: ADMIN_PAGE, title: 'Notifications', page: 'pages/inbox.tsx' }],
  operations: [listMine, markRead, markUnread, listPreferences, setPreference],
  routes: stopRoutes,
  jobs: [handOut, mailNotices, sendDigests, watchFailures, pruneNotices],
  widgets: [
    {
      ...STAFF,
      id: 'notifications.waiting',
      title: 'Waiting for you',
      kind: 'custom',
      component: 'ui/waiting-widget.tsx',
      sort: -100,
      visible: hasWaiting,
    },
  ],
  settings: notificationSettings,
  fills: [
    peopleInNotices,
    inboxes.fill({
      component: 'ui/panel.tsx',
      countUnread: rememberUnread,
      deliver,
      settle,
      withdraw,
    }),
    noticeKinds.fill(sampleNotice),
    emailTemplates.fill(noticeMail),
    emailTemplates.fill(digestMail),
    ownNotices,
  ],
  hooks,
  demo,
});
