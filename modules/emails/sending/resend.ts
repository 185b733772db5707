import { eq } from 'drizzle-orm';
import { conflict, notFound, type WriteContext } from '@/lib';
import { today } from '../analytics/days';
import { UNSENT } from '../log/status';
import { lockLog } from '../log/timeline';
import { type Log, logTable, outboxTable } from '../schema';
import { dispatch } from './jobs';
import type { QueuedEmail } from './prepare';
import { createIds } from './sender';

/** Queues a copy, with ids of its own, so that no status goes backwards and no event is misread. */
export async function resend(context: WriteContext, id: string): Promise<QueuedEmail> {
  const { tx } = context;
  const log = await lockLog(context, id);
  if (!log) throw notFound('There is no such message.');
  const obstacle = whyNotAgain(log, (await tx.$count(outboxTable, eq(outboxTable.logId, id))) > 0);
  if (obstacle) throw conflict('cannot_resend', obstacle);

  const ids = createIds();
  const { to, from, subject, provider, templateName, campaignId, userId, bulk, messageTags } = log;
  const { bodyPreview, bodyFull, attachmentsCount, sizeBytes } = log;
  await tx.insert(logTable).values({
    ...ids,
    ...{ to, from, subject, provider, templateName, campaignId, userId, bulk, messageTags },
    ...{ bodyPreview, bodyFull, attachmentsCount, sizeBytes },
    day: await today(context),
  });
  await tx
    .update(outboxTable)
    .set({ logId: ids.id, state: 'waiting' })
    .where(eq(outboxTable.logId, id));
  await tx.update(logTable).set({ resentAs: ids.id }).where(eq(logTable.id, id));
  await dispatch(context, [{ id: ids.id, bulk }]);
  return { ...ids, status: 'queued' };
}

export function whyNotAgain(
  log: Pick<Log, 'status' | 'sensitive' | 'resentAs'>,
  isKept: boolean,
): string | undefined {
  if (log.sensitive) {
    return 'This message held a private link, which is not kept. Ask for a new one.';
  }
  if (!UNSENT.includes(log.status)) {
    return 'Only a message that failed, was rejected or is uncertain can be sent again.';
  }
  if (log.resentAs) return 'This message has been sent again already.';
  return isKept ? undefined : 'The content of this message is no longer kept.';
}
