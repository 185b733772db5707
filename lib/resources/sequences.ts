import { Statement } from '../db/statement';
import type { Field } from './field';
import type { View } from './view';

/** Moves a key's sequence past the numbers that were given, or the next new record would clash. */
export async function advanceSequences(
  { context, resource }: View,
  written: Field[],
): Promise<void> {
  for (const { kind, column, sql } of written.filter((field) => resource.key.includes(field))) {
    if (!column || (kind !== 'integer' && kind !== 'bigint')) continue;
    const statement = new Statement();
    const sequence = `pg_get_serial_sequence(${statement.value(resource.table)}, ${statement.value(column)})`;
    await statement.run(
      context.sql,
      `select setval(seqrelid, highest)
       from pg_sequence, (select max(${sql}) as highest from ${resource.table}) keys
       where seqrelid = ${sequence}::regclass and seqincrement > 0 and highest <= seqmax
         and case when has_sequence_privilege(seqrelid, 'update')
           then highest > coalesce(pg_sequence_last_value(seqrelid), seqstart - 1) end`,
    );
  }
}
