import { once } from 'node:events';
import { createServer } from 'node:http';
import { MailServer } from '../../modules/emails/testing/mail-server';
import { expectAccessible, OWNER, open, test } from '../pages/support';
import { save } from '../screens/shop';
import { expect } from '../support';

let server: MailServer;
test.beforeAll(async () => {
  server = await MailServer.start();
});
test.afterAll(() => server.stop());

const sendBySmtp = (api) =>
  api('PATCH', '/emails/settings', {
    transport: 'smtp',
    smtpHost: '127.0.0.1',
    smtpPort: server.port,
  });
const message = (page) => page.frameLocator('iframe[title="The message"]');

test.describe.configure({ mode: 'serial' });

test('with no transport, a test lands in the mailbox under a banner, and its link opens', async ({
  page,
  keelson,
}) => {
  await open(page, '/admin/emails/overview');
  await expect(page.getByText('No email in this period')).toBeVisible();
  await expect(page.getByText('No email leaves this machine')).toBeVisible();
  await page.getByRole('link', { name: 'Set up sending' }).click();
  await page.getByRole('button', { name: 'Send a test' }).click();
  await page.getByRole('link', { name: 'See it in the log' }).click();
  await page.getByRole('link', { name: 'Open in the mailbox' }).click();
  await page.waitForURL('**/mailbox/*');

  const opening = page.context().waitForEvent('page');
  await message(page).getByRole('link', { name: 'Keelson' }).click();
  await expect(await opening).toHaveURL(`${keelson.url}/admin`);
});

test('an Owner sets up SMTP, and a test shows the server’s own answer', async ({ page }) => {
  await open(page, '/admin/settings/emails');
  await page.getByLabel('Send through').selectOption({ label: 'An SMTP server' });
  await page.getByLabel('SMTP host').fill('127.0.0.1');
  await page.getByLabel('SMTP port').fill(String(server.port));
  await save(page);
  await expect(page.getByText('No email leaves this machine')).toBeHidden();

  server.script(OWNER.email, 550);
  await page.getByRole('button', { name: 'Send a test' }).click();
  await expect(page.getByText('550 Told to say 550')).toBeVisible();
  await page.getByRole('button', { name: 'Send a test' }).click();
  await expect(page.getByText('250 Queued')).toBeVisible();
  await expectAccessible(page);
});

