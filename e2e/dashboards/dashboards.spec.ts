import { expectAccessible, open, sidebarOf, test, visit } from '../pages/support';
import { expect } from '../support';

const SALES = `
  create table client (id int primary key, name text not null, region text);
  insert into client select n, 'Client ' || n, (array['North', 'South', 'East'])[n % 3 + 1] from generate_series(1, 8) n;
  create table sale (id int primary key, client_id int references client, channel text, total numeric(10, 2), sold_on date);
  insert into sale select n, n % 8 + 1, (array['Shop', 'Web', 'Web', 'Phone'])[n % 4 + 1], 400 - n * 3 + n % 7 * 40, current_date - n
    from generate_series(1, 100) n;`;
const sales = { resource: 'database.public.sale', date: 'sold_on' };
const WIDGETS = [
  ['Revenue', 6, { ...sales, show: 'figure', sum: 'total' }],
  ['Clients', 6, { resource: 'database.public.client', show: 'figure' }],
  ['Revenue over time', 12, { ...sales, show: 'line', groupBy: 'sold_on', sum: 'total' }],
  ['Channels', 6, { ...sales, show: 'share', groupBy: 'channel' }],
  ['Best clients', 6, { ...sales, show: 'top', groupBy: 'client_id', sum: 'total', limit: 4 }],
];

const card = (page, name) =>
  page.locator('section', { has: page.getByRole('heading', { name, exact: true }) });
const titles = (page) => page.getByRole('main').getByRole('heading', { level: 2 });
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const shoot = (page, name) =>
  page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });

async function pick(page, label, ...options) {
  await page.getByRole('combobox', { name: label, exact: true }).click();
  for (const name of options) await page.getByRole('option', { name, exact: true }).click();
}

async function mountSales(keelson, api) {
  const [{ known }] = await keelson.sql`select to_regclass('sale') as known`;
  if (!known) await keelson.sql.unsafe(SALES);
  await api('POST', '/system/modules/database/enable', {});
  await expect(() => api('GET', '/database/public/sale')).toPass();
}

async function filled(api, values) {
  const { id } = await api('POST', '/dashboards/create', values);
  for (const [title, span, totals] of WIDGETS)
    await api('POST', '/dashboards/add-widget', { id, widget: { title, span, totals } });
  return id;
}

test.beforeEach(({ keelson, api }) => mountSales(keelson, api));

test('a chart is built from nothing, and its bar opens those records', async ({ page }) => {
  await open(page, '/admin');
  await visit(page, 'Reports');
  await press(page, 'New dashboard');
  await page.getByLabel('Name').fill('Regions');
  await press(page, 'Create');
  await expect(page.getByText('No widgets yet')).toBeVisible();
  await expect(sidebarOf(page).getByRole('link', { name: 'Regions' })).toBeVisible();

  await press(page, 'Add widget');
  await pick(page, 'Records', 'Sales');
  await page.getByLabel('Value', { exact: true }).selectOption({ label: 'Sum of Total' });
  await pick(page, 'Group by', 'Client › …', 'Region');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /filter/i })
    .click();
  await page.getByRole('option', { name: 'Channel', exact: true }).click();
  await page.getByRole('dialog').last().getByRole('textbox').last().fill('Web');
  await page.keyboard.press('Enter');
  await page.getByLabel('Title').fill('Web sales');
  await expect(page.locator('.recharts-bar-rectangle')).toHaveCount(3);
  await shoot(page, 'editor');
  await expectAccessible(page);
  await press(page, 'Add');
  await expect(page.getByRole('dialog')).toBeHidden();

  await card(page, 'Web sales').locator('.recharts-bar-rectangle').first().click();
  await expect(page).toHaveURL(/admin\/database\/public\/sale\?.*client_id\.region/);
  await expect(page.locator('tbody tr').first()).toContainText('Web');
  await expect(page.locator('tbody')).not.toContainText('Shop');
  await shoot(page, 'opened');
});

