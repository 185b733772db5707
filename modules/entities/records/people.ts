import type { PeopleOptions } from '@/lib';
import type { FieldDefinition } from '@/lib/extend';
import type { Definition } from '../definitions/shape';

const NAME = /^((full|first|last|given|family|your)_?)?name$|^surname$/i;

/** A record is about whoever is in its own email field, and only mentions a contact or a referee. */
export function peopleOf({ fields, settings }: Definition): PeopleOptions | undefined {
  const named = (some: FieldDefinition[]): string[] => some.map(({ key }) => `data.${key}`);
  const addresses = fields.filter(({ type }) => type === 'email');
  const usual =
    addresses.find(({ key }) => key === 'email') ??
    addresses.find(({ key }) => settings.publicForm.fields?.includes(key));
  const email = named(
    addresses.filter((one) => (one.erase ? one.erase === 'delete' : one === usual)),
  );
  const name = named(fields.filter(({ type, key }) => type === 'text' && NAME.test(key)));
  return email.length > 0 ? { email, name, erase: 'delete' } : undefined;
}
