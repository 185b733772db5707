import { expectAccessible, open, test } from '../pages/support';
import { expect } from '../support';

test('an editor writes a sequence, and sees what became of its first step', async ({
  page,
  api,
  allowConsoleError,
  personWith,
}) => {
  allowConsoleError(/status of 422/);
  await api('POST', '/system/modules/newsletters/enable', {});
  const list = await api('POST', '/newsletters/lists', { name: 'Seed club' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const step = (number) => page.getByRole('group', { name: `Step ${number}`, exact: true });
  const shot = (name) =>
    page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });

  await open(page, `/admin/newsletters/sequences/-/new?set[listId]=${list.id}`);
  await page.getByRole('textbox', { name: 'Name' }).fill('First weeks');
  for (const [number, subject, text] of [
    [1, 'Welcome', 'Glad to have you.'],
    [2, 'What to sow', 'Beans.'],
  ] as const) {
    await button('Add a step').click();
    await step(number).getByRole('textbox', { name: 'Subject' }).fill(subject);
    await step(number).getByRole('textbox', { name: 'Message' }).fill(text);
  }
  await step(2).getByRole('spinbutton').fill('3');
  await step(2).getByRole('textbox', { name: 'Subject' }).fill('What to sow, {{nope}}');
  await button('Create sequence').click();
  await expect(step(2).getByRole('alert')).toContainText('There is no {{nope}}');
  await step(2).getByRole('textbox', { name: 'Subject' }).fill('What to sow');
  await step(2).getByRole('button', { name: 'Show the preview' }).click();
  await expect(page.frameLocator('iframe[title="The message"]').getByText('Beans.')).toBeVisible();
  await shot('new');
  await button('Create sequence').click();
  await expect(button('Pause')).toBeVisible();
  await expect(
    page.getByRole('button', { name: /^Step 2 After 3 days What to sow/ }),
  ).toBeVisible();
  await expectAccessible(page);
  await shot('stored');

  await api('POST', '/newsletters/members', { listId: list.id, email: 'sower@example.com' });
  await page.getByRole('tab', { name: 'Figures' }).click();
  const cells = (subject) => page.getByRole('row', { name: subject }).getByRole('cell');
  await expect(cells('What to sow').nth(1)).toHaveText('1', { timeout: 30_000 });
  await expect(cells('Welcome').nth(2)).toHaveText('1');
  await button('Welcome').click();
  await expect(page.getByText('sower@example.com')).toBeVisible();
  await button('Pause').click();
  await expect(button('Resume')).toBeVisible();
  await expectAccessible(page);
  await shot('figures');
  await page.getByRole('tab', { name: /Enrolments/ }).click();
  await expect(page.getByRole('row', { name: /sower@example.com.*Waiting/ })).toBeVisible();
  await shot('people');
  await page.setViewportSize({ width: 390, height: 800 });
  await page.getByRole('tab', { name: 'Details' }).click();
  await page.getByRole('button', { name: /^Step 1 / }).click();
  await expect(step(1).getByRole('textbox', { name: 'Message' })).toContainText(
    'Glad to have you.',
  );
  await shot('phone');

  const reader = await personWith(['newsletters.sequences.read']);
  await open(reader, new URL(page.url()).pathname);
  await reader.getByRole('button', { name: /^Step 2 / }).click();
  await expect(reader.getByText('Beans.')).toBeVisible();
  await expect(reader.getByRole('button', { name: /Add a step|Resume/ })).toHaveCount(0);
  await reader.getByRole('tab', { name: 'Figures' }).click();
  await expect(reader.getByRole('row', { name: 'Welcome' })).toBeVisible();
});
