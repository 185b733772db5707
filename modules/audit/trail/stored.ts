// Changes as they are stored, before anyone's rights are applied.

import type { Context } from '@/lib';
import type { Statement, TextRow } from '@/lib/extend';
import type { Origin } from '../outputs';
import type { Op } from '../shared';

export interface StoredChange extends Origin {
  statementId: string;
  position: number;
  transactionId: string;
  layoutId: number;
  op: Op;
  capturedAt: string;
  rowAfter: TextRow | null;
  rowBefore: TextRow | null;
  changed: number[] | null;
  /** Set if a person was erased from it: the places that lost their values. */
  erased: number[] | null;
}

/** SQL for an instant in RFC 3339, with all its microseconds. */
export function instantSql(value: string): string {
  return `to_char(${value} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`;
}

/** The arguments of `json_build_object` for the `Origin` of a transaction or action `t`. */
export const ORIGIN = `
  'actor', json_build_object('type', t.actor_type, 'id', t.actor_id, 'name', t.actor_name),
  'source', t.source, 'requestId', t.request_id, 'correlationId', t.correlation_id`;

/** The same for a `StoredChange`, from the change `c`, its statement `s` and its transaction `t`. */
export const CHANGE = `${ORIGIN},
  'statementId', s.id::text, 'position', c.position, 'transactionId', t.id, 'layoutId', s.layout_id,
  'op', s.op, 'capturedAt', ${instantSql('c.captured_at')},
  'rowAfter', c.row_after, 'rowBefore', c.row_before, 'changed', c.changed, 'erased', c.erased`;

export const JOINS = `
  join keelson.audit_statements s on s.id = c.statement_id
  join keelson.audit_transactions t on t.id = s.transaction_id`;

/** Runs a query whose one column is JSON. It is planned anew, since its filters vary. */
export async function selectJson<Item>(
  { sql }: Context,
  statement: Statement,
  query: string,
): Promise<Item[]> {
  const rows = await statement.run(sql, query, { prepare: false });
  return rows.map(([item]) => item as Item);
}

/** The whole row before an update or a delete. */
export function rowBeforeOf({ rowAfter, rowBefore, changed }: StoredChange): TextRow | null {
  if (!rowAfter || !rowBefore) return rowBefore;
  return rowAfter.map((text, index) =>
    changed?.includes(index + 1) ? (rowBefore[index] ?? null) : text,
  );
}
