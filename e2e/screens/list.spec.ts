import { expect } from '../support';
import { expectAccessible, open, TABLES, test } from './shop';

const PRODUCTS = `${TABLES}/product`;
const rows = (page) => page.locator('tbody tr');
const range = (page) => page.getByRole('navigation', { name: 'Pages' }).getByRole('status');

async function addFilter(page, field) {
  await page.getByRole('button', { name: /^(More filters|Filter)$/ }).click();
  await page.getByRole('option', { name: field, exact: true }).click();
}

test.describe.configure({ mode: 'serial' });

test('a search that is typed before the scripts have loaded is not lost', async ({ page }) => {
  const typed = Promise.withResolvers();
  await page.route('**/_next/static/**/*.js', (route) =>
    typed.promise.then(() => route.continue()),
  );
  await page.goto(PRODUCTS, { waitUntil: 'commit' });
  await page.getByRole('searchbox').fill('Product 55');
  typed.resolve();
  await expect(rows(page)).toHaveText([/Product 55/]);
});

test('search, order and page are in the address, and survive a reload and Back', async ({
  page,
}) => {
  await open(page, PRODUCTS);
  await page.getByRole('table').getByRole('button', { name: 'Price' }).click();
  await page.getByRole('table').getByRole('button', { name: 'Price' }).click();
  await expect(rows(page).first()).toContainText('Product 55');

  await page.getByRole('button', { name: 'Next page' }).click();
  await expect(rows(page).first()).toContainText('Product 35');
  await expect(page).toHaveURL(/sort=-price.*cursor=/);
  await open(page, page.url());
  await expect(range(page)).toHaveText('21–40 of 55');

  await page.getByLabel('Page number').fill('3');
  await page.keyboard.press('Enter');
  await expect(rows(page)).toHaveCount(15);

  await page.getByRole('searchbox').fill('product 07');
  await expect(range(page)).toHaveText('1–1 of 1');
  await page.goBack();
  await expect(range(page)).toHaveText('41–55 of 55');
  await expect(page.getByRole('searchbox')).toHaveValue('');
});

test.describe('a filter', () => {
  test.beforeEach(({ page }) => open(page, PRODUCTS));

  test('by a boolean', async ({ page }) => {
    await addFilter(page, 'Featured');
    await page.getByRole('option', { name: 'Yes' }).click();
    await expect(rows(page)).toHaveCount(5);
  });

  test('by several choices', async ({ page }) => {
    await addFilter(page, 'Stock');
    await page.getByRole('option', { name: /^low$/i }).click();
    await expect(range(page)).toContainText('of 19');
    await page.getByRole('option', { name: /^plenty$/i }).click();
    await expect(range(page)).toContainText('of 37');
  });

  test('by a related record, which it names after a reload', async ({ page }) => {
    await addFilter(page, 'Maker');
    await page.getByRole('option', { name: 'Maker 004' }).click();
    await expect(page.getByText('No products match')).toBeVisible();
    await open(page, page.url());
    await page.getByRole('button', { name: 'Maker: Maker 004' }).click();
    await expect(page.getByRole('option', { name: 'Maker 004' })).toBeChecked();
    await expectAccessible(page);
  });

  test('by ranges of numbers and of dates, together', async ({ page }) => {
    await addFilter(page, 'Price');
    await page.getByLabel('At least').fill('10.50');
    await page.keyboard.press('Enter');
    await addFilter(page, 'Released');
    await page.getByLabel('To', { exact: true }).fill('2024-01-13');
    await page.getByRole('button', { name: 'Apply' }).click();
    await expect(rows(page)).toHaveText([/Product 10/, /Product 11/, /Product 12/]);

    await page.getByRole('button', { name: 'Remove the filter on Price' }).click();
    await expect(rows(page)).toHaveCount(12);
  });

  test('by text, and by having no value', async ({ page }) => {
    await addFilter(page, 'Name');
    await page.getByLabel('Value').fill('ct 5');
    await page.keyboard.press('Enter');
    await addFilter(page, 'Note');
    await page.getByRole('button', { name: 'Is not set' }).click();
    await expect(rows(page)).toHaveText([/Product 51/, /Product 53/, /Product 55/]);
  });
});

test('a query that the server refuses says why, and can be reset', async ({
  page,
  allowConsoleError,
}) => {
  allowConsoleError(/status of 422/);
  await open(page, `${PRODUCTS}?sort=colour`);
  await expect(page.getByRole('main').getByRole('alert')).toContainText('colour');
  await page.getByRole('button', { name: 'Reset the list' }).click();
  await expect(rows(page)).toHaveCount(20);
});

test('chosen columns are remembered, and a saved view brings back its query', async ({ page }) => {
  await open(page, `${PRODUCTS}?filter[featured]=true`);
  await page.getByRole('button', { name: 'Columns' }).click();
  await page.getByRole('checkbox', { name: 'Price' }).uncheck();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Views' }).click();
  await page.getByLabel('Name of the view').fill('Window display');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Saved the view')).toBeVisible();

  await open(page, PRODUCTS);
  await expect(page.getByRole('columnheader', { name: 'Price' })).toBeHidden();
  await page.getByRole('button', { name: 'Views' }).click();
  await page.getByRole('button', { name: 'Window display', exact: true }).click();
  await expect(rows(page)).toHaveCount(5);
});

test('a selection grows to all that match, and empties when the search changes', async ({
  page,
}) => {
  await open(page, PRODUCTS);
  const selection = page.getByRole('region', { name: 'Selection' });
  await page.getByLabel('Select this page').check();
  await expect(selection).toContainText('20 selected');
  await page.getByRole('button', { name: 'Select all 55 that match' }).click();
  await expect(selection).toContainText('55 selected');
  await expectAccessible(page);

  await page.getByRole('searchbox').fill('product 1');
  await expect(selection).toBeHidden();
});

test('an open list shows what someone else changes', async ({ page, keelson }) => {
  await open(page, `${TABLES}/nothing_yet`);
  await expect(page.getByRole('heading', { name: /^No .* yet$/ })).toBeVisible();
  await keelson.cli('call', 'database.public.nothing_yet.create', '{"name":"Just in"}');
  await expect(rows(page)).toHaveText([/Just in/]);
});

test('a view is a list and nothing more', async ({ page }) => {
  await open(page, `${TABLES}/bargain`);
  await expect(rows(page)).toHaveCount(4);
  await expect(page.getByRole('main').getByRole('link')).toHaveCount(0);
  await expect(page.getByRole('checkbox')).toHaveCount(0);
});

test('the list’s first JavaScript is under 215 KB', async ({ page }) => {
  await open(page, PRODUCTS);
  await page.getByLabel('Select this page').check();
  const bytes = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => new URL(name).pathname.endsWith('.js'))
      .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0),
  );
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(215_000);
});

test('a record’s code comes before the click, and a part that comes later waits for no timer', async ({
  page,
}) => {
  await page.clock.install();
  await open(page, '/admin/users/accounts');
  const isForm = async (answer) =>
    answer.url().endsWith('.js') && (await answer.text()).includes('There are no changes to save.');
  await Promise.all([page.waitForResponse(isForm), rows(page).first().hover()]);

  await page.locator('[data-opens-record]').first().click();
  const tab = page.getByRole('tab', { name: 'Access' });
  await tab.waitFor();
  await page.clock.pauseAt(Date.now() + 60_000);
  // React holds a fallback by a timer, for 300 ms from when it last showed one.
  await tab.click();
  await expect(page.getByRole('link', { name: 'Explain a permission' })).toBeVisible();
});
