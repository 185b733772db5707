// From a text or HTML to a tree of conditions, repeats and placeholders.

import { Parser } from 'htmlparser2';
import { invalid, type Problem } from '../errors/problem';
import { shortened } from '../language/format';
import { t } from '../language/messages';
import { type Placeholder, splitPlaceholders, unquoted } from '../values/placeholders';

export interface Opening {
  type: 'open';
  name: string;
  attributes: Record<string, string>;
}

export interface Block {
  /** A `row` is a table's row or a list's item, which repeats if its placeholders reach into a list. */
  type: 'if' | 'each' | 'row';
  path: string;
  source: string;
  comparison?: { equals: boolean; value: string };
  parts: Part[];
  otherwise?: Part[];
}

export type Part =
  | { type: 'text'; text: string }
  | ({ type: 'value' } & Placeholder)
  | Opening
  | { type: 'close' }
  | Block;

/** How a template is written, and the input's field that errors name. */
export interface TemplateOptions {
  isHtml?: boolean;
  field?: string;
}

const MAX_DEPTH = 100;
const ROWS = ['tr', 'li'];

export function parseTemplate(template: string, options: TemplateOptions = {}): Part[] {
  const tree = new Tree(options.field ?? 'template');
  if (options.isHtml) readHtml(template, tree);
  else tree.addText(template);
  return tree.finish();
}

/** Each path that a template reads, once. It throws for a condition or a repeat that is not closed. */
export function placeholderPaths(template: string, options: TemplateOptions = {}): string[] {
  return [...new Set(pathsIn(parseTemplate(template, options)))];
}

export function pathsIn(parts: Part[], enters = (_: Block): boolean => true): string[] {
  return parts.flatMap((part) => {
    if (part.type === 'text' || part.type === 'close') return [];
    if (part.type === 'value') return part.path;
    if (part.type === 'open') {
      const inside = Object.values(part.attributes).flatMap(splitPlaceholders);
      return inside.flatMap((one) => (typeof one === 'string' ? [] : one.path));
    }
    if (!enters(part)) return [];
    const inner = pathsIn([...part.parts, ...(part.otherwise ?? [])], enters);
    return part.type === 'row' ? inner : [part.path, ...inner];
  });
}

function readHtml(html: string, tree: Tree): void {
  // The parser gives a text in pieces, cut at each entity.
  let text = '';
  const flush = (): void => {
    tree.assertWhole(text);
    tree.addText(text);
    text = '';
  };
  new Parser({
    ontext(piece): void {
      text += piece;
    },
    onopentag(name, attributes): void {
      flush();
      tree.open(name, attributes);
    },
    onclosetag(): void {
      flush();
      tree.close();
    },
  }).end(html);
  flush();
}

class Tree {
  readonly #root: Part[] = [];
  readonly #blocks: { block: Block; place: string }[] = [];
  readonly #tags: string[] = [];
  readonly #field: string;

  constructor(field: string) {
    this.#field = field;
  }

  addText(text: string): void {
    for (const part of splitPlaceholders(text)) {
      if (typeof part === 'string') this.#add({ type: 'text', text: part });
      else if (/^[#/]|^else$/.test(part.path)) this.#addMarker(part);
      else this.#add({ type: 'value', ...part });
    }
  }

  assertWhole(text: string): void {
    const broken = splitPlaceholders(text).find(
      (part) => typeof part === 'string' && part.includes('{{'),
    );
    if (typeof broken !== 'string') return;
    throw this.#fault(
      t('The placeholder {text} is not closed, or only a part of it is formatted.', {
        text: shortened(broken.slice(broken.indexOf('{{')), 40),
      }),
    );
  }

  open(name: string, attributes: Record<string, string>): void {
    if (ROWS.includes(name)) this.#begin({ type: 'row', path: '', source: '', parts: [] });
    this.#add({ type: 'open', name, attributes });
    if (this.#tags.push(name) > MAX_DEPTH) throw this.#tooDeep();
  }

  close(): void {
    this.#add({ type: 'close' });
    if (!ROWS.includes(this.#tags.pop() ?? '')) return;
    const { block } = this.#blocks.pop() ?? {};
    if (block?.type === 'row') return;
    throw this.#fault(
      t('{text} must end in the row or list item in which it begins.', { text: block?.source }),
    );
  }

  finish(): Part[] {
    const text = this.#blocks.at(-1)?.block.source;
    if (text) throw this.#fault(t('{text} is never ended.', { text }));
    return this.#root;
  }

  #addMarker({ path, source: text }: Placeholder): void {
    const [, type, subject] = /^#(if|each)\s+(\S.*)$/s.exec(path) ?? [];
    if (subject && (type === 'if' || type === 'each')) {
      const sign = type === 'if' ? /!?=+/.exec(subject) : null;
      const comparison = sign && {
        equals: !sign[0].startsWith('!'),
        value: unquoted(subject.slice(sign.index + sign[0].length)),
      };
      const tested = subject.slice(0, sign?.index).trim();
      this.#begin({
        type,
        path: tested,
        source: text,
        parts: [],
        ...(comparison && { comparison }),
      });
      return;
    }
    if (!['else', '/if', '/each'].includes(path)) {
      throw this.#fault(t('{text} is neither a condition nor a repeat.', { text }));
    }
    const { block, place } = this.#blocks.at(-1) ?? {};
    const fits = path === 'else' ? !block?.otherwise : path === `/${block?.type}`;
    if (!block || block.type === 'row' || !fits) {
      throw this.#fault(t('{text} has no beginning that belongs to it.', { text }));
    }
    // What repeats must leave as many elements open as it found.
    if (block.type === 'each' && place !== this.#tags.join()) {
      throw this.#fault(
        t('Put {text} and its end in paragraphs of the same kind.', { text: block.source }),
      );
    }
    if (path === 'else') block.otherwise = [];
    else this.#blocks.pop();
  }

  #begin(block: Block): void {
    this.#add(block);
    if (this.#blocks.push({ block, place: this.#tags.join() }) > MAX_DEPTH) throw this.#tooDeep();
  }

  #add(part: Part): void {
    const { block } = this.#blocks.at(-1) ?? {};
    (block?.otherwise ?? block?.parts ?? this.#root).push(part);
  }

  #tooDeep(): Problem {
    return this.#fault(t('This is nested more than {count, number} deep.', { count: MAX_DEPTH }));
  }

  #fault(message: string): Problem {
    return invalid(this.#field, message);
  }
}
