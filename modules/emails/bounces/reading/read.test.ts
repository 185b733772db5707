import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { deliveryReport, fromServer, SOME_MESSAGE, spamReport } from '../../testing/bounces';
import { readBounce } from './read';

const ADA = 'ada@example.com';
const ID = `em_${'0123abcd'.repeat(4)}`;
const SAMPLES = process.env.KEELSON_SAMPLES;

async function read(message) {
  const { findings } = await readBounce(Buffer.from(message));
  return findings.map(({ address, kind, isDelay }) => `${address} ${isDelay ? 'delay' : kind}`);
}

test.each([
  ['5.1.1', '550 No', 'hard'],
  ['5.1.10', '550 RESOLVER.ADR.RecipientNotFound', 'hard'],
  ['5.4.4', 'Host or domain name not found', 'hard'],
  ['5.0.0', "554 This user doesn't have a example.com account", 'hard'],
  ['5.0.0', '550-Sorry.\n550 5.1.1 Gone', 'hard'],
  ['5.7.1', '550 No such user!', 'hard'],
  ['5.0.0', "5.1.0 - Unknown address error 550-'Refused'", 'soft'],
  ['5.0.0', '550 <userunknown@example.com> refused by 10.5.1.1', 'soft'],
  ['5.1.1', '550 Mailbox full', 'soft'],
  ['5.2.2', '552 No', 'soft'],
  ['5.2.1', '550 This account is disabled', 'soft'],
  ['5.7.1', '554 Listed as a source of spam', 'soft'],
  ['5.1.0', '550 Sender address rejected: User unknown', 'soft'],
  ['5.1.8', '553 Domain not found', 'soft'],
  ['4.1.1', '450 User unknown', 'soft'],
  ['5.0.0', `User Ada Byron (${ADA}) not listed in the directory`, 'hard'],
  ['5.0.0', `553 <${ADA}> does not exist`, 'hard'],
  ['5.0.0', '550 There is no user by that name', 'hard'],
  ['5.0.0', '550 Empfaenger unbekannt', 'hard'],
  ['5.4.4', 'Illegal host/domain name', 'hard'],
  ['5.0.0', 'Host not found, try again', 'soft'],
  ['5.5.1', '554 Error: no valid recipients', 'soft'],
  ['5.1.1', '550 5.7.1 Refused', 'soft'],
  ['5.1.1', '550 Access denied', 'soft'],
  ['5.1.1', '552 Boite du destinataire pleine', 'soft'],
  ['5.1.1', '550 Mailbox is inactive', 'soft'],
  ['5.2.1', '550 User unknown', 'soft'],
  ['5.1.1', '550 <shop@example.org>: User unknown', 'soft'],
])('a report of %s “%s” is %s', async (status, answer, kind) => {
  expect(await read(deliveryReport(ADA, { status, answer }))).toEqual([`${ADA} ${kind}`]);
});

