import { bulkOperations } from '../bulk/operations';
import { bulkRun } from '../bulk/work';
import { configCommands } from '../config/commands';
import { settingsConfig } from '../config/settings';
import { viewsConfig } from '../config/views';
import { runBatch } from '../http/batch';
import { eventStream } from '../http/event-stream';
import { pruneAnswers, storedAnswers } from '../http/idempotency';
import { openApiRoute } from '../http/openapi';
import { mcpRoutes } from '../mcp/route';
import { failureNotice } from '../notices/failures';
import { noticeKinds } from '../notices/notices';
import { presenceOperations } from '../presence/operations';
import { pruneRateLimits } from '../rate-limits/rate-limits';
import { defineModule } from '../registry/manifest';
import { declarationCheck } from '../registry/warnings';
import { guardedBy } from '../resources/access/guarded';
import { indexOperations } from '../resources/api/indexes';
import { standardOperations } from '../resources/api/operations';
import { portalOperations } from '../resources/api/portal';
import { pinView } from '../resources/api/saved-view-pins';
import { listViewRoles, shareView } from '../resources/api/saved-view-sharing';
import { savedViewOperations } from '../resources/api/saved-views';
import { buildFieldIndexes } from '../resources/query/field-indexes';
import { watchDeclaredSlugs } from '../resources/query/former-slugs';
import { buildSearchIndex, requestDeclaredIndexes } from '../resources/query/search-index';
import { stateNoticeKinds } from '../resources/write/state-notices';
import { pruneVisits } from '../resources/write/visits';
import { runNotice } from '../runs/ending';
import { pruneRuns, runOperations } from '../runs/operations';
import { giveUpRun } from '../runs/run';
import { rotateCommand } from '../secrets/command';
import { followKeyring, retiredKeyPlace } from '../secrets/retired';
import { secretSettings } from '../settings/secrets';
import { robotsRoute } from '../site/robots';
import { sitemapRoute } from '../site/sitemap';
import { exportCommand, importCommand } from '../transfers/commands';
import { importRun, transferOperations } from '../transfers/operations';
import { kernelPersonalData } from './personal-data';

/** What the kernel itself contributes, declared as a module would. */
export const kernel = defineModule({
  key: 'kernel',
  enabled: 'always',
  groups: [
    { id: 'main', priority: 100 },
    { id: 'content', label: 'Content', priority: 200 },
    { id: 'modules', label: 'Modules', priority: 300 },
    { id: 'system', label: 'System', priority: 900 },
    { id: 'kernel.advanced', label: 'Advanced', priority: 950, folded: true },
  ],
  pages: [
    {
      path: '/admin/settings/:module',
      title: 'Settings',
      access: 'admin',
      page: 'ui/settings/settings-page.tsx',
    },
  ],
  routes: [openApiRoute, eventStream, ...mcpRoutes, sitemapRoute, robotsRoute],
  operations: [...runOperations, runBatch, pinView, shareView, listViewRoles],
  commands: [importCommand, exportCommand, rotateCommand, ...configCommands],
  jobs: [
    pruneRateLimits,
    buildSearchIndex,
    buildFieldIndexes,
    importRun.job,
    bulkRun.job,
    giveUpRun,
    pruneRuns,
    pruneVisits,
    pruneAnswers,
  ],
  resourceOperations: (resource) =>
    [
      ...standardOperations(resource),
      ...portalOperations(resource),
      ...savedViewOperations(resource),
      ...indexOperations(resource),
      ...transferOperations(resource),
      ...bulkOperations(resource),
      ...presenceOperations(resource),
    ].map((operation) => guardedBy(resource, operation)),
  fills: [
    secretSettings,
    settingsConfig,
    viewsConfig,
    retiredKeyPlace,
    storedAnswers,
    declarationCheck,
    noticeKinds.fill(runNotice),
    noticeKinds.fill(failureNotice),
    ...stateNoticeKinds,
    ...kernelPersonalData,
  ],
  async seed(context): Promise<void> {
    await requestDeclaredIndexes(context);
    await watchDeclaredSlugs(context);
  },
  boot: followKeyring,
});
