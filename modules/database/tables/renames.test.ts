import { expect, test } from 'vitest';
import { afterRenames } from './renames';

const stored = {
  tables: { old: { label: 'Old' } },
  layouts: { old: { id: '7', columns: ['id', 'name', 'price'] } },
};

test.each([
  [['id', 'title', 'price'], 'other'],
  [['id', 'street', 'city'], 'old'],
])(
  'with the number of a lost table and the columns %j, its preferences are for %s',
  (columns, name) => {
    const now = new Map([['other', { id: '7', columns }]]);
    expect(Object.keys(afterRenames(stored, now).tables)).toEqual([name]);
  },
);
