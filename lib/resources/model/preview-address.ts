// The page of the site that shows a record, such as `/blog/{{slug}}`.

import { isPlainObject } from '../../values/exact-json';
import { replacePlaceholders, splitPlaceholders } from '../../values/placeholders';
import type { Row } from './description';

/** Every token of a preview link begins so. */
export const PREVIEW_PREFIX = 'pv_';

// The host holds no placeholder, so that no record can have a token sent elsewhere.
const ADDRESS = /^(?:https?:\/\/[a-z\d.-]+(?::\d+)?(?=[/?#]|$)|(?=\/(?![/\\])))[^\s\\]*$/i;
const ANY_SITE = 'http://site.invalid';

/** Whether it is a path or a web address, whose placeholders all follow its host. */
export function isPreviewAddress(address: string): boolean {
  return ADDRESS.test(address) && URL.canParse(address, ANY_SITE);
}

/** The fields that its placeholders begin with. */
export function placeholdersOf(address = ''): string[] {
  return splitPlaceholders(address).flatMap((part) =>
    typeof part === 'string' ? [] : part.path.replace(/\..*/, ''),
  );
}

/** A preview address with a record's values and a link's token. Undefined while a value is missing. */
export function fillPreviewAddress(
  address: string,
  record: Row,
  token?: string,
): string | undefined {
  let isWhole = true;
  const filled = replacePlaceholders(address, ({ path, fallback = '' }) => {
    const text = textAt(record, path) || fallback;
    isWhole &&= text !== '';
    return encodeURIComponent(text.toWellFormed());
  });
  if (!isWhole) return undefined;
  const url = new URL(filled, ANY_SITE);
  if (token) url.searchParams.set('preview', token);
  // `/{{a}}//b` with `.` for a value would else begin with a host.
  return address.startsWith('/')
    ? url.href.slice(url.origin.length).replace(/^\/+/, '/')
    : url.href;
}

/** The token in the query of an address, if it has one. */
export function previewTokenIn(address: string | null): string | undefined {
  if (!address?.includes(PREVIEW_PREFIX)) return undefined;
  const token = URL.parse(address, ANY_SITE)?.searchParams.get('preview');
  return token?.startsWith(PREVIEW_PREFIX) ? token : undefined;
}

/** A form holds `data.kind` under that name, and a record inside `data`. */
function textAt(record: Row, name: string): string {
  const inner = name
    .split('.')
    .reduce<unknown>((holder, key) => (isPlainObject(holder) ? holder[key] : undefined), record);
  const value = record[name] ?? inner;
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}