test.each([
  [
    'each address has its own reason',
    `It could not be delivered to:\n\n  bob@example.com\n    552 Over quota\n  ${ADA}\n    Unrouteable address`,
    ['bob@example.com soft', `${ADA} hard`],
  ],
  [
    'the reason comes first',
    `Your message:\n From: other@example.org\n550 5.1.1 No\n\nAffected:\n  ${ADA}`,
    [`${ADA} hard`],
  ],
  [
    'a sentence names it',
    `There was an error delivering to <${ADA}>.\nContact help@example.org for more.`,
    [`${ADA} soft`],
  ],
  ['a transcript', `>>> RCPT To:<${ADA}>\n<<< 550 <${ADA}>... User unknown`, [`${ADA} hard`]],
  [
    'an alias',
    `Not delivered.\n<x@example.net> (expanded from <${ADA}>): unknown user`,
    [`${ADA} hard`],
  ],
  [
    'only the copy names it',
    `550 No such user\n\n--- Original message ---\n\n${SOME_MESSAGE}`,
    [`${ADA} hard`],
  ],
  [
    'the copy’s words do not count',
    `Delivery failed:\n${ADA}\n\nReceived: by mx\nSubject: 550 User unknown\n\nbob@example.com`,
    [`${ADA} soft`],
  ],
  [
    'the sender was refused',
    `Not delivered:\n${ADA}\n error after MAIL FROM:<shop@example.org>:\n 550 Unknown user`,
    [`${ADA} soft`],
  ],
  ['the sender’s own address', 'Not delivered:\n<shop@example.org>:', ['shop@example.org soft']],
  ['a request to contact', `${ADA}: 550 No such user, contact us`, [`${ADA} hard`]],
  ['a delay', `Your message is delayed:\n${ADA}: Host not found`, [`${ADA} delay`]],
  ['the greeting was refused', `${ADA}\n>>> HELO mx\n<<< 550 Host unknown`, [`${ADA} soft`]],
  [
    'our subject is quoted',
    `Your message\n Subject: Unknown user? It is delayed\nwas not delivered to\n ${ADA}`,
    [`${ADA} soft`],
  ],
  ['the address is in quotes', `Mail for '${ADA}' was not delivered.`, [`${ADA} soft`]],
  ['only a sender is named', 'Not delivered, as they take no mail from x@example.net', []],
  [
    'a hidden forwarding',
    `Delivery failed:\n a hidden address\n  (generated from ${ADA})`,
    [`${ADA} soft`],
  ],
  [
    'a helper’s address opens a line',
    `Not delivered:\n${ADA}\n\nQuestions go to\npostmaster@example.com`,
    [`${ADA} soft`],
  ],
  ['a postponement', `${ADA}: Unknown host. It has been postponed.`, [`${ADA} delay`]],
  ['a success', `Your message was successfully delivered to:\n${ADA}`, []],
  [
    'JSON from SES',
    `{"bounce":{"bounceType":"Permanent","bouncedRecipients":[{"emailAddress":"${ADA}","diagnosticCode":"550 5.1.1"}]}}\n--`,
    [`${ADA} hard`],
  ],
])('in a server’s own words: %s', async (_name, notice, expected) => {
  expect(await read(fromServer(notice))).toEqual(expected);
});

test.each([
  ['a daemon in any language', fromServer(`Ikke levert:\n<${ADA}>`, 'Feil'), 'soft'],
  [
    'a warning that is final',
    `From: MDaemon@example.com\nSubject: Warning: user unknown\n\n${ADA} - no such user`,
    'hard',
  ],
  [
    'a nameless server that returns the copy',
    `Return-Path: <>\nFrom: no-reply@example.com\nSubject: Mail\n\nNot delivered to <${ADA}>\n\nReceived: by mx\n${SOME_MESSAGE}`,
    'soft',
  ],
  [
    'a report that names the refused command only in its notice',
    deliveryReport(ADA, { answer: '550 User unknown' }).replace(
      'See the report below.',
      `<${ADA}>: 550 User unknown (in reply to MAIL\n    FROM command)`,
    ),
    'soft',
  ],
])('%s', async (_name, message, kind) => {
  expect(await read(message)).toEqual([`${ADA} ${kind}`]);
});

test('a delay is never hard, and what is no failure is nothing', async () => {
  expect(await read(deliveryReport(ADA, { action: 'delayed' }))).toEqual([`${ADA} delay`]);
  const away = `Your message could not be delivered to me. Write to\nbob@example.com`;
  const others = [
    deliveryReport(ADA, { action: 'delivered', status: '2.0.0' }),
    spamReport(SOME_MESSAGE, 'not-spam'),
    spamReport(SOME_MESSAGE, 'auth-failure'),
    `Return-Path: <>\nFrom: ${ADA}\nAuto-Submitted: auto-replied\nSubject: On leave\n\n${away}`,
    fromServer(away, 'Automatic reply: Hello'),
    fromServer(away, 'AUTO: Ada is away'),
    fromServer(away, 'Hello', 'X-Autoreply: yes\n'),
    `From: ${ADA}\nAuto-Submitted: auto-replied\nSubject: Delivery problems\n\n${away}`,
    fromServer(`It has been relayed to\n${ADA}`, 'Notice'),
    `From: ${ADA}\nSubject: Re: Undeliverable\n\n550 5.1.1 bob@example.com user unknown`,
  ];
  expect(await Promise.all(others.map(read))).toEqual(others.map(() => []));
});

