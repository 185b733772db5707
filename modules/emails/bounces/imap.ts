import type { ImapFlow, ImapFlowOptions } from 'imapflow';
import type { EmailSettings } from '../settings';
import { isLoopback } from '../transports/loopback';

type Account = Pick<EmailSettings, 'imapHost' | 'imapPort' | 'imapUser' | 'imapPassword'>;

const CONNECT_MS = 10_000;

/** As with SMTP, the password goes only over TLS with a valid certificate, except to loopback. */
export function imapOptions(account: Account): ImapFlowOptions {
  const { imapHost: host = '', imapPort: port, imapUser: user = '', imapPassword: pass } = account;
  const [isLocal, secure] = [isLoopback(host), port === 993];
  return {
    ...{ host, port, secure },
    auth: { user, pass },
    doSTARTTLS: secure || isLocal ? undefined : true,
    tls: { rejectUnauthorized: !isLocal },
    connectionTimeout: CONNECT_MS,
    greetingTimeout: CONNECT_MS,
    socketTimeout: 30_000,
    disableAutoIdle: true,
    logger: false,
  };
}

/** Signs in, works and hangs up. What it throws has the server's own words. */
export async function withImap<Result>(
  account: Account,
  signal: AbortSignal,
  work: (client: ImapFlow) => Promise<Result>,
): Promise<Result> {
  const { ImapFlow } = await import('imapflow');
  signal.throwIfAborted();
  const client = new ImapFlow(imapOptions(account));
  const hangUp = (): void => client.close();
  // The command that is waiting fails too.
  client.on('error', () => {});
  signal.addEventListener('abort', hangUp);
  try {
    await client.connect();
    const result = await work(client);
    await client.logout().catch(() => {});
    return result;
  } catch (error) {
    const { responseText } = error as { responseText?: string };
    throw responseText ? new Error(responseText) : error;
  } finally {
    signal.removeEventListener('abort', hangUp);
    hangUp();
  }
}
