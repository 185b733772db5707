// Nodemailer streams each part through pipelines of its own, and writes it to the socket in some
// ten pieces. For a message of text alone, that is most of what sending it costs.

import { Readable } from 'node:stream';
import * as base64 from 'nodemailer/lib/base64';
import type MimeNode from 'nodemailer/lib/mime-node';
import * as quotedPrintable from 'nodemailer/lib/qp';

/** A message's content, from nodemailer's own headers and encoders. Undefined if it has attachments. */
export function inOnePiece(message: MimeNode): Readable | undefined {
  if (!isText(message)) return undefined;
  return new Readable({
    read(): void {
      this.push(spell(message));
      this.push(null);
    },
  });
}

function isText({ childNodes, content, filename }: MimeNode): boolean {
  return childNodes.length > 0
    ? childNodes.every(isText)
    : typeof content === 'string' && !filename;
}

function spell(node: MimeNode): string {
  // This also chooses the boundary.
  const head = `${node.buildHeaders()}\r\n\r\n`;
  if (!node.multipart) return head + encoded(node);
  const parts = node.childNodes.map((child) => `--${node.boundary}\r\n${spell(child)}\r\n`);
  return `${head}${parts.join('')}--${node.boundary}--\r\n`;
}

function encoded(node: MimeNode): string {
  const text = String(node.content);
  const encoding = node.getHeader('Content-Transfer-Encoding');
  if (encoding === 'base64') return base64.wrap(base64.encode(text));
  return encoding === 'quoted-printable'
    ? quotedPrintable.wrap(quotedPrintable.encode(text))
    : text;
}
