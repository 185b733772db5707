// The public site of examples/wholesale, installed as the guide says.

import { existsSync } from 'node:fs';
import { guideScript } from '../../testing/guide';
import { open, save, send } from '../screens/shop';
import { expect, expectAccessible } from '../support';
import { run } from './manual';

const hasModules = ['entities', 'catalogue', 'drafts'].every((key) => existsSync(`modules/${key}`));

export function installSite(root: string): void {
  if (hasModules && !existsSync('modules/website')) run(root, guideScript('Install the site'));
}

export function testSite(test): void {
  test.skip(!hasModules, 'A module that it needs has been removed.');
  const title = (page) => page.getByRole('heading', { level: 1 });
  const link = (page, name) => page.getByRole('link', { name, exact: true });
  const shoot = (page, name) =>
    page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });

  test('a visitor reads it in German and English, and writes in', async ({
    page,
    keelson,
    browser,
  }) => {
    run(keelson.root, guideScript('Fill it'), keelson.variables);
    await send(page, keelson, 'PATCH', '/system/settings', {
      siteName: 'Eichwerk',
      accentColor: '#b4531a',
    });
    await using context = await browser.newContext({ locale: 'de-DE' });
    const visitor = await context.newPage();
    // The commands ran in other processes.
    await expect
      .poll(async () => (await visitor.request.get(`${keelson.url}/de`)).status())
      .toBe(200);

    await visitor.goto(keelson.url);
    await expect(title(visitor)).toHaveText('Massive Möbel für belebte Räume');
    await expect(visitor.locator('html')).toHaveAttribute('lang', 'de');
    await expectAccessible(visitor);
    await shoot(visitor, 'home');
    await link(visitor, 'Produkte').click();
    await expect(title(visitor)).toHaveText('Produkte');
    await expect(visitor.locator('li', { hasText: 'Eichentisch' })).toContainText(/1\.250,00\s€/);

    await visitor.emulateMedia({ colorScheme: 'dark' });
    await visitor.setViewportSize({ width: 390, height: 800 });
    await link(visitor, 'Aktuelles').click();
    await expect(visitor.getByRole('heading', { level: 2 })).toHaveText([
      'Unsere Ausstellung öffnet',
      'Eiche aus nahen Wäldern',
    ]);
    await expectAccessible(visitor);
    await shoot(visitor, 'news');
    await link(visitor, 'Unsere Ausstellung öffnet').click();
    await expect(visitor).toHaveTitle('Unsere Ausstellung öffnet · Eichwerk');
    const expectHref = (selector, path) =>
      expect(visitor.locator(selector)).toHaveAttribute('href', keelson.url + path);
    await expectHref('link[rel=canonical]', '/de/news/ausstellung');
    await expectHref('link[hreflang=en]', '/en/news/our-showroom-opens');
    await link(visitor, 'English').click();
    await expect(title(visitor)).toHaveText('Our showroom opens');
    await shoot(visitor, 'article');

    await visitor.emulateMedia({ colorScheme: 'light' });
    await visitor.goto(`${keelson.url}/de/contact`);
    await visitor.getByLabel('Name').fill('Hotel Seeblick');
    await visitor.getByLabel('E-Mail').fill('einkauf@example.com');
    await visitor.getByLabel('Nachricht').fill('40 Stühle, bitte.');
    await shoot(visitor, 'contact');
    // The form refuses whatever comes within 3 s, and keeps what was typed.
    await expect(async () => {
      const button = visitor.locator('main form').getByRole('button');
      if (await button.isVisible()) await button.click();
      await expect(visitor.getByRole('status')).toContainText('Vielen Dank.', { timeout: 2000 });
    }).toPass();
    await expect(title(visitor)).toHaveText('Kontakt');
    const enquiries = await send(page, keelson, 'GET', '/entities/enquiry/data');
    expect(enquiries.map(({ data }) => data.message)).toEqual(['40 Stühle, bitte.']);
  });

  test('a draft shows in its preview alone, and a changed slug redirects', async ({
    page,
    keelson,
    request,
    allowConsoleError,
  }) => {
    // The preview beside the form may still be on its way to the old slug, or to a draft that the save ends.
    allowConsoleError(/status of 40[34] .*\/en\/news\//);
    const api = (method, path, data = undefined) => send(page, keelson, method, path, data);
    const get = (path) => request.get(path, { maxRedirects: 0 });
    const [, oak, draft] = await api('GET', '/entities/news/data?sort=createdAt');
    const set = await api('POST', '/drafts/sets', { name: 'Spring' });
    await api('PATCH', `/entities/news/data/${draft.id}?changeSet=${set.id}`, {
      status: 'published',
    });
    const { url } = await api('POST', `/drafts/sets/${set.id}/preview-link`, {
      resource: 'entities.news.data',
      recordId: draft.id,
    });
    expect(await (await get(url)).text()).toContain('<h1>Terrace furniture for spring</h1>');
    for (const path of [`/en/news/${draft.slug}`, '/en/news?cursor=x', '/nowhere']) {
      expect((await get(path)).status(), path).toBe(404);
    }

    await open(page, `/admin/entities/news/data/${oak.id}`);
    await page.getByLabel('Slug', { exact: true }).fill('local-oak');
    await shoot(page, 'editor');
    await save(page);
    const target = (path) => async () => (await get(path)).headers().location;
    await expect
      .poll(target(`/en/news/${oak.slug}?from=mail`))
      .toBe('/en/news/local-oak?from=mail');
    await api('PATCH', `/entities/news/data/${oak.id}`, {
      translations: { de: { slug: 'wälder' } },
    });
    await expect.poll(target('/de/news/eiche')).toBe('/de/news/w%C3%A4lder');
    expect((await get('/de/news/eiche')).headers()['cache-control']).toContain('no-store');
    expect((await get('/de/news/w%C3%A4lder')).status()).toBe(200);

    const sitemap = await (await get('/sitemap.xml')).text();
    for (const path of ['/de/products', '/en/news/local-oak'])
      expect(sitemap).toContain(`${keelson.url}${path}<`);
    expect(sitemap).not.toContain(draft.slug);
    expect(await (await get('/robots.txt')).text()).toContain(
      `Sitemap: ${keelson.url}/sitemap.xml`,
    );
  });

  test('an editor adds the SEO fields to a type', async ({ page, keelson }) => {
    const type = await send(page, keelson, 'POST', '/entities/definitions', {
      name: 'branch',
      displayName: 'Branch',
    });
    await open(page, `/admin/entities/definitions/${type.id}`);
    await page.getByRole('button', { name: 'Add field', exact: true }).click();
    await page.getByRole('menuitem', { name: 'Search and sharing' }).click();
    await shoot(page, 'builder');
    await save(page);
    const { fields } = await send(page, keelson, 'GET', `/entities/definitions/${type.id}`);
    expect(fields[0].fields.map(({ key }) => key)).toEqual([
      'title',
      'description',
      'image',
      'noindex',
    ]);
  });

  test('maintenance closes it to visitors alone', async ({
    page,
    keelson,
    newPage,
    allowConsoleError,
  }) => {
    allowConsoleError(/status of 503/);
    await open(page, '/admin/settings/system');
    await page.getByLabel('Closed for maintenance').check();
    await save(page);
    const visitor = await newPage();
    await expect
      .poll(async () => (await visitor.goto(`${keelson.url}/de/news`)).status())
      .toBe(503);
    await expect(visitor.locator('html')).toHaveAttribute('lang', 'de');
    await shoot(visitor, 'closed');
    expect((await visitor.goto(`${keelson.url}/sign-in`)).status()).toBe(200);
    expect((await page.request.get('/de/news')).status()).toBe(200);
    await open(page, '/admin/settings/system');
    await expect(page.getByText('Public pages are closed for maintenance.')).toBeVisible();
    await shoot(page, 'settings');
    await send(page, keelson, 'PATCH', '/system/settings', { maintenance: false });
  });
}
