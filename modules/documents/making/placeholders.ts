// Finding `{{ variables }}` in a document of the Docs API, and planning their replacement.

import { randomUUID } from 'node:crypto';
import { splitPlaceholders } from '@/lib/shared';

export interface Placeholder {
  name: string;
  /** As it stands, braces and spaces included. */
  text: string;
}

// Other text between braces, one with a fallback included, is left in the document as it is.
const VARIABLE =
  /^..[\p{Zs}\t]{0,20}[\p{L}\p{N}][\p{L}\p{M}\p{N}\p{Zs}_.-]{0,99}?[\p{Zs}\t]{0,20}..$/u;
// Stands for an image or the like, which text cannot be replaced across.
const OBJECT = '\ufffc';

/** Each spelling once, in the order of the document. */
export function placeholdersIn(document: unknown): Placeholder[] {
  const byText = new Map<string, string>();
  for (const part of [...paragraphsIn(document)].flatMap(splitPlaceholders)) {
    if (typeof part === 'string' || !VARIABLE.test(part.source)) continue;
    byText.set(part.source, part.path.normalize().replace(/\p{Zs}+/gu, ' '));
  }
  return [...byText].map(([text, name]) => ({ name, text }));
}

export function variablesOf(placeholders: Placeholder[]): string[] {
  return [...new Set(placeholders.map(({ name }) => name))];
}

/**
 * Pairs to replace, in order. Every placeholder first becomes a mark that no text holds, so that a
 * value which looks like a placeholder is not replaced in its turn.
 */
export function replacementsFor(
  placeholders: Placeholder[],
  values: Record<string, string>,
): [string, string][] {
  const nonce = randomUUID();
  const markOf = (index: number): string => `[${nonce}:${index}]`;
  return [
    ...placeholders.map(({ text }, index): [string, string] => [text, markOf(index)]),
    ...placeholders.map(({ name }, index): [string, string] => [markOf(index), values[name] ?? '']),
  ];
}

/** Paragraphs stand in tabs, tables, headers, footers and footnotes, and formatting splits them into runs. */
function* paragraphsIn(node: unknown): Generator<string> {
  if (typeof node !== 'object' || node === null) return;
  const { paragraph } = node as { paragraph?: { elements?: { textRun?: { content?: string } }[] } };
  if (paragraph)
    yield (paragraph.elements ?? []).map(({ textRun }) => textRun?.content ?? OBJECT).join('');
  else for (const child of Object.values(node)) yield* paragraphsIn(child);
}
