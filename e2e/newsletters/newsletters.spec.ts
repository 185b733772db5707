import { once } from 'node:events';
import { createServer } from 'node:http';
import sharp from 'sharp';
import { MailServer, refusal } from '../../modules/emails/testing/mail-server';
import { expectAccessible, open, test } from '../pages/support';
import { save } from '../screens/shop';
import { expect } from '../support';

let server: MailServer;
test.beforeAll(async () => {
  server = await MailServer.start();
});
test.afterAll(() => server.stop());

test.beforeEach(async ({ api }) => {
  await api('POST', '/system/modules/newsletters/enable', {});
  await api('PATCH', '/emails/settings', {
    transport: 'smtp',
    smtpHost: '127.0.0.1',
    smtpPort: server.port,
  });
});

const heading = (page) => page.getByRole('heading', { level: 1 });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const preview = (page) => page.frameLocator('iframe[title="The message"]');

async function mailTo(address, position) {
  await expect.poll(() => server.to(address).length, { timeout: 30_000 }).toBeGreaterThan(position);
  return server.to(address)[position].mail;
}

/** The form refuses whatever comes within 3 s, and keeps what was typed, so a person presses again. */
function subscribeIn(page) {
  return expect(async () => {
    if (await button(page, 'Subscribe').isVisible()) await button(page, 'Subscribe').click();
    await expect(heading(page)).toHaveText('Check your inbox', { timeout: 1000 });
  }).toPass();
}

test.describe.configure({ mode: 'serial' });

test('from the subscribe page, through the confirmation and a broadcast, to unsubscribed', async ({
  page,
  api,
  browser,
  keelson,
}) => {
  test.slow();
  await open(page, '/admin/newsletters/lists/-/new');
  await page.getByRole('textbox', { name: /^Name/ }).fill('Garden notes');
  await page.getByRole('textbox', { name: 'Description' }).fill('What to sow, once a month.');
  await page.getByRole('switch', { name: 'Public archive' }).check();
  await button(page, 'Create list').click();
  const subscribePage = page.getByRole('link', { name: 'Subscribe page' });
  await expect(subscribePage).toHaveAttribute(
    'href',
    `${keelson.url}/newsletters/subscribe/garden-notes`,
  );

  await using withoutScripts = await browser.newContext({
    javaScriptEnabled: false,
    viewport: { width: 390, height: 700 },
  });
  const reader = await withoutScripts.newPage();
  await reader.goto(await subscribePage.getAttribute('href'));
  await reader.getByLabel('Email').fill('zoe@example.com');
  await reader.getByLabel('Name').fill('Zoë <b>');
  await subscribeIn(reader);
  await reader.goto(/http[^\s)]+confirm[^\s)]+/.exec((await mailTo('zoe@example.com', 0)).text)[0]);
  await button(reader, 'Confirm my subscription').click();
  await expect(heading(reader)).toHaveText('You are subscribed');

  const buffer = await sharp({
    create: { width: 900, height: 240, channels: 3, background: '#4d7c0f' },
  })
    .png()
    .toBuffer();
  await page.request.post('/api/v1/storage/files', {
    headers: { origin: keelson.url },
    multipart: { file: { name: 'beds.png', mimeType: 'image/png', buffer } },
  });
  await page.getByRole('tab', { name: 'Broadcasts' }).click();
  await page.getByRole('link', { name: 'New broadcast' }).first().click();
  await page.getByLabel('Subject').fill('Beans for {{name}}');
  const message = page.getByRole('textbox', { name: 'Message' });
  await message.fill('Hello {{nmae}}');
  await expect(page.getByText('There is no {{nmae}}')).toBeVisible();
  await button(page, 'Edit as Markdown').click();
  await message.fill('## Hello {{name|there}}\n\nSow the **beans** now.\n\n');
  await button(page, 'Edit as formatted text').click();
  await message.getByText('Sow the').click();
  await button(page, 'Insert an image').click();
  await page.getByRole('dialog').getByText('beds.png').click();
  await button(page, 'Make it public').click();
  await page.getByLabel('Alt text').fill('The beds');
  await expect(preview(page).getByRole('img')).toHaveJSProperty('naturalWidth', 900);
  await button(page, 'Create broadcast').click();
  await expect(heading(page)).toHaveText('Beans for {{name}}');
  await expect(preview(page).getByRole('heading')).toHaveText('Hello Ada Lovelace');
  await page.getByLabel('Subject').fill('Beans, {{name}}');
  await expect(button(page, 'Send now')).toBeDisabled();
  await save(page);
  await page.getByRole('tab', { name: 'Phone' }).click();
  await expect(preview(page).locator('html')).toHaveJSProperty('offsetWidth', 375);

  await button(page, 'Send a test').click();
  await page.getByRole('dialog').getByRole('textbox').fill('editor@example.com');
  await button(page, 'Send the test').click();
  expect((await mailTo('editor@example.com', 0)).subject).toBe('[Test] Beans, Ada Lovelace');
  await button(page, 'Schedule').click();
  await page.getByLabel('Date and time').fill('2999-07-01T09:00');
  await page.getByLabel('Time zone').selectOption('Asia/Tokyo');
  await button(page.getByRole('dialog'), 'Schedule').click();
  await expect(page.getByText('for 1 Jul 2999, 09:00 in Asia/Tokyo')).toBeVisible();

  await button(page, 'Send now').click();
  await expect(page.getByRole('dialog')).toContainText('1 subscriber of Garden notes');
  await button(page, 'Send').click();
  const issue = await mailTo('zoe@example.com', 1);
  expect(issue.subject).toBe('Beans, Zoë <b>');
  await expect(page.getByText('1 of 1 recipient done')).toBeVisible();
  await expect(page.getByRole('row', { name: /zoe@example.com/ })).toContainText('Sent');

  await reader.setContent(String(issue.html));
  await expect(reader.getByRole('heading')).toHaveText('Hello Zoë <b>');
  await expect(reader.getByRole('img')).toBeVisible();
  await reader.getByRole('link', { name: 'Unsubscribe' }).click();
  await button(reader, 'Unsubscribe from Garden notes').click();
  await expect(heading(reader)).toHaveText('You are unsubscribed');
  await expect(button(reader, 'Subscribe again')).toBeVisible();
  expect(await api('GET', '/newsletters/members?q=zoe')).toMatchObject([
    { status: 'unsubscribed' },
  ]);

  await expect(button(page, 'Pause')).toBeHidden();
  await reader.goto(`${keelson.url}/newsletters/archive/garden-notes`);
  await reader.getByRole('link', { name: 'Beans' }).click();
  await expect(reader.getByRole('heading', { level: 2 })).toHaveText('Hello there');
});

