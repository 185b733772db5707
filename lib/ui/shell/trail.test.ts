import { expect, test } from 'vitest';
import { placeOf, shortened } from './trail';

const tab = (id, href, rest = {}) => ({ id, href, match: 'prefix', children: [], ...rest });
const group = (...items) => [{ id: 'main', items }];

const navigation = {
  admin: group(
    tab('home', '/admin', { match: 'exact' }),
    tab('shop', '/admin/shop/order', {
      children: [
        tab('orders', '/admin/shop/order'),
        tab('lines', '/admin/shop/order_line'),
        tab('odd', '/admin/shop/a%2Eb'),
      ],
    }),
    tab('reports', '/admin/reports', { match: { pattern: '^/admin/(reports|charts)' } }),
  ),
  settings: group(tab('general', '/admin/settings/system')),
  account: group(tab('profile', '/dashboard')),
};

test.each([
  ['/admin', 'admin', ['home']],
  ['/admin/unknown', 'admin', []],
  ['/admin/shop/order/7', 'admin', ['shop', 'orders']],
  ['/admin/shop/order_line', 'admin', ['shop', 'lines']],
  ['/admin/shop/a.b', 'admin', ['shop', 'odd']],
  ['/admin/charts/2026', 'admin', ['reports']],
  ['/admin/settings/system', 'settings', ['general']],
  ['/dashboard', 'account', ['profile']],
])('%s is in the %s area, at %j', (path, area, ids) => {
  const place = placeOf(navigation, path);
  expect([place.area, place.trail.map(({ id }) => id)]).toEqual([area, ids]);
});

test('a page carries the start of a long list of tabs, and the one that is open', () => {
  const tables = Array.from({ length: 2000 }, (_, n) => tab(`t${n}`, `/admin/t${n}`));
  const view = shortened(
    { navigation: { ...navigation, admin: group(...tables) } },
    '/admin/t1500/7',
  );
  const ids = view.navigation.admin[0].items.map(({ id }) => id);
  expect([view.isShortened, ids.length, ids.at(-1)]).toEqual([true, 31, 't1500']);
  expect(shortened({ navigation }, '/admin')).toEqual({ navigation });
});
