import { eq } from 'drizzle-orm';
import { type Context, findRow } from '@/lib';
import type { OwnSender } from '@/modules/emails';
import { listTable } from '../schema';

/** Whom all of a list's mail is from, where that is not the site. */
export async function loadListSender(context: Context, listId: string): Promise<OwnSender> {
  const list = await findRow(context, listTable, eq(listTable.id, listId));
  return {
    name: list?.fromName || undefined,
    address: list?.fromAddress ?? undefined,
    replyTo: list?.replyTo ?? undefined,
  };
}
