import type { PeopleOptions } from '@/lib';
import type { FieldDefinition } from '@/lib/extend';

const NAME = /^((full|first|last|given|family|your)_?)?name$|^surname$/i;

/** A record with someone's address in an email field is taken to be about them. */
export function peopleOf(fields: FieldDefinition[]): PeopleOptions | undefined {
  const named = (some: FieldDefinition[]): string[] => some.map(({ key }) => `data.${key}`);
  const email = named(fields.filter(({ type }) => type === 'email'));
  const name = named(fields.filter(({ type, key }) => type === 'text' && NAME.test(key)));
  return email.length > 0 ? { email, name, erase: 'delete' } : undefined;
}
