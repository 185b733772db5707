// The mail that proves an address, before its owner downloads or erases their data.

import { z } from 'zod';
import { type Context, msg, t } from '@/lib';
import { sign, verify } from '@/lib/extend';
import { emailTemplates, sendEmail } from '@/modules/emails';
import { loadListSender } from '../lists/sender';
import type { Member } from '../schema';
import { memberWithId } from './consent';

export const DATA_PATH = '/newsletters/data';
export const PURPOSES = ['download', 'erase'] as const;
export type Purpose = (typeof PURPOSES)[number];

const VALID_MS = 60 * 60 * 1000;
const TOKEN = /^(?<id>[^.]+)\.(?<time>\d{1,15})\.(?<signature>.+)$/;

const withLink = { variables: { link: `https://example.com${DATA_PATH}` }, secrets: ['link'] };
const ending = (): string =>
  `<p>${t('The link works for an hour. Do not pass it on. If this was not you, do nothing.')}</p>`;

export const dataTemplates = {
  download: emailTemplates.fill({
    name: 'newsletters.download',
    description: msg('Asks a subscriber to confirm that they want a copy of their data.'),
    subject: msg('Download your newsletter data'),
    html: () => `<p>${t('Someone, probably you, asked for a copy of the newsletter data of this address.')}</p>
<p><a href="{{link}}">${t('Download your newsletter data')}</a></p>
${ending()}`,
    ...withLink,
  }),
  erase: emailTemplates.fill({
    name: 'newsletters.erase',
    description: msg('Asks a subscriber to confirm that they want their data erased.'),
    subject: msg('Erase your newsletter data'),
    html: () => `<p>${t('Someone, probably you, asked us to erase the newsletter data of this address.')}</p>
<p><a href="{{link}}">${t('Erase your newsletter data')}</a></p>
${ending()}`,
    ...withLink,
  }),
};

export async function sendDataLink(
  context: Context,
  member: Member,
  purpose: Purpose,
): Promise<void> {
  const { keyring, environment } = context.app.runtime;
  const time = Date.now();
  const signature = sign(keyring, `newsletters.${purpose}`, signedText(member, time));
  const token = `${member.id}.${time}.${signature}`;
  await sendEmail(context, {
    to: member.email,
    language: member.language ?? undefined,
    sender: await loadListSender(context, member.listId),
    template: dataTemplates[purpose].value.name,
    variables: { link: `${environment.appUrl}${DATA_PATH}/${purpose}?token=${token}` },
  });
}

/** Undefined if the link is damaged, too old or for the other purpose, or if its member is gone. */
export async function memberBehind(
  context: Context,
  purpose: Purpose,
  token: string,
): Promise<Member | undefined> {
  const { id = '', time, signature = '' } = TOKEN.exec(token)?.groups ?? {};
  if (!z.guid().safeParse(id).success || Date.now() - Number(time) > VALID_MS) return undefined;
  const member = await memberWithId(context, id);
  if (!member) return undefined;
  const text = signedText(member, Number(time));
  const isSigned = verify(context.app.runtime.keyring, `newsletters.${purpose}`, text, signature);
  return isSigned ? member : undefined;
}

/** With the address, so that a link stops working if the member is given another. */
function signedText({ id, email }: Member, time: number): string {
  return `${id} ${time} ${email}`;
}
