// Where a filter or a sort can go from a resource, by what its description tells the viewer.

import type { FieldDescription, ResourceDescription } from '../../resources/model/description';

export interface Step {
  name: string;
  label: string;
  resource: string;
  isMany: boolean;
}

/** The relations that lead to records which the viewer may read. */
export function stepsFrom({ fields, related, samePerson = [] }: ResourceDescription): Step[] {
  const outward = fields.flatMap(({ name, label, relation, children, ...field }): Step[] => {
    if (!field.readable) return [];
    if (children) return [{ name, label, resource: children.resource, isMany: true }];
    if (!relation || relation.isLabelOnly || !field.filterable) return [];
    return [{ name, label, resource: relation.resource, isMany: field.kind === 'array' }];
  });
  const inward = [...related, ...samePerson].flatMap(({ name, label, resource }) =>
    name ? { name, label, resource, isMany: true } : [],
  );
  return [...outward, ...inward];
}

/** As in the API, the last part of a resource's name will do where it means only one relation. */
export function stepNamed(resource: ResourceDescription, name: string): Step | undefined {
  const steps = stepsFrom(resource);
  const referring = [...resource.related, ...(resource.samePerson ?? [])].filter(
    (one) => one.resource.split('.').at(-1) === name,
  );
  const whole = referring.length === 1 ? referring[0]?.name : undefined;
  return steps.find((step) => step.name === name) ?? steps.find((step) => step.name === whole);
}

/** The relation with which a path such as `album_id.title` begins. */
export function firstStep(resource: ResourceDescription, path: string): Step | undefined {
  return stepsFrom(resource)
    .filter(({ name, isMany }) => !isMany && path.startsWith(`${name}.`))
    .sort((a, b) => b.name.length - a.name.length)[0];
}

export function fieldNamed(
  resource: ResourceDescription,
  name: string,
): FieldDescription | undefined {
  return resource.fields.find((field) => field.name === name) ?? keyField(resource, name);
}

/** A key of a JSON field, such as `attributes.city`. One that is not known counts as text. */
function keyField(
  { fields, jsonKeys }: ResourceDescription,
  path: string,
): FieldDescription | undefined {
  const holder = fields.find(({ name }) => jsonKeys?.[name] && path.startsWith(`${name}.`));
  if (!holder) return undefined;
  const key = path.slice(holder.name.length + 1);
  const kind = jsonKeys?.[holder.name]?.find(({ name }) => name === key)?.kind ?? 'text';
  const label = pathLabel([holder.label, key]);
  return { ...holder, name: path, label, kind, input: 'text', nullable: true };
}

/** `Album › Title`. The sign is mirrored in right-to-left text. */
export function pathLabel(labels: string[]): string {
  return labels.join(' › ');
}
