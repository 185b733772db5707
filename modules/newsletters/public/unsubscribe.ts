// The link in every broadcast. It works while the module is off, and a GET changes nothing.

import { and, eq, inArray, isNotNull, or } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Context,
  html,
  inTransaction,
  type Markup,
  postedText,
  readForm,
  richHtml,
  route,
  searchParamsOf,
  t,
  type WriteContext,
} from '@/lib';
import { formatList } from '@/lib/shared';
import { listWithId } from '../lists/lists';
import { leave, memberWithId, subscribe } from '../members/consent';
import { type Former, formerMember, hasAddress, leaveAsFormer } from '../members/former';
import { type Ticket, ticketIn } from '../members/tokens';
import { type Member, memberTable } from '../schema';
import { damagedLink, inMemberLanguage, linkPage, strong } from './notices';
import { ownDataLink } from './own-data';

const PATH = '/newsletters/unsubscribe';

export const unsubscribeRoutes = [
  route(`GET ${PATH}`, { access: 'public', whileOff: true, handle: answer }),
  route(`POST ${PATH}`, { access: 'public', whileOff: true, handle: answer }),
];

async function answer(context: Context, request: Request): Promise<Response> {
  const ticket = ticketIn(context.app, 'unsubscribe', searchParamsOf(request).get('token') ?? '');
  if (!ticket) {
    const otherWays = t(
      'The link in any other issue works too, and so does the Unsubscribe button of your mail program.',
    );
    return damagedLink(context, html`<p>${otherWays}</p>`);
  }
  const former = await formerMember(context, ticket);
  const own = (await memberWithId(context, ticket.memberId)) ?? former?.successor;
  const others = await otherMemberships(context, ticket, own, former);
  const memberships = own ? [own, ...others] : others;
  return inMemberLanguage(context, memberships[0], () =>
    act(context, request, { listId: ticket.listId, memberships, former: own ? undefined : former }),
  );
}

/** Those of the address in the further lists that the message went to. */
async function otherMemberships(
  { db }: Context,
  { moreListIds = [] }: Ticket,
  own?: Member,
  former?: Former,
): Promise<Member[]> {
  const isTheirs = own ? eq(memberTable.email, own.email) : former && hasAddress(former.emailHash);
  if (!isTheirs || moreListIds.length === 0) return [];
  return db
    .select()
    .from(memberTable)
    .where(and(isTheirs, inArray(memberTable.listId, moreListIds)))
    .orderBy(memberTable.id);
}

async function act(
  context: Context,
  request: Request,
  { listId, memberships, former }: { listId: string; memberships: Member[]; former?: Former },
): Promise<Response> {
  // RFC 8058's post has no `action`. Nor is a wish to leave refused for how it was encoded.
  const isPost = request.method === 'POST';
  const posted = isPost ? await readForm(request).catch(() => undefined) : undefined;
  const action = isPost ? postedText(posted, 'action') || 'list' : undefined;

  const current = memberships.filter(({ status }) => ['subscribed', 'pending'].includes(status));
  const concerned = current.length > 0 ? current : memberships.slice(0, 1);
  const [member] = concerned;
  if (!member)
    return answerNonMember(context, former, await nameLists(context, [{ listId }]), action);
  const list = await nameLists(context, concerned);
  if (!action) return statePage(context, member, list);
  if (action === 'back') return welcomeBack(context, memberships, posted?.getAll('also') ?? []);
  if (former) await inTransaction(context, (writing) => leaveAsFormer(writing, former, false));
  if (action === 'all') return leaveAll(context, member);

  const ids = concerned.map(({ id }) => id);
  const ended = await inTransaction(context, (writing) =>
    leave(writing, inArray(memberTable.id, ids), 'link'),
  );
  return statePage(context, (await memberWithId(context, member.id)) ?? member, list, ended);
}

async function nameLists(context: Context, memberships: { listId: string }[]): Promise<string> {
  const lists = await Promise.all(memberships.map(({ listId }) => listWithId(context, listId)));
  return formatList(lists.map((list) => list?.name ?? t('this list')));
}

