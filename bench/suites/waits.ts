// What a developer waits for, once each, in a copy of the project that has its packages and no cache.

import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { copyWithPackages } from '@/bin/generate/testing';
import { browserLaunchOptions } from '@/e2e/support/browser';
import { Installation, READY } from '@/e2e/support/installation';
import { open } from '../filled/gestures';
import { signedInPage } from '../filled/screens';
import { setUp } from '../filled/site';
import type { Comparison, Suite } from '../suite';

const FIRST_START_SECONDS = 120;
const CHANGED_FILE = 'lib/ui/resource/list/list-view.tsx';

export default {
  onRequest: true,
  async run(): Promise<Comparison[]> {
    await using cleanup = new AsyncDisposableStack();
    const browser = cleanup.use(await chromium.launch(await browserLaunchOptions()));
    const root = copyWithPackages();
    cleanup.defer(() => rm(root, { recursive: true, force: true }));
    const keelson = await Installation.create({}, root);
    cleanup.defer(() => keelson.remove());

    const start = await secondsFor(() => keelson.start());
    const page = await signedInPage(browser, { keelson, cookie: await setUp(keelson) });

    const file = join(root, CHANGED_FILE);
    await writeFile(file, (await readFile(file, 'utf8')).replace('gap-3', 'gap-4'));
    await keelson.server.stop();
    const rebuild = await secondsFor(() => keelson.start());
    await keelson.server.stop();

    const firstPage = await secondsFor(async () => {
      await keelson.launch('dev').printed(READY);
      await open(page, '/admin/users/accounts');
      await page.getByRole('link', { name: 'owner@example.com' }).waitFor();
    });

    return [
      waitOf('The first start, against two minutes', start, FIRST_START_SECONDS, 1),
      waitOf('A start after one changed file, against the first start', rebuild, start, 0.5),
      waitOf('From `npm run dev` to a working list, against the first start', firstPage, start, 1),
    ];
  },
} satisfies Suite;

async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

function waitOf(name: string, seconds: number, against: number, atMost: number): Comparison {
  return { name, unit: 's', measured: [seconds], baseline: [against], target: { atMost } };
}
