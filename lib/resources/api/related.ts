// Has-many relations, which show as tabs on a record.

import { referencesTo } from '../access/references';
import { referrersName } from '../access/steps';
import type { View } from '../access/view';
import type { RelatedDescription } from '../model/description';
import { namesOf } from '../model/names';

/** The resources that refer to this one, but for those that its form shows. */
export function relatedTo(view: View): RelatedDescription[] {
  const hidden = [view.resource.hide?.related].flat();
  const references = referencesTo(view).filter(
    ({ resource, field }) => !hidden.includes(referrersName(resource, field)),
  );
  const needsNoField = (other: View['resource']): boolean =>
    other !== view.resource && references.filter(({ resource }) => resource === other).length === 1;
  return references
    .filter(({ isChild }) => !isChild)
    .map(({ resource, field, from, label }) => ({
      name: referrersName(resource, field),
      resource: resource.name,
      field: field.name,
      from: from.name,
      onDelete: field.references?.onDelete,
      trashField: resource.trash?.field,
      label: needsNoField(resource) ? namesOf(resource).plural : label,
    }));
}
