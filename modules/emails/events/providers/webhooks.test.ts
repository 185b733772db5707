import { createHmac, generateKeyPairSync, randomBytes, randomUUID, sign } from 'node:crypto';
import { v7 as uuidV7 } from 'uuid';
import { beforeAll, describe, expect, test } from 'vitest';
import { inTransaction } from '@/lib';
import { logLetters } from '../../sending/letters';
import { sendEmail } from '../../sending/send';
import { createIds } from '../../sending/sender';
import { mailSite, someAddress } from '../../testing/mail-site';
import { recordEvent } from '../record';

const site = await mailSite();
const { owner, server, system } = site;

const PASSWORD = 'a-long-password-1234';
const HMAC_KEY = randomBytes(24);
const [keys, otherKeys] = [1, 2].map(() => generateKeyPairSync('ec', { namedCurve: 'P-256' }));
const UNKNOWN = '550 5.1.1 User unknown';
const FULL = '552 5.2.2 Over quota';
const AT = '2026-01-02T10:00:00.1234567Z';
const SECONDS = 1_767_348_000;

const basic = (json, { isForged }) => [
  JSON.stringify(json),
  { authorization: `Basic ${btoa(`anyone:${isForged ? 'wrong' : PASSWORD}`)}` },
];

// Each reads our id from the message as that provider would, and gives it an id of its own.
const PROVIDERS = {
  postmark: {
    secret: PASSWORD,
    seal: basic,
    event: (fields, to, header) => ({
      MessageID: randomUUID(),
      Metadata: { Keelson: header('x-pm-metadata-keelson') },
      ...(fields.RecordType === 'Delivery'
        ? { Recipient: to, DeliveredAt: AT }
        : { Email: to, BouncedAt: AT }),
      ...fields,
    }),
    delivered: { RecordType: 'Delivery', Details: '250 OK' },
    delayed: { RecordType: 'Bounce', Type: 'Transient', Details: UNKNOWN },
    hard: { RecordType: 'Bounce', Type: 'HardBounce', Details: UNKNOWN },
    soft: { RecordType: 'Bounce', Type: 'SoftBounce', Details: FULL },
    complaint: { RecordType: 'SpamComplaint', Type: 'SpamComplaint' },
    nothing: { RecordType: 'Bounce', Type: 'AutoResponder' },
  },
  mailgun: {
    secret: PASSWORD,
    seal(json, { isForged, timestamp, token = randomUUID() }) {
      const signature = createHmac('sha256', isForged ? 'wrong' : PASSWORD)
        .update(timestamp + token)
        .digest('hex');
      return [
        JSON.stringify({ signature: { timestamp, token, signature }, 'event-data': json }),
        {},
      ];
    },
    event: (fields, recipient, header) => ({
      id: randomUUID(),
      timestamp: SECONDS + 0.25,
      recipient,
      message: { headers: { 'message-id': 'other@mailgun.example' } },
      'user-variables': JSON.parse(header('x-mailgun-variables')),
      ...fields,
    }),
    delivered: { event: 'delivered' },
    delayed: { event: 'failed', severity: 'temporary', 'delivery-status': { message: FULL } },
    hard: {
      event: 'failed',
      severity: 'permanent',
      reason: 'bounce',
      'delivery-status': { message: UNKNOWN },
    },
    soft: {
      event: 'failed',
      severity: 'permanent',
      reason: 'old',
      'delivery-status': { message: FULL },
    },
    complaint: { event: 'complained' },
    nothing: { event: 'unsubscribed' },
  },
  sendgrid: {
    secret: keys.publicKey.export({ format: 'der', type: 'spki' }).toString('base64'),
    seal(json, { isForged, timestamp }) {
      const body = `${JSON.stringify([{ event: 'account_status_change' }, null, json])}\r\n`;
      const signature = sign(
        'sha256',
        Buffer.from(timestamp + body),
        (isForged ? otherKeys : keys).privateKey,
      );
      return [
        body,
        {
          'x-twilio-email-event-webhook-timestamp': timestamp,
          'x-twilio-email-event-webhook-signature': signature.toString('base64'),
        },
      ];
    },
    event: (fields, email, header) => ({
      email,
      timestamp: SECONDS,
      sg_event_id: randomUUID(),
      sg_message_id: `${randomUUID()}.filter-1`,
      ...JSON.parse(header('x-smtpapi')).unique_args,
      ...fields,
    }),
    delivered: { event: 'delivered', response: '250 OK' },
    delayed: { event: 'deferred', response: FULL },
    hard: { event: 'bounce', type: 'bounce', status: '5.1.1', reason: UNKNOWN },
    soft: { event: 'bounce', type: 'bounce', status: '5.2.2', reason: FULL },
    complaint: { event: 'spamreport' },
    nothing: { event: 'group_unsubscribe' },
  },
  resend: {
    secret: `whsec_${HMAC_KEY.toString('base64')}`,
    seal(json, { isForged, timestamp }) {
      const body = JSON.stringify(json);
      const signature = createHmac('sha256', isForged ? 'wrong' : HMAC_KEY)
        .update(`msg_1.${timestamp}.${body}`)
        .digest('base64');
      return [
        body,
        {
          'svix-id': 'msg_1',
          'svix-timestamp': timestamp,
          'svix-signature': `v1,b2xk v1,${signature}`,
        },
      ];
    },
    event: ({ type, ...data }, to, header) => ({
      type,
      created_at: AT,
      data: {
        email_id: randomUUID(),
        to: [to],
        headers: [{ name: 'X-Keelson-Message-ID', value: header('x-keelson-message-id') }],
        ...data,
      },
    }),
    delivered: { type: 'email.delivered' },
    delayed: { type: 'email.delivery_delayed' },
    hard: { type: 'email.bounced', bounce: { type: 'Permanent', diagnosticCode: [UNKNOWN] } },
    soft: { type: 'email.bounced', bounce: { type: 'Temporary', message: FULL } },
    complaint: { type: 'email.complained' },
    nothing: { type: 'email.scheduled' },
  },
  brevo: {
    secret: PASSWORD,
    seal: basic,
    event: (fields, email, header) => ({
      id: 7,
      email,
      ts_event: SECONDS,
      'message-id': `<${randomUUID()}@relay.example>`,
      'X-Mailin-custom': header('x-mailin-custom'),
      ...fields,
    }),
    delivered: { event: 'delivered' },
    delayed: { event: 'deferred' },
    hard: { event: 'hard_bounce', reason: UNKNOWN },
    soft: { event: 'soft_bounce', reason: FULL },
    complaint: { event: 'spam' },
    nothing: { event: 'proxy_open' },
  },
};

