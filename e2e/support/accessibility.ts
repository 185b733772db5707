import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';

const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');
// A toast may begin to fade at any moment.
const TOASTS = '[data-sonner-toaster]';

/** Fails on a serious or critical finding of axe. `except` holds selectors of what to leave out. */
export async function expectAccessible(page: Page, except: string[] = []): Promise<void> {
  // In place of axe's rule, which cannot wait: Next.js streams a title in after its page.
  await expect(page).toHaveTitle(/\S/);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${AXE};undefined`);
  expect(await page.evaluate(findFaults, [TOASTS, ...except]), page.url()).toEqual([]);
}

async function findFaults(exclude: string[]): Promise<string[]> {
  // What is fading has no settled contrast.
  for (const animation of document.getAnimations()) {
    if (animation.effect.getComputedTiming().endTime !== Infinity) animation.finish();
  }
  const { axe } = window;
  const isSkipped = ({ id, impact }) =>
    impact === 'minor' || impact === 'moderate' || id === 'document-title';
  const skipped = axe._audit.rules.filter(isSkipped).map(({ id }) => [id, { enabled: false }]);
  const { violations } = await axe.run(
    { exclude },
    { rules: Object.fromEntries(skipped), resultTypes: ['violations'], iframes: false },
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
