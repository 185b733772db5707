import { createPrivateKey } from 'node:crypto';
import type { DKIMOptions } from 'nodemailer';
import type { App } from '@/lib';
import type { EmailSettings } from '../settings';
import { isSesHost } from './aws';
import { smtpServerOf } from './connections';

export function dkimOf(app: App, settings: EmailSettings): DKIMOptions | undefined {
  const { dkimDomain: domainName, dkimSelector: keySelector, dkimPrivateKey } = settings;
  if (!domainName || !keySelector || !dkimPrivateKey) return undefined;
  // SES replaces these two, which would break a signature that covers them.
  const isSes = settings.configurationSet || isSesHost(smtpServerOf(app, settings)?.host);
  const skipFields = isSes ? 'date:message-id' : undefined;
  return { domainName, keySelector, skipFields, privateKey: pemOf(dkimPrivateKey) };
}

/** An RSA key with its line breaks put back, since pasting it into a one-line input loses them. */
export function pemOf(pasted: string): string | undefined {
  const [, begin, body = '', end] =
    /(-----BEGIN [A-Z ]+-----)([^-]+)(-----END [A-Z ]+-----)/.exec(pasted) ?? [];
  const lines = body.replace(/\s|\\n/g, '').match(/.{1,64}/g) ?? [];
  const pem = [begin, ...lines, end].join('\n');
  try {
    return createPrivateKey(pem).asymmetricKeyType === 'rsa' ? pem : undefined;
  } catch {
    return undefined;
  }
}
