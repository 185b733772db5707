import { eq } from 'drizzle-orm';
import { notFound, resource, t } from '@/lib';
import { SEND } from '../broadcasts/broadcasts';
import { lockBroadcast, retry } from '../broadcasts/lifecycle';
import { deliveryTable } from '../schema';
import { DELIVERIES } from '../shared';

export const deliveries = resource(DELIVERIES, {
  table: deliveryTable,
  singular: 'Delivery',
  plural: 'Deliveries',
  inSentence: { singular: 'delivery', plural: 'deliveries' },
  icon: 'mail-check',
  empty: 'Sending a broadcast makes one for each subscriber.',
  tab: false,
  trail: false,
  people: false,
  verbs: ['read'],
  readable: [
    'broadcastId',
    'email',
    'status',
    'reason',
    'logId',
    'sentAt',
    'openedAt',
    'clickedAt',
  ],
  editable: [],
  label: 'email',
  search: ['email'],
  fields: {
    email: { identifies: 'address' },
    logId: { label: 'Message', relation: { resource: 'emails.logs', field: 'id' } },
    reason: { components: { cell: 'ui/reason-cell.tsx' } },
    sentAt: { label: 'Sent' },
    openedAt: { label: 'Opened' },
    clickedAt: { label: 'Clicked' },
  },
  list: {
    columns: ['email', 'broadcastId', 'status', 'sentAt', 'openedAt', 'reason'],
    filters: ['status'],
  },
  actions: {
    retry: {
      label: 'Send again',
      icon: 'rotate-cw',
      visibleWhen: { field: 'status', oneOf: ['failed', 'uncertain'] },
      confirm:
        'This is for a failed or uncertain delivery. An uncertain one may then arrive twice.',
      permission: SEND,
      bulk: true,
      async run(context, { id, broadcastId }): Promise<void> {
        const broadcast = await lockBroadcast(context, broadcastId);
        if (!broadcast) throw notFound(t('There is no such broadcast.'));
        await retry(context, broadcast, eq(deliveryTable.id, id));
      },
    },
  },
});
