import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { deliveryReport, fromServer, spamReport } from '../testing/bounces';
import { Dovecot, hasDovecot } from '../testing/dovecot';
import { MailServer } from '../testing/mail-server';
import { mailSite, someAddress } from '../testing/mail-site';
import { imapOptions } from './imap';
import { bounceMailboxPoller } from './mailbox';

const site = await mailSite();
const pipe = await site.callerWith('emails.bounces');

async function post(body, type = 'application/x-www-form-urlencoded', caller = pipe) {
  const request = { method: 'POST', body, headers: { 'content-type': type } };
  const response = await caller.fetch('/api/v1/emails/bounces', request);
  return { status: response.status, ...(await response.json()) };
}

async function sent() {
  const log = await site.send();
  return { ...log, original: site.server.to(log.to)[0].raw };
}

const suppressed = async (address) =>
  (await site.sql`select reason from keelson.emails_suppressions where email = ${address}`).map(
    ({ reason }) => reason,
  );

test('a hard bounce marks its message and suppresses the address, once', async () => {
  const { original, ...log } = await sent();
  const report = deliveryReport(log.to.toUpperCase(), { original });
  expect((await post(report)).data).toEqual({ recipients: [{ address: log.to, kind: 'hard' }] });
  expect(await site.logOf(log)).toMatchObject({ status: 'bounced', bounceType: 'hard' });
  expect(await suppressed(log.to)).toEqual(['bounce']);

  await site.sql`delete from keelson.emails_suppressions`;
  expect((await post(report, 'message/rfc822')).data.recipients).toHaveLength(1);
  expect(await site.timelineOf(log)).toEqual(['queued', 'sent', 'bounced']);
  expect(await suppressed(log.to)).toEqual([]);
});

test('a bounce without the message’s id, or for another address, changes nothing', async () => {
  const [mine, theirs] = [await sent(), await sent()];
  const forged = [
    deliveryReport(theirs.to),
    deliveryReport(theirs.to, { original: mine.original }),
    spamReport(mine.original.replace(mine.to, theirs.to)),
  ];
  for (const message of forged) {
    expect((await post(message)).data.recipients).toMatchObject([{ address: theirs.to }]);
  }
  for (const log of [mine, theirs]) {
    expect([(await site.logOf(log)).status, await suppressed(log.to)]).toEqual(['sent', []]);
  }
});

test('a delay is no bounce, a soft one suppresses nobody, and a redacted complaint counts', async () => {
  const { original, ...log } = await sent();
  const after = async (message) => {
    await post(message);
    return [(await site.logOf(log)).status, ...(await suppressed(log.to))];
  };
  expect(await after(deliveryReport(log.to, { original, action: 'delayed' }))).toEqual(['delayed']);
  const full = fromServer(`<${log.to}>: 552 Mailbox full\n\nOriginal message:\n${original}`);
  expect(await after(full)).toEqual(['bounced']);
  const redacted = spamReport(original.replace(log.to, 'redacted@example.com'));
  expect(await after(redacted)).toEqual(['complained', 'complaint']);
});

test('a bounce from where the address forwards to counts for the address', async () => {
  const { original, ...log } = await sent();
  const notice = `Not delivered:\n far@example.net\n  (generated from ${log.to})\n  550 No such user`;
  await post(fromServer(`${notice}\n\nOriginal message:\n${original}`));
  expect([await suppressed(log.to), await suppressed('far@example.net')]).toEqual([['bounce'], []]);
});

test('a spam report that disguises its reporter counts for the address in the copy', async () => {
  const { original, ...log } = await sent();
  await post(spamReport(original, 'abuse\nOriginal-Rcpt-To: k7Qx2@example.net'));
  expect(await suppressed(log.to)).toEqual(['complaint']);
});

