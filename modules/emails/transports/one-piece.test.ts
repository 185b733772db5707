import { text } from 'node:stream/consumers';
import * as fc from 'fast-check';
import MailComposer from 'nodemailer/lib/mail-composer';
import { expect, test } from 'vitest';
import { inOnePiece } from './one-piece';

const FIXED = { messageId: '<1@example.com>', date: new Date(0), baseBoundary: 'b' };
const pieces = [
  'word ',
  'x'.repeat(70),
  '\n',
  '\r\n',
  '\r',
  ' ',
  '\t',
  '.',
  '=',
  'é',
  'Новости',
  '🙂',
];
const body = fc.array(fc.constantFrom(...pieces), { size: 'large' }).map((all) => all.join(''));

/** Without soft line breaks, which the stream may put elsewhere in a last line. */
async function built(mail, open = () => {}) {
  const message = new MailComposer({ ...FIXED, ...mail }).compile();
  const content = await text(open(message) ?? message.createReadStream());
  return content.replaceAll('=\r\n', '').trimEnd();
}

test('a message in one piece is the one that nodemailer would stream', async () => {
  const attachments = fc.constantFrom([], [], [{ filename: 'a.bin', content: 'a\rb' }]);
  const mails = fc.record({ subject: body, text: body, html: fc.option(body), attachments });
  await fc.assert(
    fc.asyncProperty(mails, async (mail) => {
      expect(await built(mail, inOnePiece)).toBe(await built(mail));
    }),
    { seed: 11 },
  );
});
