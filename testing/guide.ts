// The commands of docs/guide.md, read from the page itself.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../bin/bootstrap/paths.js';

export const GUIDE = readFileSync(join(projectRoot, 'docs/guide.md'), 'utf8');

/** Each block of code, with the heading that it stands under. */
export const guideBlocks = GUIDE.split(/^#+ /m).flatMap((section) =>
  [...section.matchAll(/^ *```(\w*)\n(.*?)\n *```$/gms)].map(([, language = '', code = '']) => ({
    heading: section.slice(0, section.indexOf('\n')),
    language,
    code,
  })),
);

/** All commands under a heading, as one script. `swaps` puts a test's own paths and ports in. */
export function guideScript(heading: string, swaps: Record<string, string> = {}): string {
  const blocks = guideBlocks.filter((one) => one.heading === heading && one.language === 'sh');
  if (blocks.length === 0) throw new Error(`The guide has no commands under “${heading}”.`);
  let script = blocks.map(({ code }) => code).join('\n');
  for (const [theirs, ours] of Object.entries(swaps)) {
    if (!script.includes(theirs)) throw new Error(`“${heading}” no longer has ${theirs}.`);
    script = script.replaceAll(theirs, ours);
  }
  return script;
}
