import sharp from 'sharp';
import { MailServer } from '../../modules/emails/testing/mail-server';
import { expectAccessible, open, test } from '../pages/support';
import { save } from '../screens/shop';
import { expect } from '../support';

let server: MailServer;
test.beforeAll(async () => {
  server = await MailServer.start();
});
test.afterAll(() => server.stop());

const button = (page, name) => page.getByRole('button', { name, exact: true });
const shot = (page, name) =>
  page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });

async function mailTo(address) {
  await expect.poll(() => server.to(address).length, { timeout: 30_000 }).toBe(1);
  return server.to(address)[0].mail;
}

test('a message with a button and columns is written, stacks on a phone, and has its clicks counted', async ({
  page,
  api,
  browser,
  keelson,
}) => {
  test.slow();
  await api('POST', '/system/modules/newsletters/enable', {});
  const smtp = { transport: 'smtp', smtpHost: '127.0.0.1', smtpPort: server.port };
  await api('PATCH', '/emails/settings', { ...smtp, trackClicks: true });
  const buffer = await sharp({
    create: { width: 900, height: 400, channels: 3, background: '#4d7c0f' },
  })
    .png()
    .toBuffer();
  await page.request.post('/api/v1/storage/files', {
    headers: { origin: keelson.url },
    multipart: { file: { name: 'beds.png', mimeType: 'image/png', buffer } },
  });
  const list = await api('POST', '/newsletters/lists', {
    name: 'Allotment',
    publicArchive: true,
    signUpFields: [{ key: 'soil', label: 'Soil', type: 'select', choices: ['Clay', 'Sand'] }],
  });
  await api('POST', '/newsletters/members', { listId: list.id, email: 'kit@example.com' });
  await open(page, `/admin/newsletters/lists/${list.id}`);
  await page.getByLabel('Sender name').fill('The allotment');
  await button(page, 'Add to Sign-up fields').click();
  await expect(page.getByRole('textbox', { name: 'Attribute' })).toHaveCount(2);
  await page.getByRole('textbox', { name: 'Label' }).last().fill('Town');
  await page.getByRole('textbox', { name: 'Attribute' }).last().fill('town');
  await save(page);
  await shot(page, 'list');

  const { id } = await api('POST', '/newsletters/broadcasts', {
    listId: list.id,
    subject: 'Beans',
    markdown: '## Sow now\n\nThe soil is warm',
  });
  await open(page, `/admin/newsletters/broadcasts/${id}`);
  const message = page.getByRole('textbox', { name: 'Message' });
  await message.getByText('The soil is warm').click();
  await expect(message).toBeFocused();
  await page.keyboard.type('.');
  await expect(message).toContainText('The soil is warm.');
  await button(page, 'Columns').click();
  await page.getByText('2 columns').click();
  const columns = message.locator('[data-column]');
  await expect(columns).toHaveCount(2);
  await expect(message).toBeFocused();
  await button(page, 'Insert an image').click();
  await page.getByRole('dialog').getByText('beds.png').click();
  await button(page, 'Make it public').click();
  await page.getByLabel('Alt text').fill('The beds');
  await columns.last().locator('p').click();
  await expect(page.getByLabel('Alt text')).toBeHidden();
  await page.keyboard.type('Broad beans go in first.');
  await button(page, 'Button').click();
  const panel = page.getByRole('dialog', { name: 'Button' });
  await panel.getByLabel('Text').fill('Order seeds');
  await button(panel, 'Add the button').click();
  await expect(panel).toContainText('Enter a web address');
  await panel.getByLabel('Address').fill('/newsletters');
  await panel.getByLabel('Address').press('Enter');
  await expect(columns.last().getByRole('link')).toHaveText('Order seeds');
  for (const count of [3, 2]) {
    await expect(message).toBeFocused();
    await button(page, 'Columns').click();
    await page.getByText(`${count} columns`).click();
    await expect(columns).toHaveCount(count);
  }
  await expect(message).toBeFocused();
  await message.locator('> p').last().click();
  await page.keyboard.type('Until May.');
  await expect(message.locator('> p').last()).toHaveText('Until May.');
  await button(page, 'Divider').click();
  await expect(message.locator('hr')).toHaveCount(1);
  await save(page);
  expect((await api('GET', `/newsletters/broadcasts/${id}`)).markdown).toMatch(
    /warm\.\n\n::: columns\n\n!\[The beds\]\(\S+\)\n\n::: column\n\nBroad beans go in first\.\n\n\[Order seeds\]\(\/newsletters\)\{\.button\}\n\n:::\n\nUntil May\.\n\n\*\*\*$/,
  );
  await expect(page.frameLocator('iframe').getByText('Order seeds')).toBeVisible();
  await expectAccessible(page);
  await shot(page, 'editor');
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByRole('tab', { name: 'Phone' }).click();
  await expect(page.frameLocator('iframe').getByText('Order seeds')).toBeVisible();
  await shot(page, 'editor-phone');

  await api('POST', `/newsletters/broadcasts/${id}/send`, {});
  const mail = await mailTo('kit@example.com');
  expect(mail.from.value[0].name).toBe('The allotment');
  await using withoutScripts = await browser.newContext({ javaScriptEnabled: false });
  const reader = await withoutScripts.newPage();
  await reader.setContent(String(mail.html));
  for (const [width, isStacked] of [
    [800, false],
    [375, true],
  ] as const) {
    await reader.setViewportSize({ width, height: 600 });
    const image = await reader.getByRole('img').boundingBox();
    const words = await reader.getByText('Broad beans').boundingBox();
    expect(words.y >= image.y + image.height).toBe(isStacked);
    expect(image.x + image.width).toBeLessThan(width);
    await shot(reader, `mail-${width}`);
  }
  await expect
    .poll(() => api('GET', '/emails/logs?filter[to]=kit@example.com'), { timeout: 30_000 })
    .toHaveLength(1);
  await reader.getByRole('link', { name: 'Order seeds' }).click();
  await reader.getByRole('link', { name: 'Allotment' }).click();
  await expect(reader.getByLabel('Soil')).toBeVisible();
  await expect(reader.getByLabel('Town')).toBeVisible();
  await shot(reader, 'form');
  await open(page, `/admin/newsletters/broadcasts/${id}`);
  await expect(page.getByRole('row', { name: /Order seeds/ })).toHaveText(/newsletters11$/);
  await shot(page, 'report');
  await expect
    .poll(async () => (await page.request.get('/newsletters/feed/allotment')).text())
    .toContain('<title>Beans</title>');

  const [template] = await api('GET', '/emails/templates?q=newsletters.confirm');
  await open(page, `/admin/emails/templates/${template.id}`);
  await button(page, 'Send a test').click();
  await page.getByRole('dialog').getByRole('textbox').first().fill('editor@example.com');
  await shot(page, 'template');
  await button(page.getByRole('dialog'), 'Send a test').click();
  expect((await mailTo('editor@example.com')).subject).toMatch(/^\[Test\] Confirm/);
});
