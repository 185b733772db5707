import { apiPath } from '../../resources/addresses';
import type { FieldDescription, ListPage, Row } from '../../resources/description';
import { useApi } from '../use-api';

export interface Child {
  /** The field in which the record names its parent. */
  field: FieldDescription;
  record: Row;
}

/** The keys of a record and of up to 1,000 under it. The server refuses any others as its parent. */
export function useSubtree(child?: Child): string[] {
  const relation = child?.field.relation;
  const key = relation?.isParent && child?.record[relation.field];
  const query = new URLSearchParams({
    [`filter[${child?.field.name}][under]`]: `${key}`,
    limit: '1000',
  });
  const { data } = useApi<ListPage>(key ? `${apiPath(relation.resource)}?${query}` : null);
  return key ? [key, ...(data?.data ?? []).map((row) => row[relation.field])].map(String) : [];
}
