import { type Context, isProblem, logOf } from '@/lib';
import { withoutQuery } from '@/lib/extend';
import { withProviderHeader } from '../events/providers/providers';
import { headersToLog } from '../log/timeline';
import type { Content } from '../outputs';
import type { Log } from '../schema';
import { type EmailSettings, readEmailSettings } from '../settings';
import { withTracking } from '../tracking/links';
import { withBorrowedAws, withBorrowedSmtp } from '../transports/borrowed';
import { transportFor } from '../transports/connections';
import { dkimOf } from '../transports/dkim';
import { putInMailbox } from '../transports/mailbox';
import { type Attempt, ID_HEADER, ID_TAG } from '../transports/transport';
import { readAttachments } from './attachments';
import { unsealContent } from './content';
import type { OwnSender } from './message';
import { loadSender, type Route, routeOf, type Sender } from './sender';

export interface HandedOver {
  attempt: Attempt;
  /** What the log learns, since the settings may have changed while the message waited. */
  facts: Partial<Log>;
}

/** Gives a message to the current transport. It never throws. */
export async function handOver(context: Context, log: Log, sealed: string): Promise<HandedOver> {
  try {
    return await transmit(context, log, sealed);
  } catch (thrown) {
    logOf(context).warn(
      { error: thrown, messageId: log.messageId },
      'A message could not be put together',
    );
    const error = withoutQuery(thrown);
    const message = error instanceof Error ? error.message : String(error);
    const answer = isProblem(error) ? error.english : message;
    const isFinal = isProblem(error) && error.status < 500;
    return { attempt: { result: isFinal ? 'failed' : 'deferred', answer }, facts: {} };
  }
}

async function transmit(context: Context, log: Log, sealed: string): Promise<HandedOver> {
  const content = unsealContent(context.app, sealed);
  const origin = await withCredentials(context, await loadOrigin(context, content.sender));
  const logged = { headers: headersToLog(log, content.headers) };
  const facts = { ...origin.route, headers: headersOf(origin.route, log.messageId, logged) };
  const attempt =
    origin.route.provider === 'mailbox'
      ? await putInMailbox(context, { ...log, ...origin.route }, content)
      : await sendFrom(context, origin, log, content);
  return { facts, attempt };
}

/** Whom mail comes from and how it goes, under the current settings. */
export interface Origin {
  settings: EmailSettings;
  sender: Sender;
  route: Route;
}

export async function loadOrigin(context: Context, own?: OwnSender): Promise<Origin> {
  const settings = await readEmailSettings(context);
  const sender = await loadSender(context, settings, own);
  return { settings, sender, route: routeOf(context, settings, sender) };
}

/** It throws while a connection that lends them is out of order. */
export async function withCredentials(context: Context, origin: Origin): Promise<Origin> {
  const borrow = origin.settings.transport === 'ses' ? withBorrowedAws : withBorrowedSmtp;
  return { ...origin, settings: await borrow(context, origin.settings) };
}

/** Speaks to the SMTP server or SES, and records nothing. */
export async function sendFrom(
  context: Context,
  origin: Origin,
  log: Pick<Log, 'id' | 'messageId' | 'to' | 'bulk' | 'sensitive'>,
  content: Content,
): Promise<Attempt> {
  const { app } = context;
  const { settings, sender, route } = origin;
  const { 'Message-ID': messageId, ...headers } = headersOf(route, log.messageId, content);
  const isTrackable = route.provider === 'smtp' && !route.configurationSet && !log.sensitive;
  const { subject, text, html } = content;
  const { returnPath } = settings;
  const mail = {
    ...{ messageId, subject, text },
    headers:
      route.provider === 'smtp' ? withProviderHeader(headers, settings, log.messageId) : headers,
    from: { name: sender.name, address: sender.address },
    replyTo: sender.replyTo && { name: '', address: sender.replyTo },
    to: { name: '', address: log.to },
    // The SES API would take the envelope's sender for the message's.
    ...(returnPath && route.provider === 'smtp' && { envelope: { from: returnPath, to: log.to } }),
    html: html && isTrackable ? await withTracking(app, settings, log.id, html) : html,
    attachments: await readAttachments(context, content.attachments),
    dkim: dkimOf(app, settings),
    xMailer: false as const,
    disableFileAccess: true,
    disableUrlAccess: true,
  };
  const transport = await transportFor(app, settings, log.bulk);
  return transport.send(mail, log.messageId);
}

export function headersOf(
  route: Route,
  messageId: string,
  { headers }: Pick<Content, 'headers'>,
): Record<string, string> {
  return {
    ...headers,
    ...identifyingHeaders(messageId, route),
    'Message-ID': `<${messageId}@${route.from.split('@')[1]}>`,
  };
}

function identifyingHeaders(
  messageId: string,
  { provider, configurationSet }: Route,
): Record<string, string> {
  if (provider !== 'smtp' || !configurationSet) return { [ID_HEADER]: messageId };
  return {
    [ID_HEADER]: messageId,
    'X-SES-CONFIGURATION-SET': configurationSet,
    'X-SES-MESSAGE-TAGS': `${ID_TAG}=${messageId}`,
  };
}
