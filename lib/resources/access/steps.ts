// The relations that a filter, a sort or an expansion can follow. Each ends in the caller's view of
// the other resource, so one that they may not read is no different from one that does not exist.

import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import { mayRead } from './access';
import { referencesTo } from './references';
import { comparedField, samePersonAs } from './same-person';
import { fieldsFor, targetOf, type View } from './view';

/** Records are related where `from` holds what `to` holds. Either may be a list. */
export interface Step {
  name: string;
  from: Field;
  to: Field;
  target: View;
  /** The other records refer to this one. */
  isInbound: boolean;
  isMany: boolean;
}

/** The relation with this name: a field, or the records that refer to this one. */
export function stepNamed(view: View, name: string): Step | undefined {
  if (!mayFollow(view)) return undefined;
  const field = view.fields.find((one) => one.name === name);
  return field ? stepThrough(view, field) : stepInward(view, name);
}

/** The first relation of a path such as `album_id.title`, and what follows it. Names may have dots. */
export function firstStep(view: View, path: string): [step: Step, rest: string] | undefined {
  const dots = [...path.matchAll(/\./g)].slice(0, MAX_DOTS).map(({ index }) => index);
  // Fields come first, since looking for referring records reads the whole catalog.
  const isField = (dot: number): boolean =>
    view.fields.some(({ name }) => name === path.slice(0, dot));
  for (const dot of [...dots.filter(isField).reverse(), ...dots.reverse()]) {
    const step = stepNamed(view, path.slice(0, dot));
    if (step) return [step, path.slice(dot + 1)];
  }
  return undefined;
}

const MAX_DOTS = 8;

/** What `some`, `none` and `expand` call the records of `resource` that refer to one by `field`. */
export function referrersName(resource: Resource, field: Field): string {
  return `${resource.name}:${field.name}`;
}

function stepThrough(view: View, field: Field): Step | undefined {
  const { name, readable, storage } = field;
  if (!readable) return undefined;
  if (storage.children) {
    const child = view.catalog.named(storage.children.resource);
    const to = child?.fields.find((one) => one.name === storage.children?.field);
    const [from] = view.resource.key;
    if (!child || !to || !from || !mayRead(view.context.scope, child)) return undefined;
    return { name, from, to, target: viewAt(view, child), isInbound: true, isMany: true };
  }
  const found = field.filterable ? targetOf(view, field) : undefined;
  if (!found?.field.sql) return undefined;
  const target = viewAt(view, found.resource);
  const isMany = field.kind === 'array';
  return { name, from: field, to: found.field, target, isInbound: false, isMany };
}

/** The last part of a resource's name will do, as long as it can mean only one relation. */
function stepInward(view: View, name: string): Step | undefined {
  const isNamed = ({ resource, field }: { resource: Resource; field: Field }): boolean =>
    name === referrersName(resource, field) || name === resource.name.split('.').at(-1);
  const referring = referencesTo(view).filter(
    (one) => one.from.sql && one.from.readable && isNamed(one),
  );
  const [found, another] =
    referring.length > 0
      ? referring
      : samePersonAs(view)
          .filter(isNamed)
          .map((one) => ({ ...one, field: comparedField(one) }));
  if (!found || another) return undefined;
  const target = viewAt(view, found.resource);
  return { name, from: found.from, to: found.field, target, isInbound: true, isMany: true };
}

function viewAt({ context, catalog, reading, clock }: View, resource: Resource): View {
  const fields = fieldsFor(context.scope, catalog, resource);
  return { context, catalog, resource, fields, languages: [], reading, clock };
}

/**
 * Code that serves visitors reads as the system, through a view that it has cut down. The system
 * may read everything beyond that view, so no relation leads out of it.
 */
function mayFollow({ context: { scope }, catalog, resource, fields }: View): boolean {
  if (scope.actor.kind !== 'system') return true;
  const isWhole = fields.length === fieldsFor(scope, catalog, resource).length;
  return isWhole && catalog.named(resource.name) === resource;
}
