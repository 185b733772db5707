// docs/modules.md, followed to the letter in a copy of the project, which is built once.

import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { copyWithPackages } from '../../bin/generate/testing';
import { addReleasedModules, releasedModulesFit } from '../../testing/released/projects';
import { OWNER, open, save, send, signIn } from '../screens/shop';
import { test as base, expect, type Installation } from '../support';
import { preparedInstallation } from '../support/prepared';
import { testApproval } from './approval';
import { hasFormModules, testEmbeddedForms } from './embedded-forms';
import { followManual, run, seedCaches } from './manual';
import { testPreviews } from './previews';
import { testReleasedModules } from './released';
import { installWholesale, testWholesale } from './wholesale';
import { testWholesaleMail } from './wholesale-mail';
import { installSite, testSite } from './wholesale-site';

// These too must pass the checks untouched.
const AWKWARD = [
  'module Default',
  'resource default Order-Line class select:textarea rich:richtext count:int big:bigint price:decimal ratio:float Is-Done:bool on:date at:datetime data:json "state:enum:new,won\'t" parent:ref:order_lines owner_id:ref:users.accounts',
  'resource default arguments OrderLine:ref',
  `page 'Sales & "returns"' -ci chart-bar`,
  `page '2030: 売上' -c 営業 -p revenue.figures -u /figures -m default`,
];

let root: string;
let installation: Installation;

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
  keelson: async ({}, use) => use(installation),
  // Playwright asks for this before `beforeAll` too.
  baseURL: async ({ keelson }, use) => use(keelson?.url),
  page: async ({ page, keelson }, use) => {
    await signIn(page, keelson, OWNER);
    await use(page);
  },
});
test.describe.configure({ mode: 'serial' });

const field = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const tab = (page, name) =>
  page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name, exact: true });
const heading = (page) => page.getByRole('heading', { level: 1 });

test.beforeAll(async () => {
  test.setTimeout(20 * 60_000);
  root = copyWithPackages();
  seedCaches(root);
  run(root, 'npx keelson generate module workshop');
  cpSync(join(import.meta.dirname, 'workshop'), join(root, 'modules/workshop'), {
    recursive: true,
  });
  cpSync(join(import.meta.dirname, 'host-page.tsx'), join(root, 'app/takings/page.tsx'));
  cpSync(join(import.meta.dirname, 'preview-page.tsx'), join(root, 'app/notices/[slug]/page.tsx'));
  if (hasFormModules) {
    cpSync(join(import.meta.dirname, 'forms-page.tsx'), join(root, 'app/write-to-us/page.tsx'));
  }
  run(root, 'npx keelson generate migration workshop');
  for (const command of AWKWARD) run(root, `npx keelson generate ${command}`);
  installWholesale(root);
  installSite(root);
  followManual(root, 'modules/default modules/workshop');
  // After the manual's `npm run check`, since no later style or warning binds them.
  if (releasedModulesFit) addReleasedModules(root, { off: true });

  installation = await preparedInstallation({}, root);
  await installation.start();
  await installation.cli(
    'user',
    'create',
    OWNER.email,
    '--role',
    'Owner',
    '--password',
    OWNER.password,
  );
});

test.afterAll(async () => {
  await installation?.remove();
  if (root) rmSync(root, { recursive: true, force: true });
});

test('the resources, job, page and widget of the manual work together', async ({ page }) => {
  await open(page, '/admin');
  await page.evaluate(() => Object.assign(window, { neverReloaded: true }));
  await tab(page, 'Library').click();
  await expect(page.getByText('modules/library/pages/overview.tsx')).toBeVisible();

  await tab(page, 'Authors').click();
  await page.getByRole('link', { name: 'New author' }).first().click();
  await field(page, 'Name').fill('Jane Austen');
  await button(page, 'Create author').click();
  await expect(heading(page)).toHaveText('Jane Austen');

  await tab(page, 'Books').first().click();
  await page.getByRole('link', { name: 'New book' }).first().click();
  await expect(heading(page)).toHaveText('New book');
  await field(page, 'Title').fill('Emma');
  await field(page, 'Author').click();
  await page.getByRole('option', { name: 'Jane Austen' }).click();
  await field(page, 'Price').fill('12.50');
  await field(page, 'Due').fill('2020-01-31');
  await button(page, 'Create book').click();
  await expect(heading(page)).toHaveText('Emma');

  await tab(page, 'Overdue books').click();
  await expect(heading(page)).toHaveText('Overdue books');
  await expect(page.getByRole('row', { name: /Emma.*Jane Austen.*12\.50/ })).toBeVisible();

  await tab(page, 'Dashboard').click();
  await expect(page.locator('section', { hasText: 'Loans' }).last()).toContainText(
    /Overdue\s*1|1\s*Overdue/,
  );
  expect(await page.evaluate(() => 'neverReloaded' in window)).toBe(true);
});

test('a generated page stands under its category, behind its guard', async ({
  page,
  newPage,
  keelson,
}) => {
  await open(page, '/admin');
  await tab(page, 'General').click();
  await expect(page).toHaveURL('/admin/sales-returns');
  await expect(heading(page)).toHaveText('Sales & "returns"');
  await expect(tab(page, 'Sales & "returns"')).toHaveAttribute('aria-current', 'page');

  const stranger = await newPage();
  await stranger.goto(`${keelson.url}/admin/sales-returns`);
  await expect(stranger).toHaveURL(/\/sign-in/);
});

