// A PDF is fetched and then saved, since a link would save a refusal as if it were the file.

import { decodePart } from '@/lib/shared';

export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

export function savePdf(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/pdf' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function saveAnswer(response: Response): Promise<void> {
  const disposition = response.headers.get('content-disposition') ?? '';
  const [, encoded] = /filename\*=UTF-8''([^;]+)/i.exec(disposition) ?? [];
  const [, plain = 'document.pdf'] = /filename="?([^"]+)/.exec(disposition) ?? [];
  savePdf(encoded ? decodePart(encoded) : plain, await response.blob());
}
