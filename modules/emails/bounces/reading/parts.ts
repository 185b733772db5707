// Takes a raw message apart: what the reporter says, and the copy of the message that it is about.

import type { ParsedMail } from 'mailparser';

export interface Parts {
  subject: string;
  /** The message's own header lines. */
  headers: string;
  /** What the reporter wrote for people. */
  notice: string;
  /** The `message/delivery-status` part. */
  status: string;
  /** The `message/feedback-report` part. */
  feedback: string;
  /** The returned message, or its headers. */
  original: string;
}

/** A report stands at the start. The rest is the returned message. */
export const BYTES_READ = 1024 * 1024;
const TEXT_LENGTH = 100_000;

const ADDRESS =
  /(?<![\w.+=%&#$~-]|\w')[\w+][\w.+=%'&#$~-]{0,99}@[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63}){1,8}/gi;
const COPY_FOLLOWS =
  /^[ \t>|*=-]*(?:(?:this|below(?: this line)?|here|included|attached) is a copy of|the header of the original|(?:original|unsent|returned) (?:message|mail)(?: headers?| info)?(?: follows?| as follows)?[ \t.:*=|-]*$|message (?:headers?|text) follows?|start of returned message|the first \d+ lines of|your message reads|(?:received|return-path|dkim-signature):)/im;
// Our own subject may say anything.
const QUOTED_SUBJECT = /^[ \t>]*(?:the )?subject(?: of the message is)?:.*/gim;

export async function splitMessage(raw: Uint8Array): Promise<Parts> {
  const source = normalise(raw);
  const mail = await parseMime(source);
  const partOf = (type: RegExp): string =>
    cut(
      (mail?.attachments ?? [])
        .filter(({ contentType }) => type.test(contentType))
        .map(({ content }) => content.toString())
        .join('\n\n'),
    );
  const headers = headersOf(cut(source.toString()));
  const status = partOf(/^message\/(global-)?delivery-status/);
  const feedback = partOf(/^message\/feedback-report/);
  const attached = partOf(/^(message|text)\/(rfc822|global(-headers)?$|partial)/);
  const written =
    mail?.text?.trim() || withoutTags(cut(mail?.html || '')) || partOf(/^text\/plain/);
  // Reports whose boundaries are broken have no parts.
  const text = cut(written || (status || attached ? '' : source.toString().slice(headers.length)));
  const end = COPY_FOLLOWS.exec(text)?.index ?? text.length;
  return {
    ...{ headers, status, feedback },
    subject: (mail?.subject ?? field(headers, 'Subject')).slice(0, 500).trim(),
    notice: text.slice(0, end).replace(QUOTED_SUBJECT, ''),
    original: `${attached}\n\n${text.slice(end)}`.trim(),
  };
}

/** The values of a header or of a report's field, unfolded. */
export function fields(text: string, name: string): string[] {
  const pattern = new RegExp(`^${name}[ \\t]*:(.*(?:\\n[ \\t].*)*)`, 'gim');
  return Array.from(text.matchAll(pattern), ([, value = '']) => value.replace(/\s+/g, ' ').trim());
}

export function field(text: string, name: string): string {
  return fields(text, name)[0] ?? '';
}

/** In lower case, each once. */
export function addressesIn(text: string): string[] {
  return [...new Set(text.toLowerCase().match(ADDRESS))];
}

/** Leaves an `@` for each, so that `unknown.user@…` is not taken for the server's words. */
export function maskAddresses(text: string): string {
  return text.replace(ADDRESS, '@');
}

/** One kind of line end, and nothing before the headers: no BOM, and no mbox `From ` line. */
function normalise(raw: Uint8Array): Buffer {
  const bytes = Buffer.from(raw.subarray(0, BYTES_READ));
  const utf16 = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  const text = (utf16 ? Buffer.from(new TextDecoder(utf16).decode(bytes)) : bytes)
    .toString('latin1')
    .replace(/\r{1,2}\n|\r/g, '\n')
    .replace(/^(\xef\xbb\xbf)?\s*(From .*\n)?/, '');
  return Buffer.from(text, 'latin1');
}

/** Undefined past the parser's limits on headers and parts. */
async function parseMime(source: Buffer): Promise<ParsedMail | undefined> {
  const { simpleParser } = await import('mailparser');
  const options = {
    ignoreEmbedded: true,
    keepDeliveryStatus: true,
    skipHtmlToText: true,
    skipTextToHtml: true,
    skipImageLinks: true,
  };
  return simpleParser(source, options).catch(() => undefined);
}

function headersOf(source: string): string {
  return source.split('\n\n', 1)[0] ?? '';
}

function cut(text: string): string {
  return text
    .slice(0, TEXT_LENGTH)
    .replaceAll('\r', '')
    .replace(/[^\S\n\t]|\0/g, ' ')
    .replace(/[ \t]{80,}|\n{80,}/g, (run) => run.slice(0, 2));
}

function withoutTags(html: string): string {
  return html
    .replace(/<(?:br|\/p|\/div|\/tr)\b[^<>]*>/gi, '\n')
    .replace(/<[^<>@]*>|<a [^<>]*>|&nbsp;/gi, ' ')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .trim();
}
