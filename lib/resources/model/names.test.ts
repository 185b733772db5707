import { text } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { resource } from '@/lib';
import { id, table } from '../../db/columns';
import { withLanguage } from '../../language/with-language';
import { fieldsInSentence } from './names';

const tags = resource('shop.tags', { table: table('shop_tags', { ...id, name: text() }) });
const fields = tags.fields.filter(({ name }) => name === 'name');

test.each([
  [undefined, 'name'],
  ['Name', 'Name'],
  ['Bezeichnung', 'Bezeichnung'],
])('a field whose translation is %s reads %s in a sentence', (translation, said) => {
  const german = { tag: 'de', locale: 'de', find: () => translation };
  expect(withLanguage(german, () => fieldsInSentence(tags, fields))).toBe(said);
});
