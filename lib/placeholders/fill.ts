// Filling a template. Values stay text: nothing in one is read as markup or as a placeholder.

import { invalid } from '../errors/problem';
import { formatCount } from '../language/format';
import { t } from '../language/messages';
import { type Placeholder, replacePlaceholders, splitPlaceholders } from '../values/placeholders';
import { type Markup, type Piece, toHtml } from './html';
import { type Block, type Opening, type Part, parseTemplate, pathsIn } from './template';
import type { PlaceholderValue, PlaceholderValues } from './values';

/** How `fillText` and `fillHtml` write values. */
export interface FillOptions {
  /** The input's field that errors name. */
  field?: string;
  /** For text: writes a value in another way, such as raw or escaped for JSON. */
  spell?(text: string, value: PlaceholderValue): string;
  /** For HTML: trusted markup in a value's place, such as an image. */
  markup?: Markup;
}

const MAX_CHARACTERS = 10_000_000;
const MAX_PARTS = 1_000_000;
const SAFE_ADDRESS = /^(https?:|mailto:|tel:|data:image\/|[/#])/i;

/** A text with its placeholders, `{{#if}}` and `{{#each}}` worked out. */
export function fillText(
  template: string,
  values: PlaceholderValues,
  options: FillOptions = {},
): string {
  const pieces = new Filling(options).run(parseTemplate(template, options), values);
  const spelled = pieces.map((piece) => {
    if (piece.type === 'text') return piece.text;
    return piece.type === 'value' ? (options.spell?.(piece.text, piece.value) ?? piece.text) : '';
  });
  return spelled.join('');
}

/** The same for HTML, in which a table's row or a list's item repeats for each child that it names. */
export function fillHtml(
  template: string,
  values: PlaceholderValues,
  options: FillOptions = {},
): string {
  const parts = parseTemplate(template, { ...options, isHtml: true });
  return toHtml(new Filling(options).run(parts, values), options.markup);
}

/** The raw value if the template is one placeholder and nothing else, and otherwise its text. */
export function fillValue(
  template: string,
  values: PlaceholderValues,
  options: FillOptions = {},
): PlaceholderValue['raw'] {
  const [only, another] = splitPlaceholders(template.trim());
  const value = typeof only === 'object' && !another ? values.get(only.path) : undefined;
  if (!value || typeof only !== 'object') return fillText(template, values, options);
  return value.raw === null || value.raw === '' ? (only.fallback ?? value.raw) : value.raw;
}

/** The record's values, after those of the items that are being repeated, innermost first. */
type Scopes = PlaceholderValues[];

class Filling {
  readonly #pieces: Piece[] = [];
  readonly #field: string;
  #characters = 0;

  constructor({ field = 'template' }: FillOptions) {
    this.#field = field;
  }

  run(parts: Part[], values: PlaceholderValues): Piece[] {
    this.#show(parts, [values]);
    return this.#pieces;
  }

  #show(parts: Part[], scopes: Scopes): void {
    for (const part of parts) {
      if (part.type === 'text' || part.type === 'close') this.#add(part);
      else if (part.type === 'open') this.#add(this.#withAttributes(part, scopes));
      else if (part.type === 'value') this.#add({ type: 'value', ...this.#read(part, scopes) });
      else if (part.type === 'row') this.#repeatRow(part, scopes);
      else this.#showBlock(part, scopes);
    }
  }

  /** The tags of a part that is left out still count, since it may begin inside an element. */
  #hide(parts: Part[]): void {
    for (const part of parts) {
      if (part.type === 'close') this.#add(part);
      else if (part.type === 'open') this.#add({ ...part, isHidden: true });
      else if (part.type === 'if' || part.type === 'each') {
        this.#hide([...part.parts, ...(part.otherwise ?? [])]);
      }
    }
  }

  #showBlock(block: Block, scopes: Scopes): void {
    const { value } = this.#read(block, scopes);
    const once = holds(block, value) ? [scopes] : [];
    const turns =
      block.type === 'each' ? (value.items?.map((item) => [item, ...scopes]) ?? once) : once;
    this.#add({ type: 'marker' });
    if (turns.length === 0) this.#hide(block.parts);
    for (const turn of turns) {
      this.#show(block.parts, turn);
      this.#add({ type: 'marker' });
    }
    if (turns.length === 0) this.#show(block.otherwise ?? [], scopes);
    else this.#hide(block.otherwise ?? []);
    this.#add({ type: 'marker' });
  }

  #repeatRow(row: Block, scopes: Scopes, within = ''): void {
    const list = pathsIn(row.parts, ({ type }) => type === 'if')
      .flatMap(prefixesOf)
      .find((path) => path.startsWith(within) && find(scopes, path)?.repeats);
    if (list === undefined) this.#show(row.parts, scopes);
    else {
      this.#add({ type: 'marker' });
      for (const item of find(scopes, list)?.items ?? []) {
        this.#repeatRow(row, [item, ...scopes], `${list}.`);
      }
    }
  }

  #withAttributes(opening: Opening, scopes: Scopes): Opening {
    const entries = Object.entries(opening.attributes).flatMap(([name, written]) => {
      const isAddress = name === 'href' || name === 'src';
      const filled = replacePlaceholders(written, (placeholder) => {
        const { text, value } = this.#read(placeholder, scopes);
        if (!isAddress || written.startsWith(placeholder.source)) return text;
        return encodeURIComponent((value.text ? String(value.raw) : text).toWellFormed());
      });
      this.#characters += filled.length;
      return isAddress && filled !== written && !SAFE_ADDRESS.test(filled) ? [] : [[name, filled]];
    });
    return { ...opening, attributes: Object.fromEntries(entries) };
  }

  #read(
    { path, fallback = '' }: Placeholder,
    scopes: Scopes,
  ): { path: string; text: string; value: PlaceholderValue } {
    const value = find(scopes, path);
    if (!value) throw invalid(this.#field, t('There is no value for {path}.', { path }));
    return { path, value, text: value.text || fallback };
  }

  #add(piece: Piece): void {
    if ('text' in piece) this.#characters += piece.text.length;
    if (this.#pieces.push(piece) <= MAX_PARTS && this.#characters <= MAX_CHARACTERS) return;
    throw invalid(
      this.#field,
      t('With these values it has more than {characters} characters or {parts} parts.', {
        characters: formatCount(MAX_CHARACTERS),
        parts: formatCount(MAX_PARTS),
      }),
    );
  }
}

function find(scopes: Scopes, path: string): PlaceholderValue | undefined {
  return scopes.find((values) => values.has(path))?.get(path);
}

/** `a` and `a.b` for `a.b.c`. */
function prefixesOf(path: string): string[] {
  return Array.from(path.matchAll(/\./g), ({ index }) => path.slice(0, index));
}

function holds({ comparison }: Block, { raw, text, field }: PlaceholderValue): boolean {
  const isNumber = ['decimal', 'bigint', 'integer', 'float'].includes(field?.kind ?? '');
  const isPresent = (one: PlaceholderValue['raw']): boolean =>
    Array.isArray(one) ? one.some(isPresent) : Boolean(isNumber ? Number(one) : one);
  if (!comparison) return isPresent(raw);
  const { equals, value } = comparison;
  const isSame = (one: unknown): boolean =>
    isNumber && one !== null ? Number(one) === Number(value) : String(one ?? '') === value;
  return equals === (text === value || [raw].flat().some(isSame));
}
