import { expect, test } from 'vitest';
import { changesIn } from './values';

test.each([
  [false, { hidden: false }],
  [0, { hidden: 0 }],
  ['secret', { hidden: 'secret' }],
  ['', {}],
  [null, {}],
])('%j in a field that is never sent back changes %j', (value, changes) => {
  expect(changesIn({ hidden: value }, {}, [{ name: 'hidden', readable: false }])).toEqual(changes);
});