async function welcomeBack(
  context: Context,
  memberships: Member[],
  also: unknown[],
): Promise<Response> {
  const named = memberships.filter(({ id }) => also.includes(id));
  const wanted = (named.length > 0 ? named : memberships.slice(0, 1)) as [Member, ...Member[]];
  const [member] = wanted;
  await inTransaction(context, (writing) => comeBack(writing, member, also));
  const now = (await memberWithId(context, member.id)) ?? member;
  const list = await nameLists(context, wanted);
  if (now.status !== 'subscribed') return statePage(context, now, list);
  const body = html`<p>${richHtml('{email} will get {list} again.', { email: strong(member.email), list })}</p>`;
  return linkPage(context, t('Welcome back'), body);
}

async function answerNonMember(
  context: Context,
  former: Former | undefined,
  list: string,
  action: string | undefined,
): Promise<Response> {
  if (!former) {
    const body = html`<p>${t('This link comes from a test message, or is for an address that has been removed from {list}. If more issues arrive, use the link in the newest.', { list })}</p>`;
    return linkPage(context, t('You are not on this list'), body);
  }
  if (!action || action === 'back') {
    const body = html`<p>${t('Your address has been removed from {list}. Unsubscribe, and it will not be imported again.', { list })}</p>
      ${button('list', t('Unsubscribe from {list}', { list }), 'primary')} ${leaveAllButton()}`;
    return linkPage(context, t('You are not on this list'), body);
  }
  const everywhere = action === 'all';
  await inTransaction(context, (writing) => leaveAsFormer(writing, former, everywhere));
  const outcome = everywhere
    ? t('You no longer get any of our newsletters.')
    : t('You no longer get {list}.', { list });
  const body = html`<p>${outcome}</p>
    ${!everywhere && leaveAllButton()}`;
  return linkPage(context, t('You are unsubscribed'), body);
}

async function statePage(
  context: Context,
  member: Member,
  list: string,
  ended: Member[] = [],
): Promise<Response> {
  const { email, status } = member;
  const ownData = await ownDataLink(context, member);
  if (status === 'subscribed' || status === 'pending') {
    const body = html`<p>${richHtml('Stop sending {list} to {email}?', { list, email: strong(email) })}</p>
      ${button('list', t('Unsubscribe from {list}', { list }), 'primary')} ${leaveAllButton()} ${ownData}`;
    return linkPage(context, t('Unsubscribe'), body);
  }
  const body = html`<p>${richHtml('{email} no longer gets {list}.', { email: strong(email), list })}</p>
    ${status === 'unsubscribed' && backButton(ended)} ${leaveAllButton()} ${ownData}`;
  return linkPage(context, t('You are unsubscribed'), body);
}

async function leaveAll(context: Context, member: Member): Promise<Response> {
  const { id, email } = member;
  const ended = await inTransaction(context, async (writing) => {
    // Marked even if it had left this list before, since an import looks for the mark.
    await writing.tx
      .update(memberTable)
      .set({ leftBy: 'allLists' })
      .where(and(eq(memberTable.id, id), eq(memberTable.status, 'unsubscribed')));
    return leave(writing, eq(memberTable.email, email), 'allLists');
  });
  const body = html`<p>${richHtml('{email} no longer gets any of our newsletters.', { email: strong(email) })}</p>
    ${backButton(ended)} ${await ownDataLink(context, member)}`;
  return linkPage(context, t('You are unsubscribed'), body);
}

/** `also` names other memberships of the address. One that was never confirmed stays ended. */
async function comeBack(context: WriteContext, member: Member, also: unknown[]): Promise<void> {
  const others = also.flatMap((id) => z.uuid().safeParse(id).data ?? []);
  const wanted = and(
    eq(memberTable.email, member.email),
    eq(memberTable.status, 'unsubscribed'),
    or(
      eq(memberTable.id, member.id),
      and(inArray(memberTable.id, others), isNotNull(memberTable.consentAt)),
    ),
  );
  await subscribe(context, wanted, { method: 'link', page: PATH });
}

function backButton(ended: Member[]): Markup {
  const also = ended.map((one) => html`<input type="hidden" name="also" value="${one.id}">`);
  return button('back', t('Subscribe again'), 'secondary', html`${also}`);
}

function leaveAllButton(): Markup {
  return button('all', t('Unsubscribe from all lists'), 'secondary');
}

function button(
  action: 'list' | 'all' | 'back',
  label: string,
  look: 'primary' | 'secondary',
  hidden?: Markup,
): Markup {
  return html`<form method="post">${hidden}<button class="${look}" name="action" value="${action}">${label}</button></form>`;
}
