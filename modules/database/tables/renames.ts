// Preferences name tables and columns. They follow a rename by PostgreSQL's own numbers, or a
// migration would show what was hidden, and lift a state's locks.

import type { Client } from '@/lib';
import type { Preferences, TablePreference } from './preferences';

/** A table's oid, and its columns by number. One that was dropped is empty. */
export interface Layout {
  id: string;
  columns: string[];
}

export type NamedLayout = Layout & { schema: string; name: string };

export function readLayouts(sql: Client): Promise<NamedLayout[]> {
  return sql`
    select relation.oid::text as id, nspname as schema, relname as name, array(
      select case when attisdropped then '' else attname::text end from pg_attribute
      where attrelid = relation.oid and attnum > 0 order by attnum) as columns
    from pg_class relation join pg_namespace namespace on namespace.oid = relnamespace
    where relkind in ('r', 'p', 'v', 'm', 'f') and not relispartition
      and nspname not in ('keelson', 'pgboss', 'information_schema') and nspname !~ '^pg_'`;
}

/** The preferences under the names of `now`, which is by resource. They note those layouts in turn. */
export function afterRenames(stored: Preferences, now: Map<string, Layout>): Preferences {
  if (!stored.tables) return stored;
  const nameOf = new Map([...now].map(([name, { id }]) => [id, name]));
  const [tables, layouts] = [{ ...stored.tables }, { ...stored.layouts }];
  for (const [name, preference] of Object.entries(stored.tables)) {
    const was = stored.layouts?.[name];
    const successor = was && !now.has(name) ? nameOf.get(was.id) : undefined;
    const isRenamed = was && successor && resembles(was, now.get(successor));
    const current = isRenamed && !stored.tables[successor] ? successor : name;
    const layout = now.get(current);
    if (!layout) continue;
    delete tables[name];
    delete layouts[name];
    // A restore gives other numbers.
    tables[current] = was?.id === layout.id ? following(preference, was, layout) : preference;
    layouts[current] = layout;
  }
  return { ...stored, tables, layouts };
}

/** After a restore, the number of a table that was dropped long ago may be a stranger's. */
function resembles(was: Layout, now?: Layout): boolean {
  const kept = was.columns.filter((name, number) => name === now?.columns[number]);
  return kept.length * 2 >= was.columns.length;
}

function following(preference: TablePreference, was: Layout, now: Layout): TablePreference {
  const renames = new Map(
    was.columns.flatMap((name, number) => {
      const next = now.columns[number];
      return next && !was.columns.includes(next) ? [[name, next] as const] : [];
    }),
  );
  if (renames.size === 0) return preference;

  // Where a new column has taken the old name, both are meant, and the states stay with the name.
  const one = (name: string): string =>
    now.columns.includes(name) ? name : (renames.get(name) ?? name);
  const both = (name: string): string[] => [...new Set([one(name), renames.get(name) ?? name])];
  const { columns, states, people } = preference;
  return {
    ...preference,
    columns: columns?.flatMap((column) =>
      both(column.name).map((name) => ({
        ...column,
        name,
        dependsOn: column.dependsOn && one(column.dependsOn),
      })),
    ),
    states: states && { ...states, field: one(states.field) },
    people: people && {
      email: people.email.flatMap(both),
      name: people.name?.map(one),
      erase: people.erase === 'delete' ? 'delete' : { blank: people.erase.blank.flatMap(both) },
    },
  };
}
