import { allows, defineModule } from '@/lib';
import { directory } from '@/lib/extend';
import { accounts } from './accounts/accounts';
import { createUserCommand } from './accounts/command';
import { accountHolders } from './accounts/personal-data';
import { steps } from './dashboard/first-steps';
import { widgets } from './dashboard/widgets';
import { demo } from './demo';
import { createKeyCommand } from './keys/command';
import { keys } from './keys/keys';
import { ownKeyOperations } from './keys/own-keys';
import { explain } from './permissions/explain';
import { READ_ROLES } from './permissions/holdings';
import { changeGrants, readMatrix } from './permissions/matrix';
import { reportOperations } from './permissions/reports';
import { accountsWithProfiles, DEFINE_PROFILES, profileFieldOperations } from './profiles/fields';
import { readOwnProfile, updateOwnProfile } from './profiles/own-profile';
import { roleNames, rolesConfig } from './roles/config';
import { listGrantable } from './roles/grants';
import { roles } from './roles/roles';
import { seedSystemRoles } from './roles/system-roles';
import { stopViewing, viewAs, viewingBanners } from './roles/view-as';
import { accountTable, roleTable } from './schema';
import { scopes } from './scopes/scopes';
import { pruneSessions } from './sessions/sessions';
import { tenants } from './tenants/tenants';

const SHARE_VIEWS = 'users.shareViews';

export const users = defineModule({
  key: 'users',
  description: 'Accounts, roles, permissions, tenants and API keys.',
  icon: 'users',
  enabled: 'always',
  tabs: [
    { id: 'users', label: 'Users', icon: 'users', group: 'system', priority: 100 },
    {
      id: 'users.permissions',
      label: 'Permissions',
      icon: 'list-checks',
      parent: 'users',
      priority: 600,
      path: 'users/permissions',
      permission: READ_ROLES,
      tenantAware: true,
      page: 'pages/permissions.tsx',
    },
    {
      id: 'users.access',
      label: 'Who can do what',
      icon: 'scan-search',
      parent: 'users',
      priority: 610,
      path: 'users/access',
      permission: READ_ROLES,
      page: 'pages/access.tsx',
    },
    {
      id: 'users.compare',
      label: 'Compare roles',
      icon: 'git-compare',
      parent: 'users',
      priority: 620,
      path: 'users/compare',
      permission: READ_ROLES,
      page: 'pages/compare.tsx',
    },
    {
      id: 'users.profileFields',
      label: 'Profile fields',
      icon: 'text-cursor-input',
      parent: 'users',
      priority: 700,
      path: 'users/profile-fields',
      permission: DEFINE_PROFILES,
      page: 'pages/profile-fields.tsx',
    },
  ],
  permissions: [
    {
      key: DEFINE_PROFILES,
      icon: 'text-cursor-input',
      description: 'Define them. It needs reading and updating accounts too.',
    },
    { key: SHARE_VIEWS, icon: 'bookmark', description: 'Share their saved views with roles.' },
  ],
  recordTabs: [
    {
      id: 'grants',
      label: 'Grants',
      component: 'ui/grants-tab.tsx',
      appliesTo: ({ name }, scope) => name === roles.name && !scope.tenant,
    },
    {
      id: 'access',
      label: 'Access',
      component: 'ui/access-tab.tsx',
      appliesTo: ({ name }, scope) =>
        name === accounts.name && allows({ permission: READ_ROLES }, scope),
    },
  ],
  findResources: accountsWithProfiles,
  banners: viewingBanners,
  demo,
  resources: [accounts, roles, keys, tenants],
  operations: [
    listGrantable,
    readMatrix,
    changeGrants,
    explain,
    viewAs,
    stopViewing,
    readOwnProfile,
    updateOwnProfile,
    ...reportOperations,
    ...ownKeyOperations,
    ...profileFieldOperations,
  ],
  widgets,
  fills: [
    ...steps,
    directory.fill({
      resource: accounts.name,
      accounts: accountTable,
      roles: roleTable,
      sharingKey: SHARE_VIEWS,
    }),
    rolesConfig,
    roleNames,
    accountHolders,
  ],
  jobs: [pruneSessions],
  commands: [createUserCommand, createKeyCommand],
  seed: seedSystemRoles,
  scopes,
});
