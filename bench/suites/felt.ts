// The four commonest gestures, with every module filled, each against its own API call.

import { chromium, type Locator, type Page } from '@playwright/test';
import { browserLaunchOptions } from '@/e2e/support/browser';
import { adminPath, apiPath } from '@/lib/resources/model/addresses';
import { open, timeUntil } from '../filled/gestures';
import { signedInPage } from '../filled/screens';
import { FilledSite } from '../filled/site';
import { median } from '../report';
import type { Comparison, Suite } from '../suite';

const LIST = adminPath('catalogue.items');
const API = apiPath('catalogue.items');
const ELSEWHERE = '/admin/catalogue/quote';
/** Every input of the form is there. */
const WHOLE_FORM = 'main:has(form):not(:has(form [class*=animate-pulse]))';
const TOAST = '[data-sonner-toast]';
const GRACE_MS = 50;
/** From reaching a thing to pressing it. */
const AIM_MS = 200;
/** Between gestures, in which the requests that follow one come to an end. */
const REST_MS = 1000;

/** Milliseconds until the result shows, and for the API call alone. */
type Times = [felt: number, call: number];

export default {
  async run(stage): Promise<Comparison[]> {
    await using cleanup = new AsyncDisposableStack();
    const { args = [], ...options } = await browserLaunchOptions();
    // The files have no bytes.
    const withoutImages = [...args, '--blink-settings=imagesEnabled=false'];
    const browser = cleanup.use(await chromium.launch({ ...options, args: withoutImages }));
    const site = await FilledSite.open(stage, stage.rows, cleanup);
    const page = await signedInPage(browser, site);

    await visit(site, page);
    const passes: Record<string, Times>[] = [];
    while (passes.length < stage.pace.passes) passes.push(await visit(site, page));
    return Object.keys(passes[0] ?? {}).map((name) => {
      const times = passes.map((pass) => pass[name] ?? [Number.NaN, Number.NaN]);
      return {
        name: `${name}, against twice its API call and ${GRACE_MS} ms`,
        unit: 'ms',
        measured: times.map(([felt = Number.NaN]) => felt),
        baseline: times.map(([, call = Number.NaN]) => 2 * call + GRACE_MS),
        target: { atMost: 1 },
      };
    });
  },
} satisfies Suite;

/** It begins with a new document, which has yet to load the code of either screen. */
async function visit(site: FilledSite, page: Page): Promise<Record<string, Times>> {
  await open(page, ELSEWHERE);
  return {
    'Opening a tab’s first list': await openList(site, page),
    'Opening a tab’s first record': await openRecord(site, page, 0),
    'Opening a list': await openList(site, page),
    'Opening a record': await openRecord(site, page, 1),
    Saving: await save(site, page),
    'Moving a card, until it is stored': await moveCard(site, page),
  };
}

async function openList(site: FilledSite, page: Page): Promise<Times> {
  const link = page.getByRole('navigation', { name: 'Main' }).locator(`a[href="${LIST}"]`).last();
  const felt = await timeClick(link, ['[data-opens-record]', 'Panel']);
  return [felt, await timeCall(page, () => site.text(API))];
}

async function openRecord(site: FilledSite, page: Page, row: number): Promise<Times> {
  const link = page.locator('[data-opens-record]').nth(row);
  const felt = await timeClick(link, [`${WHOLE_FORM} h1`, await link.innerText()]);
  return [felt, await timeCall(page, () => site.text(`${API}/${idOnShow(page)}`))];
}

async function save(site: FilledSite, page: Page): Promise<Times> {
  await page.locator('[name=sku]').fill(crypto.randomUUID());
  const button = page.getByRole('button', { name: 'Save', exact: true });
  const felt = await timeClick(button, [TOAST, 'Saved.']);
  const call = (): Promise<string> => patch(site, idOnShow(page), { sku: crypto.randomUUID() });
  return [felt, await timeCall(page, call)];
}

async function moveCard(site: FilledSite, page: Page): Promise<Times> {
  await open(page, `${LIST}?layout=board&by=status`);
  const handle = page.locator('[data-handle]').first();
  const id = String(await handle.getAttribute('data-handle'));
  await page.waitForTimeout(REST_MS);
  await handle.press('Space');
  await page.keyboard.press('ArrowRight', { delay: AIM_MS });
  const felt = await timeUntil(page, [TOAST, 'Moved'], () => page.keyboard.press('Space'));
  // An open board would read itself again after each of these.
  await open(page, ELSEWHERE);
  const statuses = ['active', 'inactive'];
  return [felt, await timeCall(page, (turn) => patch(site, id, { status: statuses[turn % 2] }))];
}

async function timeClick(target: Locator, result: [string, string]): Promise<number> {
  const page = target.page();
  await page.waitForTimeout(REST_MS);
  await target.hover();
  await page.waitForTimeout(AIM_MS);
  return timeUntil(page, result, () => page.mouse.down().then(() => page.mouse.up()));
}

/** The median of three, once the page is at rest. */
async function timeCall(page: Page, call: (turn: number) => Promise<unknown>): Promise<number> {
  await page.waitForTimeout(REST_MS);
  const times = await Array.fromAsync([0, 1, 2], async (turn) => {
    const started = performance.now();
    await call(turn);
    return performance.now() - started;
  });
  return median(times);
}

function patch(site: FilledSite, id: string, values: object): Promise<string> {
  return site.text(`${API}/${id}`, { method: 'PATCH', body: JSON.stringify(values) });
}

function idOnShow(page: Page): string {
  return new URL(page.url()).pathname.slice(LIST.length + 1);
}
