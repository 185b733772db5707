import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { can, read, resource, t } from '@/lib';
import { queuedEmailOutput, type Timeline, timelineOutput } from '../outputs';
import { eventTable, logTable, outboxTable } from '../schema';
import { resend } from '../sending/jobs';
import { whyNotAgain } from '../sending/resend';
import { PROVIDER_NAMES } from '../transports/names';
import { UNSENT } from './status';
import { LOG_TOPIC } from './timeline';

export const logs = resource(LOG_TOPIC, {
  table: logTable,
  singular: 'Message',
  plural: 'Messages',
  inSentence: { singular: 'message', plural: 'messages' },
  icon: 'send',
  empty: 'Every email that this site sends is logged here, with what became of it.',
  tab: { priority: 200 },
  trail: false,
  people: false,
  verbs: ['read', 'delete'],
  editable: [],
  label: 'subject',
  sort: '-queuedAt',
  search: ['to'],
  fields: {
    status: { components: { cell: 'ui/status-cell.tsx' } },
    provider: {
      choices: Object.entries(PROVIDER_NAMES).map(([value, label]) => ({ value, label })),
    },
    templateName: { label: 'Template' },
    campaignId: { label: 'Campaign' },
    userId: { label: 'Account', relation: { resource: 'users.accounts', field: 'id' } },
    messageTags: { label: 'Tags' },
    bodyPreview: { label: 'Preview' },
    bodyFull: { label: 'Full body', recordOnly: true },
    attachmentsCount: { label: 'Attachments' },
    sizeBytes: { label: 'Size in bytes' },
    retryCount: { label: 'Retries' },
    errorMessage: { label: 'Reason' },
    queuedAt: { label: 'Date' },
  },
  list: {
    columns: ['subject', 'to', 'status', 'templateName', 'queuedAt'],
    filters: ['status', 'campaignId', 'templateName', 'provider', 'queuedAt'],
  },
  actions: {
    resend: {
      label: 'Send again',
      icon: 'rotate-cw',
      visibleWhen: { field: 'status', oneOf: UNSENT },
      permission: 'emails.send',
      row: false,
      bulk: true,
      output: queuedEmailOutput,
      run: (context, { id }) => resend(context, id),
    },
  },
  recordSlots: {
    subtitle: 'ui/message/slots.tsx#Subtitle',
    buttons: 'ui/message/slots.tsx#Buttons',
    body: 'ui/message/slots.tsx#Body',
    side: 'ui/message/slots.tsx#Side',
    notices: 'ui/message/notice.tsx',
  },
  hide: { related: true },
});

export const readTimeline = read('emails.logs.timeline', {
  permission: 'emails.logs.read',
  summary: 'Read what became of a message, in order.',
  input: z.object({ id: z.string() }),
  output: timelineOutput,
  async run(context, { id }): Promise<Timeline> {
    const log = await logs.get(context, id);
    const events = await context.db
      .select({ type: eventTable.type, at: eventTable.at, detail: eventTable.detail })
      .from(eventTable)
      .where(eq(eventTable.logId, id))
      .orderBy(eventTable.at, eventTable.id);
    const isKept = (await context.db.$count(outboxTable, eq(outboxTable.logId, id))) > 0;
    return {
      events: [
        { type: 'queued', at: log.queuedAt, detail: null },
        ...events.map((event) => ({ ...event, detail: event.detail && t(event.detail) })),
      ],
      canResend: can(context.scope, 'emails.send') && !whyNotAgain(log, isKept),
    };
  },
});
