// Walks the registry, so the pages and resources of a new module are covered with no change here.

import { pagesOfOwner, registry } from '../pages/every-page';
import { mountMusic, test } from '../pages/support';
import { expect } from '../support';
import { languageNames, productNames, schedulesInWords } from './library-words';
import { isUntranslated, longestFirst, readStored, readUsersNames } from './plain-words';
import { countRequests, finishJobs, readSettled } from './settling';

const VISITORS_PAGES = [
  '/forms/contact',
  '/newsletters',
  '/newsletters/unsubscribe',
  '/newsletters/confirm',
];
// The browser goes on from here to the record under its own type.
const FORWARDS = /^\/admin\/entities\/records\/[\da-f-]{36}$/;

test.use({ locale: 'en-XA', variables: { KEELSON_PSEUDO_LANGUAGE: '1' } });

test('every text of every page has passed through a catalogue', async ({
  page,
  api,
  keelson,
  browser,
}) => {
  test.setTimeout(900_000);
  await keelson.server.stop();
  await keelson.start('--demo');
  await mountMusic(keelson, api);
  await finishJobs(keelson, registry);
  await page.addInitScript(countRequests);

  const seen = new Map();
  const { others, screens } = await pagesOfOwner(page, api);
  for (const path of [...others, ...screens.map((screen) => screen.path)]) {
    await page.goto(path);
    if (FORWARDS.test(path)) await expect(page).not.toHaveURL(path);
    seen.set(path, await readSettled(page));
    // Tabs are drawn only once they are opened. Last first, so that those inside another are still there.
    const tabs = await page.getByRole('tab', { selected: false }).elementHandles();
    for (const tab of tabs.reverse()) {
      await tab.dispatchEvent('mousedown', { button: 0 });
      await page.waitForFunction((one) => one.ariaSelected === 'true', tab);
      seen.get(path).push(...(await readSettled(page)));
    }
  }

  await using visitor = await browser.newContext();
  const stranger = await visitor.newPage();
  await stranger.addInitScript(countRequests);
  const lists = await api('GET', '/newsletters/lists');
  for (const path of [
    ...registry.pages
      .filter(({ access }) => access === 'public')
      .map((one) => one.path.replace(/:\w+/g, 'unknown')),
    ...VISITORS_PAGES,
    ...lists.flatMap(({ slug }) => [
      `/newsletters/subscribe/${slug}`,
      `/newsletters/archive/${slug}`,
    ]),
  ]) {
    await stranger.goto(`${path}?lang=en-XA`);
    seen.set(path, await readSettled(stranger));
  }

  const notOurs = [
    ...(await readStored(keelson.sql)),
    ...languageNames(),
    ...schedulesInWords(registry),
    ...productNames(await page.evaluate(() => navigator.userAgent)),
  ];
  expect(untranslatedByPage(seen, notOurs, await readUsersNames(keelson.sql))).toEqual({});
});

test('a plain word is found, unless it is stored, a date or code', () => {
  const stored = ['Oak table with drawers', 'Ada'];
  const texts = [
    'Save',
    '⟦Ñéŵ item⟧',
    'Ada left',
    '⟦Ĥî Ada⟧',
    'Oak table wit…',
    '3 Feb 2026',
    'a@b.example',
    '…fadebc',
    '3FA9C2DE',
  ];
  expect(texts.filter((text) => isUntranslated(text, stored))).toEqual(texts.slice(0, 3));
});

test('what Intl writes is allowed, but not the same words elsewhere', () => {
  const ours = ['May', 'Due Dec 13', 'Every 15 minutes', '⟦Öàķ⟧ and ash', 'or'];
  const intls = ['Dec 13', 'May 5, 2026, 10:59 AM', '15 minutes', '⟦Öàķ⟧, ⟦àšĥ⟧, or ⟦éļɱ⟧'];
  expect([...ours, ...intls].filter((text) => isUntranslated(text, []))).toEqual(ours);
});

/** Each text under the first page that shows it untranslated. */
function untranslatedByPage(seen, notOurs, usersNames) {
  const reported = new Set();
  const found = [...seen].map(([path, texts]) => {
    const named = usersNames.flatMap(({ paths, names }) => (paths.test(path) ? names : []));
    const allowed = longestFirst([...notOurs, ...named]);
    return [
      path,
      texts.filter(
        (text) => !reported.has(text) && isUntranslated(text, allowed) && reported.add(text),
      ),
    ];
  });
  return Object.fromEntries(found.filter(([, texts]) => texts.length > 0));
}
