import { expect, onTestFinished, test, vi } from 'vitest';
import { defineModule, firstSteps } from '@/lib';
import { freshSite } from '@/testing';

const started = Promise.withResolvers();
const figures = (id, rest) => ({
  id,
  title: id,
  kind: 'figures',
  permission: 'shop.sales',
  ...rest,
});
const fail = () => Promise.reject(new Error('a private detail'));
const step = { description: '', href: '/admin', permission: 'shop.sales' };

const shop = defineModule({
  key: 'shop',
  permissions: [{ key: 'shop.sales' }, { key: 'shop.costs' }],
  widgets: [
    figures('shop.broken', { sort: 2, visible: fail, load: fail }),
    figures('shop.sales', { sort: -1, span: 4, load: async () => [{ label: 'Orders', value: 7 }] }),
    figures('shop.idle', { visible: async () => false, load: async () => [] }),
    figures('shop.costs', { permission: 'shop.costs', load: async () => [] }),
    figures('shop.stuck', { load: () => new Promise(() => started.resolve()) }),
  ],
  fills: [
    firstSteps.fill({
      ...step,
      title: 'Broken',
      isDone: () => Promise.reject(new Error('broken')),
    }),
    firstSteps.fill({ ...step, title: 'Open the shop', isDone: async () => true }),
  ],
});

const site = await freshSite({ modules: [shop] });
const seller = await site.callerWith('system.dashboard', 'shop.sales');
const read = async (caller, path) => (await caller.send('GET', `/system/${path}`)).body;

test('a viewer is listed the widgets that they may see, in order, and can load no other', async () => {
  expect((await read(seller, 'widgets')).data).toMatchObject([
    { id: 'shop.sales', span: 4 },
    { id: 'shop.stuck', span: 12 },
    { id: 'shop.broken' },
  ]);
  expect((await read(seller, 'widgets/shop.sales')).data).toEqual({
    kind: 'figures',
    data: [{ label: 'Orders', value: 7 }],
  });
  expect((await read(seller, 'widgets/shop.costs')).status).toBe(403);
});

test('a widget that fails keeps its cause in the log', async () => {
  const problem = await read(seller, 'widgets/shop.broken');
  expect(problem.status).toBe(500);
  expect(JSON.stringify(problem)).not.toContain('private');
});

test('a widget that never answers is given up on', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'], shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  const answer = read(seller, 'widgets/shop.stuck');
  await started.promise;
  vi.advanceTimersByTime(8000);
  expect((await answer).code).toBe('widget_timeout');
});

test('every built-in widget loads for an Owner', async () => {
  const widgets = (await read(site.owner, 'widgets')).data.filter(
    ({ id }) => !id.startsWith('shop.'),
  );
  expect(new Set(widgets.map(({ kind }) => kind)).size).toBe(4);
  for (const { id, kind } of widgets)
    expect(await read(site.owner, `widgets/${id}`), id).toMatchObject({ data: { kind } });
});

test('first steps are those that the viewer could take, and each person hides their own', async () => {
  expect((await read(seller, 'first-steps')).data).toMatchObject([
    { title: 'Open the shop', isDone: true },
  ]);
  await seller.send('POST', '/system/hide-first-steps', {});
  expect((await read(seller, 'first-steps')).data).toEqual([]);
  expect((await read(site.owner, 'first-steps')).data[0]).toMatchObject({
    title: 'Name your site',
    isDone: false,
  });
});

test('the widgets of a module that is off are gone', async () => {
  await site.owner.send('POST', '/system/modules/shop/disable', {});
  expect((await read(seller, 'widgets')).data).toEqual([]);
  expect((await read(seller, 'widgets/shop.sales')).status).toBe(404);
});
