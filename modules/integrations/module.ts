import { defineModule } from '@/lib';
import { testConnection } from './connections/check';
import { connectionNames } from './connections/config';
import { connections } from './connections/connections';
import { keeper } from './connections/credentials';
import { peopleInConnections } from './connections/people';
import { encryptedColumns } from './connections/vault';
import { brokenBanners, brokenMail, connectionHealth } from './connections/warnings';
import { demo } from './demo';
import { connect, finishConnecting } from './oauth/authorize';
import { assertProviders } from './providers/checks';
import { listProviders } from './providers/gallery';
import { shippedProviders } from './providers/shipped';
import { caller, USE } from './requests/caller';

export const integrations = defineModule({
  key: 'integrations',
  description: 'Connect a service once, for every module to use.',
  icon: 'plug',
  enabled: 'off',
  dependencies: ['users', 'emails'],
  permissions: [
    { key: USE, icon: 'send', description: 'Have automations send requests with a connection.' },
  ],
  tabs: [
    {
      id: 'integrations',
      label: 'Integrations',
      icon: 'plug',
      group: 'kernel.advanced',
      priority: 450,
      path: 'integrations',
      permission: 'integrations.connections.read',
      page: 'pages/gallery.tsx',
    },
  ],
  pages: [
    {
      path: '/admin/integrations/providers/:provider',
      title: 'Integration',
      permission: 'integrations.connections.read',
      page: 'pages/provider.tsx',
    },
  ],
  resources: [connections],
  operations: [listProviders, connect, finishConnecting, testConnection],
  fills: [
    peopleInConnections,
    ...shippedProviders,
    ...encryptedColumns,
    keeper,
    caller,
    brokenMail,
    connectionHealth,
    connectionNames,
  ],
  banners: brokenBanners,
  seed: async ({ app }) => assertProviders(app),
  demo,
});
