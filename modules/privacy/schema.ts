import { jsonb, text, uuid } from 'drizzle-orm/pg-core';
import { id, table, timestamps } from '@/lib/schema';
import type { ErasedPlace } from './outputs';

/** It holds nothing of the person but hashes. */
export const erasureTable = table('privacy_erasures', {
  ...id,
  /** Of the address that was asked for, and then of the earlier ones. */
  hashes: text().array().notNull(),
  reason: text(),
  /** No foreign key: a receipt outlives whoever made it. */
  erasedBy: uuid(),
  /** The receipt that this applied again. */
  repeats: uuid(),
  /** Set if only the data of these modules was erased. */
  modules: text().array(),
  places: jsonb().$type<ErasedPlace[]>().notNull(),
  unreached: text().array().notNull(),
  createdAt: timestamps.createdAt,
});
