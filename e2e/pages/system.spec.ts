import { expect } from '../support';
import { expectAccessible, mountMusic, OWNER, open, sidebarOf, test } from './support';

const card = (page, name) => page.locator('section', { has: page.getByRole('heading', { name }) });

async function addJob(keelson, state, message) {
  const [{ id }] = await keelson.sql`
    insert into pgboss.job (name, state, data, output, start_after, completed_on)
    values ('kernel.buildSearchIndex', ${state}, ${{ payload: { resource: 'private.matter' } }}, ${{ message }},
      now() + ${state === 'created' ? '1 day' : '0'}::interval, case when ${state === 'failed'} then now() end)
    returning id`;
  return async () => (await keelson.sql`select state from pgboss.job where id = ${id}`)[0].state;
}

test.describe.configure({ mode: 'serial' });

test('the getting-started list ticks itself off, and can be hidden', async ({ page }) => {
  await open(page, '/admin');
  await page.getByRole('link', { name: 'Name your site' }).click();
  await page.getByLabel('Site name').fill('Harbour Records');
  await page.getByRole('button', { name: 'Save' }).click();
  await sidebarOf(page).getByRole('link', { name: 'Harbour Records' }).click();
  await expect(page.getByRole('link', { name: 'Done: Name your site' })).toBeVisible();

  await page.getByRole('button', { name: 'Hide' }).click();
  await expect(card(page, 'Getting started')).toBeHidden();
});

test('the dashboard shows each kind of widget, to those who may see it', async ({
  page,
  api,
  keelson,
  personWith,
}) => {
  await mountMusic(keelson, api);
  await addJob(keelson, 'failed', 'Out of paper');
  await open(page, '/admin');
  await expect(card(page, 'People and access')).toContainText('Roles');
  await expect(card(page, 'Largest tables').getByRole('row').nth(1)).toHaveText('Tracks45');
  await expect(
    card(page, 'Background jobs').getByRole('link', { name: /Failed [1-9]/ }),
  ).toBeVisible();
  await expect(card(page, 'Jobs in the last 7 days').getByRole('application')).toBeVisible();
  await expectAccessible(page);

  const reader = await personWith(['system.dashboard', 'database.public.album.read']);
  await open(reader, '/admin');
  await expect(reader.getByRole('heading', { level: 2 })).toHaveText(['Largest tables']);
  await expect(reader.locator('tbody tr')).toHaveText(['Albums3']);
});

test('a widget that hangs holds up no other, says so, and can be tried again', async ({
  page,
  api,
  keelson,
}) => {
  await mountMusic(keelson, api);
  const email = card(page, 'Email in the last 30 days');
  await keelson.sql.begin(async (sql) => {
    await sql`lock table track, keelson.emails_counts`;
    await page.goto('/admin', { waitUntil: 'commit' });
    await expect(card(page, 'Newest accounts')).toContainText(OWNER.email);
    await expect(card(page, 'Largest tables')).toContainText('TracksLocked just now');
    await expect(email).toHaveText('Email in the last 30 days');
    await expect(email).toContainText('Another change is holding this', { timeout: 20_000 });
  });
  await email.getByRole('button', { name: 'Try again' }).click();
  await expect(email).toContainText('Delivered');
});

test('the time zone and languages are chosen by name', async ({ page, api, allowConsoleError }) => {
  allowConsoleError(/status of 422/);
  async function pick(label, search, option) {
    await page.getByLabel(label, { exact: true }).click();
    await page.getByPlaceholder('Search…').fill(search);
    await page.getByRole('option', { name: option, exact: true }).click();
    await page.keyboard.press('Escape');
  }
  await open(page, '/admin/settings');
  await expect(page.getByRole('heading', { name: 'General' })).toBeVisible();
  await pick('Time zone', 'new york', 'America / New York');
  await pick('Primary language', 'germ', 'German');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('This must be one of the content languages.')).toBeVisible();

  await pick('Content languages', 'germ', 'German');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Saved.')).toBeVisible();
  expect(await api('GET', '/system/settings')).toMatchObject({
    timeZone: 'America/New_York',
    languages: ['en', 'de'],
    primaryLanguage: 'de',
  });
});

