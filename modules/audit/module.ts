import { defineModule, type Resource } from '@/lib';
import { guardedBy, pastRecords } from '@/lib/extend';
import { actions } from './actions/actions';
import { activity, listOwnActivity } from './actions/activity';
import { hooks } from './actions/hooks';
import { trackDeclaredTables } from './capture/declared';
import { ownTriggers, triggerCheck } from './capture/health';
import { watchPlainSql } from './capture/plain-sql';
import { listTables, trackTable, untrackTable } from './capture/tables';
import { peopleInTrail } from './erasure/erasure';
import { exportCommand } from './export/command';
import { exportChanges } from './export/export';
import { readFeed } from './feed/feed';
import { feedJob } from './feed/sequence';
import { indexDepartures } from './parts/departures';
import { auditSettings, pruneTrail } from './retention/retention';
import { recordAsOf } from './trail/as-of';
import { hasHistory, historyOperation } from './trail/history';
import { showsPast } from './trail/lens';
import { listChanges, READ_CHANGES } from './trail/timeline';
import { getTransaction, listTransactions } from './trail/transactions';
import { changesPerDay, recentChanges } from './trail/widgets';
import { undoOffer } from './undo/offer';
import { restoreOperation } from './undo/restore';
import { previewUndo, UNDO_CHANGES, undoTransaction } from './undo/undo';

export const audit = defineModule({
  key: 'audit',
  description: 'Traces every change, shows records as they were, and undoes mistakes.',
  icon: 'scroll-text',
  enabled: 'always',
  permissions: [
    { key: 'audit.changes', icon: 'file-clock' },
    {
      key: READ_CHANGES,
      description: 'Read and export the trail of the records that they may read.',
    },
    {
      key: UNDO_CHANGES,
      icon: 'undo-2',
      description: 'Undo changes to tables that they may write.',
    },
    {
      key: 'audit.feed',
      label: 'SIEM feed',
      icon: 'rss',
      description: 'Read every security event.',
    },
  ],
  tabs: [
    { id: 'audit', label: 'Audit', icon: 'scroll-text', group: 'system', priority: 200 },
    {
      id: 'audit.changes',
      label: 'Changes',
      icon: 'file-clock',
      parent: 'audit',
      path: 'audit/changes',
      priority: 100,
      permission: READ_CHANGES,
      tenantAware: true,
      page: 'pages/changes.tsx',
    },
    {
      id: 'audit.transactions',
      label: 'Transactions',
      icon: 'layers',
      parent: 'audit',
      path: 'audit/transactions',
      priority: 150,
      permission: READ_CHANGES,
      tenantAware: true,
      page: 'pages/transactions.tsx',
    },
    {
      id: 'audit.tables',
      label: 'Tracked tables',
      icon: 'radar',
      parent: 'audit',
      path: 'audit/tables',
      priority: 400,
      access: 'owner',
      page: 'pages/tables.tsx',
    },
    {
      id: 'audit.ownActivity',
      label: 'Activity',
      icon: 'activity',
      area: 'account',
      path: 'activity',
      page: 'pages/own-activity.tsx',
    },
  ],
  pages: [
    {
      path: '/admin/audit/transactions/:id',
      title: 'Transaction',
      permission: READ_CHANGES,
      tenantAware: true,
      page: 'pages/transaction.tsx',
    },
  ],
  resources: [actions, activity],
  operations: [
    ...[listChanges, exportChanges, listTransactions, getTransaction, previewUndo, undoTransaction],
    ...[listTables, trackTable, untrackTable, listOwnActivity, readFeed],
  ],
  jobs: [feedJob, pruneTrail, indexDepartures],
  widgets: [changesPerDay, recentChanges],
  commands: [exportCommand],
  settings: auditSettings,
  hooks,
  seed: trackDeclaredTables,
  boot: watchPlainSql,
  resourceOperations,
  recordTabs: [
    {
      id: 'history',
      label: 'History',
      component: 'ui/history-tab.tsx',
      appliesTo: (resource, scope) => hasHistory(resource) && showsPast(scope, resource),
    },
  ],
  fills: [pastRecords.fill(recordAsOf), ownTriggers, triggerCheck, undoOffer, peopleInTrail],
});

function resourceOperations(resource: Resource) {
  if (!hasHistory(resource)) return [];
  const canRestore = resource.verbs.includes('update');
  const operations = [
    historyOperation(resource),
    ...(canRestore ? [restoreOperation(resource)] : []),
  ];
  return operations.map((operation) => guardedBy(resource, operation));
}
