// What a person waits for, by the browser's own clock: from their click or key to the frame that shows its result.

import type { Page } from '@playwright/test';

interface Gesture {
  name: string;
  /** In milliseconds. Each pass asks for something else, so that the browser has nothing cached. */
  time(page: Page, pass: number): Promise<number>;
}

const ACCOUNTS = '/admin/users/accounts';

export const GESTURES: Gesture[] = [
  {
    name: 'Moving to the list of accounts',
    async time(page): Promise<number> {
      await open(page, '/admin/users/roles');
      const link = page.getByRole('navigation', { name: 'Main' }).locator(`a[href="${ACCOUNTS}"]`);
      return timeUntil(page, ['tbody tr', '@example.com'], () => link.last().click());
    },
  },
  {
    name: 'From a key in a search box to its result, the pause for typing included',
    async time(page, pass): Promise<number> {
      await open(page, ACCOUNTS);
      const address = `person${100 + pass}@`;
      await page.getByRole('searchbox').focus();
      return timeUntil(page, ['tbody tr', address], () => page.keyboard.insertText(address));
    },
  },
  {
    name: 'Opening a picker of accounts',
    async time(page): Promise<number> {
      await open(page, '/admin/users/keys/-/new');
      const picker = page.getByRole('combobox', { name: 'Account' });
      return timeUntil(page, ['[role=option]', '@example.com'], () => picker.click());
    },
  },
];

/** The live stream opens once the page answers to the user. */
export async function open(page: Page, path: string): Promise<void> {
  await Promise.all([page.waitForResponse('**/api/v1/events'), page.goto(path)]);
}

export async function timeUntil(
  page: Page,
  result: [selector: string, text: string],
  act: () => Promise<void>,
): Promise<number> {
  await page.evaluate(([selector, text]) => {
    performance.clearMeasures('wait');
    const untilActed = new AbortController();
    for (const type of ['pointerdown', 'keydown', 'input']) {
      addEventListener(type, () => untilActed.abort(), { capture: true, once: true });
    }
    untilActed.signal.onabort = () => performance.mark('acted');
    const observer = new MutationObserver(() => {
      const candidates = [...document.querySelectorAll(selector)];
      if (!candidates.some(({ textContent }) => textContent.includes(text))) return;
      observer.disconnect();
      requestAnimationFrame(() => performance.measure('wait', 'acted'));
    });
    observer.observe(document, { childList: true, subtree: true, characterData: true });
  }, result);
  await act();
  const wait = await page.waitForFunction(() => performance.getEntriesByName('wait')[0]?.duration);
  return Number(await wait.jsonValue());
}
