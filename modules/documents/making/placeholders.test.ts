import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { documentOf } from '../testing/drive-server';
import { placeholdersIn, replacementsFor, variablesOf } from './placeholders';

const found = (content) => variablesOf(placeholdersIn(documentOf({ content })));

test.each([
  ['{{name}} and {{ name }} and {{name  }}', ['name']],
  [
    '{{\u00a0client_name\u00a0}}, {{ due date }}, {{customer.email}}',
    ['client_name', 'due date', 'customer.email'],
  ],
  ['{{größe}} {{名前}} {{cafe\u0301}}', ['größe', '名前', 'café']],
  ['{{{inner}}} {{a}}{{b}}', ['inner', 'a', 'b']],
  ['{{}} {{ }} {single} {{open {{ broken\nline }} {{ 1 + 1 }} {{a|b}}', []],
])('%j has the variables %j', (body, variables) => {
  expect(found({ body })).toEqual(variables);
});

test('variables are found in tables, headers, footers, footnotes and other tabs', () => {
  const places = ['body', 'table', 'header', 'footer', 'footnote', 'childTab'];
  expect(found(Object.fromEntries(places.map((place) => [place, `See {{ ${place} }}.`])))).toEqual(
    places,
  );
});

test('a placeholder does not reach across an image', () => {
  const elements = [
    { textRun: { content: '{{na' } },
    { inlineObjectElement: {} },
    { textRun: { content: 'me}}' } },
  ];
  expect(placeholdersIn({ body: { content: [{ paragraph: { elements } }] } })).toEqual([]);
});

test('replacing in order gives each value as it is, even one that looks like a placeholder', () => {
  const value = fc
    .array(fc.constantFrom('{{a}}', '{{ b }}', '{{', '}}', 'b', '$&', ' '))
    .map((parts) => parts.join(''));
  const body = '{{a}}|{{ b }}{{b}}|{{ a}}';
  const placeholders = placeholdersIn(documentOf({ content: { body } }));
  const property = fc.property(value, value, (a, b) => {
    const filled = replacementsFor(placeholders, { a, b }).reduce(
      (text, [from, to]) => text.split(from).join(to),
      body,
    );
    expect(filled).toBe(`${a}|${b}${b}|${a}`);
  });
  fc.assert(property, { seed: 12 });
});
