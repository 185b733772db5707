import type { Fragment } from 'postgres';
import { NIL } from 'uuid';
import { type App, type Client, inLanguage } from '@/lib';
import type { Letter } from '@/modules/emails';
import { listIdsOf } from '../broadcasts/reach';
import { fill, footerLanguageOf, UNSUBSCRIBE } from '../content/slots';
import { CAMPAIGN_PREFIX } from '../deliveries/follow-log';
import { linkTo, tokenFor } from '../members/tokens';
import type { Broadcast, Member } from '../schema';

/** A delivery, with its member unless that has been deleted. */
export interface Recipient {
  deliveryId: string;
  email: string;
  deferrals: number;
  /** The log of the try before this one, if it is being sent again. */
  earlierLogId: string | null;
  member: Pick<Member, 'id' | 'listId' | 'name' | 'language' | 'attributes' | 'accountId'> | null;
}

export function dueRecipients(
  sql: Client,
  broadcast: Broadcast,
  limit: number,
): Promise<Recipient[]> {
  return sql<Recipient[]>`
    select ${recipientColumns(sql, sql`${listIdsOf(broadcast)}::uuid[]`)} from keelson.newsletters_deliveries delivery
    where broadcast_id = ${broadcast.id} and status = 'pending' and due_at <= now()
      and (select true from keelson.newsletters_flights where delivery_id = delivery.id) is null
    order by due_at, id limit ${limit}`;
}

/** A `Recipient`, for a query that calls its table `delivery`. Its member is of the first list that it is still on. */
export function recipientColumns(sql: Client, listIds: Fragment): Fragment {
  return sql`delivery.id as "deliveryId", delivery.email, delivery.deferrals,
    delivery.log_id as "earlierLogId", (
    select json_build_object('id', id, 'listId', list_id, 'name', name, 'language', language, 'attributes', attributes,
      'accountId', account_id)
    from keelson.newsletters_members member
    where member.email = delivery.email and member.list_id = any(${listIds})
    order by member.status <> 'subscribed', array_position(${listIds}, member.list_id) limit 1) as member`;
}

export function letterTo(
  app: App,
  broadcast: Broadcast,
  { email, member }: Recipient,
  logId: string,
): Letter {
  const { id, content } = broadcast;
  if (!content) throw new Error(`The broadcast ${id} is being sent, but has no content.`);
  const listId = member?.listId ?? broadcast.listId;
  const token = tokenFor(app, 'unsubscribe', {
    listId,
    memberId: member?.id ?? NIL,
    issuedAt: 0,
    moreListIds: listIdsOf(broadcast).filter((other) => other !== listId),
  });
  const link = linkTo(app, 'unsubscribe', token);
  const values = { ...member?.attributes, name: member?.name, email, [UNSUBSCRIBE]: link };
  return {
    ...inLanguage(app, member?.language ?? footerLanguageOf(content), () => fill(content, values)),
    id: logId,
    to: email,
    campaignId: CAMPAIGN_PREFIX + id,
    userId: member?.accountId ?? null,
    secret: token,
    headers: {
      'List-Unsubscribe': `<${link}>`,
      'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
    },
  };
}
