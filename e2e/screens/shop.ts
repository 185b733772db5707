import { join } from 'node:path';
import { test as base, expect } from '../support';

export { expectAccessible } from '../support';

export const TABLES = '/admin/database/public';
export const OWNER = { email: 'owner@example.com', password: 'correct horse battery' };

const stocked = new WeakSet();

/** Its `page` is signed in as the Owner of an installation that holds shop.sql. */
export const test = base.extend({
  page: [
    async ({ page, keelson }, use) => {
      if (stocked.has(keelson)) await signIn(page, keelson, OWNER);
      else {
        stocked.add(keelson);
        await keelson.sql.file(join(import.meta.dirname, 'shop.sql'));
        await setUp(page, keelson);
        await send(page, keelson, 'POST', '/system/modules/database/enable', {});
      }
      await expect
        .poll(async () => (await page.request.get('/api/v1/database/public/awkward')).status())
        .toBe(200);
      await use(page);
    },
    { scope: 'test', timeout: 90_000 },
  ],
});

/** Calls the API as whoever is signed in to the page, and gives the answer's `data`. */
export async function send(page, keelson, method, path, data = undefined) {
  const headers = { origin: keelson.url };
  const answer = await page.request.fetch(`/api/v1${path}`, { method, data, headers });
  expect(answer.ok(), await answer.text()).toBe(true);
  return (await answer.json()).data;
}

/** Creates the Owner through the set-up link, which signs the page in. */
export async function setUp(page, keelson) {
  const token = new URL(keelson.setupLink).searchParams.get('token');
  await send(page, keelson, 'POST', '/auth/setup', { ...OWNER, token });
}

export async function signIn(page, keelson, credentials) {
  await send(page, keelson, 'POST', '/auth/sign-in', credentials);
}

/** Waits for the live stream, which opens once the page answers to the user. */
export async function open(page, path) {
  const listening = page.waitForResponse('**/api/v1/events');
  const answer = await page.goto(path);
  await listening;
  return answer;
}

/** Saves the open record, and gives what was sent. */
export async function save(page) {
  const answered = page.waitForResponse((answer) => answer.request().method() === 'PATCH');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  return (await answered).request().postData();
}
