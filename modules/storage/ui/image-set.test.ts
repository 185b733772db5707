import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { ImageSet } from './image-set';

const render = (image) => renderToStaticMarkup(createElement(ImageSet, { image, sizes: '50vw' }));
const source = (format, width, url) => ({ mimeType: `image/${format}`, width, url });

test('modern formats that reach the full width come first, and each width is listed once', () => {
  const sources = [
    source('webp', 300, '/w'),
    source('jpeg', 300, '/s'),
    source('avif', 500, '/a'),
    source('jpeg', 500, '/m'),
    source('jpeg', 500, '/l'),
  ];
  expect(render({ alt: 'A "calm" sea', width: 500, height: 250, sources })).toBe(
    [
      '<picture><source type="image/avif" sizes="50vw" srcSet="/a 500w"/>',
      '<img src="/l" srcSet="/s 300w, /l 500w" sizes="50vw" alt="A &quot;calm&quot; sea" ',
      'width="500" height="250" loading="lazy" decoding="async"/></picture>',
    ].join(''),
  );
  expect(render(undefined)).toBe('');
});
