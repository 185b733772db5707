// A subscriber downloads or erases their own data. An unsubscribe link may have been forwarded, so
// it only has a second link mailed. Mail scanners open that, so only its button acts.

import {
  type Context,
  countAttempt,
  enabledModules,
  fillingsOf,
  html,
  isProblem,
  keepLanguage,
  type Markup,
  personalDataHandlers,
  postedText,
  readForm,
  richHtml,
  route,
  searchParamsOf,
  t,
  visitorLanguage,
  withLanguage,
} from '@/lib';
import { systemContext } from '@/lib/extend';
import { memberWithId } from '../members/consent';
import {
  DATA_PATH,
  memberBehind,
  PURPOSES,
  type Purpose,
  sendDataLink,
} from '../members/data-links';
import { ticketIn, tokenFor } from '../members/tokens';
import type { Member } from '../schema';
import { inMemberLanguage, linkPage, strong } from './notices';

type Handler = Parameters<typeof personalDataHandlers.fill>[0];

const MODULE = 'newsletters';
const MAILS = { max: 3, seconds: 60 * 60 };
const USES = { max: 5, seconds: 60 * 60 };

export const ownDataRoutes = (['GET', 'POST'] as const).flatMap((method) => [
  route(`${method} ${DATA_PATH}`, {
    access: 'public',
    async handle(context, request): Promise<Response> {
      const ticket = ticketIn(context.app, 'unsubscribe', tokenOf(request));
      const member = ticket && (await memberWithId(context, ticket.memberId));
      return answer(context, member, (found) => ask(context, request, found));
    },
  }),
  ...PURPOSES.map((purpose) =>
    route(`${method} ${DATA_PATH}/${purpose}`, {
      access: 'public',
      handle: async (context, request): Promise<Response> =>
        answer(
          context,
          await memberBehind(context, purpose, tokenOf(request)),
          (member, handler) =>
            method === 'GET'
              ? confirm(context, member, purpose)
              : act(context, member, purpose, handler),
        ),
    }),
  ),
]);

/** For the unsubscribe page. Nothing while these pages are not offered. */
export async function ownDataLink(context: Context, member: Member): Promise<Markup | undefined> {
  if (!(await findHandler(context))) return undefined;
  const ticket = { listId: member.listId, memberId: member.id, issuedAt: 0 };
  const path = `${DATA_PATH}?token=${tokenFor(context.app, 'unsubscribe', ticket)}`;
  return html`<p><a href="${keepLanguage(context, path)}">${t('Download or erase my data')}</a></p>`;
}

async function findHandler({ app }: Context): Promise<Handler | undefined> {
  const on = (await enabledModules(app)).map(({ key }) => key);
  if (!on.includes(MODULE)) return undefined;
  return fillingsOf(app, personalDataHandlers).find(({ module }) => on.includes(module))?.value;
}

function answer(
  context: Context,
  member: Member | undefined,
  respond: (member: Member, handler: Handler) => Promise<Response>,
): Promise<Response> {
  return inMemberLanguage(context, member, async () => {
    const handler = await findHandler(context);
    if (!handler) {
      const body = html`<p>${t('To download or erase your data, write to the sender of the newsletter.')}</p>`;
      return linkPage(context, t('Not found'), body, 404);
    }
    if (!member) {
      const body = html`<p>${t('It is too old or incomplete, or the data has been erased already. You can start again from the unsubscribe link of any issue.')}</p>`;
      return linkPage(context, t('This link no longer works'), body, 410);
    }
    try {
      return await respond(member, handler);
    } catch (error) {
      if (!isProblem(error)) throw error;
      return linkPage(context, t('That did not work'), html`<p>${error.message}</p>`, error.status);
    }
  });
}

async function ask(context: Context, request: Request, member: Member): Promise<Response> {
  const posted = request.method === 'POST' ? await readForm(request) : undefined;
  const purpose = PURPOSES.find((one) => one === postedText(posted, 'purpose'));
  if (!purpose) {
    const body = html`<p>${t('We keep your subscriptions, and a record of the newsletters that we sent you. To be sure that it is you who asks, we first email you a link.')}</p>
      <form method="post"><button class="secondary" name="purpose" value="download">${t('Email me a link to download it')}</button></form>
      <form method="post"><button class="secondary" name="purpose" value="erase">${t('Email me a link to erase it')}</button></form>`;
    return linkPage(context, t('Your newsletter data'), body);
  }
  await countAttempt(context, [{ key: `newsletters.dataMail:${member.email}`, ...MAILS }]);
  await sendDataLink(context, member, purpose);
  const body = html`<p role="status">${t('We are sending a link to the address that gets the newsletter. It works for an hour.')}</p>`;
  return linkPage(context, t('Check your inbox'), body);
}

function confirm(context: Context, member: Member, purpose: Purpose): Promise<Response> {
  const email = strong(member.email);
  if (purpose === 'download') {
    const body = html`<p>${richHtml('You get a ZIP file with the subscriptions of {email}, and a record of the newsletters that were sent to it.', { email })}</p>
      <form method="post"><button>${t('Download my data')}</button></form>`;
    return linkPage(context, t('Download your newsletter data'), body);
  }
  const body = html`<p>${richHtml('This ends every subscription of {email}, and erases them and the record of the newsletters that were sent to it. It cannot be undone.', { email })}</p>
    <p>${t('An account, orders and other dealings with us are not touched.')}</p>
    <form method="post"><button>${t('Erase my data')}</button></form>`;
  return linkPage(context, t('Erase your newsletter data'), body);
}

async function act(
  context: Context,
  { email }: Member,
  purpose: Purpose,
  handler: Handler,
): Promise<Response> {
  await countAttempt(context, [{ key: `newsletters.${purpose}:${email}`, ...USES }]);
  const request = { email, modules: [MODULE] };
  if (purpose === 'download') return handler.export(context, request);

  // Not as the visitor, whose IP address would enter the trail, nor in their language: staff read the receipt.
  const system = systemContext(context.app, 'job');
  await withLanguage(await visitorLanguage(system), () =>
    handler.erase(system, {
      ...request,
      reason: t('A subscriber erased their own newsletter data, after confirming by mail.'),
    }),
  );
  const body = html`<p role="status">${t('You get no more newsletters. We keep a fingerprint of your address, so that it is not imported again. Backups hold your data until they are deleted.')}</p>`;
  return linkPage(context, t('Your newsletter data is erased'), body);
}

function tokenOf(request: Request): string {
  return searchParamsOf(request).get('token') ?? '';
}