test('a template is written beside its preview, sent, and a default is reset', async ({
  page,
  api,
}) => {
  await sendBySmtp(api);
  await open(page, '/admin/emails/templates/-/new');
  await page.getByLabel('Name').fill('welcome');
  await page.getByLabel('Subject').fill('Welcome to {{siteName}}');
  await page.getByRole('textbox', { name: 'HTML' }).fill('<h1>Hello {{name}}</h1>');
  await expect(message(page).getByRole('heading')).toHaveText('Hello [name]');
  await expect(page.getByText('Welcome to Keelson')).toBeVisible();
  await page.getByRole('button', { name: 'Create template' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('welcome');
  await api('POST', '/emails/send', {
    to: 'ada@example.com',
    template: 'welcome',
    variables: { name: 'Ada' },
  });
  await expect
    .poll(() => server.to('ada@example.com')[0]?.mail.html)
    .toContain('<h1>Hello Ada</h1>');

  await open(page, '/admin/emails/templates');
  await page.getByRole('link', { name: 'emails.test' }).click();
  await page.getByRole('textbox', { name: 'Subject' }).fill('Changed');
  await save(page);
  await page.getByRole('button', { name: 'Reset to default' }).click();
  await page.getByRole('button', { name: 'Reset', exact: true }).click();
  await expect(page.getByRole('textbox', { name: 'Subject' })).toHaveValue(
    'A test from {{siteName}}',
  );
});

test('a failed message is found by part of its address, and sent again', async ({ page, api }) => {
  await sendBySmtp(api);
  server.script('grace@example.com', 550);
  await api('POST', '/emails/send', {
    to: 'grace@example.com',
    subject: 'Your receipt',
    text: 'Thanks',
    campaignId: 'spring',
  });
  await open(page, '/admin/emails/logs?q=grace');
  await expect(page.getByRole('row', { name: /Your receipt.*Failed/ })).toBeVisible();
  await page.getByRole('link', { name: 'Your receipt' }).click();
  await expect(page.getByRole('list', { name: 'Timeline' })).toContainText('550 Told to say 550');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Send again' }).click();
  await expect(page.getByRole('list', { name: 'Timeline' })).toContainText('250 Queued');
  expect(server.to('grace@example.com')).toHaveLength(1);

  await open(page, '/admin/emails/overview');
  await page.getByRole('link', { name: 'spring' }).click();
  await expect(page.getByRole('row', { name: /^SMTP/ }).getByRole('cell').nth(1)).toHaveText('1');
  await expectAccessible(page);
});

test('a logged body runs no script and loads nothing', async ({
  page,
  api,
  keelson,
  allowConsoleError,
}) => {
  allowConsoleError(/Content Security Policy/);
  let connections = 0;
  const remote = createServer((_request, response) => response.end()).listen(0, '127.0.0.1');
  remote.on('connection', () => connections++);
  await once(remote, 'listening');
  const url = `http://127.0.0.1:${remote.address().port}`;
  const html = `<link rel="preconnect" href="${url}"><meta http-equiv="refresh" content="0;url=${url}">
    <style>@import url(${url}/a.css); body { background: url(${keelson.url}/icon.svg?body) }</style>
    <img src="${url}/a.png"><iframe src="${url}"></iframe><a href="${url}">A link</a>
    <p>Untouched</p><script>document.querySelector('p').textContent = 'Ran'</script>`;
  const { id } = await api('POST', '/emails/send', {
    to: 'eve@example.com',
    subject: 'Busy',
    html,
  });
  const answered = [];
  page.on('response', (response) => answered.push(response.url()));

  await open(page, `/admin/emails/logs/${id}`);
  await message(page).getByText('A link').click();
  await expect(message(page).getByText('Untouched')).toBeVisible();
  remote.close();
  expect([connections, answered.filter((address) => address.endsWith('?body'))]).toEqual([0, []]);
});

test('a template warns when its plain text falls behind its HTML', async ({ page, api }) => {
  const template = {
    name: 'hours',
    subject: 'Hours',
    html: '<p>Open at 9</p>',
    text: 'We open at 9.',
  };
  const { id } = await api('POST', '/emails/templates', template);
  await open(page, `/admin/emails/templates/${id}`);
  const warning = page.getByText('The plain text still has the old words');
  await page.getByRole('textbox', { name: 'HTML' }).fill('<p>Open at 10</p>');
  await expect(warning).toBeVisible();
  await page.getByRole('textbox', { name: 'Plain text' }).fill('');
  await expect(warning).toBeHidden();
  await save(page);
});

test('a provider’s webhook is set up, and its bounce shows in the overview', async ({
  page,
  api,
  keelson,
  allowConsoleError,
}) => {
  allowConsoleError(/422.*\/emails\/settings/);
  await sendBySmtp(api);
  await open(page, '/admin/settings/emails');
  await page.getByLabel('Take events from').selectOption({ label: 'Postmark' });
  await page.getByLabel('Postmark webhook password').fill('short');
  await page.getByRole('button', { name: /^Save/ }).click();
  await expect(page.getByText('Use 16 or more letters, digits and hyphens.').first()).toBeVisible();
  await page.getByLabel('Postmark webhook password').fill('a-long-password-1234');
  await save(page);
  const address = `${keelson.url}/api/v1/emails/events/postmark`;
  await expect(page.getByText(address)).toBeVisible();
  await expect(page.getByText('None yet')).toBeVisible();
  await page.screenshot({ path: test.info().outputPath('webhook.png') });

  const Email = 'gone@example.org';
  await api('POST', '/emails/send', { to: Email, subject: 'Hello', text: 'Hello' });
  await expect.poll(() => server.to(Email).length).toBe(1);
  const Metadata = { keelson: server.to(Email)[0].mail.headers.get('x-pm-metadata-keelson') };
  const answer = await fetch(address, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa('postmark:a-long-password-1234')}` },
    body: JSON.stringify({
      RecordType: 'Bounce',
      Type: 'HardBounce',
      Details: '550 5.1.1',
      Email,
      Metadata,
    }),
  });
  expect(await answer.json()).toEqual({ data: { recorded: 1 } });
  await page.reload();
  await expect(page.getByText('Last about our mail')).toBeVisible();

  await open(page, '/admin/emails/overview');
  await expect(page.getByRole('list', { name: 'By reason' })).toContainText('No such address');
  await expect(page.getByRole('list', { name: 'By domain' })).toContainText('example.org');
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('bounces.png'), fullPage: true });
});
