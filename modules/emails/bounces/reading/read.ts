import type { Finding } from './kind';
import { field, splitMessage } from './parts';
import { MAX_RECIPIENTS, readDeliveryReport, readSesNotification, readSpamReport } from './reports';
import { readWording } from './wording';

export interface Bounce {
  /** Empty for all other mail, such as an automatic reply. */
  findings: Finding[];
  /** Our ids, wherever it quotes them. */
  messageIds: string[];
  /** What a provider that replaces `Message-ID` may have called the message. */
  providerMessageId?: string;
}

const OUR_ID = /em_[0-9a-f]{32}/g;
const MAX_IDS = 20;
const DETAIL_LENGTH = 500;

/** Reads any bytes, and touches nothing. */
export async function readBounce(raw: Uint8Array): Promise<Bounce> {
  const outer = await splitMessage(raw);
  // Gateways and people pass a report on as an attachment.
  const isWrapped =
    !outer.status && /^multipart\/report/i.test(field(outer.original, 'Content-Type'));
  const parts = isWrapped ? await splitMessage(Buffer.from(outer.original)) : outer;
  const found =
    readSpamReport(parts) ??
    readDeliveryReport(parts) ??
    readSesNotification(parts) ??
    readWording(parts);
  const byAddress = Map.groupBy(found.slice(0, MAX_RECIPIENTS), ({ address }) => address);
  return {
    // An address that forwards to several is gone only if all of them are.
    findings: [...byAddress.values()]
      .flatMap((same) => same.find(({ kind }) => kind === 'soft') ?? same.slice(0, 1))
      .map((finding) => ({ ...finding, detail: finding.detail.slice(0, DETAIL_LENGTH) })),
    messageIds: [...new Set(Object.values(parts).join('\n').match(OUR_ID))].slice(0, MAX_IDS),
    providerMessageId: /^<([\w-]{16,200})@/.exec(field(parts.original, 'Message-ID'))?.[1],
  };
}
