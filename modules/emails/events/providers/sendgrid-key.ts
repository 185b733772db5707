import { createPublicKey, type KeyObject } from 'node:crypto';

/** SendGrid shows its verification key as base64, without the lines of PEM. Either will do. */
export function verificationKeyOf(pasted: string): KeyObject | undefined {
  try {
    const der = Buffer.from(pasted.replace(/-----[A-Z ]+-----/g, ''), 'base64');
    const key = createPublicKey({ key: der, format: 'der', type: 'spki' });
    return key.asymmetricKeyType === 'ec' ? key : undefined;
  } catch {
    return undefined;
  }
}