test('line ends, a BOM, an mbox line, an encoding or broken parts change nothing', async () => {
  const original = `Message-ID: <${ID}@example.org>\n${SOME_MESSAGE}`;
  const notice = `Not delivered:\n<${ADA}>: 550 User unknown\n\nOriginal message:\n${original}`;
  const encoded = (text, type) =>
    fromServer(btoa(text), 'Oh', `Content-Type: text/${type}\nContent-Transfer-Encoding: base64\n`);
  const html = notice.replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('\n', '<br>');
  const report = deliveryReport(ADA, { original });
  const forms = [
    ...[report, fromServer(notice)].flatMap((message) => [
      message.replaceAll('\n', '\r\n'),
      message.replaceAll('\n', '\r'),
      `\ufeff${message}`,
      `\nFrom MAILER-DAEMON Thu Jan  1 00:00:00 2026\n${message}`,
      Buffer.from(`\ufeff${message}`, 'utf16le'),
    ]),
    fromServer(notice, 'Re: Hello'),
    `From: bob@example.org\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: message/rfc822\n\n${report}\n--b--`,
    encoded(notice, 'plain'),
    encoded(html, 'html'),
    report.replace('boundary=report', 'boundary=other'),
  ];
  for (const form of forms) {
    expect(await readBounce(Buffer.from(form)), `${form}`).toMatchObject({
      findings: [{ address: ADA, kind: 'hard' }],
      messageIds: [ID],
    });
  }
});

test('however a delay is cut or damaged, it is read, and is not hard', async () => {
  const delay = deliveryReport(ADA, { action: 'delayed', status: '4.4.1', answer: 'Timed out' });
  const place = fc.nat(delay.length);
  await fc.assert(
    fc.asyncProperty(place, place, fc.string({ unit: 'binary' }), async (from, to, noise) => {
      const damaged = delay.slice(0, from) + noise + delay.slice(to);
      expect((await read(damaged)).join()).not.toMatch(/ hard| complaint/);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  'a',
  'a.',
  ' ',
  '\n',
  '<',
  '-',
  '- ',
  'a@b.c\n',
  '5',
  'user ',
  '>>> HELO',
  'Action: x\n',
])('a bounce that ends in a megabyte of %j is still read', async (unit) => {
  const flood = `Not delivered\n${ADA}\n${unit.repeat(1_000_000 / unit.length)}`;
  expect((await read(fromServer(flood)))[0]).toBe(`${ADA} soft`);
});

test.skipIf(!SAMPLES).each([
  ['arf-01', 'redacted@example.net complaint'],
  ['arf-02', 'this-local-part-does-not-exist-on-yahoo@yahoo.com complaint'],
  ['lhost-exim-01', 'kijitora@example.ed.jp soft'],
  ['lhost-gmail-01', 'userunknown@example.jp hard'],
  ['lhost-office365-01', 'kijitora@example.com hard'],
  ['lhost-postfix-01', 'kijitora@example.org hard'],
  ['lhost-postfix-04', 'kijitora@example.co.jp hard'],
  ['lhost-qmail-01', 'kijitora@example.ne.jp hard'],
  ['lhost-sendmail-01', 'userunknown@bouncehammer.jp hard'],
  ['lhost-yahoo-01', 'kijitora@example.org hard'],
  ['rfc3464-01', 'userunknown@bouncehammer.jp hard'],
  ['rfc3834-01', ''],
])('the public sample %s', async (name, expected) => {
  expect((await read(readFileSync(`${SAMPLES}/bounces/${name}.eml`))).join()).toBe(expected);
});
