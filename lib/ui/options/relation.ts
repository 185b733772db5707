import { adminPath, apiPath } from '../../resources/addresses';
import type { Relation } from '../../resources/description';

export function optionsPath(relation: Relation, parameters: string[][]): string {
  const query = new URLSearchParams([['field', relation.field], ...parameters]);
  return `${apiPath(relation.resource)}/-/options?${query}`;
}

/** The page of a related record. The server finds it, since the stored field need not be its key. */
export function relatedPath(relation: Relation, value: string): string {
  const query = new URLSearchParams({ field: relation.field, value });
  return `${adminPath(relation.resource)}/-/find?${query}`;
}
