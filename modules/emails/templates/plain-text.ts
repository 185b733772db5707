import { invalid, t } from '@/lib';

const MAX_DEPTH = 200;
const MAX_INDENTS = 10;
const INDENTING = ['blockquote', 'ol', 'ul'];

/** The text part of a message that was given only HTML. */
export async function textOf(html: string): Promise<string> {
  await assertShallow(html);
  const { convert } = await import('html-to-text');
  try {
    return convert(html, {
      wordwrap: false,
      selectors: [
        { selector: 'a', options: { hideLinkHrefIfSameAsText: true, linkBrackets: ['(', ')'] } },
        { selector: 'img', format: 'skip' },
        { selector: 'tr', format: 'block' },
        ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((selector) => ({
          selector,
          options: { uppercase: false },
        })),
      ],
    });
  } catch {
    // Such as for a list whose Roman numerals pass 9,999.
    throw invalid('html', t('No plain text can be made from this HTML. Give the text too.'));
  }
}

/** The work grows with the square of the depth, and would hold up every other request. */
async function assertShallow(html: string): Promise<void> {
  const { Parser } = await import('htmlparser2');
  let depth = 0;
  let indents = 0;
  new Parser({
    onopentagname(name): void {
      depth += 1;
      if (INDENTING.includes(name)) indents += 1;
      if (depth > MAX_DEPTH || indents > MAX_INDENTS) {
        throw invalid(
          'html',
          t('This is nested too deeply to make plain text from. Give the text too.'),
        );
      }
    },
    onclosetag(name): void {
      depth -= 1;
      if (INDENTING.includes(name)) indents -= 1;
    },
  }).end(html);
}
