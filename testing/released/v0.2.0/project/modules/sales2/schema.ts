import { index, integer, numeric, text, uuid } from 'drizzle-orm/pg-core';
import { id, table, timestamps } from '@/lib/schema';

export const quoteTable = table('sales2_quotes', {
  ...id,
  title: text().notNull(),
  email: text(),
  status: text({ enum: ['open', 'won'] })
    .notNull()
    .default('open'),
  total: numeric({ precision: 10, scale: 2 }),
  ...timestamps,
});

export const lineTable = table(
  'sales2_lines',
  {
    ...id,
    quoteId: uuid()
      .notNull()
      .references(() => quoteTable.id, { onDelete: 'cascade' }),
    position: integer().notNull(),
    words: text().notNull(),
    amount: numeric({ precision: 10, scale: 2 }).notNull(),
  },
  (row) => [index().on(row.quoteId)],
);
