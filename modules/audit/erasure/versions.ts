// The trail's changes, gathered into the lives of records.

import type { Context } from '@/lib';
import { mentionHints, mentionPattern } from '@/lib';
import { Statement, type TextRow } from '@/lib/extend';
import type { Layout, TrackedTable } from '../capture/layouts';
import { CHANGE, JOINS, rowBeforeOf, type StoredChange, selectJson } from '../trail/stored';

export interface Version extends StoredChange {
  table: TrackedTable;
  layout: Layout;
  key: string | null;
  formerKey: string | null;
  /** The whole row before it. */
  was: TextRow | null;
}

/** One record's changes, oldest first. A key that is used again after a delete begins another. */
export interface Life {
  table: TrackedTable;
  versions: Version[];
  last: Version;
  /** Whether a later record has its key. */
  isReplaced: boolean;
}

/** The changes `c`, of statements `s`, that meet a condition, oldest first. */
export async function loadVersions(
  context: Context,
  tables: TrackedTable[],
  where: (statement: Statement) => string,
): Promise<Version[]> {
  const statement = new Statement();
  const changes = await selectJson<Omit<Version, 'table' | 'layout' | 'was'>>(
    context,
    statement,
    `select json_build_object(${CHANGE}, 'key', c.key, 'formerKey', c.former_key)
     from keelson.audit_changes c ${JOINS} where ${where(statement)}
     order by c.captured_at, c.statement_id, c.position`,
  );
  const layouts = new Map(
    tables.flatMap((table) => table.layouts.map((layout) => [layout.id, { table, layout }])),
  );
  return changes.flatMap((change) => {
    const held = layouts.get(change.layoutId);
    return held ? { ...change, ...held, was: rowBeforeOf(change) } : [];
  });
}

/** SQL for whether the change `c` mentions one of these. It reads every change that it is asked of. */
export function mentionSql(texts: string[], statement: Statement): string {
  const text = `array_to_string(c.row_after || c.row_before, ' ')`;
  return `case when lower(${text} collate "C") like any(${statement.values(mentionHints(texts))})
    then ${text} ~* ${statement.value(mentionPattern(texts))} else false end`;
}

/** The lives of all records of one table that have had one of these keys. */
export async function loadLives(
  context: Context,
  table: TrackedTable,
  keys: string[],
): Promise<Life[]> {
  if (keys.length === 0) return [];
  const versions = await loadVersions(context, [table], (statement) => {
    const wanted = statement.values(keys);
    return `c.table_id = ${table.id} and (c.key = any(${wanted}) or c.former_key = any(${wanted}))`;
  });
  const all = new Set([...keys, ...versions.flatMap(keysOf)]);
  return all.size > new Set(keys).size ? loadLives(context, table, [...all]) : toLives(versions);
}

/** The lives to which these changes belong. In a table with no key, each change is one. */
export async function loadLivesOf(context: Context, changes: Version[]): Promise<Life[]> {
  const ids = new Set(changes.map(idOf));
  const lives = toLives(changes.filter(({ key }) => key === null));
  for (const [table, own] of Map.groupBy(changes, (change) => change.table)) {
    lives.push(...(await loadLives(context, table, own.flatMap(keysOf))));
  }
  return lives.filter(({ versions }) => versions.some((version) => ids.has(idOf(version))));
}

export function idOf({ statementId, position }: Version): string {
  return `${statementId}-${position}`;
}

function keysOf({ key, formerKey }: Version): string[] {
  return [key ?? [], formerKey ?? []].flat();
}

function toLives(versions: Version[]): Life[] {
  const lives: Life[] = [];
  const latest = new Map<string | null, Life>();
  for (const version of versions) {
    const { table, key, formerKey, op } = version;
    let life = latest.get(formerKey ?? key);
    if (!life || key === null || op === 'insert' || life.last.op === 'delete') {
      if (life) life.isReplaced = true;
      life = { table, versions: [], last: version, isReplaced: false };
      lives.push(life);
    }
    life.versions.push(version);
    life.last = version;
    latest.delete(formerKey);
    latest.set(key, life);
  }
  return lives;
}
