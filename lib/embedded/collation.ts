import postgres from 'postgres';

/**
 * Each build of PostgreSQL has its own ICU, and an index of text is wrong under one that sorts
 * differently. The new version is noted last, so a rebuild that is cut off begins again.
 */
export async function followCollation(url: string): Promise<void> {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    const stale = await sql<{ name: string; isOurs: boolean }[]>`
      select datname as name, datname = current_database() as "isOurs" from pg_database
      where datname in (current_database(), 'postgres', 'template1')
        and datcollversion <> pg_database_collation_actual_version(oid)`;
    for (const { name, isOurs } of stale) {
      if (isOurs) await sql`reindex database ${sql(name)}`;
      await sql`alter database ${sql(name)} refresh collation version`;
    }
  } finally {
    await sql.end();
  }
}