const choose = (key) =>
  site.configure({ eventProvider: key, [`${key}Secret`]: PROVIDERS[key].secret });
const suppressionOf = async ({ to }) =>
  (await owner.list('emails.suppressions', `filter[email]=${to}`)).data[0]?.reason;

function post(key, json, { age = 0, ...options } = {}) {
  const timestamp = String(Math.floor(Date.now() / 1000) - age);
  const [body, headers] = PROVIDERS[key].seal(json, { timestamp, ...options });
  return site.stranger.fetch(`/api/v1/emails/events/${key}`, { method: 'POST', body, headers });
}

function eventAbout(key, log, kind, to = log.to) {
  const header = (name) => server.to(log.to)[0].mail.headers.get(name);
  return PROVIDERS[key].event(PROVIDERS[key][kind], to, header);
}

describe.each(Object.keys(PROVIDERS))('%s', (key) => {
  test('is refused until it is chosen and has its secret, which is never shown', async () => {
    await site.configure({ eventProvider: key });
    expect((await (await post(key, {})).json()).code).toBe('not_set_up');
    await choose(key);
    await site.configure({ eventProvider: 'none' });
    expect((await (await post(key, {})).json()).code).toBe('not_set_up');
    await choose(key);
    const { body } = await owner.send('GET', '/emails/settings');
    expect(body.data.eventProvider).toBe(key);
    expect(JSON.stringify(body)).not.toContain(PROVIDERS[key].secret);
  });

  test('changes nothing with a wrong secret, or for another address', async () => {
    const log = await site.send();
    expect((await post(key, eventAbout(key, log, 'hard'), { isForged: true })).status).toBe(403);
    const other = { to: someAddress() };
    expect((await post(key, eventAbout(key, log, 'hard', other.to))).status).toBe(200);
    expect(await site.timelineOf(log)).toEqual(['queued', 'sent']);
    expect([await suppressionOf(log), await suppressionOf(other)]).toEqual([undefined, undefined]);
    expect((await owner.send('GET', '/emails/webhook')).body.data).toMatchObject({
      provider: key,
      lastEventAt: expect.any(String),
      lastMatchAt: null,
    });
  });

  test.each([
    [
      'delivered',
      { status: 'delivered', deliveredAt: expect.stringMatching(/^2026-01-02T10:00:00/) },
    ],
    ['delayed', { status: 'delayed' }],
    ['hard', { status: 'bounced', bounceType: 'hard', errorMessage: UNKNOWN }, 'bounce'],
    ['soft', { status: 'bounced', bounceType: 'soft', errorMessage: FULL }],
    ['complaint', { status: 'complained' }, 'complaint'],
    ['nothing', { status: 'sent' }],
  ])('records %s once', async (...[kind, expected, suppression]) => {
    const log = await site.send({ campaignId: key });
    const event = eventAbout(key, log, kind);
    const answers = [await post(key, event), await post(key, event)];
    const counts = await Promise.all(answers.map(async (one) => (await one.json()).data.recorded));
    expect(counts).toEqual([kind === 'nothing' ? 0 : 1, 0]);
    expect(await site.logOf(log)).toMatchObject(expected);
    expect(await suppressionOf(log)).toBe(suppression);
  });

  test('has its bounces split by kind, reason and domain', async () => {
    const one = (name) => ({ name, count: 1 });
    const { body } = await owner.send('GET', `/emails/analytics/bounces?campaignId=${key}`);
    expect(body.data).toEqual({
      kinds: ['complaint', 'hard', 'soft'].map(one),
      reasons: ['complaint', 'mailboxFull', 'noSuchAddress'].map(one),
      domains: [{ name: 'example.com', count: 3 }],
    });
  });
});