test('it needs its key, a raw message and at most 10 MB', async () => {
  const report = deliveryReport(someAddress());
  const answers = [
    await post(report, 'text/plain', site.stranger),
    await post(report, 'text/plain', await site.callerWith('emails.send')),
    await post(report.replaceAll('\n', '')),
    await post(report, 'multipart/form-data; boundary=x'),
    await post(report.padEnd(10 * 1024 * 1024 + 1)),
    await post(Buffer.from(`${report}\xff\0`, 'latin1'), 'application/json'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([401, 403, 422, 422, 413, 200]);
});

test('the address for bounces is the envelope sender, and the From header stays', async () => {
  const senders = [];
  const server = await MailServer.start({
    onMailFrom: ({ address }, _session, done) => senders.push(address) && done(),
  });
  onTestFinished(() => server.stop());
  const smtp = { transport: 'smtp', smtpHost: '127.0.0.1', smtpPort: server.port };
  await site.configure({ ...smtp, fromAddress: 'shop@example.org', returnPath: 'b@example.org' });
  const { to } = await site.send();
  await site.configure({ transport: 'environment' });
  expect(senders).toEqual(['b@example.org']);
  expect(server.to(to)[0].mail.from.value[0].address).toBe('shop@example.org');
});

test('the IMAP password needs TLS and a valid certificate, except on loopback', () => {
  const options = (imapHost, imapPort) => imapOptions({ imapHost, imapPort });
  const tls = { rejectUnauthorized: true };
  expect(options('mail.example.com', 143)).toMatchObject({ doSTARTTLS: true, tls });
  expect(options('mail.example.com', 993)).toMatchObject({ secure: true, tls });
  expect(options('127.0.0.1', 143).doSTARTTLS).toBeUndefined();
});

describe.skipIf(!hasDovecot)('a mailbox on Dovecot', () => {
  let dovecot: Dovecot;
  afterAll(() => dovecot?.remove());
  const check = async () => (await site.owner.send('POST', '/emails/bounces/check', {})).body.data;
  const poll = () => bounceMailboxPoller.poll(site.system, new AbortController().signal);

  test('two workers read each message once, and leave all as it was', async () => {
    dovecot = new Dovecot();
    await dovecot.start();
    await site.configure(dovecot.settings);
    expect(await check()).toMatchObject({ messages: 0, error: null });

    const { original, ...log } = await sent();
    const letter = 'From: ada@example.com\nSubject: Lunch?\n\nAt noon.';
    await dovecot.deliver(letter, deliveryReport(log.to, { original }), deliveryReport(log.to));
    expect(await Promise.all([poll(), poll()])).toEqual(['idle', 'idle']);
    expect(await check()).toMatchObject({ messages: 3, matched: 1, error: null });
    expect(await suppressed(log.to)).toEqual(['bounce']);
    const status = await dovecot.use((imap) =>
      imap.status('INBOX', { messages: true, unseen: true }),
    );
    expect(status).toMatchObject({ messages: 3, unseen: 3 });
  });

  test('messages that the server has numbered anew are read again, to no effect', async () => {
    await site.sql`update keelson.emails_bounce_mailboxes set validity = '1'`;
    expect(await check()).toMatchObject({ messages: 6, matched: 1 });
  });

  test('a wrong password or folder, or a server that is down, is shown, and nothing is missed', async () => {
    await site.configure({ imapPassword: 'wrong' });
    expect((await check()).error).toMatch(/Authentication failed/);
    await site.configure({ ...dovecot.settings, imapFolder: 'Nope' });
    expect((await check()).error).toMatch(/Mailbox doesn't exist: Nope/);
    await site.configure({ imapFolder: 'INBOX' });

    const { original, ...log } = await sent();
    await dovecot.deliver(spamReport(original));
    await dovecot.stop();
    await expect(poll()).rejects.toThrow();
    expect((await check()).error).toMatch(/ECONNREFUSED/);
    await dovecot.start();
    expect(await check()).toMatchObject({ messages: 7, matched: 2, error: null });
    expect(await suppressed(log.to)).toEqual(['complaint']);
  });

  test('a reader that is cut off between a bounce and its bookmark loses none, and repeats none', async () => {
    const logs = [await sent(), await sent()];
    await dovecot.deliver(...logs.map(({ to, original }) => deliveryReport(to, { original })));
    await site.execute(`create function die() returns trigger language plpgsql as $$
      begin perform pg_terminate_backend(pg_backend_pid()), pg_sleep(5); return new; end $$;
      create trigger die before update of last_uid on keelson.emails_bounce_mailboxes
      for each row execute function die()`);
    await expect(poll()).rejects.toThrow();
    const bounced = () => Promise.all(logs.map(({ to }) => suppressed(to)));
    expect(await bounced()).toEqual([['bounce'], []]);
    await site.execute('drop function die cascade');
    // The first is read again, and is no news.
    expect(await check()).toMatchObject({ messages: 9, matched: 3, error: null });
    expect(await bounced()).toEqual([['bounce'], ['bounce']]);
  });
});
