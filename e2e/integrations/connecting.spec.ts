import { OAuth2Server } from 'oauth2-mock-server';
import { StandIn } from '../../testing/stand-in';
import { expectAccessible, open, test } from '../pages/support';
import { expect } from '../support';

const oauth = new OAuth2Server();
let standIn: StandIn;

test.afterAll(async () => {
  standIn.stop();
  await oauth.stop();
});

// The installation starts before any `beforeAll`, so what it needs is started here.
test.use({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
  variables: async ({}, use) => {
    standIn ??= await StandIn.start();
    if (!oauth.listening) {
      await oauth.issuer.keys.generate('ES256');
      await oauth.start(0, '127.0.0.1');
    }
    await use({
      KEELSON_PROVIDER_STAND_IN: standIn.origin,
      KEELSON_ALLOW_PRIVATE_HOSTS: '127.0.0.1',
    });
  },
});

test.beforeEach(({ api }) => api('POST', '/system/modules/integrations/enable', {}));

const press = (within, name) => within.getByRole('button', { name, exact: true }).click();
const text = (within, words) => within.getByText(words, { exact: true });

test.describe.configure({ mode: 'serial' });

test('a service is connected through its OAuth server, breaks when revoked, and is mended', async ({
  page,
  keelson,
  allowConsoleError,
}) => {
  allowConsoleError(/422/);
  const origin = `http://127.0.0.1:${oauth.address().port}`;
  await open(page, '/admin/integrations');
  await page.getByRole('link', { name: 'Other OAuth 2 service' }).click();
  await expect(text(page, `${keelson.url}/api/v1/integrations/callback/oauth2`)).toBeVisible();
  await page.getByLabel('Client ID').fill('keelson');
  await page.getByLabel('Client secret', { exact: true }).fill('a-client-secret');
  await page.getByLabel('Authorization address').fill(`${origin}/authorize`);
  await page.getByLabel('Token address').fill('no address');
  await page.getByLabel('API address').fill(`${origin}/userinfo`);
  await press(page, 'Save');
  await expect(page.getByLabel('Token address')).toHaveAccessibleDescription(
    /must start with https/,
  );
  await expectAccessible(page);
  await page.getByLabel('Token address').fill(`${origin}/token`);
  await press(page, 'Save');

  await press(page, 'Connect');
  await page.waitForURL(/outcome=connected/);
  await expect(text(page, 'Connected')).toBeVisible();
  await expect(text(page, 'johndoe')).toBeVisible();
  expect(await page.content()).not.toContain('a-client-secret');

  oauth.service.once('beforeUserinfo', (answer) => Object.assign(answer, { statusCode: 401 }));
  oauth.service.once('beforeResponse', (answer) =>
    Object.assign(answer, { statusCode: 400, body: { error: 'invalid_grant' } }),
  );
  await press(page, 'Test');
  await expect(text(page, 'Broken')).toBeVisible();
  await expect(page.getByText('Access was revoked')).toBeVisible();

  await press(page, 'Reconnect');
  await expect(text(page, 'Connected')).toBeVisible();
  await press(page, 'Disconnect');
  await press(page.getByRole('alertdialog').or(page.getByRole('dialog')), 'Disconnect');
  await expect(text(page, 'Not connected')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Connect', exact: true })).toBeVisible();
});

test('a second connection takes a key, and the gallery follows its status live', async ({
  page,
  api,
}) => {
  standIn.script(/balance$/, () => Response.json({}));
  await open(page, '/admin/integrations/providers/stripe');
  await press(page, 'Add a connection');
  await page.getByLabel('Name', { exact: true }).fill('outlet');
  await press(page, 'Add');
  const outlet = page.locator('section', { has: page.getByRole('heading', { name: 'outlet' }) });
  await outlet.getByLabel('API key').fill('sk_test_outlet');
  await press(outlet, 'Save');
  await press(outlet, 'Test');
  await expect(text(outlet, 'Connected')).toBeVisible();
  await page.setViewportSize({ width: 390, height: 844 });
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth))
    .toBeLessThanOrEqual(390);
  await page.setViewportSize({ width: 1360, height: 860 });

  standIn.script(/balance$/, () => Response.json({}, { status: 500 }));
  await press(outlet, 'Test');
  await expect(text(outlet, 'Last try failed')).toBeVisible();

  await open(page, '/admin/integrations');
  standIn.script(/balance$/, () => Response.json({}, { status: 401 }));
  const [{ id }] = await api('GET', '/integrations/connections?filter[name]=outlet');
  await api('POST', `/integrations/connections/${id}/test`, {});
  await expect(
    page.getByRole('listitem').filter({ has: page.getByRole('heading', { name: 'Stripe' }) }),
  ).toContainText('Broken');

  await open(page, `/admin/integrations/connections/${id}`);
  await expect(page.getByText('Stripe refused the credentials.')).toBeVisible();
  await expectAccessible(page);
  await press(page, 'Remove');
  await press(page.getByRole('alertdialog').or(page.getByRole('dialog')), 'Remove');
  await page.waitForURL('**/providers/stripe');
});
