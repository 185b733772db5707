// Walks the OpenAPI document of the demo, so a new module is covered with no change here.

import { expect, test } from 'vitest';
import { conflict, defineModule } from '@/lib';
import { freshSite } from '@/testing';
import { doorsOf, tryOddRequests } from '@/testing/odd-requests';
import { loadDemo } from '../app/demo';
import { loadCatalog } from '../resources/access/catalog';
import { apiPath, recordId } from '../resources/model/addresses';

// These reach only the database and the data folder: the demo's mail stays in its mailbox, its bucket
// is local, and its connections hold no credentials. Any other task only has its input checked:
// - storage.buckets.try writes to the host or the folder that its input names;
// - webhooks.subscriptions.test calls a subscription's address, and emails.bounces.check a mailbox's;
// - those of Google Docs need a Drive, and meet odd input in that module's own tests.
const LOCAL_TASKS = [
  /\.(attend|leave|importUpload|importMatch)$/,
  /^auth\.(signIn|passkeyChallenge|register|requestReset|requestMagicLink)$/,
  /^users\.(roles\.viewAs|stopViewing)$/,
  /^audit\.(feed\.read|transactions\.previewUndo)$/,
  /^storage\.(files\.upload|buckets\.test)$/,
  /^entities\.(definitions\.previewChange|mirror\.export|mirror\.import)$/,
  /^integrations\.(callback|connections\.test)$/,
  /^emails\.(test|bounces\.receive)$/,
  /^(comments\.upload|automations\.try|privacy\.(erase|apply))$/,
  /^documents\.layouts\./,
];

// Writes are rolled back, so that each meets the same content.
let isRehearsing = false;
const rehearsal = defineModule({
  key: 'rehearsal',
  hooks: {
    async operation({ request }, { operation: { kind, name } }, next) {
      const isAsked = isRehearsing && request?.servedBy?.name === name;
      const isLocalTask = kind === 'task' && LOCAL_TASKS.some((pattern) => pattern.test(name));
      if (!isAsked || kind === 'read' || isLocalTask) return next();
      if (kind === 'write') await next();
      throw conflict('rehearsed', 'Its input was accepted.');
    },
  },
});
const site = await freshSite({ modules: [rehearsal] });
await loadDemo(site.app);
const { owner } = site;
const doors = await doorsOf(owner);

const ids = new Map();
for (const { name, shape } of (await loadCatalog(site.app)).all) {
  const [record] = (await (await owner.fetch(`${apiPath(name)}?limit=1`)).json()).data ?? [];
  if (record) ids.set(name, recordId(shape.key, record));
}
// These are no resources, or name a record in their input. Their modules can be removed.
const firstOf = async (module, table) =>
  site.app.registry.modules.some(({ key }) => key === module)
    ? (await site.sql.unsafe(`select * from keelson.${module}_${table} limit 1`))[0]
    : undefined;
const recordOf = (row) => ({ resource: row?.resource, recordId: ids.get(row?.resource) });
ids.set('comments', (await firstOf('comments', 'comments'))?.id);
ids.set('automations', (await firstOf('automations', 'runs'))?.id);
const drafted = recordOf(await firstOf('drafts', 'changes'));
const printed = recordOf(
  ids.has('documents.layouts')
    ? await owner.get('documents.layouts', ids.get('documents.layouts'))
    : {},
);
const dashboard = await firstOf('dashboards', 'dashboards');
const { id: widgetId, version, totals } = dashboard?.widgets[0] ?? {};
const known = {
  comments: printed,
  drafts: drafted,
  'drafts.sets': drafted,
  automations: { ...printed, steps: [{ type: 'wait', amount: 1 }] },
  'documents.layouts': { ...printed, recordIds: [printed.recordId] },
  dashboards: { id: dashboard?.id, widgetId, version, totals, range: 'all' },
};
isRehearsing = true;

const byModule = Object.entries(
  Object.groupBy(doors, ({ operationId }) => operationId.split('.')[0]),
);

test.each(byModule)(
  'no odd input makes %s fail, or show a query',
  async (_module, own) => {
    // With few operations, four tries of each might all be refused.
    const tries = Math.ceil(200 / own.length);
    const { faults, accepted } = await tryOddRequests(owner, own, ids, tries, known);
    expect(faults).toEqual([]);
    expect(accepted).toBeGreaterThan(0);
  },
  300_000,
);
