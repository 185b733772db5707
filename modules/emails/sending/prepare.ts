import { fillingsOf, parseInput, signal, slot, type WriteContext } from '@/lib';
import { today } from '../analytics/days';
import { headersToLog, LOG_TOPIC } from '../log/timeline';
import type { QueuedEmail } from '../outputs';
import { type Log, linkedFileTable, logTable, outboxTable } from '../schema';
import { readEmailSettings } from '../settings';
import { libraryFor } from '../templates/library';
import { fileIdsIn, sizeOfAttachments } from './attachments';
import { compose } from './compose';
import { sealContent } from './content';
import { filesLinkedFrom } from './linked-files';
import { emailShape, type NewEmail } from './message';
import { withRecipientLanguages } from './recipient-languages';
import { createIds, loadSender, routeOf } from './sender';

export const PREVIEW_CHARACTERS = 500;
const ROWS_PER_INSERT = 500;

/** Told how many messages are being queued, in the transaction that queues them. */
export const queueListeners =
  slot<(context: WriteContext, count: number) => Promise<void>>('emails.queueListeners');

/**
 * Logs messages and stores their content, and enqueues nothing.
 * It is for a caller that sets its own pace, and calls `deliverEmail` for each after the commit.
 */
export async function prepareEmails(
  context: WriteContext,
  given: NewEmail[],
): Promise<QueuedEmail[]> {
  const emails = await withRecipientLanguages(
    context,
    given.map((email) => parseInput(emailShape, email)),
  );
  const settings = await readEmailSettings(context);
  const route = routeOf(context, settings, await loadSender(context, settings));
  const day = await today(context);
  const library = await libraryFor(
    context,
    emails.flatMap(({ template }) => template ?? []),
  );

  const logs: (typeof logTable.$inferInsert & Pick<Log, 'id'>)[] = [];
  const contents: (typeof outboxTable.$inferInsert)[] = [];
  const links: (typeof linkedFileTable.$inferInsert)[] = [];
  for (const email of emails) {
    const { to, campaignId, userId, bulk, headers, sender, attachments = [] } = email;
    const { sent, logged, sensitive } = await compose(context.app, library, email);
    const { subject, ...body } = logged;
    const ids = createIds();
    logs.push({
      ...ids,
      ...route,
      from: sender?.address ?? route.from,
      ...{ to, subject, campaignId, userId, bulk, sensitive, day },
      headers: headersToLog({ sensitive }, headers),
      templateName: email.template,
      messageTags: email.tags,
      bodyPreview: body.text.slice(0, PREVIEW_CHARACTERS).toWellFormed(),
      bodyFull: settings.keepBodies ? body : null,
      attachmentsCount: attachments.length,
      sizeBytes:
        Buffer.byteLength(sent.text + (sent.html ?? '')) +
        (await sizeOfAttachments(context, attachments)),
    });
    const content = sealContent(context.app, { ...sent, headers, attachments, sender }, sensitive);
    contents.push({ logId: ids.id, content, fileIds: fileIdsIn(attachments) });
    for (const fileId of filesLinkedFrom(sent)) links.push({ logId: ids.id, fileId });
  }

  for (let start = 0; start < logs.length; start += ROWS_PER_INSERT) {
    await context.tx.insert(logTable).values(logs.slice(start, start + ROWS_PER_INSERT));
    await context.tx.insert(outboxTable).values(contents.slice(start, start + ROWS_PER_INSERT));
  }
  for (let start = 0; start < links.length; start += ROWS_PER_INSERT) {
    await context.tx.insert(linkedFileTable).values(links.slice(start, start + ROWS_PER_INSERT));
  }
  for (const { value: listener } of fillingsOf(context.app, queueListeners)) {
    if (logs.length > 0) await listener(context, logs.length);
  }
  signal(context, LOG_TOPIC);
  return logs.map(({ id, messageId }) => ({ id, messageId, status: 'queued' }));
}
