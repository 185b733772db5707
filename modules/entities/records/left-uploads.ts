// The files that visitors sent go with their submissions.

import { and, eq, inArray, isNull, or, sql } from 'drizzle-orm';
import { z } from 'zod';
import { enqueue, holdsFiles, isProblem, job, leavesIn, type WriteContext } from '@/lib';
import { deleteFile, fileTable } from '@/modules/storage';
import type { Definition } from '../definitions/shape';
import type { RecordRow } from '../schema';

export const UPLOAD_FOLDER = 'Form uploads';
/** In a submission's metadata, and in that of each file that came with it. */
export const FROM_FORM = { source: 'public_form' };

/** Time to undo a deletion that was a slip. */
const WAIT_SECONDS = 60;
const BATCH = 1000;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;

/** Uploads of release 0.1.0 have no mark, and are known by their folder. */
const IS_UPLOAD = and(
  isNull(fileTable.ownerId),
  or(
    eq(sql`${fileTable.metadata} ->> 'source'`, FROM_FORM.source),
    sql`${fileTable.folderId} in (
      select id from keelson.storage_folders where name = ${UPLOAD_FOLDER} and parent_id is null)`,
  ),
);

export const deleteUploads = job('entities.deleteUploads', {
  payload: z.object({ ids: z.array(z.guid()) }),
  async run(context, { ids }): Promise<void> {
    const uploads = await context.db
      .select({ id: fileTable.id })
      .from(fileTable)
      .where(and(inArray(fileTable.id, ids), IS_UPLOAD));
    for (const { id } of uploads) {
      await deleteFile(context, id).catch((error: unknown) => {
        if (!isProblem(error) || error.code !== 'in_use') throw error;
      });
    }
  },
});

/** Call it with records that have just been deleted. */
export async function releaseUploads(
  context: WriteContext,
  { fields }: Definition,
  records: Pick<RecordRow, 'data' | 'metadata'>[],
): Promise<void> {
  const ids = records
    .filter(({ metadata }) => metadata.source === FROM_FORM.source)
    .flatMap(({ data }) => leavesIn(fields, data))
    .filter(({ field }) => holdsFiles(field))
    .flatMap(({ value }) => String(value).match(UUID) ?? []);
  const startAfter = new Date(Date.now() + WAIT_SECONDS * 1000);
  for (let start = 0; start < ids.length; start += BATCH) {
    await enqueue(context, deleteUploads, { ids: ids.slice(start, start + BATCH) }, { startAfter });
  }
}
