import { isIP } from 'node:net';
import { v7 as uuidV7 } from 'uuid';
import { type Context, readSettings } from '@/lib';
import { siteSettings } from '@/modules/system';
import type { Log } from '../schema';
import type { EmailSettings } from '../settings';
import { providerOf } from '../transports/connections';
import type { OwnSender } from './message';

export interface Sender {
  name: string;
  address: string;
  replyTo?: string;
}

export type Route = Pick<Log, 'from' | 'provider' | 'configurationSet'>;

export async function loadSender(
  context: Context,
  settings: EmailSettings,
  own?: OwnSender,
): Promise<Sender> {
  const { hostname } = new URL(context.app.runtime.environment.appUrl);
  const domain = isIP(hostname) || hostname.startsWith('[') ? 'localhost' : hostname;
  return {
    name: own?.name || settings.fromName || (await readSettings(context, siteSettings)).siteName,
    address: own?.address ?? settings.fromAddress ?? `no-reply@${domain}`,
    replyTo: own?.replyTo,
  };
}

/** How a message goes out under these settings, as the log has it. */
export function routeOf({ app }: Context, settings: EmailSettings, sender: Sender): Route {
  const provider = providerOf(app, settings);
  const configurationSet = (provider !== 'mailbox' && settings.configurationSet) || null;
  return { provider, configurationSet, from: sender.address };
}

export function createIds(id: string = uuidV7()): Pick<Log, 'id' | 'messageId'> {
  return { id, messageId: `em_${id.replaceAll('-', '')}` };
}
