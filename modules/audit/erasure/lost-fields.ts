// Deleted records of content types, whose email field has since been renamed or removed, or whose type has.

import { sql } from 'drizzle-orm';
import { getTableConfig } from 'drizzle-orm/pg-core';
import {
  type Context,
  type FieldDescription,
  fillingsOf,
  mentionPattern,
  someField,
  typedTables,
} from '@/lib';
import { loadCatalog } from '@/lib/extend';
import { placeIn } from '../parts/parts';
import { latestRow } from './holders';
import { type Life, loadLivesOf, type Version } from './versions';

/** No declaration says any more whom they were about, so an address that fills a field decides. */
export async function livesWithLostFields(
  context: Context,
  hits: Version[],
  emails: string[],
): Promise<Life[]> {
  const resources = (await loadCatalog(context.app)).all;
  const filled = new RegExp(`"(\\w+)": "${mentionPattern(emails)}"`, 'gi');
  const lives: Life[] = [];
  for (const { value: typed } of fillingsOf(context.app, typedTables)) {
    const { schema = 'public', name } = getTableConfig(typed.table);
    const deletions = hits.filter(
      ({ op, table: { current } }) =>
        op === 'delete' && current.schema === schema && current.table === name,
    );
    if (deletions.length === 0) continue;
    const types = await context.db.execute<{ id: string; name: string }>(
      sql`select id, name from ${typed.types}`,
    );
    const lost = deletions.filter((version) => {
      const row = latestRow(version) ?? [];
      const typeId = row[(placeIn(version.table, version.layout, typed.column) ?? 0) - 1];
      const type = types.find(({ id }) => id === typeId);
      const keys = [...row.join().matchAll(filled)].map(([, key]) => key);
      if (!type) return keys.length > 0;
      const resource = resources.find((one) => typed.nameOf(one) === type.name);
      return resource && keys.some((key) => !hasKey(resource.fields, key));
    });
    lives.push(...(await loadLivesOf(context, lost)));
  }
  return lives;
}

function hasKey(fields: FieldDescription[], key?: string): boolean {
  return someField(fields, ({ name, inside }) => (inside?.key ?? name) === key);
}
