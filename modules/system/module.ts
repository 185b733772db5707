import { defineModule } from '@/lib';
import { hideFirstSteps, listFirstSteps } from './dashboard/getting-started';
import { listWidgets, loadWidget } from './dashboard/widgets';
import { readHealth, systemChecks } from './health/checks';
import { diskBanners } from './health/disk';
import { health } from './health/health';
import { metrics } from './health/metrics';
import { cancelJob, listJobs, retryJob } from './jobs/jobs';
import { listQueues } from './jobs/queues';
import { jobWidgets } from './jobs/widgets';
import { moduleCommands } from './modules/commands';
import { disableModule, enableModule, listModules } from './modules/modules';
import { listShortcuts, searchRecords } from './search/search';
import { nameTheSite } from './site/first-step';
import { maintenance, maintenanceBanners } from './site/maintenance';
import { apiAccess, contentLanguages, readSite, siteSettings, timeZone } from './site/settings';
import { readShell } from './site/shell';

export const system = defineModule({
  key: 'system',
  addresses: { shell: readShell, shortcuts: listShortcuts, search: searchRecords },
  description: 'The dashboard, site settings, modules, jobs and health.',
  icon: 'settings',
  enabled: 'always',
  permissions: [
    { key: 'system.dashboard', icon: 'layout-dashboard', description: 'Open the dashboard.' },
    { key: 'system.modules', icon: 'blocks', description: 'Switch modules on and off.' },
    {
      key: 'system.jobs',
      icon: 'timer',
      description: 'To update is to retry or cancel.',
    },
    { key: 'system.jobs.read' },
    { key: 'system.jobs.update' },
    { key: 'system.health', icon: 'heart-pulse', description: 'See the System health page.' },
    { key: 'system.metrics', icon: 'gauge', description: 'Read /metrics, as Prometheus does.' },
    {
      key: 'system.api',
      label: 'API reference',
      icon: 'braces',
      description: 'Read the API reference.',
    },
  ],
  tabs: [
    {
      id: 'system.dashboard',
      label: 'Dashboard',
      icon: 'layout-dashboard',
      path: '',
      match: 'exact',
      priority: 0,
      permission: 'system.dashboard',
      tenantAware: true,
      page: 'pages/dashboard.tsx',
    },
    {
      id: 'system.modules',
      label: 'Modules',
      icon: 'blocks',
      group: 'kernel.advanced',
      priority: 200,
      path: 'modules',
      permission: 'system.modules',
      page: 'pages/modules.tsx',
    },
    {
      id: 'system.jobs',
      label: 'Jobs',
      icon: 'timer',
      group: 'kernel.advanced',
      priority: 300,
      path: 'jobs',
      permission: 'system.jobs.read',
      page: 'pages/jobs.tsx',
    },
    {
      id: 'system.health',
      label: 'System health',
      icon: 'heart-pulse',
      group: 'kernel.advanced',
      priority: 350,
      path: 'health',
      permission: 'system.health',
      page: 'pages/health.tsx',
    },
    {
      id: 'system.api',
      label: 'API reference',
      icon: 'braces',
      group: 'kernel.advanced',
      priority: 480,
      path: 'api',
      permission: 'system.api',
      page: 'pages/api-reference.tsx',
    },
  ],
  operations: [
    readShell,
    listModules,
    enableModule,
    disableModule,
    listWidgets,
    loadWidget,
    listFirstSteps,
    hideFirstSteps,
    listQueues,
    listJobs,
    retryJob,
    cancelJob,
    searchRecords,
    listShortcuts,
    readHealth,
  ],
  widgets: jobWidgets,
  fills: [...systemChecks, contentLanguages, timeZone, apiAccess, nameTheSite, maintenance],
  banners: async (context) => [
    ...(await diskBanners(context)),
    ...(await maintenanceBanners(context)),
  ],
  routes: [health, metrics],
  commands: moduleCommands,
  settings: siteSettings,
  site: readSite,
});
