import { Statement } from '../db/statement';
import { loadCatalog } from '../resources/access/catalog';
import type { Resource } from '../resources/define/resource';
import type { Context } from '../runtime/context';
import type { DataSubject, Person } from './personal-data';

/**
 * What can stand for nobody else in a text: the person's addresses, and those of their names that
 * have two words or more and that no other person's record has. A request about some modules only
 * leaves other texts alone, so it has none.
 */
export async function loadMentions(
  context: Context,
  person: Person & Pick<DataSubject, 'modules'>,
): Promise<string[]> {
  if (person.modules) return [];
  let names = person.names.filter((name) => /\S\s+\S/.test(name));
  for (const resource of (await loadCatalog(context.app)).all) {
    if (names.length > 0) names = await withoutNamesakes(context, resource, person, names);
  }
  return [...person.emails, ...names];
}

async function withoutNamesakes(
  { sql }: Context,
  { people, fields, table }: Resource,
  { emails, accountIds }: Person,
  names: string[],
): Promise<string[]> {
  if (!people) return names;
  if ([people.name ?? []].flat().length === 0) return names;
  const textsOf = (wanted: string | string[] = []): string[] =>
    [wanted].flat().map((one) => `lower((${fields.find(({ name }) => name === one)?.sql})::text)`);
  const statement = new Statement();
  const own = statement.values([...emails, ...accountIds]);
  const isOwn = [...textsOf(people.email), ...textsOf(people.account)].map(
    (text) => `${text} = any(${own})`,
  );
  const shared = await statement.run(
    sql,
    `select "keelson name" from unnest(${statement.values(names)}) as "keelson name" where exists (
       select from ${table} where concat_ws(' ', ${textsOf(people.name)}) = lower("keelson name")
         and (${isOwn.join(' or ')}) is not true)`,
    { prepare: false },
  );
  return names.filter((name) => !shared.flat().includes(name));
}
