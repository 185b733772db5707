// What a message's Markdown can say beyond the standard: buttons and columns. It runs in browsers too.

import type { MarkdownIt, StateBlock, StateCore } from 'markdown-it';

/** After a link, it makes a button of it. */
export const BUTTON_MARK = '{.button}';
export const BUTTON_CLASS = 'mail-button';
export const COLUMNS = { start: '::: columns', next: '::: column', end: ':::' };

const MOST_COLUMNS = 3;

/** Renders them as the editor reads them. Each token of a column has `meta.count`. */
export function buttonsAndColumns(parser: MarkdownIt): void {
  parser.block.ruler.before('table', 'columns', columns, { alt: ['paragraph'] });
  parser.core.ruler.after('inline', 'buttons', buttons);
}

function buttons({ tokens }: StateCore): void {
  for (const { children } of tokens) {
    let link: (typeof tokens)[number] | undefined;
    for (const [position, token] of (children ?? []).entries()) {
      if (token.type === 'link_open') link = token;
      const after = children?.[position + 1];
      if (token.type !== 'link_close' || after?.type !== 'text') continue;
      if (!after.content.startsWith(BUTTON_MARK)) continue;
      after.content = after.content.slice(BUTTON_MARK.length);
      link?.attrSet('class', BUTTON_CLASS);
    }
  }
}

function columns(state: StateBlock, start: number, end: number, isSilent: boolean): boolean {
  if (state.level > 0 || lineAt(state, start) !== COLUMNS.start) return false;
  const edges = edgesFrom(state, start, end);
  if (!edges || isSilent) return edges !== undefined;

  const { lineMax } = state;
  state.push('columns_open', 'div', 1).attrSet('data-columns', '');
  for (const [position, edge] of edges.slice(1).entries()) {
    const open = state.push('column_open', 'div', 1);
    open.attrSet('data-column', '');
    open.meta = { count: edges.length - 1 };
    state.lineMax = edge;
    state.md.block.tokenize(state, (edges[position] ?? start) + 1, edge);
    state.push('column_close', 'div', -1);
    state.line = edge + 1;
  }
  state.push('columns_close', 'div', -1);
  state.lineMax = lineMax;
  return true;
}

/** The lines that start, part and end the columns. Undefined if they do not add up, and so stay text. */
function edgesFrom(state: StateBlock, start: number, end: number): number[] | undefined {
  const edges = [start];
  let fence: string | undefined;
  for (let position = start + 1; position < end; position++) {
    const line = lineAt(state, position);
    // Even in code, so that no line is read twice.
    if (line === COLUMNS.start) return undefined;
    if (fence) fence = line.startsWith(fence) ? undefined : fence;
    else if (line === COLUMNS.next) edges.push(position);
    else if (line === COLUMNS.end) {
      return edges.length > 1 && edges.length <= MOST_COLUMNS ? [...edges, position] : undefined;
    } else fence = /^(`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[0];
  }
  return undefined;
}

function lineAt({ src, bMarks, eMarks }: StateBlock, position: number): string {
  return src.slice(bMarks[position], eMarks[position]).trimEnd();
}
