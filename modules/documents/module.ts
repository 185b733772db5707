import { defineModule } from '@/lib';
import { demo } from './demo';
import { driveUse } from './drive/request';
import { filesChanged } from './files/files';
import { filingOperations } from './files/filing';
import { peopleInDocuments } from './files/people';
import { registerOperations } from './files/register';
import { documents as documentResource, templates } from './files/resources';
import { viewingOperations } from './files/viewing';
import { layoutNames, layoutsConfig } from './layouts/config';
import { layouts } from './layouts/layouts';
import { hasLayouts, printOffer, suggestRecipients } from './layouts/offers';
import { downloadPdf, previewPdf, printRecords, savePdf, sendPdf } from './layouts/operations';
import { printer } from './layouts/printer';
import { seedLayouts } from './layouts/shipped';
import { forgetTriesUnderWay, sweepAttempt } from './making/attempts';
import { createDocument, createTemplate, detectVariables, listFolders } from './making/create';
import { listSources, valuesFromRecord } from './making/from-record';
import { documentSettings } from './settings';
import { KINDS } from './shared';
import { refreshPreviews } from './sync/previews';
import { stateOperation } from './sync/state';
import { scheduledSync, sync, syncRun } from './sync/sync';

export const documents = defineModule({
  key: 'documents',
  description: 'Print records as PDFs, and make documents from templates in Google Drive.',
  icon: 'files',
  enabled: 'off',
  dependencies: ['emails', 'integrations', 'storage', 'system'],
  permissions: [
    { key: 'documents.templates.create', description: 'Create blank templates.' },
    { key: 'documents.templates.update', description: 'File a template that was moved.' },
    {
      key: 'documents.documents.create',
      description: 'Create documents, blank or from a template.',
    },
    { key: 'documents.documents.update', description: 'File a document that was moved.' },
    { key: 'documents.sync', description: 'Sync with Google Drive.' },
    {
      key: 'documents.register',
      description: 'Add any Google Doc of the connected account, and so read it.',
    },
  ],
  tabs: [{ id: 'documents', label: 'Documents', icon: 'files', group: 'content', priority: 800 }],
  // Templates first, so that `templateId` refers to them.
  resources: [layouts, templates, documentResource],
  operations: [
    downloadPdf,
    printRecords,
    previewPdf,
    savePdf,
    sendPdf,
    printOffer,
    suggestRecipients,
    ...[
      createTemplate,
      createDocument,
      detectVariables,
      listFolders,
      listSources,
      valuesFromRecord,
      sync,
    ],
    ...KINDS.flatMap((kind) => [
      ...filingOperations(kind),
      ...viewingOperations(kind),
      ...registerOperations(kind),
      stateOperation(kind),
    ]),
  ],
  recordSlots: [
    {
      buttons: 'ui/layouts/record-button.tsx',
      selection: 'ui/layouts/selection-button.tsx',
      isOffered: hasLayouts,
    },
  ],
  jobs: [syncRun.job, scheduledSync, refreshPreviews, sweepAttempt],
  events: [filesChanged],
  settings: documentSettings,
  fills: [...peopleInDocuments, driveUse, forgetTriesUnderWay, printer, layoutsConfig, layoutNames],
  seed: seedLayouts,
  demo,
});