test('an imported list is sent with live progress, paused, and its failures retried', async ({
  page,
  api,
}) => {
  test.slow();
  const list = await api('POST', '/newsletters/lists', { name: 'Orchard' });
  const rows = Array.from(
    { length: 12 },
    (_, n) => `p${n}@example.com,Pat,Lee,Oslo,Pears,2023-01-02 03:04:05`,
  );
  const file = ['Email Address,First Name,Last Name,City,Fruit,OPTIN_TIME', ...rows].join('\n');
  await open(page, `/admin/newsletters/lists/${list.id}`);
  await page.getByRole('link', { name: 'Import members' }).click();
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'audience.csv', mimeType: 'text/csv', buffer: Buffer.from(file) });
  await expect(page.getByLabel('Field for Fruit')).toHaveValue('anAttribute');
  await button(page, 'Preview').click();
  await button(page, 'Import 12 rows').click();
  await expect
    .poll(async () => (await api('GET', `/newsletters/lists/${list.id}`)).subscribers)
    .toBe(12);

  // The server holds one message, so that the broadcast cannot end before it is paused.
  const held = Promise.withResolvers<string>();
  for (let n = 0; n < 12; n += 1)
    server.script(`p${n}@example.com`, n === 3 ? 550 : () => held.promise);
  const { id } = await api('POST', '/newsletters/broadcasts', {
    listId: list.id,
    subject: '{{fruit}} in {{city}}',
    markdown: 'Ripe.',
  });
  await api('POST', `/newsletters/broadcasts/${id}/send`, {});
  await open(page, `/admin/newsletters/broadcasts/${id}`);
  await expect(page.getByText(/a second · about .* left/)).toBeVisible();
  await button(page, 'Pause').click();
  await expect(button(page, 'Resume')).toBeVisible();
  held.resolve('Queued');
  await button(page, 'Resume').click();
  await expect(page.getByText('12 of 12 recipients done')).toBeVisible({ timeout: 30_000 });
  await expect(page.getByText('1 message failed')).toBeVisible();
  await expect(page.getByRole('row', { name: /p3@/ })).toContainText('550');
  await expectAccessible(page);

  await button(page, 'Send again').click();
  await button(page.getByRole('dialog'), 'Send again').click();
  expect((await mailTo('p3@example.com', 0)).subject).toBe('Pears in Oslo');
  await page.setViewportSize({ width: 390, height: 844 });
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth))
    .toBeLessThanOrEqual(390);
});

test('the form works inside another site, and an account manages its own subscriptions', async ({
  page,
  api,
  keelson,
  newPage,
  allowConsoleError,
}) => {
  allowConsoleError(/422/);
  await api('POST', '/newsletters/lists', { name: 'Bees' });
  const frame = `<iframe title="Subscribe" src="${keelson.url}/newsletters/embed/bees" width="400" height="440"></iframe>`;
  const other = createServer((_request, response) =>
    response.setHeader('content-type', 'text/html').end(frame),
  );
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const visitor = await newPage();
  await visitor.goto(`http://127.0.0.1:${other.address().port}`).finally(() => other.unref());
  const form = visitor.frameLocator('iframe');
  await form.getByLabel('Email').fill('bee@example.com');
  await subscribeIn(form);
  expect((await mailTo('bee@example.com', 0)).subject).toBe('Confirm your subscription to Bees');
  other.close();
  await visitor.goto(`${keelson.url}/newsletters/subscribe/bees`);
  await expectAccessible(visitor);

  await keelson.sql`
    insert into keelson.auth_verified_emails (account_id, email)
    select id, email from keelson.users_accounts on conflict do nothing`;
  await open(page, '/dashboard/newsletters');
  await page.getByRole('switch', { name: 'Bees' }).click();
  await expect(page.getByRole('switch', { name: 'Bees' })).toBeChecked();
});

