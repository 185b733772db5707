import { Webhook } from 'standardwebhooks';
import { Receiver } from '../../modules/webhooks/testing/receiver';
import { expectAccessible, open, test, visit } from '../pages/support';
import { expect } from '../support';

test.describe.configure({ mode: 'serial' });
test.use({ variables: { KEELSON_ALLOW_PRIVATE_HOSTS: '127.0.0.1' } });

let receiver: Receiver;
test.beforeEach(async () => {
  receiver = await Receiver.start();
});
test.afterEach(() => receiver.stop());

test('an Owner subscribes to paid orders, reads the log and replays a failure', async ({
  page,
  keelson: { sql },
  api,
  allowConsoleError,
}) => {
  await sql.unsafe(`create table orders (
    id integer primary key, status text, total numeric(10, 2), card_token text)`);
  for (const key of ['database', 'webhooks'])
    await api('POST', `/system/modules/${key}/enable`, {});

  await open(page, '/admin/webhooks/subscriptions/-/new');
  await page.getByLabel('Name').fill('Paid orders');
  await page.getByLabel('Table', { exact: true }).selectOption('public.orders');
  await page.getByLabel('Insert').check();
  await page.getByLabel('Update', { exact: true }).check();
  await page.getByRole('button', { name: 'Add a condition' }).click();
  await page.getByLabel('Field of condition 1').selectOption('status');
  await page.getByLabel('Value of condition 1').fill('paid');
  await page.getByLabel('Condition in SQL').fill('OLD.total > 0');
  await page.getByLabel('URL').fill(receiver.url);
  allowConsoleError(/422/);
  await page.getByRole('button', { name: 'Create subscription' }).click();
  await expect(page.getByText('cannot reference OLD values')).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Condition in SQL').fill('NEW.total > 0');
  await page.getByRole('button', { name: 'Create subscription' }).click();
  const secret = await page.getByRole('dialog').getByLabel('Signing secret').inputValue();
  await page.getByRole('button', { name: 'Done' }).click();

  await expect(page.getByText('Left out of every event, as secret: card_token.')).toBeVisible();
  await page.getByRole('button', { name: 'Send a test' }).click();
  await expect(page.getByText('The test event was answered with 204.')).toBeVisible();

  receiver.answer = () => ({ status: 410, body: 'No such hook' });
  await sql`insert into orders values (1, 'open', 5, 'tok'), (2, 'paid', 19.9, 'tok')`;
  await expect(page.getByText('The endpoint answered 410 Gone.')).toBeVisible();
  // A fading toast would fail the check of contrast.
  await open(page, page.url());
  await expect(page.getByText('The endpoint answered 410 Gone.')).toBeVisible();
  await expectAccessible(page);
  receiver.answer = () => ({ status: 200, body: 'Thanks' });
  await page.getByRole('button', { name: 'Switch on' }).click();
  await page.getByRole('button', { name: 'Replay all' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Replay' }).click();

  await page.getByRole('tab', { name: 'Deliveries' }).click();
  const row = page.getByRole('row').filter({ hasText: 'Insert' });
  await expect(row).toContainText('Delivered');
  const { body, headers } = receiver.requests.at(-1);
  const { record } = new Webhook(secret).verify(body, headers);
  expect(record).toEqual({ id: 2, status: 'paid', total: '19.90' });

  await row.getByRole('link', { name: /^Insert/ }).click();
  await expect(page.getByText('Thanks')).toBeVisible();
  await open(page, page.url());
  await expect(page.getByText('"total": "19.90"')).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Paid orders' }).click();
  await page.getByRole('button', { name: 'Rotate secret' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Rotate' }).click();
  const rotated = page.getByRole('textbox', { name: 'Signing secret' });
  await expect(rotated).toHaveValue(/^whsec_/);
  await expect(rotated).not.toHaveValue(secret);
});

test('the trigger manager disables and drops a trigger, and leads to ours', async ({
  page,
  keelson: { sql },
}) => {
  await sql.unsafe(`
    create function refuse() returns trigger language plpgsql as $$ begin raise 'Too cheap'; end $$;
    create trigger check_total before update of total on orders
      for each row when (new.total < 1) execute function refuse()`);
  await open(page, '/admin/jobs');
  await visit(page, 'Triggers');
  const item = page.getByRole('listitem').filter({ hasText: 'check_total' });
  await expect(item).toContainText('Before update of total, for each row, when new.total < 1');
  await item.getByText('Runs refuse()').click();
  await expect(item.getByText("raise 'Too cheap'")).toBeVisible();
  await expectAccessible(page);

  const dialog = page.getByRole('dialog');
  await page.getByRole('button', { name: 'Disable check_total' }).click();
  await dialog.getByRole('button', { name: 'Disable' }).click();
  await expect(item).toContainText('Disabled');
  await page.getByRole('button', { name: 'Drop check_total' }).click();
  await dialog.getByRole('button', { name: 'Drop' }).click();
  // An open dialog hides the list from a search by role.
  await expect(dialog).toHaveCount(0);
  await expect(item).toHaveCount(0);

  await page.getByRole('link', { name: 'Manage in Webhooks' }).first().click();
  await expect(page.getByRole('heading', { name: 'Paid orders' })).toBeVisible();
});

test('a content type is chosen in place of a table', async ({ page, api }) => {
  for (const key of ['entities', 'webhooks'])
    await api('POST', `/system/modules/${key}/enable`, {});
  await api('POST', '/entities/definitions', {
    name: 'opening',
    displayName: 'Job opening',
    displayNamePlural: 'Job openings',
  });
  await open(page, '/admin/webhooks/subscriptions/-/new');
  await page.getByLabel('Name').fill('Job board');
  await page
    .getByLabel('Table', { exact: true })
    .selectOption({ label: 'Job openings (content type)' });
  await page.getByLabel('Insert').check();
  await page.getByLabel('URL').fill(receiver.url);
  await page.getByRole('button', { name: 'Create subscription' }).click();
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByText('Active on opening')).toBeVisible();
  await api('POST', '/entities/opening/data', { title: 'Cook' });
  await expect.poll(() => receiver.events).toMatchObject([{ content_type: 'opening' }]);
});
