import { allows, defineModule } from '@/lib';
import { groupedListButtons } from '@/lib/extend';
import { BUILDERS, changed, VIEWERS } from './dashboards/access';
import { listChoices } from './dashboards/choices';
import { dashboardsConfig } from './dashboards/config';
import {
  createDashboard,
  deleteDashboard,
  getDashboard,
  listDashboards,
  updateDashboard,
} from './dashboards/dashboards';
import { dashboardTabs } from './dashboards/tabs';
import { demo } from './demo';
import { peopleInDashboards } from './people';
import { LIST_PATH } from './shared';
import { addWidget, moveWidget, removeWidget, updateWidget } from './widgets/changes';
import { loadWidget, previewWidget } from './widgets/load';

export const dashboards = defineModule({
  key: 'dashboards',
  description: 'Build dashboards of figures and charts from any resource.',
  icon: 'chart-column',
  dependencies: ['system', 'users'],
  permissions: [
    {
      key: BUILDERS.permission,
      description: 'Make dashboards, and change those that are shared with you.',
    },
  ],
  tabs: [
    {
      ...VIEWERS,
      id: 'dashboards',
      label: 'Reports',
      icon: 'chart-column',
      priority: 10,
      children: dashboardTabs,
    },
    {
      ...BUILDERS,
      id: 'dashboards.all',
      parent: 'dashboards',
      label: 'All dashboards',
      priority: 0,
      path: LIST_PATH,
      match: 'exact',
      page: 'pages/dashboards.tsx',
    },
  ],
  pages: [
    { ...VIEWERS, path: `${LIST_PATH}/:id`, title: 'Dashboard', page: 'pages/dashboard.tsx' },
  ],
  operations: [
    listDashboards,
    getDashboard,
    createDashboard,
    updateDashboard,
    deleteDashboard,
    listChoices,
    addWidget,
    updateWidget,
    moveWidget,
    removeWidget,
    loadWidget,
    previewWidget,
  ],
  events: [changed],
  fills: [
    peopleInDashboards,
    groupedListButtons.fill({
      component: 'ui/add-to-dashboard.tsx',
      isOffered: (scope) => allows(BUILDERS, scope),
    }),
    dashboardsConfig,
  ],
  demo,
});
