import { eq, inArray, or } from 'drizzle-orm';
import type { Context } from '@/lib';
import { type ReportedEvent, recordEvent } from '../events/record';
import { fitToLog } from '../log/timeline';
import { logTable } from '../schema';
import type { Finding } from './reading/kind';
import type { Bounce } from './reading/read';

// What providers put in the place of the person who complained.
const WITHHELD = /^$|^(redacted|x{3,}|[0-9a-f]{32,})@/;

/** Only what quotes a message's id, and names its recipient, is recorded. Tells whether any was new. */
export async function recordBounce(context: Context, bounce: Bounce): Promise<boolean> {
  const { findings, messageIds, providerMessageId = '' } = bounce;
  if (findings.length === 0) return false;
  const logs = await context.db
    .select({ messageId: logTable.messageId, to: logTable.to })
    .from(logTable)
    .where(
      or(
        inArray(logTable.messageId, messageIds),
        eq(logTable.providerMessageId, providerMessageId),
      ),
    );

  const events = logs.flatMap(({ messageId, to }) => {
    const finding = findings.find((one) => isAbout(one, to.toLowerCase()));
    return finding ? eventOf(finding, messageId, to) : [];
  });
  const [[first], [messageId]] = [findings, messageIds];
  if (logs.length === 0 && first && messageId) {
    // It may have overtaken its message, and then waits in a job, which must hold no token.
    const detail = fitToLog({ sensitive: true }, first.detail);
    events.push(eventOf({ ...first, detail }, messageId, first.address));
  }

  let isNews = false;
  for (const event of events) {
    if ((await recordEvent(context, event)) === 'recorded') isNews = true;
  }
  return isNews;
}

function isAbout({ address, alias, kind }: Finding, to: string): boolean {
  return to === address || to === alias || (kind === 'complaint' && WITHHELD.test(address));
}

function eventOf({ kind, isDelay, detail }: Finding, messageId: string, to: string): ReportedEvent {
  // One event of each kind for a message, however its copies are worded.
  const event = { messageId, detail, address: to, eventId: 'mail' };
  if (kind === 'complaint') return { ...event, type: 'complained' };
  return isDelay ? { ...event, type: 'delayed' } : { ...event, type: 'bounced', bounceType: kind };
}
