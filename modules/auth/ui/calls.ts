import { api } from '@/lib/ui/api';
import { AUTH_API } from '../paths';

type Library = typeof import('@simplewebauthn/browser');

/** Calls one of this module's operations, and gives its `data`. */
export async function post<Data>(path: string, input: object = {}): Promise<Data> {
  return (await api.post<{ data: Data }>(`${AUTH_API}/${path}`, input)).data;
}

/** Runs a ceremony, and puts the browser's refusals into plain words. */
export async function withPasskeys<Result>(
  origin: string,
  ceremony: (library: Library) => Promise<Result>,
): Promise<Result> {
  if (location.origin !== origin) {
    throw new Error(`Passkeys need a host name. Open this site at ${origin}.`);
  }
  const library = await import('@simplewebauthn/browser');
  if (!library.browserSupportsWebAuthn()) {
    throw new Error('Passkeys need HTTPS, and a browser that supports them.');
  }

  return ceremony(library).catch((error: Error) => {
    if (error.name === 'NotAllowedError') throw new Error('No passkey was given. Try again.');
    if (error.name === 'InvalidStateError') {
      throw new Error('This device already has a passkey for your account.');
    }
    throw error;
  });
}
