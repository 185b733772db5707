// examples/wholesale, installed as the guide says.

import { existsSync } from 'node:fs';
import { guideScript } from '../../testing/guide';
import { open, save, send, signIn } from '../screens/shop';
import { expect, expectAccessible } from '../support';
import { run } from './manual';
import { testPortal } from './portal';

export function installWholesale(root: string): void {
  // A project that followed the guide has it already.
  if (!existsSync('modules/sales')) run(root, guideScript('Install the module'));
}

export function testWholesale(test): void {
  test('a rep writes a quote at frozen prices, which no other rep sees', async ({
    page: owner,
    newPage,
    keelson,
  }) => {
    run(keelson.root, guideScript('Add a rep'), keelson.variables);
    await send(owner, keelson, 'POST', '/sales/tags', { name: 'Hotel' });
    await send(owner, keelson, 'POST', '/sales/items', { name: 'Oak table', price: '1250.00' });
    const chair = await send(owner, keelson, 'POST', '/sales/items', {
      name: 'Chair',
      price: '89.90',
    });
    const [page, colleague] = [await newPage(), await newPage()];
    const [email, password] = ['colleague@example.com', 'a long enough phrase'];
    await keelson.cli('user', 'create', email, '--role', 'Rep', '--password', password);
    await signIn(page, keelson, { email: 'rep@example.com', password });
    await signIn(colleague, keelson, { email, password });
    const field = (label) => page.getByLabel(label, { exact: true });
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    async function pick(label, name) {
      await field(label).click();
      await page.getByRole('option', { name }).click();
    }

    await open(page, '/admin/sales/customers/-/new');
    await field('Name').fill('Seaview');
    await pick('Tags', 'Hotel');
    await page.keyboard.press('Escape');
    await press('Create customer');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Seaview');
    await open(page, '/admin/sales/customers');
    await expect(page.getByRole('row', { name: /Seaview.*Hotel/ })).toBeVisible();

    await open(page, '/admin/sales/quotes/-/new');
    await field('Title').fill('Dining room');
    await pick('Customer', 'Seaview');
    for (const [index, name] of ['Oak table', 'Chair'].entries()) {
      await press('Add quote line');
      await pick(`Item, row ${index + 1}`, name);
    }
    await expect(field('Price, row 2')).toHaveValue('89.90');
    await field('Quantity, row 2').fill('6');
    await expect(field('Total of Amount')).toHaveText('€1,789.40');
    await expectAccessible(page);
    await press('Create quote');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Dining room');

    await send(owner, keelson, 'PATCH', `/sales/items/${chair.id}`, { price: '120.00' });
    await field('Quantity, row 2').fill('8');
    await save(page);
    await page.setViewportSize({ width: 1920, height: 900 });
    await open(page, '/admin/sales/quotes');
    const card = page.getByRole('region', { name: 'Draft' }).getByRole('listitem');
    await card.dragTo(page.getByRole('region', { name: 'Sent' }));
    await expect(page.getByText('Moved Dining room to “Sent”.')).toBeVisible();
    expect(await send(owner, keelson, 'GET', '/sales/quotes')).toMatchObject([
      { total: '1969.20', status: 'sent' },
    ]);
    for (const path of ['quotes', 'quoteLines', 'customers']) {
      expect(await send(page, keelson, 'GET', `/sales/${path}`)).not.toEqual([]);
      expect(await send(colleague, keelson, 'GET', `/sales/${path}`)).toEqual([]);
    }

    await open(page, '/admin');
    await expect(page.getByText('There is nothing to chart yet.')).toBeVisible();
    const [{ id }] = await send(page, keelson, 'GET', '/sales/quotes');
    await send(page, keelson, 'POST', `/sales/quotes/${id}/accept`, {});
    await open(page, '/admin');
    await page.getByText('Show the values').click();
    await expect(page.getByText('€1,969.20')).toBeVisible();
    await open(colleague, '/admin');
    await expect(colleague.getByText('There is nothing to chart yet.')).toBeVisible();
  });

  testPortal(test);
}
