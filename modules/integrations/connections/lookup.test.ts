import { expect, test } from 'vitest';
import { parseKey } from './lookup';

test('a key names a connection as it is stored, however it was typed', () => {
  expect(parseKey('google:Company-Drive')).toEqual({ provider: 'google', name: 'company-drive' });
  expect(parseKey('google')).toEqual({ provider: 'google', name: 'default' });
});
