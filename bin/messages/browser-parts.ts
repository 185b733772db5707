// Follows the imports of each page, to learn which messages its code in the browser can show.

import { FRAME_PART } from '@/lib/language/browser';
import { messageKey } from '@/lib/language/messages';
import type { Registry } from '@/lib/registry/registry';
import type { BuiltMessages } from '@/lib/runtime/built-messages';
import { type Import, importsOf } from '../checks/imports-of';
import { findMessages } from './calls';
import { gatherSources, readSourceFiles } from './sources';

type Files = ReadonlyMap<string, string>;

/** A file that is loaded this way asks for its own part. */
const OWN_PART = /\bwithMessages\(\s*'([^']+)'/g;
const FRAME = /^app\/\(keelson\)\//;
const USE_CLIENT = /^\s*['"]use client['"]/m;

export function findBuiltMessages(root: string, registry: Registry): BuiltMessages {
  const files = readSourceFiles(root);
  const sources = [...gatherSources(files, registry).values()];
  return {
    keys: [...new Set(sources.flatMap(({ messages }) => [...messages.keys()]))],
    parts: splitIntoParts(files, registry),
  };
}

/** Keys by part: the frame, and what each page, screen and named component adds to it. */
export function splitIntoParts(
  files: Files,
  { pages, components }: Pick<Registry, 'pages' | 'components'>,
): Record<string, string[]> {
  const importsIn = memoized((path) => importsOf(path, files).filter(({ isType }) => !isType));
  const keysIn = memoized((path) =>
    findMessages(path, files.get(path) ?? '').messages.map(({ text, context }) =>
      messageKey(text, context),
    ),
  );

  const ownPartsIn = memoized((path) =>
    [...(files.get(path) ?? '').matchAll(OWN_PART)].map(([, file = '']) => file),
  );

  function keysFrom(roots: string[], startsInBrowser: boolean): Set<string> {
    const keys = new Set<string>();
    const seen = new Set<string>();

    function visit(path: string, isBelowClient: boolean, names?: string[]): void {
      const isInBrowser = isBelowClient || USE_CLIENT.test(files.get(path) ?? '');
      const visited = `${path} ${isInBrowser} ${names}`;
      if (!files.has(path) || seen.has(visited)) return;
      seen.add(visited);
      if (isInBrowser) for (const key of keysIn(path)) keys.add(key);
      for (const one of importsIn(path)) {
        const needed = neededOf(one, names);
        if (needed?.length === 0 || ownPartsIn(path).includes(one.target)) continue;
        visit(one.target, isInBrowser, needed);
      }
    }

    for (const root of roots) visit(root, startsInBrowser);
    return keys;
  }

  const frame = keysFrom(
    [...files.keys()].filter((path) => FRAME.test(path)),
    false,
  );
  const beyondFrame = (file: string, isInBrowser: boolean): string[] => [
    ...keysFrom([file], isInBrowser).difference(frame),
  ];
  const screens = [...files.keys()].flatMap(ownPartsIn);
  return Object.fromEntries([
    [FRAME_PART, [...frame]],
    ...pages.map(({ path, file }) => [path, beyondFrame(file, false)]),
    // A browser asks by the whole name, which may be `file#Export`.
    ...[...screens, ...components].map((id) => [id, beyondFrame(id.replace(/#.*/, ''), true)]),
  ]);
}

/** Of what a file only passes on, its importer reaches the names that it asked for. Undefined is all. */
function neededOf(
  { names, isPassedOn }: Import,
  asked: string[] | undefined,
): string[] | undefined {
  if (!names) return isPassedOn ? asked : undefined;
  return names
    .filter(({ here }) => !isPassedOn || !asked || asked.includes(here))
    .map(({ there }) => there);
}

function memoized<Value>(compute: (path: string) => Value): (path: string) => Value {
  const known = new Map<string, Value>();
  return (path) => {
    if (!known.has(path)) known.set(path, compute(path));
    return known.get(path) as Value;
  };
}
