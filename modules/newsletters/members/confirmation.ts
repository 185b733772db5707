import { msg, t, type WriteContext } from '@/lib';
import { emailTemplates, sendEmail } from '@/modules/emails';
import { listNamer } from '../lists/lists';
import { loadListSender } from '../lists/sender';
import type { Member } from '../schema';
import { linkTo, type Ticket, tokenFor } from './tokens';

const VALID_DAYS = 7;
const DAY_MS = 24 * 60 * 60 * 1000;
const TEMPLATE = 'newsletters.confirm';

// It leaves out the name that was typed, or the form could carry a stranger's words to anyone.
export const confirmationTemplate = emailTemplates.fill({
  name: TEMPLATE,
  description: msg('Asks someone who signed up for a list to confirm their address.'),
  subject: msg('Confirm your subscription to {{list}}'),
  html: () => `<p>${t('Someone, probably you, asked to get {{list}} at this address.')}</p>
<p><a href="{{link}}">${t('Confirm your subscription')}</a></p>
<p>${t('The link works for {days, plural, one {# day} other {# days}}. If this was not you, do nothing, and you will not be subscribed.', { days: VALID_DAYS })}</p>`,
  variables: { list: 'Product news', link: 'https://example.com/newsletters/confirm' },
  secrets: ['link'],
});

/** A stranger's sign-up changes no member, so another language than theirs travels in the link. */
export async function sendConfirmation(
  context: WriteContext,
  {
    id: memberId,
    listId,
    email,
    language: stored,
  }: Pick<Member, 'id' | 'listId' | 'email' | 'language'>,
  language = stored ?? undefined,
): Promise<void> {
  const listName = await listNamer(context, listId);
  const token = tokenFor(context.app, 'confirm', { listId, memberId, issuedAt: Date.now() });
  const link =
    linkTo(context.app, 'confirm', token) +
    (language && language !== stored ? `&lang=${language}` : '');
  await sendEmail(context, {
    to: email,
    language,
    sender: await loadListSender(context, listId),
    template: TEMPLATE,
    variables: { link },
    localVariables: () => ({ list: listName() }),
  });
}

/** An old link must not bring back someone who has left since. */
export function isOutOfDate({ issuedAt }: Ticket, { leftAt }: Member): boolean {
  const hasLeftSince = leftAt !== null && Date.parse(leftAt) >= issuedAt;
  return hasLeftSince || Date.now() - issuedAt > VALID_DAYS * DAY_MS;
}