test('widgets are arranged, follow the range, and show a viewer what they may see', async ({
  page,
  api,
  personWith,
}) => {
  const viewer = await personWith(['database.public.sale.read'], 'Till');
  const id = await filled(api, { name: 'Shop' });
  await page.setViewportSize({ width: 1280, height: 1000 });
  await open(page, `/admin/dashboards/${id}`);
  await expect(card(page, 'Revenue')).toContainText(/\+\d+% against/);
  await expect(card(page, 'Channels')).toContainText('Web');
  await shoot(page, 'light');
  await expectAccessible(page);
  await card(page, 'Revenue over time').getByRole('application').hover();
  await expect(page.locator('.recharts-tooltip-wrapper').first()).toContainText(
    /Sum of Total.*\.00/,
  );
  await card(page, 'Revenue over time').getByRole('application').click();
  await expect(page.locator('tbody tr')).toHaveCount(1);
  await page.goBack();
  await page.getByLabel('Date range').selectOption('all');
  await expect(card(page, 'Channels')).toContainText('Web5050%');

  await page.getByRole('button', { name: 'Move Clients', exact: true }).hover();
  await page.mouse.down();
  const { x, y } = await card(page, 'Revenue').boundingBox();
  await page.mouse.move(x + 60, y + 60, { steps: 5 });
  await expect(page.locator('li.outline-2', { has: card(page, 'Revenue') })).toBeVisible();
  await page.mouse.up();
  await expect(titles(page).first()).toHaveText('Clients');
  await page.getByRole('button', { name: 'Move Revenue over time' }).focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  const order = ['Clients', 'Revenue', 'Channels', 'Best clients', 'Revenue over time'];
  await expect(titles(page)).toHaveText(order);

  await press(page, 'Dashboard settings');
  await page.getByRole('menuitem', { name: 'Settings and sharing' }).click();
  await page.getByLabel('Till').check();
  await shoot(page, 'settings');
  await press(page, 'Save');
  await expect(page.getByRole('dialog')).toBeHidden();

  await open(viewer, '/admin/database/public/sale');
  await visit(viewer, 'Reports');
  await expect(titles(viewer)).toHaveText(order);
  await expect(card(viewer, 'Clients')).toContainText('hidden from you');
  await expect(card(viewer, 'Channels')).toContainText('Web');
  await expect(viewer.getByRole('button', { name: /Add widget|Move/ })).toHaveCount(0);
  await viewer.emulateMedia({ colorScheme: 'dark' });
  await shoot(viewer, 'viewer-dark');
  await expectAccessible(viewer);

  await page.setViewportSize({ width: 390, height: 1500 });
  await page.getByLabel('Date range').selectOption('days');
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await shoot(page, 'phone');
});

test('an edit that clashes with a colleague’s loses neither', async ({
  page,
  api,
  allowConsoleError,
}) => {
  allowConsoleError(/status of (404|409)/);
  const id = await filled(api, { name: 'Team' });
  await open(page, `/admin/dashboards/${id}`);
  await press(page, 'Actions for Revenue');
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await page.getByLabel('Title').fill('Mine');
  const [{ id: widgetId, totals }] = (await api('GET', `/dashboards/get?id=${id}`)).widgets;
  await api('POST', '/dashboards/update-widget', {
    id,
    widgetId,
    version: 1,
    widget: { title: 'Theirs', totals },
  });
  await press(page, 'Save');
  await expect(page.getByText('Someone else has changed this widget.')).toBeVisible();
  await page.setViewportSize({ width: 390, height: 1100 });
  await shoot(page, 'clash');
  await press(page, 'Add mine as a new widget');
  await expect(titles(page)).toHaveText([
    'Theirs',
    ...WIDGETS.slice(1).map(([title]) => title),
    'Mine',
  ]);

  await press(page, 'Actions for Mine');
  await page.getByRole('menuitem', { name: 'Remove' }).click();
  await press(page, 'Remove');
  await expect(titles(page)).toHaveCount(WIDGETS.length);
  await press(page, 'Dashboard settings');
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await press(page, 'Delete');
  await expect(page).toHaveURL('/admin/dashboards');
  await expect(page.getByRole('link', { name: /Team/ })).toHaveCount(0);
});

test('a grouped list is added to a new dashboard, with its filter', async ({ page }) => {
  await open(page, '/admin/database/public/sale?groupBy=channel&sum=total&filter[id][lte]=2');
  await press(page, 'Add to dashboard');
  await page.getByLabel('Dashboard', { exact: true }).selectOption({ label: 'New dashboard' });
  await expect(page.getByLabel('Value', { exact: true })).toHaveValue('sum.total');
  await shoot(page, 'from-list');
  await press(page, 'Add');
  await expect(page).toHaveURL(/admin\/dashboards\//);
  await page.getByText('Show the values').click();
  await expect(card(page, 'Sales by Channel').getByRole('listitem')).toHaveText(['Web911.00']);
});
