// Staged values follow a field that is renamed or converted, as the live ones do.

import { parseExactJson, type Resource, type Row, type WriteContext } from '@/lib';
import type { ChangeSetKeeper } from '@/lib/extend';
import type { Kept } from './changes';
import { splitPath } from './paths';
import { BATCH } from './replay';

type Moves = Parameters<ChangeSetKeeper['followFields']>[2];

const NO_ID = '00000000-0000-0000-0000-000000000000';

export async function followFields(
  context: WriteContext,
  resource: Resource,
  moves: Moves,
): Promise<void> {
  const { sql } = context;
  const move = (paths: Row, wasSent = false): Row => movedPaths(resource, moves, paths, wasSent);
  for (let last: string | undefined = NO_ID; last; ) {
    const changes: Record<'id' | 'input' | 'base' | 'kept', string>[] = await sql`
      select id, input, base, kept from keelson.drafts_changes
      where resource = ${resource.name} and id > ${last} order by id limit ${BATCH} for no key update`;
    const moved = changes.map(({ id, input, base, kept }) => {
      const { after, ...rest } = parseExactJson(kept) as Kept;
      return {
        id,
        input: JSON.stringify(move(parseExactJson(input) as Row, true)),
        base: JSON.stringify(move(parseExactJson(base) as Row)),
        kept: JSON.stringify({ ...rest, after: move(after) }),
      };
    });
    await sql`
      update keelson.drafts_changes change set input = moved.input, base = moved.base, kept = moved.kept
      from json_to_recordset(${JSON.stringify(moved)}::text::json) moved (id uuid, input text, base text, kept text)
      where change.id = moved.id`;
    const ids = changes.map(({ id }) => id);
    await moveRows(context, resource, moves, ids);
    last = ids.at(BATCH - 1);
  }
}

/** What was sent and does not convert stays as it is, so that applying refuses it by name. */
function movedPaths(resource: Resource, moves: Moves, paths: Row, wasSent: boolean): Row {
  const [removed, moved]: [Row, Row] = [{}, {}];
  for (const [path, value] of Object.entries(paths)) {
    const { name, language } = splitPath(resource, path);
    const now = moves.ofValue(name, value, language !== undefined);
    if (!now) removed[path] = value;
    else
      moved[path.slice(0, -name.length) + now.name] = wasSent && !now.isWhole ? value : now.value;
  }
  return { ...removed, ...moved };
}

async function moveRows(
  { sql }: WriteContext,
  { table }: Resource,
  moves: Moves,
  changeIds: string[],
): Promise<void> {
  const rows = await sql<{ id: string; before: string | null; after: string | null }[]>`
    select id, before::text, after::text from keelson.drafts_rows
    where change_id = any(${changeIds}::uuid[]) and table_name = ${table}`;
  const move = (row: string | null): Row | null =>
    row === null ? null : moves.ofRow(parseExactJson(row) as Row);
  const moved = rows.map(({ id, before, after }) => ({
    id,
    before: move(before),
    after: move(after),
  }));
  await sql`
    update keelson.drafts_rows staged set before = moved.before, after = moved.after
    from jsonb_to_recordset(${JSON.stringify(moved)}::text::jsonb) moved (id uuid, before jsonb, after jsonb)
    where staged.id = moved.id`;
}
