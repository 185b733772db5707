// What an Owner has said about the people in a table.

import { invalid, t } from '@/lib';
import type { TableShape } from '@/lib/extend';
import type { PeoplePreference } from './preferences';

export function checkPeople(
  table: TableShape,
  { email, name = [], erase }: PeoplePreference,
): void {
  if (table.kind !== 'table' || table.key.length === 0) {
    throw invalid('people', t('People can be erased only from a table with a primary key.'));
  }
  const blank = erase === 'delete' ? [] : erase.blank;
  if (erase !== 'delete' && blank.length === 0)
    throw invalid('people', t('Choose the columns to blank.'));
  for (const one of [...email, ...name, ...blank]) {
    const column = table.columns.find((candidate) => candidate.name === one);
    if (!column) throw invalid('people', t('There is no column {name}.', { name: one }));
    const isFixed =
      table.key.includes(one) || column.generated || (column.references && !column.nullable);
    if (isFixed && blank.includes(one))
      throw invalid('people', t('{name} cannot be blanked.', { name: one }));
  }
}

/** Without the columns that have gone since. */
export function fittingPeople(
  table: TableShape,
  people?: PeoplePreference | null,
): PeoplePreference | undefined {
  const existing = (names: string[] = []): string[] =>
    names.filter((name) => table.columns.some((column) => column.name === name));
  if (!people || existing(people.email).length === 0) return undefined;
  const { email, name, erase } = people;
  return {
    email: existing(email),
    name: existing(name),
    erase: erase === 'delete' ? erase : { blank: existing(erase.blank) },
  };
}
