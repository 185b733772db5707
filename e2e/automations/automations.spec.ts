import { open, save, send, setUp } from '../screens/shop';
import { expect, expectAccessible, test } from '../support';

test('an Owner builds a rule, tries it, reads its runs, and presses its button', async ({
  page,
  keelson,
  allowConsoleError,
}) => {
  allowConsoleError(/422/);
  const post = (path, data = {}) => send(page, keelson, 'POST', path, data);
  const field = (label) => page.getByLabel(label, { exact: true });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const shot = (name) =>
    page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });
  async function pick(label, name) {
    await field(label).click();
    await page.getByRole('option', { name, exact: true }).click();
  }
  async function addStep(name) {
    await button('Add a step').click();
    await page.getByRole('menuitem', { name }).click();
  }

  await setUp(page, keelson);
  await post('/system/modules/automations/enable');
  await post('/system/modules/catalogue/enable');
  await send(page, keelson, 'PATCH', '/automations/settings', { mailLimit: 4 });
  const supplier = await post('/catalogue/suppliers', { name: 'Oakworks' });

  await open(page, '/admin/automations/rules/-/new');
  await pick('Records', 'Suppliers');
  await expect(button('Send a confirmation')).toBeVisible();
  await shot('recipes');
  await button('Send a confirmation').click();
  await expect(field('Name')).toHaveValue('Send a confirmation');
  await expect(page.getByText('When any supplier is created:')).toBeVisible();
  await field('To').fill('{{nope}}');
  await addStep('Update');
  await button('Set a field').click();
  await page.getByRole('option', { name: 'Notes' }).click();
  await field('Notes').fill('Welcomed ');
  await page
    .getByRole('group', { name: /^Step 2/ })
    .getByRole('button', { name: 'Insert a field' })
    .click();
  await page.getByRole('option', { name: /^Name/ }).click();
  await expect(field('Notes')).toHaveValue('Welcomed {{name}}');

  await button('Create rule').click();
  await expect(page.getByRole('group', { name: /^Step 1/ }).getByRole('alert')).toContainText(
    'nope',
  );
  await field('To').fill('buyer@example.com, stores@example.com');
  await pick('Supplier', 'Oakworks');
  await button('Try with this record').click();
  await expect(page.getByText('Would be done')).toHaveCount(2);
  await expect(page.getByText('Welcomed Oakworks')).toBeVisible();
  await expectAccessible(page);
  await shot('builder');
  expect(await send(page, keelson, 'GET', '/emails/logs?q=buyer')).toEqual([]);
  await button('Create rule').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Send a confirmation');
  await expect(page).toHaveURL(/\/rules\/[\da-f-]{36}/);
  const rulePage = new URL(page.url()).pathname;

  for (const name of ['Ashmill', 'Birchley', 'Cedarhall'])
    await post('/catalogue/suppliers', { name });
  await expect(page.getByText('This rule paused itself')).toBeVisible({ timeout: 30_000 });
  await shot('paused');
  await button('Send them').click();
  await page
    .getByRole('alertdialog')
    .or(page.getByRole('dialog'))
    .getByRole('button', { name: 'Send them' })
    .click();
  await expect(page.getByText('This rule paused itself')).toBeHidden();
  await page.getByRole('tab', { name: 'Runs' }).click();
  await page.getByRole('button', { name: /Done.*Cedarhall/ }).click({ timeout: 30_000 });
  await expect(page.getByText('Welcomed Cedarhall')).toBeVisible();
  await expect(page.getByRole('link', { name: 'See whether it was sent' })).toHaveCount(2);
  await expectAccessible(page);
  await shot('runs');

  await open(page, rulePage);
  await field('Starts').selectOption({ label: 'On a schedule' });
  await field('How often').selectOption({ label: 'Every week' });
  await expect(page.getByText('Every Monday at 09:00, for each supplier:')).toBeVisible();
  await page.setViewportSize({ width: 390, height: 1600 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByRole('button', { name: /^Send an email to/ }).click();
  await shot('narrow');
  await field('Starts').selectOption({ label: 'From a button' });
  await button('Remove Step 1: Send an email').click();
  await save(page);

  await open(page, `/admin/catalogue/suppliers/${supplier.id}`);
  await button('Send a confirmation').click();
  await expect(field('Notes')).toHaveValue('Welcomed Oakworks', { timeout: 30_000 });
});
