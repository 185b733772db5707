// The portal of examples/wholesale, as two customers use it.

import { open, send, signIn } from '../screens/shop';
import { expect, expectAccessible } from '../support';

export function testPortal(test): void {
  test('a customer accepts and declines their own quotes, of which another learns nothing', async ({
    page: owner,
    newPage,
    keelson,
  }) => {
    const [page, other] = [await newPage(), await newPage()];
    for (const [index, buyer] of [page, other].entries()) {
      const [email, password] = [`buyer${index}@example.com`, 'a long enough phrase'];
      await keelson.cli('user', 'create', email, '--role', 'User', '--password', password);
      await signIn(buyer, keelson, { email, password });
    }
    const post = (path, values = {}) => send(owner, keelson, 'POST', `/sales/${path}`, values);
    const [account] =
      await keelson.sql`select id from keelson.users_accounts where email = 'buyer0@example.com'`;
    const customer = await post('customers', { name: 'Harbour Inn', accountId: account.id });
    const bench = await post('items', { name: 'Garden bench', price: '240.00' });
    const ids = {};
    for (const title of ['Terrace', 'Lobby', 'Unfinished']) {
      const lines = [{ itemId: bench.id, quantity: 5 }];
      const values = { title, customerId: customer.id, validUntil: '2040-03-01', lines };
      ids[title] = (await post('quotes', values)).id;
      if (title !== 'Unfinished') await post(`quotes/${ids[title]}/send`);
    }
    const comments = (state) =>
      send(owner, keelson, 'POST', `/system/modules/comments/${state}`, {});
    await comments('enable');
    await post(`quotes/${ids.Terrace}/comments`, { text: 'We could go lower.' });
    await post(`quotes/${ids.Terrace}/comments`, { text: 'Delivery is free.', shared: true });
    const shot = (on, name) => on.screenshot({ path: test.info().outputPath(`${name}.png`) });
    const heading = (on) => on.getByRole('heading', { level: 1 });
    const quotes = page.getByRole('list', { name: 'Quotes' }).getByRole('link');
    async function answer(name, state) {
      await page.getByRole('button', { name, exact: true }).click();
      await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
      await expect(page.getByRole('main').getByText(state, { exact: true })).toBeVisible();
      await expect(page.getByRole('button', { name, exact: true })).toHaveCount(0);
    }

    await open(page, '/dashboard');
    await expect(page).toHaveURL(/\/dashboard\/sales\/quotes$/);
    await expect(quotes).toHaveText(['Lobby', 'Terrace']);
    const tabs = page.getByRole('navigation', { name: 'Main' });
    await expect(tabs.getByRole('link', { name: 'Profile' })).toBeVisible();
    await expect(tabs.getByRole('link', { name: /Overview|keys|Sessions|Activity/ })).toHaveCount(
      0,
    );
    await expectAccessible(page);
    await shot(page, 'list');

    await page.setViewportSize({ width: 390, height: 800 });
    await quotes.last().click();
    await expect(heading(page)).toHaveText('Terrace');
    await expect(page.getByRole('row', { name: /Garden bench.*5.*240.*1,200/ })).toBeVisible();
    await expect(page.getByRole('button', { name: 'Accept' })).toBeEnabled();
    await expect(page.getByText('Delivery is free.')).toBeVisible();
    await expect(page.getByText('We could go lower.')).toHaveCount(0);
    await expect(page.getByText('Shared', { exact: true })).toHaveCount(0);
    await expectAccessible(page);
    await shot(page, 'record');
    await answer('Accept', 'Accepted');
    await open(page, `/dashboard/sales/quotes/${ids.Lobby}`);
    await answer('Decline', 'Declined');
    expect(await send(owner, keelson, 'GET', `/sales/quotes/${ids.Terrace}`)).toMatchObject({
      status: 'accepted',
      total: '1200.00',
    });

    await open(other, '/dashboard');
    await expect(other.getByText('When we send you a quote')).toBeVisible();
    await shot(other, 'empty');
    for (const [visitor, path, status] of [
      [other, `/dashboard/sales/quotes/${ids.Terrace}`, 404],
      [page, `/dashboard/sales/quotes/${ids.Unfinished}`, 404],
      [page, '/dashboard/sales/customers', 404],
      [page, '/dashboard/keys', 404],
      [page, '/admin/sales/quotes', 403],
      [owner, '/dashboard/keys', 200],
    ]) {
      const answered = await visitor.request.get(keelson.url + path);
      expect([path, answered.status()]).toEqual([path, status]);
      expect(await answered.text()).not.toMatch(/Terrace|Unfinished|Harbour/);
    }

    // The tests that follow share this installation.
    for (const buyer of [page, other]) await buyer.close();
    await comments('disable');
  });
}
