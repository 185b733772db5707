import { can, defineModule, noticeKinds } from '@/lib';
import { discussionPanels } from '@/lib/extend';
import { roles } from '@/modules/users';
import { getRole, markedRoles, updateRole } from './access/customers';
import { isDiscussable } from './access/subject';
import { commentChanged, sharedChanged } from './comments/events';
import { resourceOperations } from './comments/on-resources';
import { listComments } from './comments/read';
import { createComment, deleteComment, resolveThread, updateComment } from './comments/write';
import { demo } from './demo';
import { download, upload } from './files/files';
import { sweepFiles } from './files/sweep';
import { peopleInComments } from './people/erasure';
import { commentKinds } from './people/notices';
import { listPeople } from './people/people';
import { follow } from './records/discussions';
import { move, prune } from './records/upkeep';
import { changedKind, watcher } from './records/watch';
import { MODERATE, WRITE } from './shared';

const PANEL = 'ui/panel.tsx';

export const comments = defineModule({
  key: 'comments',
  description: 'Discuss any record, mention colleagues, and follow what changes.',
  icon: 'message-square',
  enabled: 'off',
  dependencies: ['users', 'audit', 'storage'],
  permissions: [
    { key: WRITE, description: 'Comment on the records that they can read.' },
    { key: MODERATE, description: 'Delete other people’s comments.' },
  ],
  operations: [
    listComments,
    createComment,
    updateComment,
    resolveThread,
    deleteComment,
    listPeople,
    follow,
    upload,
    download,
    getRole,
    updateRole,
    move,
  ],
  resourceOperations,
  events: [commentChanged, sharedChanged],
  jobs: [prune, sweepFiles],
  demo,
  recordSlots: [
    { side: PANEL, appliesTo: isDiscussable },
    {
      notices: 'ui/customer-role.tsx',
      appliesTo: ({ name }, scope) =>
        name === roles.name && !scope.tenant && can(scope, 'users.roles.update'),
    },
  ],
  fills: [
    peopleInComments,
    watcher,
    markedRoles,
    discussionPanels.fill({ component: PANEL }),
    ...[...commentKinds, changedKind].map((kind) => noticeKinds.fill(kind)),
  ],
});
