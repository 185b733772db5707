import { defineModule, resource } from '@/lib';
import { lineTable, quoteTable } from './schema';

const lines = resource('sales2.lines', { table: lineTable });

const quotes = resource('sales2.quotes', {
  table: quoteTable,
  drafts: true,
  children: { lines: { resource: lines, position: 'position' } },
  fields: { total: { formula: 'sum(lines.amount)' } },
  states: { field: 'status', transitions: { win: { from: 'open', to: 'won' } } },
  people: { email: 'email', erase: { blank: ['email'] } },
});

export const sales2 = defineModule({ key: 'sales2', label: 'Sales2', resources: [quotes, lines] });
