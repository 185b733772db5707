// Buttons and columns as mail programs need them: tables and inline styles, with no media query.

import type { MarkdownIt } from 'markdown-it';
import { BUTTON_CLASS } from './syntax';

export interface Colours {
  accent: string;
  /** What stands on the accent. */
  text: string;
}

const TABLE = '<table role="presentation" border="0" cellpadding="0" cellspacing="0"';
/** The shared layout's, in pixels. Outlook sizes an image by its attribute alone. */
const CONTENT_WIDTH = 512;
const STACKS_BELOW = 440;
const GUTTER = 8;

const BUTTON = new RegExp(`<a ([^>]*)class="${BUTTON_CLASS}"`, 'g');
const BUTTON_ALONE = new RegExp(`<p>(<a [^>]*class="${BUTTON_CLASS}"(?:(?!</a>).)*</a>)</p>`, 'g');

export function mailColumns({ renderer: { rules } }: MarkdownIt): void {
  const { image } = rules;
  let count = 0;
  rules.columns_open = (): string =>
    `<div style="margin:0 -${GUTTER}px">${forOutlook(`${TABLE} width="100%"><tr>`)}`;
  rules.columns_close = (): string => `${forOutlook('</tr></table>')}</div>\n`;
  rules.column_open = (tokens, index): string => {
    count = Number(tokens[index]?.meta?.count);
    const share = `${Math.floor(10_000 / count) / 100}%`;
    // The sum is huge in a narrow frame and negative in a wide one, so one of the bounds applies.
    const width = `width:${share};width:calc((${STACKS_BELOW}px - 100%) * 999);min-width:${share};max-width:100%`;
    return `${forOutlook(`<td width="${share}" valign="top">`)}<div style="display:inline-block;vertical-align:top;${width}">${TABLE} width="100%" style="table-layout:fixed"><tr><td style="padding:0 ${GUTTER}px;overflow-wrap:break-word">`;
  };
  rules.column_close = (): string => {
    count = 0;
    return `</td></tr></table></div>${forOutlook('</td>')}`;
  };
  rules.image = (tokens, index, ...rest): string => {
    if (count) tokens[index]?.attrSet('width', `${Math.floor(CONTENT_WIDTH / count) - GUTTER}`);
    return image?.(tokens, index, ...rest) ?? '';
  };
}

/** One in a paragraph of its own gets a cell, since Outlook pads no link. */
export function withMailButtons(html: string, { accent, text }: Colours): string {
  const look = `display:inline-block;padding:10px 20px;border-radius:6px;background:${accent};color:${text};font-weight:600;text-align:center;text-decoration:none`;
  const cell = `<td bgcolor="${accent}" style="border-radius:6px;mso-padding-alt:10px 20px">`;
  return html
    .replace(BUTTON_ALONE, `${TABLE} style="margin:16px 0"><tr>${cell}$1</td></tr></table>`)
    .replace(BUTTON, `<a $1style="${look}"`);
}

function forOutlook(html: string): string {
  return `<!--[if mso]>${html}<![endif]-->`;
}
