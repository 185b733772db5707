// Where a filter can go beyond a resource's fields and relations.

import { mayRead } from '../access/access';
import { samePersonAs } from '../access/same-person';
import { referrersName } from '../access/steps';
import type { View } from '../access/view';
import type { ResourceDescription } from '../model/description';
import { JSON_KEY } from '../model/filter';
import { fieldsInSentence, namesOf } from '../model/names';

export async function describePaths(
  view: View,
): Promise<Pick<ResourceDescription, 'samePerson' | 'jsonKeys'>> {
  if (!mayRead(view.context.scope, view.resource)) return {};
  const all = samePersonAs(view);
  const samePerson = all.map(({ resource, field }) => {
    const { plural } = namesOf(resource);
    const isAmbiguous = all.filter((other) => other.resource === resource).length > 1;
    return {
      name: referrersName(resource, field),
      resource: resource.name,
      label: isAmbiguous ? `${plural} (${fieldsInSentence(resource, [field])})` : plural,
    };
  });

  let jsonKeys: ResourceDescription['jsonKeys'];
  for (const field of view.fields) {
    if (!field.keys || !field.filterable) continue;
    const keys = await field.keys(view.context);
    jsonKeys = { ...jsonKeys, [field.name]: keys.filter(({ name }) => JSON_KEY.test(name)) };
  }
  return { samePerson: samePerson.length > 0 ? samePerson : undefined, jsonKeys };
}
