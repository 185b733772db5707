// The files of a person's records, those that only the trail remembers among them.

import { and, inArray, type SQL, sql } from 'drizzle-orm';
import { validate as isUuid } from 'uuid';
import {
  adminPath,
  type Context,
  type DataSubject,
  isProblem,
  mentionPattern,
  msg,
  type PersonalData,
  type Resource,
  t,
} from '@/lib';
import { loadOtherTypes } from '@/lib/extend';
import { deleteFile, files, fileTable, findUses, openFile } from '@/modules/storage';
import { hasFileFields } from './part';
import { blankedColumns, fieldsNamed, type Group } from './records';
import { columnsSql, hasKey } from './tables';

type HeldFile = Pick<typeof fileTable.$inferSelect, 'id' | 'name' | 'trashedAt'>;

/** `resources` are those whose earlier versions count. A file that anything else uses stays. */
export function filesOf(groups: Group[], resources: Resource[]): PersonalData {
  let held: HeldFile[] = [];
  const own: string[] = [];
  return {
    name: files.name,
    label: msg('Files'),
    effect: 'delete',
    tables: [],

    async find(context, subject) {
      const isAttached = isAmong(groups.map(idsInFileFields));
      const earlier: SQL[] = [];
      for (const one of resources) earlier.push(...(await idsInTrail(context, one, subject)));
      const isNamed = isAmong([...groups.map(idsInRows), ...earlier]);
      const { id, name, trashedAt } = fileTable;
      // Anyone can type the id of a file that they have seen. So a mere mention, which is all that an
      // earlier version tells, counts only for a private file that nothing else uses.
      const found = await context.db
        .select({ id, name, trashedAt, isAttached: sql<boolean>`${isAttached}` })
        .from(fileTable)
        .where(sql`${isNamed} and (not ${fileTable.public} or ${isAttached})`);
      for (const file of found) {
        if (!(await isUsedByOthers(context, file.id, subject))) own.push(file.id);
      }
      held = found.filter((file) => file.isAttached || own.includes(file.id));

      const shared = held.length - own.length;
      const uploaded = await context.db.$count(
        fileTable,
        and(
          inArray(fileTable.ownerId, subject.accountIds),
          sql`not ${fileTable.hidden} and not ${inArray(
            fileTable.id,
            held.map(({ id }) => id),
          )}`,
        ),
      );
      const unreached = [
        shared > 0 &&
          t(
            '{count, plural, one {# file stays} other {# files stay}} because other records use the same.',
            { count: shared },
          ),
        uploaded > 0 &&
          t(
            '{count, plural, one {# file that the account added to the library stays.} other {# files that the account added to the library stay.}}',
            { count: uploaded },
          ),
      ];
      const keys = own.map((id) => ({ id }));
      return {
        count: own.length,
        records: [
          { resource: files.name, schema: 'keelson', table: 'storage_files', keys, ids: own },
        ],
        unreached: unreached.filter((sentence) => sentence !== false),
      };
    },

    export: async (context) => ({
      files: held
        .filter(({ trashedAt }) => !trashedAt)
        .map(({ id, name }) => ({ name, open: async () => (await openFile(context, id)).stream })),
    }),

    async erase(context): Promise<void> {
      for (const id of own) {
        await deleteFile(context, id).catch((thrown) => {
          // A record that was only blanked may keep it in another field.
          if (!isProblem(thrown) || thrown.code !== 'in_use') throw thrown;
        });
      }
    },
  };
}

function isAmong(selects: SQL[]): SQL {
  if (selects.length === 0) return sql`false`;
  return sql`${fileTable}.id in (${sql.join(selects, sql` union `)})`;
}

function idsInFileFields({ table, keys, resource }: Group): SQL {
  const values = (resource?.fields ?? []).flatMap((field) =>
    hasFileFields({ fields: [field] }) ? (field.sql ?? []) : [],
  );
  return sql`select unnest(keelson.storage_ids_in(row(${sql.raw(values.join(', '))})::text))
    from ${sql.raw(table.quoted)} where ${hasKey(table, keys)}`;
}

function idsInRows(group: Group): SQL {
  const { table, keys, blank } = group;
  const columns = blankedColumns(group) ?? table.columns.map(({ name }) => name);
  const values = blank
    ? sql.raw(blank.map((field) => field.sql ?? 'null').join(', '))
    : columnsSql(table, columns);
  return sql`select unnest(keelson.storage_ids_in(row(${values})::text))
    from ${sql.raw(table.quoted)} where ${hasKey(table, keys)}`;
}

/** In versions that have the address as a whole value: of a column, or under a declared key of JSON. */
async function idsInTrail(
  context: Context,
  resource: Resource,
  { emails }: DataSubject,
): Promise<SQL[]> {
  const { people, shape } = resource;
  if (!people) return [];
  if (people.erase !== 'delete') return [];
  const keys = fieldsNamed(resource, people.email).flatMap(({ inside }) => inside?.key ?? []);
  const start = keys.length > 0 ? `"${mentionPattern(keys)}": "` : '^';
  const whole = `${start}${mentionPattern(emails)}($|")`;
  const otherTypes = (await loadOtherTypes(context, resource))?.ids ?? [];
  const cells = sql`(row_after || row_before)`;
  return [
    sql`select unnest(keelson.storage_ids_in(${cells}::text)) from keelson.audit_changes
      where table_id in (select table_id from keelson.audit_layouts
          where table_schema = ${shape.schema} and table_name = ${shape.name})
        and not ${cells} && ${sql.param(otherTypes)}::text[]
        and exists (select from unnest(${cells}) cell where strpos(cell, '@') > 0 and cell ~* ${whole})`,
  ];
}

async function isUsedByOthers(
  context: Context,
  id: string,
  { records }: DataSubject,
): Promise<boolean> {
  const uses = await findUses(context, id);
  // Resources that share a table show one record at two addresses. Only a UUID tells that by itself.
  const isTheirs = (href: string): boolean =>
    records.some(({ resource = '', ids }) =>
      ids.some((one) => href.endsWith(isUuid(one) ? `/${one}` : `${adminPath(resource)}/${one}`)),
    );
  return uses.some(({ href }) => !href || !isTheirs(href));
}