test('settings are read-only without the key to change them', async ({ personWith }) => {
  const reader = await personWith(['system.settings.read']);
  await open(reader, '/admin/settings/system');
  await expect(reader.getByLabel('Site name')).not.toBeEditable();
  await expect(reader.getByRole('button', { name: 'Save' })).toBeHidden();
});

test('a failed job shows its error, and runs again on a retry', async ({
  page,
  keelson,
  personWith,
}) => {
  const stateOf = await addJob(keelson, 'failed', 'The disk is full');
  const jobOn = (viewer) => viewer.getByRole('listitem').filter({ hasText: 'The disk is full' });
  const watcher = await personWith(['system.jobs.read']);
  await open(watcher, '/admin/jobs');
  await expect(jobOn(watcher)).not.toContainText(/Payload|Retry/);

  await open(page, '/admin/jobs');
  await expect(card(page, 'Schedules').getByRole('row', { name: /Prune sessions/ })).toContainText(
    /\d\d:17/,
  );
  await jobOn(page).getByText('Payload').click();
  await expect(page.getByText('private.matter').first()).toBeVisible();
  await expectAccessible(page);
  await jobOn(page).getByRole('button', { name: 'Retry' }).click();
  await expect.poll(stateOf).toBe('completed');
});

test('a waiting job is cancelled', async ({ page, keelson }) => {
  const stateOf = await addJob(keelson, 'created', 'Not due yet');
  await open(page, '/admin/jobs');
  await page.getByRole('tab', { name: 'Waiting' }).click();
  await page
    .getByRole('listitem')
    .filter({ hasText: 'Not due yet' })
    .getByRole('button', { name: 'Cancel' })
    .click();
  await page.getByRole('button', { name: 'Cancel the job' }).click();
  await expect.poll(stateOf).toBe('cancelled');
});

test('the palette leads to pages, actions and records by keyboard', async ({
  page,
  api,
  keelson,
}) => {
  async function goTo(search, option) {
    await page.keyboard.press('Control+k');
    await expect(page.locator('input:focus')).toBeAttached();
    await page.keyboard.type(search);
    await expect(page.getByRole('option', { name: option, selected: true })).toBeVisible();
    await page.keyboard.press('Enter');
    await expect(page.getByRole('option')).toHaveCount(0);
  }
  await mountMusic(keelson, api);
  await open(page, '/admin/modules');
  await goTo('permis', 'Permissions');
  await expect(page).toHaveURL('/admin/users/permissions');
  await goTo('cafe by', 'Café by the Quay');
  await expect(page).toHaveURL('/admin/database/public/track/45');
  await goTo('new track', 'New track');
  await expect(page).toHaveURL('/admin/database/public/track/-/new');

  await page.getByLabel('Name', { exact: true }).fill('Not saved');
  await page.getByRole('button', { name: 'Go to Ctrl K' }).click();
  await expect(page.getByRole('option', { name: /^Dashboard\b/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('option', { name: /^Dashboard\b/ }).click();
  await page.getByRole('button', { name: 'Keep editing' }).click();
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue('Not saved');
});

test('the API reference describes a table, and asks no other site for anything', async ({
  page,
  api,
  keelson,
}) => {
  await mountMusic(keelson, api);
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await open(page, '/admin/api');
  await page.getByRole('link', { name: 'database.public.track' }).click();
  const create = page.getByRole('group').filter({ hasText: 'Create one track.' });
  await create.locator('summary').click();

  await expect(create).toContainText(`curl -X POST '${keelson.url}/api/v1/database/public/track'`);
  await expect(create).toContainText(`-d '{"name":"text"}'`);
  await expect(create.getByText('string (decimal)').first()).toBeVisible();
  await expectAccessible(page);
  expect([...origins]).toEqual([keelson.url]);
});
