// Links name a membership by its ids. They are signed, not encrypted, because only signatures
// outlive a rotation of the secret.

import type { App } from '@/lib';
import { sign, verify } from '@/lib/extend';

type Page = 'unsubscribe' | 'confirm';

export interface Ticket {
  listId: string;
  memberId: string;
  /** Milliseconds. Zero for a link that never expires. */
  issuedAt: number;
  /** The other lists that the message went to. They are in the link, which outlives its broadcast. */
  moreListIds?: string[];
}

const TOKEN =
  /^(?<text>(?<list>[\da-f]{32})(?<member>[\da-f]{32})(?<time>\d*)(?<more>(?:_[\da-f]{32})*))\.(?<signature>.+)$/;

export function tokenFor({ runtime }: App, page: Page, ticket: Ticket): string {
  const { listId, memberId, issuedAt, moreListIds = [] } = ticket;
  const text = [`${listId}${memberId}${issuedAt || ''}`, ...moreListIds]
    .join('_')
    .replaceAll('-', '');
  return `${text}.${sign(runtime.keyring, `newsletters.${page}`, text)}`;
}

export function ticketIn({ runtime }: App, page: Page, token: string): Ticket | undefined {
  const {
    text = '',
    list = '',
    member = '',
    time,
    more = '',
    signature = '',
  } = TOKEN.exec(token)?.groups ?? {};
  if (!verify(runtime.keyring, `newsletters.${page}`, text, signature)) return undefined;
  const moreListIds = more.split('_').slice(1).map(asUuid);
  return {
    listId: asUuid(list),
    memberId: asUuid(member),
    issuedAt: Number(time),
    ...(more && { moreListIds }),
  };
}

/** The token is in the query, which the request log leaves out. */
export function linkTo({ runtime }: App, page: Page, token: string): string {
  return `${runtime.environment.appUrl}/newsletters/${page}?token=${token}`;
}

function asUuid(hex: string): string {
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