test.each([
  ['mailgun', 2 * 86_400],
  ['sendgrid', 2 * 86_400],
  ['resend', 600],
])('%s is refused with a signature %i seconds old', async (key, age) => {
  await choose(key);
  expect([(await post(key, {})).status, (await post(key, {}, { age })).status]).toEqual([200, 403]);
});

test.each([
  ['brevo', { reason: '550 Mailbox is full' }, 'bounced'],
  ['brevo', { reason: '554 Blocked as spam' }, 'bounced'],
  ['brevo', { reason: undefined }, 'bounced', 'bounce'],
  ['postmark', { Details: '550 5.7.1 No such user' }, 'bounced', 'bounce'],
  ['postmark', { Type: 'ManuallyDeactivated' }, 'rejected'],
])('a permanent failure from %s with %j', async (...[key, fields, status, suppression]) => {
  await choose(key);
  const log = await site.send();
  await post(key, { ...eventAbout(key, log, 'hard'), ...fields });
  expect([(await site.logOf(log)).status, await suppressionOf(log)]).toEqual([status, suppression]);
});

test('Brevo may give its password as a bearer token', async () => {
  await choose('brevo');
  const statusWith = async (token) => {
    const request = { method: 'POST', body: '{}', headers: { authorization: `Bearer ${token}` } };
    return (await site.stranger.fetch('/api/v1/emails/events/brevo', request)).status;
  };
  expect([await statusWith(PASSWORD), await statusWith('wrong')]).toEqual([200, 403]);
});

test('a signature of Mailgun’s does not carry another body', async () => {
  await choose('mailgun');
  const signed = { token: randomUUID(), timestamp: String(Math.floor(Date.now() / 1000)) };
  const statuses = [];
  for (const id of ['a', 'a', 'b']) statuses.push((await post('mailgun', { id }, signed)).status);
  expect(statuses).toEqual([200, 200, 403]);
});