test('unsaved text stays on show when a colleague sends the broadcast', async ({ page, api }) => {
  const list = await api('POST', '/newsletters/lists', { name: 'Hasty' });
  await api('POST', '/newsletters/members', { listId: list.id, email: 'hasty@example.com' });
  const { id } = await api('POST', '/newsletters/broadcasts', {
    listId: list.id,
    subject: 'Soon',
    markdown: 'Hello',
  });
  await open(page, `/admin/newsletters/broadcasts/${id}`);
  await page.getByRole('textbox', { name: 'Subject' }).fill('A better subject');
  await api('POST', `/newsletters/broadcasts/${id}/send`, {});
  await expect(page.getByRole('status').filter({ hasText: 'was not saved' })).toContainText(
    'A better subject',
  );
});

test('with no mail server a broadcast warns before and after, and its copy waits out a daily limit', async ({
  page,
  api,
}) => {
  await api('PATCH', '/emails/settings', { transport: 'environment' });
  const list = await api('POST', '/newsletters/lists', { name: 'Harbour news', slug: 'old' });
  await api('POST', '/newsletters/members', { listId: list.id, email: 'kim@example.com' });
  const { id } = await api('POST', '/newsletters/broadcasts', {
    listId: list.id,
    subject: 'Tides',
    markdown: 'High at noon.',
  });
  await open(page, `/admin/newsletters/lists/${list.id}`);
  await page.getByLabel('Slug').fill('');
  await save(page);
  await expect(page.getByLabel('Slug')).toHaveValue('harbour-news');

  await open(page, `/admin/newsletters/broadcasts/${id}`);
  await button(page, 'Send now').click();
  await expect(page.getByRole('dialog')).toContainText('it will reach nobody');
  await button(page, 'Send to the mailbox').click();
  await expect(page.getByText('1 message reached nobody')).toBeVisible({ timeout: 30_000 });

  await api('PATCH', '/emails/settings', { transport: 'smtp' });
  server.script('kim@example.com', refusal(550, '5.4.5 Daily user sending limit exceeded.'));
  await button(page, 'Actions').click();
  await page.getByRole('menuitem', { name: 'Copy to a new draft' }).click();
  await button(page, 'Send now').click();
  expect(page.url()).not.toContain(id);
  await button(page, 'Send').click();
  await expect(page.getByText('The mail server is not taking messages')).toBeVisible({
    timeout: 30_000,
  });
  await expect(page.getByText('a second')).toBeHidden();
});

test('a mailing list is imported once its unclear column and value are explained', async ({
  page,
  api,
  keelson,
}) => {
  const list = await api('POST', '/newsletters/lists', { name: 'Imported' });
  const buffer = Buffer.from(`E-Mail-Adresse;Vorname;Nachname;DSGVO
\u200bada@example.com;Ada;Berg;ja
info@bücher.example;Bo;Lind;nein
cy(at)example.com;Cy;Öst;vielleicht`);
  await open(page, `/admin/newsletters/lists/${list.id}`);
  await page.getByRole('link', { name: 'Import members' }).click();
  await expect(page.getByLabel('Choose a file')).toBeEnabled();
  await page
    .getByLabel('Choose a file')
    .setInputFiles({ name: 'leser.csv', mimeType: 'text/csv', buffer });
  await expect(page.getByLabel('Field for DSGVO')).toHaveValue('unclearConsent');
  await button(page, 'Preview').click();
  await page.getByLabel('Yes means that they want mail').check();
  await button(page, 'Continue').click();
  await page.getByLabel('They have not said').check();
  await expectAccessible(page);
  await button(page, 'Continue').click();
  await button(page, 'Correct E-Mail-Adresse in row 4').click();
  await page.getByLabel('New value').fill('cy@example.com');
  await button(page, 'Correct and preview').click();
  await expect(button(page, 'Import 3 rows')).toBeEnabled();
  await button(page, 'Import 3 rows').click();
  await expect(page.getByText('The import is done.')).toBeVisible();
  const members = await keelson.sql`select email, name, status from keelson.newsletters_members
    where list_id = ${list.id} order by email`.values();
  expect([...members]).toEqual([
    ['ada@example.com', 'Ada Berg', 'subscribed'],
    ['cy@example.com', 'Cy Öst', 'pending'],
    ['info@xn--bcher-kva.example', 'Bo Lind', 'unsubscribed'],
  ]);
});
