import { apiPath } from '../../resources/addresses';
import type { FieldDescription, ListPage, Row } from '../../resources/description';
import { useApi } from '../use-api';

export interface Child {
  /** The field in which the record names its parent. */
  field: FieldDescription;
  record: Row;
}

interface Root {
  record: Row;
  key: string;
  /** The address of their list. */
  descendants: string;
}

/** The keys of a record and of up to 1,000 under it. The server refuses any others as its parent. */
export function useSubtree(child?: Child): string[] {
  const root = child && rootOf(child);
  const { data } = useApi<ListPage>(root?.descendants ?? null);
  return root ? [root.record, ...(data?.data ?? [])].map((row) => String(row[root.key])) : [];
}

/** Undefined for a record that is not stored yet, and for a field that holds no parent. */
function rootOf({ field: { name, relation }, record }: Child): Root | undefined {
  if (!relation?.isParent || record[relation.field] == null) return undefined;
  const under = String(record[relation.field]);
  const query = new URLSearchParams({ [`filter[${name}][under]`]: under, limit: '1000' });
  return { record, key: relation.field, descendants: `${apiPath(relation.resource)}?${query}` };
}
