import { isIPv4 } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import type { Readable } from 'node:stream';
import type { NodemailerError, SMTPPoolOptions } from 'nodemailer';
import type { App } from '@/lib';
import { guardedSocket } from '@/lib/extend';
import { isLoopback } from './loopback';
import { type Attempt, dailyLimitIn, type Transport } from './transport';

export interface SmtpServer {
  host: string;
  port: number;
  secure: boolean;
  user?: string;
  password?: string;
  /** Signs in with XOAUTH2, in place of the password. */
  accessToken?: string;
  /** The name that we give in EHLO. */
  greeting?: string;
  /** Its host comes from a connection, where someone other than an Owner may have typed it. */
  isGuarded?: boolean;
}

// Other servers' queue ids are short and used again, so they could not identify a message.
const SES_REPLY = /^250 Ok <?([\w-]{16,})>?$/;
const RESEND_REPLY = /^250 ([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/;
// RFC 3463 and 7505: no such mailbox, no such domain, moved away, or a domain that takes no mail.
// A bare 550 is not enough, since a relay that refuses us says that of every address.
const NO_SUCH_ADDRESS = /^5\d\d[ -]5\.1\.(1|2|6|10)\b/;
const CONNECT_MS = 15_000;
const SLOW_DOWN = /^(421|454|4\d\d[ -]4\.7\.)/;
const BEFORE_ANY_MESSAGE = /^(CONN|EHLO|HELO|STARTTLS|AUTH)/;

export function serverAt(smtpUrl: string): SmtpServer {
  const { protocol, hostname, port, username, password } = new URL(smtpUrl);
  const secure = protocol === 'smtps:' || port === '465';
  return {
    secure,
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port || (secure ? 465 : 587)),
    user: percentDecode(username),
    password: percentDecode(password),
  };
}

/** A site on loopback has no name that a server would know, so nodemailer then gives the machine's. */
export function greetingFor(appUrl: string): string | undefined {
  const { hostname } = new URL(appUrl);
  if (isLoopback(hostname)) return undefined;
  // RFC 5321 puts an address in brackets.
  return isIPv4(hostname) ? `[${hostname}]` : hostname.replace('[', '[IPv6:');
}

export function smtpOptions(server: SmtpServer): SMTPPoolOptions {
  const { host, port, secure, user, password, accessToken, greeting } = server;
  const isLocal = isLoopback(host);
  const proof = accessToken ? { type: 'OAuth2' as const, accessToken } : { pass: password ?? '' };
  return {
    host,
    port,
    secure,
    name: greeting,
    auth: user ? { user, ...proof } : undefined,
    requireTLS: Boolean(user) && !isLocal,
    // A relay on this machine seldom has a certificate for the name `localhost`.
    tls: { rejectUnauthorized: !isLocal },
    connectionTimeout: CONNECT_MS,
    greetingTimeout: 15_000,
    socketTimeout: 60_000,
  };
}

/** `smtpOptions`, which for a guarded server pass each new socket through the outbound guard. */
export function diallingOptions({ runtime }: App, server: SmtpServer): SMTPPoolOptions {
  if (!server.isGuarded) return smtpOptions(server);
  return {
    ...smtpOptions(server),
    getSocket({ connectionTimeout = CONNECT_MS }, done): void {
      guardedSocket(runtime, server.host, server.port, connectionTimeout).then(
        (connection) => done(null, { connection }),
        (error) => done(new Error(error.message)),
      );
    },
  };
}

export async function openSmtp(options: SMTPPoolOptions, connections: number): Promise<Transport> {
  const { createTransport } = await import('nodemailer');
  const { inOnePiece } = await import('./one-piece');
  // The pool must not try again by itself, since only we know whether that is safe.
  const pool = createTransport({
    ...options,
    pool: true,
    maxConnections: connections,
    maxRequeues: 0,
  });

  // A message's stream is read only once the server has asked for the content.
  const wentOut = new Map<unknown, boolean>();
  pool.use('stream', ({ data, message }, done) => {
    const streamed = message.createReadStream.bind(message);
    // DKIM signs what passes through nodemailer's own stream.
    const open = (): Readable => (!data.dkim && inOnePiece(message)) || streamed();
    message.createReadStream = () => open().once('end', () => wentOut.set(data.messageId, true));
    done();
  });

  return {
    close: () => pool.close(),
    async send(mail): Promise<Attempt> {
      try {
        const { response = '', messageSize: sizeBytes } = await pool.sendMail(mail);
        const providerMessageId = (SES_REPLY.exec(response) ?? RESEND_REPLY.exec(response))?.[1];
        return { result: 'sent', answer: response, providerMessageId, sizeBytes };
      } catch (error) {
        return failureOf(error as NodemailerError, wentOut.has(mail.messageId));
      } finally {
        wentOut.delete(mail.messageId);
      }
    },
  };
}

function failureOf(error: NodemailerError, wentOut: boolean): Attempt {
  const { responseCode = 0, response, message, command = '' } = error;
  const answer =
    command === 'STARTTLS'
      ? `The server would not encrypt the connection, so nothing was sent. ${response ?? message}`
      : (response ?? message);
  if (command === 'RCPT TO' && NO_SUCH_ADDRESS.test(answer))
    return { result: 'failed', answer, noSuchAddress: true };
  const dailyLimit = dailyLimitIn(answer);
  if (dailyLimit) return dailyLimit;
  // A refused token is renewed within the hour, or its connection is put right.
  if (responseCode >= 500 && command !== 'AUTH XOAUTH2') return { result: 'failed', answer };
  if (responseCode >= 400 && !wentOut && BEFORE_ANY_MESSAGE.test(command))
    return { result: 'deferred', answer, cause: 'unreachable' };
  if (SLOW_DOWN.test(response ?? '')) return { result: 'deferred', answer, cause: 'throttled' };
  if (responseCode >= 400) return { result: 'deferred', answer };
  if (wentOut) return { result: 'cutOff', answer };
  return { result: 'deferred', answer, cause: 'unreachable' };
}
