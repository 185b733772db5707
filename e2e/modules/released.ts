// The pages, components and processes of testing/released/v0.1.0/project, in manual.spec.ts's build.

import { OWNER, open, save, send } from '../screens/shop';
import { expect } from '../support';

const field = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const link = (page, name) => page.getByRole('link', { name, exact: true });
const heading = (page) => page.getByRole('heading', { level: 1 });
const shows = (page, text) => expect(page.getByText(text).first()).toBeVisible();

export function testReleasedModules(test) {
  test('boot, poll, handle a row’s change and add a command', async ({ page, keelson }) => {
    const call = (method, path, data = {}) => send(page, keelson, method, path, data);
    for (const key of ['library1', 'blog1', 'shop1', 'stock1', 'garage1']) {
      await call('POST', `/system/modules/${key}/enable`);
    }
    const heard = new Set();
    async function allHeard() {
      for (const line of await call('POST', '/garage1/heard')) heard.add(line);
      return [...heard].sort();
    }
    await expect.poll(allHeard).toEqual(['booted', 'polled']);
    const schedule = () =>
      keelson.sql`select cron from pgboss.schedule where name = 'garage1.sweep'`;
    await expect.poll(schedule).toEqual([{ cron: '0 4 1 1 *' }]);

    const { id } = await call('POST', '/shop1/posts');
    await call('PATCH', `/shop1/posts/${id}`, { status: 'published' });
    await expect
      .poll(() => keelson.sql`select text from keelson.shop1_notes`)
      .toEqual([{ text: `announce ${id}` }]);
    expect(await keelson.cli('garage1', 'bays', 'seeded', '--loud')).toBe('SEEDED BAY');
  });

  test('the manual’s and the generators’ pages open', async ({ page, keelson }) => {
    await send(page, keelson, 'POST', '/library1/books', {
      title: 'Persuasion',
      due: '2001-01-01',
    });
    await send(page, keelson, 'POST', '/blog1/posts', { title: 'Much read' });
    await keelson.sql`update keelson.blog1_posts set views = 2000`;
    for (const [path, ...texts] of [
      ['/admin/library1', 'modules/library1/pages/overview.tsx'],
      ['/admin/overdue-books1', 'Persuasion'],
      ['/admin/blog1', 'Popular', 'Create tag'],
      ['/admin/blog1/posts/-/new', 'Publishing', 'Search engines'],
      ['/admin/shop1', 'Shop front', 'Create role'],
      ['/admin/shop1/posts/-/new', 'Cover', 'Manuals'],
      ['/admin/stock1', 'modules/stock1/pages/overview.tsx'],
      ['/admin/stock1-report', 'modules/stock1/pages/stock-report.tsx'],
      ['/admin/stock1/makers', 'Made by a migration'],
      ['/admin/stock1/parts/-/new', 'Fragile', 'Keeper'],
      ['/admin/garage1/surveys/-/new', 'Multi picker', 'Depth'],
      ['/admin/settings/garage1', 'Words of welcome'],
      ['/admin/settings/rates1', `for ${OWNER.email}`],
      ['/dashboard/parking1', `for ${OWNER.email}`],
    ]) {
      await open(page, path);
      for (const text of texts) await shows(page.getByRole('main'), text);
    }
    expect(await (await page.request.get('/reports1')).text()).toContain('Reports for');
  });

  test('tabs, a banner and a public page show', async ({ page, newPage, keelson }) => {
    await open(page, '/admin/garage1/old-office');
    await expect(heading(page)).toHaveText('Garage office');
    const navigation = page.getByRole('navigation', { name: 'Main' });
    await shows(navigation, 'The yard');
    await expect(navigation.getByRole('link', { name: /^Garage1/ })).toContainText('7');
    await expect(link(navigation, 'Cellar')).toHaveCount(0);
    await expect(page.getByText('The ramp is icy.')).toHaveCount(0);
    await link(navigation, 'North floor').click();
    await expect(heading(page)).toContainText('Floor north');
    await shows(page, 'The ramp is icy.');
    await button(page, 'Grit it').click();
    await expect(heading(page)).toHaveText('Garage office');

    const stranger = await newPage();
    await stranger.goto(`${keelson.url}/garage1/hours/roof?side=east`);
    await expect(heading(stranger)).toHaveText('Floor roof, side east, for anyone');
  });

  test('a page made of the kit asks, saves, hears and opens a dialog', async ({ page }) => {
    await open(page, '/admin/garage1');
    await expect(page.getByRole('row', { name: 'Seeded bay 10' })).toBeVisible();
    await shows(page, 'Makes: none');
    await field(page, 'Name of the make').fill('Morris');
    await button(page, 'Add make').click();
    await button(page, 'Confirm').click();
    await shows(page, 'Morris is added.');
    await shows(page, 'Makes: Morris');
    await button(page, 'House rules').click();
    await page.getByLabel('Signature').fill('Ada');
    await button(page, 'Understood').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });

  test('inputs, cells and a record tab are their own', async ({ page }) => {
    await open(page, '/admin/garage1/cars');
    await shows(page, 'No vehicle is parked here.');
    await link(page, 'New Vehicle').first().click();
    await field(page, 'Number plate').fill('AB 1');
    await field(page, 'Model').fill('Minor');
    await shows(page, 'Seats to create in a Minor');
    await field(page, 'Seats').fill('2');
    await field(page, 'Make').selectOption({ label: 'Morris' });
    await button(page, 'Create Vehicle').click();
    await shows(page, 'Copy');
    await open(page, '/admin/garage1/cars');
    await expect(page.getByRole('row', { name: /AB 1 Minor Built by Morris ##/ })).toBeVisible();
    await page.getByRole('link', { name: /^AB 1/ }).click();
    await page.getByRole('tab', { name: 'Papers' }).click();
    await shows(page, 'Papers of the Vehicle AB 1');
  });

  test('screens are their own', async ({ page }) => {
    await open(page, '/admin/garage1/bays');
    await expect(button(page, 'Paint the lines')).toBeVisible();
    await link(page, 'New bay').first().click();
    await expect(heading(page)).toHaveText('Mark out a bay');
    await button(page, 'Create bay').click();
    await shows(page, 'Once Corner');
    await shows(page, /^Attended$/);
    await field(page, 'Name').fill('Far corner');
    // Its header and its form both ask who is there, and are one visitor.
    await expect(page.getByLabel('Who has this open')).toHaveCount(0);
    await save(page);
    await expect(heading(page)).toHaveText('Far corner');
  });

  test('widgets of every kind load, and one hears an event', async ({ page }) => {
    await open(page, '/admin');
    for (const text of ['Of twenty', 'Garage chart', 'Roof']) await shows(page, text);
    await expect(
      page.locator('a[href="/admin/overdue-books1"]', { hasText: /Overdue\s*1|1\s*Overdue/ }),
    ).toBeVisible();
    await button(page, 'Honk').click();
    await expect(button(page, 'Honk again')).toBeVisible();
  });
}
