// The new cluster is made, started and migrated beside the old one, and then takes its place.

import { openSession } from '@/lib/backups/session';
import { hasCluster, replaceCluster, startEmbeddedPostgres } from '@/lib/embedded';
import { withFiles } from './files';
import { fillDatabase, notEmpty, type Restore } from './steps';

export async function restoreEmbedded(work: Restore): Promise<void> {
  const { dataDir, folder } = work;
  if (hasCluster(dataDir) && !work.force) throw notEmpty(dataDir);

  // A base backup's cluster lies where a data folder has it. For the others, this makes a new one.
  const draft = await startEmbeddedPostgres(folder);
  try {
    await using session = await openSession(draft.url);
    await session.sql`begin`;
    await fillDatabase(session.sql, work);
    await session.sql`commit`;
  } finally {
    await draft.stop();
  }
  await withFiles(work, () => replaceCluster(dataDir, { from: folder, keepIn: work.replaced }));
}
