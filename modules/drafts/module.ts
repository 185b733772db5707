import { defineModule, noticeKinds } from '@/lib';
import { changeSetKeepers } from '@/lib/extend';
import { emailTemplates } from '@/modules/emails';
import { resolveConflict, stageAll, stageChange, takeOut } from './changes/operations';
import { peopleInDrafts } from './changes/people';
import { followFields } from './changes/renames';
import { demo } from './demo';
import { makePreviewLink, preview } from './reading/links';
import { readThrough } from './reading/read-through';
import { listNewDrafts, withdrawDraft } from './records/autosaves';
import { getPending, openDraft, publish, unpublish } from './records/records';
import { ANYONE } from './sets/access';
import { applySet } from './sets/apply';
import { discussionRule } from './sets/discussion';
import { outcomeNotice, reviewNotice } from './sets/notices';
import { previewSet } from './sets/preview';
import { approveSet, discardSet, rejectSet, startSet, submitSet } from './sets/review';
import { applyWhenDue, failureMail, giveUpSet, pruneChanges, scheduleSet } from './sets/schedule';
import { sets } from './sets/sets';
import { getSummary, listPending } from './sets/summary';
import { mayUseSets, workingBar } from './sets/working';
import { draftSettings } from './settings';
import { APPROVE } from './shared';
import { tools } from './tools';

export const drafts = defineModule({
  key: 'drafts',
  description: 'Stage changes to any records, review them, and apply them at once or on schedule.',
  icon: 'git-pull-request-draft',
  enabled: 'off',
  dependencies: ['users', 'audit', 'emails'],
  tabs: [
    {
      id: 'drafts',
      label: 'Change sets',
      icon: 'git-pull-request-draft',
      group: 'content',
      priority: 450,
      path: 'drafts',
      page: 'pages/sets.tsx',
      ...ANYONE,
      visible: mayUseSets,
    },
  ],
  pages: [
    { path: '/admin/drafts/sets/:id', page: 'pages/set.tsx', title: 'Change set', ...ANYONE },
  ],
  resources: [sets],
  permissions: [{ key: APPROVE, description: 'Approve or reject drafts and change sets.' }],
  operations: [
    startSet,
    listPending,
    getSummary,
    stageChange,
    takeOut,
    resolveConflict,
    previewSet,
    submitSet,
    approveSet,
    rejectSet,
    scheduleSet,
    applySet,
    discardSet,
    getPending,
    openDraft,
    listNewDrafts,
    withdrawDraft,
    publish,
    unpublish,
    makePreviewLink,
  ],
  jobs: [applyWhenDue, giveUpSet, pruneChanges],
  settings: draftSettings,
  demo,
  recordSlots: [
    {
      editForm: 'ui/record/edit-form.tsx',
      createForm: 'ui/record/create-form.tsx',
      appliesTo: (resource) => Boolean(resource.drafts),
    },
  ],
  fills: [
    peopleInDrafts,
    changeSetKeepers.fill({ stage: stageChange, stageAll, readThrough, preview, followFields }),
    workingBar,
    noticeKinds.fill(reviewNotice),
    noticeKinds.fill(outcomeNotice),
    discussionRule,
    emailTemplates.fill(failureMail),
    ...tools,
  ],
});
