import { defineModule, enqueue } from '@/lib';
import { imageLibrary } from '@/lib/extend';
import { localBuckets, warnOfSharedBuckets } from './buckets/backups';
import { borrowedConnections } from './buckets/borrowed';
import { buckets } from './buckets/buckets';
import { encryptedCredentials } from './buckets/connections';
import { listProviders, shippedProviders } from './buckets/providers';
import { bucketStatuses, testBucket, tryBucket } from './buckets/status';
import { storageChecks } from './checks';
import { readHealth } from './copies/health';
import { sweep, sweepStaging } from './copies/sweep';
import { heal, replicate, scrub, sync, syncRun } from './copies/upkeep';
import { repairDefaults, seedDefaults } from './defaults';
import { demo } from './demo';
import { fileDetails } from './files/details';
import { files } from './files/files';
import { upload } from './files/upload';
import { browse, folderTree, listCards } from './library/browse';
import { dissolveFolder, linkFile, moveFile, unlinkFile } from './library/filing';
import { folders } from './library/folders';
import { deleteFromLibrary, emptyTrash, purgeFolder, purgeTrash } from './library/purge';
import { restoreFile, restoreFolder, trashFile, trashFolder } from './library/trash';
import { brandHooks, brandRoute } from './serving/brand';
import { signLink } from './serving/links';
import { fileRoutes } from './serving/routes';
import { storageSettings } from './settings';
import { checkNewFiles } from './uses/new-files';
import { listFilesOfRecord } from './uses/of-record';
import { cleanUpOrphans, trashOrphans } from './uses/orphans';
import { dimensions, restoreDimensions } from './variants/dimensions';
import { makeImages, makeVideos, regenerate } from './variants/jobs';
import { storageWidget } from './widgets';

export const storage = defineModule({
  key: 'storage',
  description: 'The media library, and the buckets that keep its files.',
  icon: 'hard-drive',
  enabled: 'always',
  dependencies: ['system'],
  permissions: [
    { key: 'storage.files.create', description: 'Upload files.' },
    { key: 'storage.files.delete', description: 'Trash, restore and delete files.' },
    { key: 'storage.health.read', description: 'See which files are short of copies.' },
    { key: 'storage.health.sync', description: 'Check and repair every copy.' },
    { key: 'storage.repair', description: 'Restore the default bucket, dimensions and settings.' },
  ],
  tabs: [
    {
      id: 'storage',
      label: 'File storage',
      icon: 'hard-drive',
      group: 'kernel.advanced',
      priority: 300,
    },
    {
      id: 'storage.health',
      label: 'Health',
      icon: 'heart-pulse',
      parent: 'storage',
      path: 'storage/health',
      priority: 0,
      permission: 'storage.health.read',
      page: 'pages/health.tsx',
    },
  ],
  resources: [files, folders, buckets, dimensions],
  routes: [...fileRoutes, brandRoute],
  hooks: brandHooks,
  operations: [
    ...[upload, fileDetails, signLink, browse, listCards, listFilesOfRecord, folderTree],
    ...[moveFile, linkFile, unlinkFile, dissolveFolder],
    ...[trashFile, restoreFile, trashFolder, restoreFolder],
    ...[deleteFromLibrary, purgeFolder, emptyTrash, cleanUpOrphans],
    ...[listProviders, bucketStatuses, testBucket, tryBucket, readHealth, sync, repairDefaults],
    restoreDimensions,
  ],
  jobs: [
    ...[makeImages, makeVideos, regenerate],
    ...[heal, replicate, scrub, syncRun.job, sweep, purgeTrash, trashOrphans],
  ],
  widgets: [storageWidget],
  recordTabs: [
    {
      id: 'storage.status',
      label: 'Status',
      component: 'ui/health/bucket-tab.tsx',
      appliesTo: ({ name }) => name === buckets.name,
    },
  ],
  settings: { ...storageSettings, afterUpdate: (context) => enqueue(context, replicate, {}) },
  fills: [
    ...shippedProviders,
    ...encryptedCredentials,
    borrowedConnections,
    ...storageChecks,
    localBuckets,
    warnOfSharedBuckets,
    checkNewFiles,
    imageLibrary.fill({ component: 'ui/fields/text-images.tsx' }),
  ],
  seed: seedDefaults,
  boot: sweepStaging,
  demo,
});
