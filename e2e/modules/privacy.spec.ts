import { readFile } from 'node:fs/promises';
import { open, send, setUp } from '../screens/shop';
import { expect, expectAccessible, test } from '../support';

test('an Owner declares a table, finds a person, downloads, erases and applies the receipt', async ({
  page,
  keelson,
  allowConsoleError,
}) => {
  allowConsoleError(/422/);
  const post = (path, data = {}) => send(page, keelson, 'POST', path, data);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const shot = (name) =>
    page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });
  const addInvoice = (id) =>
    keelson.sql`insert into invoices values (${id}, 'ann@example.com', 'Ann Quill', 10)`;
  const addresses = () => keelson.sql`select from invoices where email is not null`;
  async function find(email) {
    await page.getByLabel('Email address').fill(email);
    await button('Find').click();
  }
  async function download(control) {
    const [saved] = await Promise.all([page.waitForEvent('download'), control.click()]);
    return saved.path();
  }

  await keelson.sql`create table invoices (id integer primary key, email text, name text, total numeric)`;
  await addInvoice(1);
  await setUp(page, keelson);
  await post('/system/modules/database/enable');
  await post('/system/modules/privacy/enable');
  await post('/users/accounts', { email: 'ann@example.com', firstName: 'Ann', lastName: 'Quill' });

  await open(page, '/admin/database');
  await page
    .getByRole('button', { name: /^Customise/ })
    .first()
    .click();
  await page.getByLabel('When a person is erased').selectOption('blank');
  await expect(
    page.getByRole('group', { name: 'Columns to blank' }).getByLabel('Name'),
  ).toBeChecked();
  await shot('declare');
  await button('Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();

  await open(page, '/admin/privacy/find');
  await find('ann');
  await expect(page.getByLabel('Email address')).toHaveAttribute('aria-invalid', 'true');
  await shot('mistake');
  await find('owner@example.com');
  await expect(page.getByText('This is the last active Owner.')).toBeVisible();
  await find('ann@example.com');
  await expect(page.getByRole('row', { name: /Invoices.*Blanks/ })).toBeVisible();
  await expectAccessible(page);
  await shot('found');
  const archive = await readFile(await download(button('Download their data')), 'latin1');
  expect(archive).toContain('database.public.invoices.json');

  await button('Erase this person').click();
  await page.getByLabel('Reason').fill('Ticket 7');
  await shot('confirm');
  await button('Erase for good').click();
  const link = page.getByRole('link', { name: 'Download the receipt' });
  await expect(link).toBeVisible({ timeout: 60_000 });
  const receipt = await download(link);
  expect(await addresses()).toHaveLength(0);
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await shot('receipt');
  await page.setViewportSize({ width: 1280, height: 800 });

  await addInvoice(2);
  await page.locator('input[type=file]').setInputFiles(receipt);
  await button('Erase for good').click();
  await expect.poll(addresses, { timeout: 60_000 }).toHaveLength(0);

  await open(page, '/admin/privacy/erasures');
  await expect(page.getByRole('row', { name: /Ticket 7/ })).toHaveCount(2);
  await shot('list');
  await page
    .getByRole('row', { name: /Ticket 7/ })
    .last()
    .getByRole('link')
    .first()
    .click();
  await expect(page.getByRole('row', { name: /Accounts.*Deleted/ })).toBeVisible();
  await shot('record');
});
