import { type Column, eq, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Context, can, defineModule, msg, resource, type Scope, totalsWidget } from '@/lib';
import { quotePdf } from './quote-pdf';
import {
  customerTable,
  customerTagTable,
  itemTable,
  quoteLineTable,
  quoteTable,
  tagTable,
} from './schema';

const currency = 'EUR';
const repId = { permission: 'sales.team' };

function ownedBy(rep: Column, scope: Scope): SQL | undefined {
  if (can(scope, 'sales.team')) return undefined;
  return scope.account ? eq(rep, scope.account.id) : sql`false`;
}

function beforeCreate({ scope }: Context, change: { values: { repId?: string | null } }): void {
  change.values.repId ??= scope.account?.id;
}

const tags = resource('sales.tags', { table: tagTable });

const items = resource('sales.items', {
  table: itemTable,
  drafts: true,
  fields: { price: { currency } },
});

const mailable = z.object({ email: z.email().nullish() });

const customers = resource('sales.customers', {
  table: customerTable,
  people: { email: 'email', account: 'accountId', erase: { blank: ['name', 'email'] } },
  links: { tags: { through: customerTagTable } },
  list: { columns: ['name', 'email', 'tags', 'repId'], filters: ['tags', 'repId'] },
  fields: {
    repId,
    email: { input: 'email' },
    accountId: { permission: 'sales.team', help: 'It sees this customer’s quotes in the portal.' },
  },
  validate: { create: mailable, update: mailable },
  rows: (scope) => ownedBy(customerTable.repId, scope),
  hooks: { beforeCreate },
});

const quoteLines = resource('sales.quoteLines', {
  table: quoteLineTable,
  tab: false,
  fields: {
    quantity: { range: [1, 100_000] },
    // A copy, so a later change to the item's price leaves the quote as it was.
    price: { currency, fillFrom: 'itemId.price' },
    amount: { currency, formula: 'quantity * price' },
  },
  rows(scope) {
    const own = ownedBy(quoteTable.repId, scope);
    return own && sql`${quoteLineTable.quoteId} in (select id from ${quoteTable} where ${own})`;
  },
});

const quotes = resource('sales.quotes', {
  table: quoteTable,
  children: { lines: { resource: quoteLines, position: 'position', totals: ['amount'] } },
  fields: { repId, total: { currency, formula: 'sum(lines.amount)' } },
  states: {
    field: 'status',
    // What a manager has approved is what the customer gets.
    locks: {
      review: true,
      approved: true,
      sent: true,
      accepted: true,
      rejected: true,
      declined: true,
    },
    transitions: {
      send: {
        from: ['draft', 'approved'],
        to: 'sent',
        refuse: ({ status, total }) =>
          status === 'draft' && Number(total) > 5000 && msg('A manager must approve this first.'),
      },
      submit: { from: 'draft', to: 'review', label: 'Ask for approval' },
      approve: { from: 'review', to: 'approved', permission: 'sales.approve' },
      decline: { from: 'review', to: 'rejected', permission: 'sales.approve' },
      accept: { from: 'sent', to: 'accepted', confirm: 'Has the customer agreed? This is final.' },
      // Not `rejected`, or the portal would show the quotes that a manager turned down.
      reject: { from: 'sent', to: 'declined', label: 'Customer declined' },
      revise: { from: ['review', 'approved', 'sent', 'rejected', 'declined'], to: 'draft' },
    },
  },
  list: { layout: 'board', by: 'status', columns: ['title', 'status', 'customerId', 'total'] },
  form: [{ columns: 2, children: ['title', 'customerId', 'validUntil', 'repId'] }, 'lines'],
  rows: (scope) => ownedBy(quoteTable.repId, scope),
  hooks: { beforeCreate },
  portal: {
    rows: ({ account }) => sql`${quoteTable.status} in ('sent', 'accepted', 'declined')
      and ${quoteTable.customerId} in (select id from ${customerTable} where account_id = ${account.id})`,
    fields: [
      'title',
      'status',
      'validUntil',
      'total',
      'lines.itemId',
      'lines.quantity',
      'lines.price',
      'lines.amount',
    ],
    actions: [
      { name: 'accept', confirm: 'You order these items at these prices. This is final.' },
      { name: 'reject', label: 'Decline', confirm: 'We will not deliver these items.' },
    ],
    comments: true,
    empty: 'When we send you a quote, you can read and accept it here.',
  },
});

const revenue = totalsWidget('sales.revenue', {
  title: 'Revenue by month',
  resource: quotes,
  filter: { status: 'accepted' },
  show: 'bar',
  groupBy: 'createdAt:month',
  sum: 'total',
});

export const sales = defineModule({
  key: 'sales',
  description: 'Customers, items and quotes.',
  dependencies: ['users'],
  optionalDependencies: ['documents'],
  permissions: [
    { key: 'sales.team', label: 'See every rep’s customers and quotes' },
    { key: 'sales.approve', label: 'Approve quotes above 5,000' },
  ],
  tabs: [{ id: 'sales', label: 'Sales', icon: 'handshake', group: 'content' }],
  accountArea: {
    home: 'sales.quotes.portal',
    hide: ['auth.keys', 'auth.sessions', 'audit.ownActivity'],
  },
  resources: [quotes, quoteLines, customers, tags, items],
  widgets: [revenue],
  fills: [quotePdf],
});
