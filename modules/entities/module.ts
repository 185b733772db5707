import { defineModule, noticeKinds } from '@/lib';
import { emailTemplates } from '@/modules/emails';
import { typesConfig } from './definitions/config';
import { definitions } from './definitions/definitions';
import { countContents, previewChange } from './definitions/previews';
import { typeResources } from './definitions/types';
import { demo } from './demo';
import { submissionMail, submissionNotice } from './forms/notification';
import { deleteOldSubmissions } from './forms/retention';
import { formRoutes } from './forms/routes';
import { exportCommand, importCommand } from './mirror/commands';
import { mirrorEverything, writeMirror } from './mirror/mirroring';
import { downloadMirror, exportMirror, importMirror } from './mirror/operations';
import { getPublished, listPublished } from './public/reading';
import { typeSections } from './public/sitemap';
import { recordChanged } from './records/events';
import { filesInTranslations } from './records/file-uses';
import { deleteUploads } from './records/left-uploads';
import { peopleInContent } from './records/mentions';
import { reorderOperation } from './records/reorder';
import { records, recordTypes } from './records/resource';
import { entitySettings } from './settings';

export const entities = defineModule({
  key: 'entities',
  description: 'Content types that editors define, with public forms and no migrations.',
  icon: 'shapes',
  enabled: 'off',
  dependencies: ['storage', 'emails'],
  tabs: [
    {
      id: 'entities',
      label: 'Entities',
      icon: 'shapes',
      group: 'content',
      priority: 900,
      path: 'entities',
      permission: 'entities.definitions.read',
    },
  ],
  pages: [
    {
      path: '/admin/settings/entities',
      title: 'Entity settings',
      permission: 'entities.settings.read',
      page: 'pages/settings.tsx',
    },
  ],
  resources: [definitions, records],
  findResources: typeResources,
  resourceOperations: reorderOperation,
  operations: [
    previewChange,
    countContents,
    listPublished,
    getPublished,
    exportMirror,
    importMirror,
    downloadMirror,
  ],
  routes: formRoutes,
  sitemap: [typeSections],
  events: [recordChanged],
  jobs: [writeMirror, deleteOldSubmissions, deleteUploads],
  commands: [exportCommand, importCommand],
  settings: { ...entitySettings, afterUpdate: mirrorEverything },
  fills: [
    emailTemplates.fill(submissionMail),
    noticeKinds.fill(submissionNotice),
    filesInTranslations,
    recordTypes,
    ...peopleInContent,
    typesConfig,
  ],
  demo,
});
