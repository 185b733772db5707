import { eq } from 'drizzle-orm';
import { afterRestore } from '@/lib';
import { REASONS } from '../log/reasons';
import { happening } from '../log/status';
import { addEvent } from '../log/timeline';
import { logTable } from '../schema';
import { release } from '../sending/settle';

export const holdQueuedMail = afterRestore.fill(async (context) => {
  const queued = await context.tx.select().from(logTable).where(eq(logTable.status, 'queued'));
  for (const log of queued) {
    const held = await addEvent(context, log, happening('uncertain', REASONS.restored));
    await release(context, held.log, REASONS.restored);
  }
  if (queued.length === 0) return undefined;
  return `Emails that were waiting, and will not be sent: ${queued.length}. The email log marks them uncertain, and can send them again.`;
});
