import { expect } from '../support';
import { sidebarOf, signInThroughForm, visit } from './support';

const OWNER = { email: 'olive@example.com', password: 'a long owner password' };
const EDITOR = { email: 'eddie@example.com', password: 'a long editor password' };

/** From the one-time link to an editor's change, in the browser and then with an API key. */
export async function performMainJob({ page, newPage, keelson, step }, music) {
  await step('the one-time link creates the first Owner', async () => {
    await page.goto(keelson.setupLink);
    await page.getByLabel('Email').fill(OWNER.email);
    await page.getByLabel('Password').fill(OWNER.password);
    await page.getByRole('button', { name: 'Create account' }).click();
    await expect(page.getByRole('heading', { name: 'Dashboard' })).toBeVisible();
  });

  await step('the tables are loaded beside Keelson’s own', () => keelson.sql.file(music.file));

  await step('the Owner switches on Database', async () => {
    await sidebarOf(page).getByRole('button', { name: 'Advanced' }).click();
    await visit(page, 'Modules');
    await page.getByRole('switch', { name: 'Database' }).click();
    await expect(sidebarOf(page).getByRole('link', { name: 'Tracks', exact: true })).toBeVisible();
  });

  await step('creates an Editor role', async () => {
    await visit(page, 'Users', 'Roles');
    await page.getByRole('link', { name: 'New role' }).click();
    await page.getByLabel('Name', { exact: true }).fill('Editor');
    for (const name of ['Albums: read', 'Tracks: read', 'Tracks: update']) {
      await page.getByRole('checkbox', { name, exact: true }).check();
    }
    await page.getByRole('button', { name: 'Create role' }).click();
    await expect(page.getByRole('heading', { name: 'Editor' })).toBeVisible();
  });

  await step('and adds an account with it', async () => {
    await visit(page, 'Accounts');
    await page.getByRole('link', { name: 'New account' }).click();
    await page.getByLabel('Email').fill(EDITOR.email);
    await page.getByLabel('Password').fill(EDITOR.password);
    await page.getByLabel('Roles', { exact: true }).click();
    await page.getByRole('option', { name: 'Editor' }).click();
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Create account' }).click();
    await expect(page.getByRole('heading', { name: EDITOR.email })).toBeVisible();
  });

  const editor = await newPage();
  const stored = async () => {
    const [track] = await keelson.sql`
      select title as album, unit_price::text as price
      from track join album using (album_id) where name = ${music.track}`;
    return track;
  };

  await step('that account signs in, and sees only those two tables', async () => {
    await editor.goto('/admin');
    await signInThroughForm(editor, EDITOR);
    await expect(sidebarOf(editor).getByRole('link')).toHaveText([/Keelson/, 'Albums', 'Tracks']);
  });

  await step('searches the tracks', async () => {
    await visit(editor, 'Tracks');
    await expect(editor.getByRole('navigation', { name: 'Pages' })).toContainText(
      `of ${music.count}`,
    );
    await editor.getByRole('searchbox').fill(music.search);
    await expect(editor.locator('tbody tr')).toHaveCount(1);
    await editor.getByRole('link', { name: music.track }).first().click();
  });

  await step('moves one to another album with a picker, and changes its price', async () => {
    await editor.getByRole('combobox', { name: 'Album' }).click();
    await editor.getByPlaceholder('Search…').fill(music.otherAlbum);
    await editor.getByRole('option', { name: music.otherAlbum, exact: true }).click();
    await editor.getByLabel('Unit price').fill('1.49');
    await editor.getByRole('button', { name: 'Save', exact: true }).click();
    await expect(editor.getByText('Saved.')).toBeVisible();
    expect(await stored()).toEqual({ album: music.otherAlbum, price: '1.49' });
  });

  await step('an API key does the same', async () => {
    const call = clientFor(keelson.url, await createKey(page, EDITOR.email));
    const [track] = (await call('GET', `track?q=${music.search}`)).data;
    const [album] = (await call('GET', `album?q=${music.thirdAlbum}`)).data;
    const changes = { album_id: album.album_id, unit_price: '2.49' };
    expect((await call('PATCH', `track/${track.track_id}`, changes)).status).toBe(200);
    expect(await stored()).toEqual({ album: music.thirdAlbum, price: '2.49' });

    expect((await call('GET', 'artist')).status).toBe(403);
    expect((await call('PATCH', `album/${album.album_id}`, { title: 'Mine' })).status).toBe(403);
    expect((await call('DELETE', `track/${track.track_id}`)).status).toBe(403);
  });
}

async function createKey(page, email) {
  await visit(page, 'API keys');
  await page.getByRole('link', { name: 'New API key' }).first().click();
  await page.getByRole('combobox', { name: 'Account' }).click();
  await page.getByRole('option', { name: email }).click();
  await page.getByRole('button', { name: 'Create API key' }).click();
  return page.getByRole('dialog').getByRole('textbox').inputValue();
}

function clientFor(origin, key) {
  return async (method, path, body = undefined) => {
    const answer = await fetch(`${origin}/api/v1/database/public/${path}`, {
      method,
      headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    return { ...(await answer.json()), status: answer.status };
  };
}
