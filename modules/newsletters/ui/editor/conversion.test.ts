import * as fc from 'fast-check';
import { DomUtils, parseDocument } from 'htmlparser2';
import markdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { editableHtmlOf, markdownOf } from './conversion';

test.each([
  '',
  '## Hello {{name|dear_*friend* & co}}\n\nSow the **beans** *now*, ~~later~~.\\\nBest',
  '- a\n  1. b\n  2. c\n- d\n\n3. e\n\n   f',
  '> a\n> \n> b\n\n***\n\n```\n*a*\n\n  b\n```',
  '[Shop](https://example.com/a_\\(b\\)?c={{city}} "Go") [`Yours`]({{website}}) ![An \\[oak\\]](/files/1/large)',
  '| a | {{name\\|b}} |\n| --- | --- |\n| {{name|c}} | d \\| e |',
  '[Shop **now**](/shop?c={{city}}){.button}\n\n[a](/b)\\{.button}',
  '::: columns\n\n## a\n\n- b\n\n::: column\n\n::: column\n\n[c](/d){.button}\n\n```\n:::\n```\n\n:::\n\nAfter',
  '\\::: columns\n\n\\::: column\n\n\\:::',
  '1\\. Not a list, https://example.com/a_b?c=1&d=2',
])('%j comes back from the editor as it was', (markdown) => {
  expect(markdownOf(editableHtmlOf(markdown))).toBe(markdown);
});

test.each(['\\{\\{name\\}\\}', '| a |\n|--:|\n| 1 |', '![a](/b "Title")'])(
  '%j is left to be edited as Markdown',
  (markdown) => expect(editableHtmlOf(markdown)).toBeUndefined(),
);

test.each([
  ['<ul><li><p>a</p><ul><li><p>b</p></li></ul></li></ul><p></p>', '- a\n  - b'],
  ['<p><strong>Note: </strong>a<strong>b:</strong>c<br></p>', '**Note:** a**b:**&#99;'],
  ['<p>Look!<a href="/a b">here</a></p>', 'Look\\![here](/a%20b)'],
  [
    '<table><tbody><tr><td colspan="2"><p>a</p><p>b</p></td></tr><tr><td><p>1</p></td><td><p>2</p></td></tr></tbody></table>',
    '| a b |  |\n| --- | --- |\n| 1 | 2 |',
  ],
])('the editor’s %s', (html, markdown) => expect(markdownOf(html)).toBe(markdown));

test('whatever is typed, plain or bold, reaches the reader as it was typed', async () => {
  const parser = markdownIt();
  const words = fc.string({
    unit: fc.constantFrom(...'a1é語*_`~[]()<>#-+=.!|&;:\\'),
    minLength: 1,
    maxLength: 6,
  });
  await fc.assert(
    fc.property(fc.tuple(words, words, words), (parts) => {
      const [before, bold, after] = parts.map(parser.utils.escapeHtml);
      const sent = parser.render(markdownOf(`<p>${before}<strong>${bold}</strong>${after}</p>`));
      expect(DomUtils.textContent(parseDocument(sent)).trim()).toBe(parts.join(''));
      expect(sent).toContain(`<strong>${bold}</strong>`);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