test('a dynamic segment reaches its page, in the shell or in public', async ({
  page,
  newPage,
  keelson,
}) => {
  await open(page, '/admin/workshop/tags/a%2Fb%20%C3%A9');
  await expect(heading(page)).toHaveText('Tag a/b é');
  await expect(page.getByText(`For ${OWNER.email}`)).toBeVisible();
  await expect(tab(page, 'Workshop')).toBeVisible();
  await expect(tab(page, 'Tag')).toHaveCount(0);

  const stranger = await newPage();
  await stranger.goto(`${keelson.url}/hours/Monday`);
  await expect(heading(stranger)).toHaveText('Open on Monday');
  await expect(stranger.getByRole('navigation')).toHaveCount(0);
  expect(await (await stranger.request.get(`${keelson.url}/hours.txt`)).text()).toBe('9 to 5');
});

test('a form has a replaced input, a hidden field, nested JSON and rich text', async ({
  page,
  keelson,
}) => {
  await open(page, '/admin/workshop/tools/-/new');
  await field(page, 'Name').fill('Chisel');
  await page.getByRole('slider', { name: 'Rating' }).fill('3');
  await expect(field(page, 'Borrower')).toHaveCount(0);
  await field(page, 'Lent').check();
  await field(page, 'Borrower').fill('Ada');
  await field(page, 'Width').fill('12');
  await field(page, 'Unit').selectOption({ label: 'Inch' });
  await page.getByRole('textbox', { name: 'Manual' }).click();
  await page.keyboard.type('Keep it ');
  await page.keyboard.press('ControlOrMeta+b');
  await page.keyboard.type('sharp');
  await button(page, 'Create tool').click();
  await expect(heading(page)).toHaveText('Chisel');

  const [stored] = await keelson.sql`select * from keelson.workshop_tools`;
  expect(stored).toMatchObject({
    rating: 3,
    borrower: 'Ada',
    size: { width: 12, unit: 'inch' },
    manual: '<p>Keep it <strong>sharp</strong></p>',
  });
});

test('a list has a replaced cell, and a row action that asks for input', async ({ page }) => {
  await open(page, '/admin/workshop/tools');
  await expect(page.getByRole('cell', { name: '★★★', exact: true })).toBeVisible();
  await button(page, 'Actions for Chisel').click();
  await page.getByRole('menuitem', { name: 'Lend' }).click();
  await field(page, 'To').fill('Grace');
  await button(page.getByRole('dialog'), 'Lend').click();
  await expect(page.getByRole('row', { name: /Chisel.*Grace/ })).toBeVisible();
});

test('a form and a table work alone on a page, and a screen can be replaced', async ({ page }) => {
  await open(page, '/admin/workshop');
  await field(page, 'Name').fill('By the window');
  await button(page, 'Create bench').click();
  await expect(page.getByRole('row', { name: /By the window/ })).toBeVisible();
  await expect(page).toHaveURL('/admin/workshop');

  await tab(page, 'Benches').click();
  await expect(heading(page)).toHaveText('A floor plan of Benches');
});

test('a custom widget runs in the browser', async ({ page }) => {
  await open(page, '/admin');
  await button(page, 'Visitors: 0').click();
  await expect(button(page, 'Visitors: 1')).toBeVisible();
});

test('one line guards a page of the host’s own', async ({ page, request }) => {
  const stranger = await request.get('/takings?year=2030', { maxRedirects: 0 });
  expect(stranger.headers().location).toBe('/sign-in?returnTo=%2Ftakings%3Fyear%3D2030');
  expect(await (await page.request.get('/takings')).text()).toContain('Reports for');
});

test('photos are picked within a folder, put in order, and shown at a fitting size', async ({
  page,
  keelson,
  newPage,
}) => {
  await keelson.sql`
    insert into keelson.storage_folders (id, name)
    values ('00000000-0000-7000-8000-000000000001', 'Tool photos'), (default, 'Elsewhere')`;
  await open(page, '/admin/workshop/tools');
  await page.getByRole('link', { name: 'Chisel' }).click();
  const picker = page.getByRole('dialog');
  for (const background of ['gold', 'teal']) {
    await field(page, 'Photos').click();
    await expect(button(picker, 'Upload')).toBeVisible();
    const image = sharp({ create: { width: 1200, height: 800, channels: 3, background } });
    const [name, buffer] = [`${background}.jpg`, await image.jpeg().toBuffer()];
    await picker
      .locator('input[type=file]')
      .setInputFiles({ name, buffer, mimeType: 'image/jpeg' });
    await expect(button(picker, name)).toBeVisible();
    await expect(picker.getByText('Elsewhere')).toHaveCount(0);
    await button(picker, name).click();
  }
  await button(page, 'Move teal.jpg up').click();
  await save(page);

  // Not in SQL: the server would go on remembering them as private for a moment.
  for (const { id, name } of await keelson.sql`select id, name from keelson.storage_files`) {
    await send(page, keelson, 'PATCH', `/storage/files/${id}`, { public: true, alt: name });
  }
  const visitor = await newPage();
  await visitor.goto('/showcase');
  const first = visitor.locator('picture img').first();
  await expect(first).toHaveAttribute('alt', 'teal.jpg');
  await expect
    .poll(() => first.evaluate((image) => image.naturalWidth > 0 && image.currentSrc))
    .toMatch(/\/small\b/);
});

test.describe('examples/wholesale', () => {
  testWholesale(test);
  testApproval(test);
});

test.describe('examples/wholesale, automated', () => testWholesaleMail(test));

test.describe('the modules written against 0.1.0', () => {
  test.skip(!releasedModulesFit, 'A module that they need has been removed.');
  testReleasedModules(test);
});

test.describe('a page of the host', () => testPreviews(test));

test.describe('forms in a page of the host', () => testEmbeddedForms(test));

test.describe('the site of examples/wholesale', () => testSite(test));
