import * as fc from 'fast-check';
import { parseDocument } from 'htmlparser2';
import { expect, test } from 'vitest';
import { splitPlaceholders } from '../values/placeholders';
import { fillHtml, fillText, fillValue } from './fill';
import { textValue } from './load';
import { placeholderPaths } from './template';

const line = (name) =>
  new Map([
    ['lines', textValue('1')],
    ['lines.name', textValue(name)],
  ]);
const values = new Map(
  Object.entries({
    name: textValue('<b>{{empty}}</b>'),
    empty: { raw: null, text: '' },
    zero: { raw: '0.00', text: '€0.00', field: { kind: 'decimal' } },
    status: { raw: 'sent', text: 'Sent' },
    link: textValue('javascript:alert(1)'),
    notes: { raw: '', text: 'a\nb', html: '<p>a</p><p>b</p>' },
    lines: { raw: 2, text: '2', repeats: true, items: [line('Oak'), line('Ash')] },
    'lines.name': textValue('Oak, Ash'),
    none: { raw: 0, text: '0', repeats: true, items: [] },
    'none.name': textValue(''),
  }),
);

test.each([
  ['{{ name }}, {{empty|a|b}}{{empty|" c"}}', '<b>{{empty}}</b>, a|b c'],
  ['{{#if zero}}a{{else}}b{{/if}}{{#if zero = 0}}c{{/if}}', 'bc'],
  ['{{#if status = sent}}a{{/if}}{{#if status != "Sent"}}b{{/if}}', 'a'],
  ['{{#each lines}}[{{lines.name}}]{{/each}} {{lines.name}}', '[Oak][Ash] Oak, Ash'],
  ['{{#each none}}a{{else}}b{{/each}}', 'b'],
  ['{"a":{"b":{{status}}}}', '{"a":{"b":Sent}}'],
])('the text %s gives %s', (template, filled) => {
  expect(fillText(template, values)).toBe(filled);
});

test.each([
  [
    '<p>{{name}} &amp; {{empty|A &amp; B}}</p>',
    '<p>&lt;b&gt;{{empty}}&lt;/b&gt; &amp; A &amp; B</p>',
  ],
  [
    '<table><tr><th>{{lines}}</th></tr><tr><td>{{lines.name}}</td></tr></table>',
    '<table><tr><th>2</th></tr><tr><td>Oak</td></tr><tr><td>Ash</td></tr></table>',
  ],
  ['<ul><li>{{none.name}}</li></ul><p></p>', '<p></p>'],
  ['<p>{{#if empty}}</p><p>a</p><hr><p>{{else}}</p><p>b</p><p>{{/if}}</p>', '<p>b</p>'],
  ['<p>a{{#if empty}}b</p><h2>c{{/if}}d</h2>', '<p>a</p><h2>d</h2>'],
  ['<p>{{#each lines}}</p><h2>{{lines.name}}</h2><p>{{/each}}</p>', '<h2>Oak</h2><h2>Ash</h2>'],
  [
    '<table><tr><td>{{#if zero}}a</td><td>b{{/if}}</td></tr><tr><td>c</td><td>{{#if zero}}d{{/if}}</td></tr></table>',
    '<table><tr><td>c</td><td></td></tr></table>',
  ],
  ['<p>{{notes}}</p><p>: {{notes}}</p>', '<p>a</p><p>b</p><p>: a<br>b</p>'],
  [
    '<a href="{{link}}">a</a><a href="/x?q={{link}}">b</a>',
    '<a>a</a><a href="/x?q=javascript%3Aalert(1)">b</a>',
  ],
])('the HTML %s gives %s', (template, filled) => {
  expect(fillHtml(template, values)).toBe(filled);
});

test('one placeholder alone gives its raw value', () => {
  const filled = ['{{zero}}', '{{empty}}', '{{empty|x}}', '{{zero}}!'].map((one) =>
    fillValue(one, values),
  );
  expect(filled).toEqual(['0.00', null, 'x', '€0.00!']);
});

test.each([
  ['{{#if a}}', '{{#if a}} is never ended.'],
  ['{{#if a}}{{/each}}', '{{/each}} has no beginning that belongs to it.'],
  ['{{#unless a}}', '{{#unless a}} is neither a condition nor a repeat.'],
  ['{{na<b>me}}</b>', 'The placeholder {{na is not closed, or only a part of it is formatted.'],
  ['<li>{{#if a}}</li>{{/if}}', '{{#if a}} must end in the row or list item in which it begins.'],
  ['<p>{{#each a}}</p>{{/each}}', 'Put {{#each a}} and its end in paragraphs of the same kind.'],
  ['<b>'.repeat(101), 'This is nested more than 100 deep.'],
])('%s is refused', (template, message) => {
  expect(() => placeholderPaths(template, { isHtml: true, field: 'html' })).toThrow(
    expect.objectContaining({ errors: [{ field: 'html', message }] }),
  );
});

test('repeats inside repeats stop at a limit', () => {
  const many = { raw: 2000, text: '', items: Array(2000).fill(new Map()) };
  const template = '{{#each a}}{{#each a}}x{{/each}}{{/each}}';
  expect(() => fillText(template, new Map([['a', many]]))).toThrow(
    expect.objectContaining({ status: 422 }),
  );
});

const madeOf = (...parts) => fc.array(fc.constantFrom(...parts)).map((some) => some.join(''));

test('splitting loses nothing', () => {
  const property = fc.property(madeOf('{', '}', '{{', '}}', '|', 'a', ' ', '"'), (text) => {
    const parts = splitPlaceholders(text);
    expect(parts.map((part) => part.source ?? part).join('')).toBe(text);
  });
  fc.assert(property, { seed: 32, numRuns: 500 });
});

test('any value comes out as the text that it is', () => {
  const value = madeOf('<', '>', '"', '&amp;', '</p>', '{{a}}', '{{/if}}', '$&', 'x');
  const property = fc.property(value, (text) => {
    const given = new Map([['a', textValue(text)]]);
    expect(fillText('[{{a}}]', given)).toBe(`[${text}]`);
    const { children } = parseDocument(fillHtml('<p title="{{a}}">[{{a}}]</p>', given));
    expect(children).toHaveLength(1);
    expect(children[0].attribs).toEqual({ title: text });
    expect(children[0].children.map(({ data }) => data)).toEqual([`[${text}]`]);
  });
  fc.assert(property, { seed: 32 });
});
