import { defineModule } from '@/lib';
import { showTables } from './dashboard/first-step';
import { largestTables } from './dashboard/largest-tables';
import { demo } from './demo';
import { tableOrderConfig, tablesConfig } from './tables/config';
import { exposureCheck, hidePrivate, noteEarlierUse } from './tables/exposure';
import { misfitCheck } from './tables/misfits';
import { customiseTable, indexSearch, listTables, reorderTables } from './tables/operations';
import { noteLayouts } from './tables/preferences';
import { mountedTables } from './tables/resources';
import { takeInventory, triggerCheck } from './triggers/health';
import { disableTrigger, dropTrigger, enableTrigger, listTriggers } from './triggers/operations';

export const database = defineModule({
  key: 'database',
  description: 'Gives each table of your own a list, a form and an API, with no code.',
  icon: 'database',
  enabled: 'off',
  dependencies: ['audit'],
  groups: [{ id: 'database', label: 'Database', priority: 250 }],
  tabs: [
    {
      id: 'database.tables',
      label: 'Manage tables',
      icon: 'settings-2',
      group: 'database',
      priority: 0,
      path: 'database',
      match: 'exact',
      access: 'owner',
      page: 'pages/tables.tsx',
    },
    {
      id: 'database.triggers',
      label: 'Triggers',
      icon: 'square-function',
      group: 'kernel.advanced',
      priority: 470,
      path: 'triggers',
      match: 'exact',
      access: 'owner',
      page: 'pages/triggers.tsx',
    },
  ],
  operations: [
    ...[listTables, customiseTable, reorderTables, indexSearch, hidePrivate],
    ...[listTriggers, enableTrigger, disableTrigger, dropTrigger],
  ],
  widgets: [largestTables],
  fills: [showTables, triggerCheck, exposureCheck, misfitCheck, tablesConfig, tableOrderConfig],
  async seed(context): Promise<void> {
    await noteEarlierUse(context);
    await noteLayouts(context);
    await takeInventory(context);
  },
  findResources: mountedTables,
  demo,
});
