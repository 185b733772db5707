import { expectAccessible, OWNER, open, test } from '../pages/support';
import { expect } from '../support';

const shoot = (page, name) => page.screenshot({ path: test.info().outputPath(`${name}.png`) });
const bell = (page, name = 'Notifications') => page.getByRole('button', { name, exact: true });

async function importTenants(page, keelson, file) {
  const headers = { origin: keelson.url };
  const base = '/api/v1/users/tenants/-';
  const uploaded = await page.request.post(`${base}/import-upload?name=clients.csv`, {
    headers,
    data: file,
  });
  const upload = (await uploaded.json()).data.id;
  await expect(await page.request.post(`${base}/import`, { headers, data: { upload } })).toBeOK();
}

test('the bell counts an import as it ends, and leads to its records', async ({
  page,
  keelson,
  personWith,
}) => {
  const other = await personWith(['system.dashboard']);
  await open(other, '/admin');
  await expect(other.getByText('Nothing to show here yet')).toBeVisible();
  await bell(other).click();
  await expect(other.getByText('No notifications yet')).toBeVisible();
  await shoot(other, 'empty');

  await open(page, '/admin');
  await importTenants(page, keelson, 'name\nNorth\nSouth');
  await bell(page, 'Notifications, 1 unread').click({ timeout: 60_000 });
  const notice = page
    .getByRole('dialog')
    .getByRole('link', { name: /Finished: Import clients.csv/ });
  await expect(notice).toBeVisible();
  await shoot(page, 'panel');
  await expectAccessible(page);
  await notice.click();
  await expect(page).toHaveURL(/\/admin\/users\/tenants$/);
  await expect(bell(page)).toBeVisible();
  await expect(bell(other)).toBeVisible();
});

test('what waits is on the dashboard and in the inbox, where mail is chosen', async ({
  page,
  keelson,
}) => {
  const words = {
    message: 'Order 1042 waits for approval',
    text: 'Is the discount <b>agreed</b>?',
    link: '/admin/jobs',
  };
  await keelson.sql`
    insert into keelson.notifications_notices (account_id, kind, words, is_waiting)
    select id, 'kernel.runs', ${JSON.stringify(words)}::text::jsonb, true
    from keelson.users_accounts where email = ${OWNER.email}`;
  // The count is remembered for a moment, and plain SQL sends no signal.
  await expect
    .poll(async () => (await (await page.request.get('/api/v1/system/shell')).json()).data.inbox)
    .toMatchObject({ unread: 1 });
  await open(page, '/admin');
  await expect(page.getByRole('main').getByText(words.text)).toBeVisible();
  await expect(page.getByRole('heading', { level: 2 }).first()).toHaveText('Waiting for you');
  await shoot(page, 'widget');
  await bell(page, 'Notifications, 1 unread').click();
  // The notices push the link down as they come.
  await expect(page.getByRole('dialog').getByText(words.message)).toBeVisible();
  await page.getByRole('link', { name: 'Open your inbox' }).click();
  await expect(page.getByRole('heading', { name: 'Notifications', level: 1 })).toBeVisible();
  await shoot(page, 'inbox');

  await page.getByRole('tab', { name: 'Unread' }).click();
  await expect(page.getByRole('tabpanel').getByRole('listitem')).toHaveCount(1);
  await page.getByRole('button', { name: 'Mark all as read' }).click();
  await expect(page.getByText('You have read everything')).toBeVisible();
  await expect(bell(page)).toBeVisible();
  await page.getByRole('tab', { name: 'Waiting for you' }).click();
  await expect(page.getByRole('tabpanel').getByRole('listitem')).toHaveCount(1);
  await page.getByRole('button', { name: 'Mark as unread' }).click();
  await expect(bell(page, 'Notifications, 1 unread')).toBeVisible();

  const choice = page.getByLabel('Your imports and other long work');
  await choice.selectOption({ label: 'In a daily digest' });
  await expect(page.getByText('Saved.')).toBeVisible();
  await page.setViewportSize({ width: 390, height: 780 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await open(page, '/dashboard/notifications');
  await expect(choice).toHaveValue('daily');
  await expectAccessible(page);
  await shoot(page, 'phone');
  await bell(page, 'Notifications, 1 unread').click();
  await expect(page.getByRole('dialog').getByText(words.message)).toBeVisible();
  await shoot(page, 'phone-panel');
});

test('mail is stopped from its link, with no sign-in and no JavaScript', async ({
  page,
  api,
  keelson,
  browser,
}) => {
  await api('POST', '/notifications/set-preference', { kind: 'kernel.runs', mail: 'instant' });
  await importTenants(page, keelson, 'name\nEast');
  await expect.poll(() => api('GET', '/emails/mailbox'), { timeout: 60_000 }).toHaveLength(1);
  const [{ id }] = await api('GET', '/emails/mailbox');
  const mail = await api('GET', `/emails/mailbox/${id}/open`);
  const [link] = /http\S+\/notifications\/stop\S+/.exec(mail.text);
  await using context = await browser.newContext({ javaScriptEnabled: false });
  const reader = await context.newPage();
  await reader.setContent(mail.html);
  await shoot(reader, 'mail');
  await reader.goto(link);
  await shoot(reader, 'stop');
  await reader.getByRole('button', { name: 'Stop these emails' }).click();
  await expect(reader.getByRole('heading', { name: 'These emails are stopped' })).toBeVisible();
  expect(await api('GET', '/notifications/preferences')).toContainEqual(
    expect.objectContaining({ kind: 'kernel.runs', mail: 'none' }),
  );
});
