/** How a resource's records hold people, so that one person's can be found, exported and erased. */
export interface PeopleOptions<Name extends string = string> {
  /** The fields that hold the address of the person whom a record is about. Case does not matter. */
  email?: Name | Name[];
  /** The fields that hold their account's id. */
  account?: Name | Name[];
  /** The fields that together are their name, which is then looked for in copies too. */
  name?: Name | Name[];
  /** Deletes the record with its children and files, or keeps it without these fields' values. */
  erase: 'delete' | { blank: Name[] };
}

/** Every field that the options name. */
export function fieldsNamedBy({ email, account, name, erase }: PeopleOptions): string[] {
  return [email ?? [], account ?? [], name ?? [], erase === 'delete' ? [] : erase.blank].flat();
}

/** Throws for options that could never find or erase anyone. */
export function checkedPeople(
  resource: string,
  fields: { name: string }[],
  people: PeopleOptions | false | undefined,
): PeopleOptions | false | undefined {
  if (!people) return people;
  if ([people.email ?? [], people.account ?? []].flat().length === 0) {
    throw new Error(`${resource}: people needs an email or an account field.`);
  }
  const unknown = fieldsNamedBy(people).find((one) => !fields.some(({ name }) => name === one));
  if (unknown) throw new Error(`${resource}: people names ${unknown}, which is not a field.`);
  return people;
}
