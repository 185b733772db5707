// Between the Markdown that a broadcast stores and the HTML that the editor works on.

import { DomUtils, parseDocument } from 'htmlparser2';
import markdownIt from 'markdown-it';
import { replacePlaceholders } from '@/lib/shared';
import { BUTTON_CLASS, BUTTON_MARK, buttonsAndColumns, COLUMNS } from '../../content/syntax';

type Node = ReturnType<typeof parseDocument>['children'][number];
type Element = Extract<Node, { attribs: unknown }>;

const { textContent, getElementsByTagName } = DomUtils;
const parser = markdownIt().use(buttonsAndColumns);
const BLOCK = /^(p|h[1-6]|hr|pre|blockquote|[uo]l|table|div)$/;
const EMPHASIS: Record<string, string> = { strong: '**', em: '*', s: '~~' };
// These stand around emphasis until its neighbours are known.
const [OPENS, CLOSES] = ['\uFDD0', '\uFDD1'];

/** Undefined if the message would not come back from the editor the same. */
export function editableHtmlOf(markdown: string): string | undefined {
  const render = (source: string): string => parser.render(withoutVariables(source));
  const rendered = render(markdown);
  const html = withVariables(rendered, parser.utils.escapeHtml);
  const [before, after] = [rendered, render(markdownOf(html))].map((one) =>
    one.replace(/\s+/g, ' '),
  );
  return before === after ? html : undefined;
}

export function markdownOf(html: string): string {
  return withVariables(blocks(parseDocument(html).children).join('\n\n'), String);
}

/** Each `{{name|fallback}}` as a plain word, which is what it is to Markdown when it is sent. */
function withoutVariables(text: string): string {
  return replacePlaceholders(text, ({ source: variable }) => {
    return `kvariable${Array.from(variable, (character) => character.codePointAt(0)).join('y')}x`;
  });
}

function withVariables(text: string, spell: (variable: string) => string): string {
  return text.replace(/kvariable(123y123(?:y\d{1,6})+)x/g, (_word, codes: string) =>
    spell(String.fromCodePoint(...codes.split('y').map(Number))),
  );
}

function isTag(node: Node): node is Element {
  return 'attribs' in node;
}

function blocks(nodes: Node[]): string[] {
  const isBlock = (node: Node): node is Element => isTag(node) && BLOCK.test(node.name);
  const first = nodes.findIndex(isBlock);
  // Only an item of a list has loose text, and only at its start.
  const loose = paragraph(first === -1 ? nodes : nodes.slice(0, first));
  return [loose, ...nodes.filter(isBlock).map(block)].filter(Boolean);
}

function block(element: Element): string {
  const { name, children } = element;
  if (name === 'hr') return '***';
  if (name === 'div') return columns(element);
  if (name === 'table') return table(element);
  if (name === 'ul' || name === 'ol') return list(element);
  if (name === 'blockquote') return blocks(children).join('\n\n').replace(/^/gm, '> ');
  if (name === 'pre') {
    const code = textContent(element).replace(/\n$/, '');
    return [fenceFor(code, 3), code, fenceFor(code, 3)].join('\n');
  }
  if (name === 'p') return paragraph(children);
  const heading = line(children).replace(/#$/, '\\#');
  return heading && `${'#'.repeat(Number(name[1]))} ${heading}`;
}

function columns({ children }: Element): string {
  const written = children.filter(isTag).map((column) => blocks(column.children));
  const parted = written.flatMap((parts, index) => (index > 0 ? [COLUMNS.next, ...parts] : parts));
  return [COLUMNS.start, ...parted, COLUMNS.end].join('\n\n');
}

function list({ name, attribs, children }: Element): string {
  const items = children.filter(isTag).map((item) => blocks(item.children));
  const isTight = items.every((parts) => parts.slice(1).every((part) => /^(-|1\.) \S/.test(part)));
  const gap = isTight ? '\n' : '\n\n';
  const written = items.map((parts, index) => {
    const marker = name === 'ul' ? '- ' : `${Number(attribs.start ?? 1) + index}. `;
    return marker + parts.join(gap).replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);
  });
  return written.join(gap);
}

/** The first row is the header, and a merged cell is followed by empty ones. */
function table(element: Element): string {
  const rows = getElementsByTagName('tr', element).map((row) =>
    row.children
      .filter(isTag)
      .flatMap(({ children, attribs }) => [
        line(children).replaceAll('|', '\\|'),
        ...Array.from({ length: Number(attribs.colspan ?? 1) - 1 }, () => ''),
      ]),
  );
  const places = Array.from({ length: Math.max(...rows.map(({ length }) => length)) });
  return rows
    .toSpliced(
      1,
      0,
      places.map(() => '---'),
    )
    .map((cells) => `| ${places.map((_, index) => cells[index] ?? '').join(' | ')} |`)
    .join('\n');
}

function paragraph(nodes: Node[]): string {
  return settled(inline(nodes))
    .trim()
    .split('\n')
    .map((text) =>
      text
        .trim()
        .replace(/^[#>+=|:-]/, '\\$&')
        .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2'),
    )
    .join('\\\n');
}

function line(nodes: Node[]): string {
  return settled(inline(nodes)).replace(/\s+/g, ' ').trim();
}

function inline(nodes: Node[]): string {
  return nodes.reduce((text, node) => {
    const next = isTag(node) ? span(node) : escaped(textContent(node));
    return (next.startsWith('[') ? text.replace(/!$/, '\\!') : text) + next;
  }, '');
}

function span(element: Element): string {
  const { name, attribs, children } = element;
  if (name === 'br') return '\n';
  if (name === 'img') return `![${escaped(attribs.alt ?? '')}](${target(attribs.src)})`;
  if (name === 'a') {
    const mark = attribs.class === BUTTON_CLASS ? BUTTON_MARK : '';
    return `[${inline(children)}](${target(attribs.href, attribs.title)})${mark}`;
  }
  if (name === 'code') {
    const code = textContent(element);
    return [fenceFor(code, 1), code, fenceFor(code, 1)].join(code.includes('`') ? ' ' : '');
  }
  const text = inline(children);
  const [sign, core] = [EMPHASIS[name], text.trim()];
  if (!sign || !core) return BLOCK.test(name) ? `${text} ` : text;
  return text.replace(core, () => OPENS + sign + core + sign + CLOSES);
}

/** Between a letter and punctuation, as in `**Note:**text`, stars stay stars unless the letter is an entity. */
function settled(text: string): string {
  const entity = (letter: string): string => `&#${letter.codePointAt(0)};`;
  return text
    .replace(/(?<!kvariable[\dy]*)[\p{L}\p{N}](?=\uFDD0[*~]+[^\p{L}\p{N}*~])/gu, entity)
    .replace(/(?<=[^\p{L}\p{N}*~][*~]+\uFDD1)(?!kvariable)[\p{L}\p{N}]/gu, entity)
    .replace(/[\uFDD0\uFDD1]/g, '');
}

function escaped(text: string): string {
  return withoutVariables(text)
    .replace(/[ \t\r\n]+/g, ' ')
    .replace(
      /[\\*`~[\]<]|\{(?=\.button\})|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu,
      '\\$&',
    );
}

function target(address = '', title?: string): string {
  const written = withoutVariables(address)
    .replace(/\s/g, encodeURIComponent)
    .replace(/[\\()<]/g, '\\$&');
  return title ? `${written} "${title.replace(/["\\]/g, '\\$&')}"` : written;
}

function fenceFor(code: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(code.match(/`+/g) ?? []).map(({ length }) => length + 1)));
}