test('too large a body, or too many events, are refused', async () => {
  await choose('brevo');
  expect((await post('brevo', 'x'.repeat(1024 * 1024))).status).toBe(413);
  expect((await post('brevo', Array(5001).fill(0))).status).toBe(413);
});

test('a sender’s own header for the provider is left alone', async () => {
  await choose('brevo');
  const to = someAddress();
  await sendEmail(system, {
    to,
    subject: 'Hi',
    text: 'Hi',
    headers: { 'x-mailin-custom': 'mine' },
  });
  await site.runJobs();
  expect(server.to(to)[0].mail.headers.get('x-mailin-custom')).toBe('mine');
});

test('a late bounce from SendGrid, without our id, is matched by theirs in any order', async () => {
  await choose('sendgrid');
  const log = await site.send();
  const id = randomUUID();
  await post('sendgrid', {
    ...eventAbout('sendgrid', log, 'hard'),
    keelson: undefined,
    sg_message_id: `${id}.b`,
  });
  expect(await suppressionOf(log)).toBeUndefined();
  await post('sendgrid', { ...eventAbout('sendgrid', log, 'delivered'), sg_message_id: `${id}.a` });
  expect([(await site.logOf(log)).status, await suppressionOf(log)]).toEqual(['bounced', 'bounce']);
});

describe('recordEvent', () => {
  beforeAll(() => site.configure({ eventProvider: 'none' }));

  test('matches the id in a bare SMTP reply, as Resend gives it', async () => {
    const [to, providerMessageId] = [someAddress(), randomUUID()];
    server.script(to, async () => providerMessageId);
    await site.send({ to });
    const event = { type: 'delivered', address: to.toUpperCase(), providerMessageId };
    expect([await recordEvent(system, event), await recordEvent(system, event)]).toEqual([
      'recorded',
      'repeated',
    ]);
  });

  test('applies an event that overtook its letter', async () => {
    const letter = {
      id: uuidV7(),
      to: someAddress(),
      campaignId: 'early',
      userId: null,
      secret: 'none',
      subject: 'Hi',
      text: 'Hi',
      headers: {},
    };
    const { messageId } = createIds(letter.id);
    const event = { type: 'bounced', bounceType: 'hard', address: letter.to, messageId };
    expect(await recordEvent(system, event)).toBe('unmatched');
    const posted = {
      letter,
      attempt: { result: 'sent', answer: '250' },
      at: new Date().toISOString(),
    };
    await inTransaction(system, (context) => logLetters(context, [posted]));
    await site.retryNow();
    expect([(await site.logOf(letter)).status, await suppressionOf(letter)]).toEqual([
      'bounced',
      'bounce',
    ]);
  });

  test('moves a soft bounce that turns hard, and drops one that was delivered after all', async () => {
    const later = [
      { type: 'bounced', bounceType: 'hard', statusCode: '5.1.2' },
      { type: 'delivered' },
    ];
    for (const event of later) {
      const { to: address, messageId } = await site.send({ campaignId: 'moved' });
      await recordEvent(system, { type: 'bounced', detail: FULL, address, messageId });
      await recordEvent(system, { ...event, address, messageId });
    }
    const { body } = await owner.send('GET', '/emails/analytics/bounces?campaignId=moved');
    expect(body.data).toMatchObject({
      kinds: [{ name: 'hard', count: 1 }],
      reasons: [{ name: 'noSuchDomain', count: 1 }],
    });
  });
});

test.each([
  ['smtp; 550-5.1.1 The account does not exist', 'noSuchAddress'],
  ['550 No such user here', 'noSuchAddress'],
  ['Host or domain name not found', 'noSuchDomain'],
  ['host 10.5.2.2 said: 554 5.7.1 Go away', 'blocked'],
  ['552 5.3.4', 'tooLarge'],
  ['4.4.7 Message delayed', 'unreachable'],
  ['Not delivering to previously bounced address', 'suppressed'],
  [null, 'other'],
])('the reason for “%s” is %s', async (words, reason) => {
  expect([...(await site.sql`select keelson.emails_bounce_reason(${words}) as reason`)]).toEqual([
    { reason },
  ]);
});
