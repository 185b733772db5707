import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { expect } from '../support';
import { expectAccessible, open, test } from './support';

test.describe.configure({ mode: 'serial' });

test('System health leads an Owner to schedule backups, and the first one downloads', async ({
  allowConsoleError,
  keelson,
  page,
}) => {
  // On the hour, the schedule may have begun a backup just before the click.
  allowConsoleError(/409/);
  await open(page, '/admin/health');
  const check = (title) =>
    page
      .getByRole('listitem')
      .filter({ has: page.getByRole('heading', { name: title, exact: true }) });
  await expect(check('Site address')).toContainText('Working', { timeout: 30_000 });
  await expect(check('Jobs')).toContainText('1 worker is running');
  await expectAccessible(page);

  await check('Backups').getByRole('link').click();
  await page.getByLabel('Back up').selectOption('weekly');
  await page.getByRole('combobox', { name: 'Bucket' }).click();
  await page.getByRole('option', { name: 'Local disk' }).click();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved.')).toBeVisible();

  await open(page, '/admin/backups');
  await page.getByRole('button', { name: 'Back up now' }).click();
  const link = page.getByRole('link', { name: 'Download' }).first();
  await expect(link).toBeVisible({ timeout: 90_000 });
  const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
  expect(download.suggestedFilename()).toMatch(/^keelson-.+\.tar\.gz$/);
  expect(await download.failure()).toBeNull();

  const findings = JSON.parse((await keelson.tryCli('doctor', '--json')).stdout);
  expect(findings).toContainEqual(expect.objectContaining({ title: 'Backups', status: 'ok' }));
});

test('a row’s menu greys out what is refused for that record', async ({ keelson, page }) => {
  const { sql } = keelson;
  const [{ id }] = await sql`
    insert into keelson.backups_archives (name, status, bucket_id, key)
    select 'under-way', 'running', id, 'none' from keelson.storage_buckets limit 1 returning id`;
  const menu = page.getByRole('button', { name: 'Actions for under-way' });
  const deleting = page.getByRole('menuitem', { name: 'Delete' });
  await open(page, '/admin/backups');
  await menu.click();
  await expect(deleting).toBeDisabled();

  await page.keyboard.press('Escape');
  await sql`update keelson.backups_archives set status = 'failed' where id = ${id}`;
  await menu.click();
  await expect(deleting).toBeEnabled();
});

test('an assistant reaches the running server through MCP', async ({ api, keelson }) => {
  const { key } = await api('POST', '/users/keys', { name: 'Assistant' });
  const role = await api('POST', '/users/roles', { name: 'Draft' });
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(
    new StreamableHTTPClientTransport(new URL('/api/mcp', keelson.url), { requestInit }),
  );
  const change = { resource: 'users.roles', id: role.id, values: { name: 'Editor' } };
  await client.callTool({ name: 'update_record', arguments: change });
  await client.close();
  expect((await api('GET', `/users/roles/${role.id}`)).name).toBe('Editor');
});
