import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import type { Suite } from './suite';

/** The named suites, or all that need not be named. They share a stage, so their order never varies. */
export async function loadSuites(wanted: string[] = []): Promise<Map<string, Suite>> {
  const known = readdirSync(new URL('suites', import.meta.url)).map((file) =>
    basename(file, '.ts'),
  );
  const suites = new Map<string, Suite>();
  for (const name of wanted.length > 0 ? wanted.toSorted() : known) {
    if (!known.includes(name)) throw new Error(`No suite ${name}. There are: ${known.join(', ')}.`);
    const suite: Suite = (await import(`./suites/${name}.ts`)).default;
    if (wanted.length > 0 || !suite.onRequest) suites.set(name, suite);
  }
  return suites;
}
