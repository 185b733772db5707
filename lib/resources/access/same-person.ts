// Records that belong to the same person without referring to each other: they hold one address,
// or one account.

import type { Field } from '../define/field';
import type { Resource } from '../define/resource';
import { mayRead } from './access';
import { fieldsFor, holdsAccounts, type View } from './view';

export interface SamePerson {
  resource: Resource;
  field: Field;
  /** The view's field that holds the same. */
  from: Field;
}

const ADDRESS_NAME = /e[-_ ]?mail([-_ ]?address)?$/i;

/** As far as the caller can read both ends. Empty unless a field of the view `identifies`. */
export function samePersonAs(view: View): SamePerson[] {
  const { context, catalog } = view;
  const identifying = view.fields.filter(({ identifies, filterable }) => identifies && filterable);
  return identifying.flatMap((from) =>
    catalog.all
      .filter((resource) => mayRead(context.scope, resource))
      .flatMap((resource) =>
        fieldsFor(context.scope, catalog, resource)
          .filter((field) => field.filterable && field.sql && holdsSame(view, from, field))
          .map((field) => ({ resource, field, from })),
      ),
  );
}

/** Other tables keep an address as it was typed. */
export function comparedField({ field, from }: SamePerson): Field {
  const isTyped = from.identifies === 'address' && !field.identifies;
  return isTyped ? { ...field, sql: `lower(${field.sql})`, type: 'text' } : field;
}

function holdsSame(view: View, from: Field, field: Field): boolean {
  if (field.identifies) return field.identifies === from.identifies;
  if (from.identifies === 'account') return field.kind === 'uuid' && holdsAccounts(view, field);
  return field.kind === 'text' && (field.input === 'email' || ADDRESS_NAME.test(field.name));
}
