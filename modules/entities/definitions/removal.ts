// A type that has records goes only at the word of someone who knows how many.

import { count, eq, sql } from 'drizzle-orm';
import {
  allFields,
  assertAllowed,
  type Context,
  callByName,
  conflict,
  type Row,
  t,
  type WriteContext,
} from '@/lib';
import type { Contents } from '../outputs';
import { announceRecords } from '../records/events';
import { releaseUploads } from '../records/left-uploads';
import { recordTable } from '../schema';
import { resourceNameOf } from '../shared';
import type { Definition } from './shape';
import { readDefinitions } from './types';

export async function readContents({ db }: Context, definitionId: string): Promise<Contents> {
  const values = sql`sum((select count(*) from jsonb_object_keys(${recordTable.data})))`;
  const [contents = { records: 0, values: 0 }] = await db
    .select({ records: count(), values: sql`coalesce(${values}, 0)`.mapWith(Number) })
    .from(recordTable)
    .where(eq(recordTable.definitionId, definitionId));
  return contents;
}

export async function assertRemovable(context: Context, definition: Definition): Promise<void> {
  const { id, name, displayName } = definition;
  for (const other of await readDefinitions(context)) {
    const field =
      other.id !== id && allFields(other.fields).find(({ field }) => field.target === name)?.field;
    if (!field) continue;
    const message = t(
      'The field {field} of {type} relates to this type. Remove that field first.',
      { field: field.label, type: other.displayName },
    );
    throw conflict('still_referenced', message);
  }

  const contents = await readContents(context, id);
  if (contents.records === 0) return;
  throw conflict(
    'would_lose_values',
    t(
      "{name} has {records, plural, one {# record} other {# records}} with {values, plural, one {# value} other {# values}}. To delete them too, use Delete on the type's own page, or the action delete-with-records.",
      { name: displayName, ...contents },
    ),
  );
}

export async function deleteWithRecords(
  context: WriteContext,
  definition: Definition,
  agreed: number,
): Promise<{ deleted: number }> {
  const { id, name } = definition;
  const deleted = await context.tx
    .delete(recordTable)
    .where(eq(recordTable.definitionId, id))
    .returning({
      id: recordTable.id,
      // Only a submission's values are needed, and a type may have very many records.
      data: sql<Row>`case when ${recordTable.metadata} ? 'source' then ${recordTable.data} else '{}' end`,
      metadata: recordTable.metadata,
    });
  if (deleted.length > 0) {
    assertAllowed({ permission: `${resourceNameOf(name)}.delete` }, context.scope);
  }
  if (deleted.length > agreed) {
    throw conflict(
      'would_lose_values',
      t('It has {count, plural, one {# record} other {# records}}, not {agreed}.', {
        count: deleted.length,
        agreed,
      }),
    );
  }

  await releaseUploads(context, definition, deleted);
  await announceRecords(
    context,
    name,
    'deleted',
    deleted.map((record) => record.id),
  );
  await callByName(context, 'entities.definitions.delete', { id });
  return { deleted: deleted.length };
}
