// `{{customer.name|friend}}`. This file runs in browsers too.

/** What stands between double braces. */
export interface Placeholder {
  /** What precedes the first bar, without the spaces around it. */
  path: string;
  /** What follows it, which stands in for an empty value. Quotes around it keep its spaces. */
  fallback?: string;
  /** As it is written, braces included. */
  source: string;
}

const BRACES = /\{\{([^{}]*)\}\}/g;

/** A text as its plain parts and its placeholders, in order. */
export function splitPlaceholders(text: string): (string | Placeholder)[] {
  const parts = text
    .split(BRACES)
    .map((part, index) => (index % 2 === 0 ? part : toPlaceholder(part)));
  return parts.filter((part) => part !== '');
}

/** One pass, so a value that looks like a placeholder stays as it is. */
export function replacePlaceholders(
  text: string,
  valueFor: (placeholder: Placeholder) => string,
): string {
  return text.replace(BRACES, (_, inside: string) => valueFor(toPlaceholder(inside)));
}

export function unquoted(text: string): string {
  return text.trim().replace(/^"(.*)"$/s, '$1');
}

function toPlaceholder(inside: string): Placeholder {
  const [path = '', ...rest] = inside.split('|');
  const fallback = rest.length > 0 ? unquoted(rest.join('|')) : undefined;
  return { path: path.trim(), fallback, source: `{{${inside}}}` };
}
