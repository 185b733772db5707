import { defineModule } from '@/lib';
import { archives, discard, downloadArchive } from './archives/archives';
import { backupCheck, keepSchedule, stopSchedule } from './archives/schedule';
import { giveUp, startBackup, take } from './archives/take';
import { backupSettings } from './settings';

export const backups = defineModule({
  key: 'backups',
  description: 'Backups into a bucket, on a schedule.',
  icon: 'database-backup',
  enabled: 'always',
  dependencies: ['storage'],
  permissions: [{ key: 'backups.start', icon: 'play', description: 'Take a backup now.' }],
  tabs: [
    {
      id: 'backups',
      label: 'Backups',
      icon: 'database-backup',
      group: 'kernel.advanced',
      priority: 360,
      path: 'backups',
      permission: 'backups.archives.read',
      page: 'pages/backups.tsx',
    },
  ],
  resources: [archives],
  operations: [startBackup, downloadArchive],
  jobs: [keepSchedule, take, giveUp, discard],
  settings: backupSettings,
  fills: [backupCheck, stopSchedule],
});
