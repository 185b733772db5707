import { type Context, siteOf } from '@/lib';
import { mailColumns, withMailButtons } from './layout';
import type { Marks } from './marks';
import { buttonsAndColumns } from './syntax';

// Many mail programs drop a style sheet.
const STYLES: Record<string, string> = {
  '<img ': '<img style="width:auto;max-width:100%;height:auto" ',
  '<h1>': '<h1 style="margin:24px 0 12px;font-size:28px;line-height:1.25">',
  '<h2>': '<h2 style="margin:24px 0 12px;font-size:22px;line-height:1.3">',
  '<h3>': '<h3 style="margin:16px 0 8px;font-size:18px;line-height:1.3">',
  '<hr>': '<hr style="margin:24px 0;border:0;border-top:1px solid #d4d4d8">',
  '<blockquote>':
    '<blockquote style="margin:16px 0;padding-left:16px;border-left:3px solid #d4d4d8">',
  '<pre>': '<pre style="white-space:pre-wrap">',
  '<table>': '<table cellpadding="6" style="border-collapse:collapse;text-align:left">',
};
const STYLED = new RegExp(Object.keys(STYLES).join('|'), 'g');

/** HTML in the source stays text. A link or image that starts with `/` leads to this site. */
export async function htmlOf(context: Context, markdown: string, marks: Marks): Promise<string> {
  const { appUrl } = context.app.runtime.environment;
  const { default: markdownIt } = await import('markdown-it');
  const parser = markdownIt({ linkify: true }).use(buttonsAndColumns).use(mailColumns);
  const { normalizeLink, normalizeLinkText } = parser;
  parser.normalizeLink = (url): string =>
    marks.inLink(normalizeLink.call(parser, url.replace(/^\/(?!\/)/, `${appUrl}/`)));
  // A bare address is its own text, and must read the same as its target.
  parser.normalizeLinkText = (url): string => marks.inLink(normalizeLinkText.call(parser, url));
  parser.renderer.rules.link_open = (tokens, index, options, _env, renderer): string => {
    const link = tokens[index];
    if (marks.isUnsubscribeLink(String(link?.attrGet('href')))) link?.attrSet('data-untracked', '');
    return renderer.renderToken(tokens, index, options);
  };
  const html = parser.render(marks.mark(markdown)).replace(STYLED, (tag) => STYLES[tag] ?? tag);
  return withMailButtons(html, (await siteOf(context)).palette);
}
