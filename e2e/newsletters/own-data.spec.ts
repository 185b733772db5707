import { MailServer } from '../../modules/emails/testing/mail-server';
import { expectAccessible, open, test } from '../pages/support';
import { expect } from '../support';

test('a subscriber downloads and erases their data, with no JavaScript', async ({
  page,
  api,
  browser,
}) => {
  const server = await MailServer.start();
  await using cleanup = new AsyncDisposableStack();
  cleanup.defer(() => server.stop());
  for (const key of ['newsletters', 'privacy'])
    await api('POST', `/system/modules/${key}/enable`, {});
  await api('PATCH', '/emails/settings', {
    transport: 'smtp',
    smtpHost: '127.0.0.1',
    smtpPort: server.port,
  });
  const email = 'zoe@example.com';
  const { id: listId } = await api('POST', '/newsletters/lists', { name: 'Garden notes' });
  await api('POST', '/newsletters/members', { listId, email });
  const { id } = await api('POST', '/newsletters/broadcasts', {
    listId,
    subject: 'Beans',
    markdown: 'Sow.',
  });
  await api('POST', `/newsletters/broadcasts/${id}/send`, {});

  await using withoutScripts = await browser.newContext({
    javaScriptEnabled: false,
    viewport: { width: 390, height: 520 },
  });
  const reader = await withoutScripts.newPage();
  const press = (name) => reader.getByRole('button', { name, exact: true }).click();
  async function expectPage(title) {
    await expect(reader.getByRole('heading', { level: 1 })).toHaveText(title);
    await reader.screenshot({ path: test.info().outputPath(`${title}.png`) });
  }
  async function openLinkIn(position) {
    await expect.poll(() => server.to(email).length, { timeout: 30_000 }).toBeGreaterThan(position);
    await reader.goto(/http[^\s)]+token=[^\s)]+/.exec(server.to(email)[position].mail.text)[0]);
  }
  async function askTo(verb) {
    await openLinkIn(0);
    await expectPage('Unsubscribe');
    await reader.getByRole('link', { name: 'Download or erase my data' }).click();
    await expectPage('Your newsletter data');
    await press(`Email me a link to ${verb} it`);
    await expectPage('Check your inbox');
  }

  await askTo('download');
  await openLinkIn(1);
  await expectPage('Download your newsletter data');
  const [saved] = await Promise.all([reader.waitForEvent('download'), press('Download my data')]);
  expect(saved.suggestedFilename()).toBe('personal-data.zip');

  await askTo('erase');
  await openLinkIn(2);
  await expectPage('Erase your newsletter data');
  await page.goto(reader.url());
  await expectAccessible(page);
  await press('Erase my data');
  await expectPage('Your newsletter data is erased');
  expect(await api('GET', '/newsletters/members')).toEqual([]);
  await open(page, '/admin/privacy/erasures');
  await expect(page.getByText(/^A subscriber erased their own/)).toBeVisible();
});
