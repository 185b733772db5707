// Whether a transaction is of a kind that this caller can undo, whatever has become of its rows.

import { isDeepStrictEqual } from 'node:util';
import { type Context, conflict, isProblem, namesOf, t } from '@/lib';
import { Statement } from '@/lib/extend';
import { hasCurrentKey, type Layout } from '../capture/layouts';
import type { Op } from '../shared';
import { type Lens, loadLens, sourcesByTable } from '../trail/lens';
import { selectJson } from '../trail/stored';
import { planInWords } from './naming';
import { type Extent, extentSql } from './plan';
import { isUndoable, unrestrictedAmong } from './rights';

interface Touch {
  tableId: number;
  layoutIds: number[];
  ops: Op[];
}

/** Why an undo must fail, if that can be told without trying it. */
export async function whyNotUndoable(
  context: Context,
  transactionId: string,
): Promise<string | undefined> {
  try {
    await tablesToUndo(context, { transactionId });
    return undefined;
  } catch (error) {
    if (isProblem(error)) return error.message;
    throw error;
  }
}

/** Rights come first, so that no other refusal tells of a table that the caller may not read. */
export async function tablesToUndo(
  context: Context,
  extent: Extent,
): Promise<{ lens: Lens; layout: Layout }[]> {
  const touches = await readTouches(context, extent);
  const touched = (await sourcesByTable(context)).flatMap(({ table, sources }) => {
    const touch = touches.find(({ tableId }) => tableId === table.id);
    if (!touch) return [];
    return { touch, table, sources, source: unrestrictedAmong(context, table, sources) };
  });

  const tables = [];
  for (const { touch, table, source } of touched) {
    const lens = await loadLens(context, table, source);
    tables.push({ lens, layout: layoutToUndo(lens, touch) });
  }
  if (await hasMarks(context, extent)) {
    throw conflict('erased', t('A person was erased from this, so it cannot be undone.'));
  }
  return tables;
}

async function hasMarks({ sql }: Context, extent: Extent): Promise<boolean> {
  const statement = new Statement();
  const text = `select 'marked' from keelson.audit_statements s join keelson.audit_changes c on c.statement_id = s.id
    where ${extentSql(extent, statement)} and c.erased is not null limit 1`;
  return (await statement.run(sql, text, { prepare: false })).length > 0;
}

function readTouches(context: Context, { transactionId, changes }: Extent): Promise<Touch[]> {
  const statement = new Statement();
  const ids = changes?.map(({ statementId }) => statementId);
  const only = ids ? `and id = any(${statement.values(ids, 'bigint')})` : '';
  return selectJson<Touch>(
    context,
    statement,
    `select json_build_object('tableId', table_id, 'layoutIds', array_agg(distinct layout_id), 'ops', array_agg(distinct op))
     from keelson.audit_statements where transaction_id = ${statement.value(transactionId, 'uuid')} ${only}
     group by table_id`,
  );
}

function layoutToUndo(lens: Lens, { layoutIds, ops }: Touch): Layout {
  const { table, resource } = lens;
  const name = planInWords(lens);
  const [layout, ...others] = table.layouts.filter(({ id }) => layoutIds.includes(id));
  if (table.state === 'dropped')
    throw conflict('table_gone', t('{table} has been dropped since.', { table: name }));
  if (!isUndoable(lens)) {
    throw conflict(
      'not_undoable',
      t('Changes to {plural} cannot be undone.', namesOf(resource).inSentence),
    );
  }
  if (table.state === 'stopped')
    throw conflict('not_tracked', t('{table} is no longer tracked.', { table: name }));
  if (ops.includes('truncate')) {
    throw conflict(
      'truncated',
      t('This truncated {table}, and the trail does not hold those rows.', { table: name }),
    );
  }
  // Two writers that notice the same alteration each add a layout, so there may be twins.
  if (!layout || others.some(({ columns }) => !isDeepStrictEqual(columns, layout.columns))) {
    throw conflict(
      'columns_changed',
      t('This changed the columns of {table} between its writes.', { table: name }),
    );
  }
  if (layout.key.length === 0) {
    throw conflict(
      'no_key',
      t('{table} has no primary key by which to find the rows.', { table: name }),
    );
  }
  if (!hasCurrentKey(table, layout)) {
    throw conflict(
      'column_gone',
      t('The primary key of {table} has changed since.', { table: name }),
    );
  }
  return layout;
}
