import { describe, expect, test } from 'vitest';
import { defineModule, inTransaction } from '@/lib';
import { freshSite } from '@/testing';
import { standInForProviders } from '@/testing/providers';
import { authenticatedRequest, providers } from '..';
import { isAmong } from './dial';
import { waitAskedFor } from './pacing';

const R = 'integrations.connections';
const BALANCE = 'https://api.stripe.com/v1/balance';
const weather = providers.fill({
  ...{ key: 'weather', label: 'Weather', description: 'Forecasts.', kind: 'apiKey', steps: [] },
  origins: ['https://weather.example.com'],
  check: { url: 'https://weather.example.com/me', account: ['name'] },
});
const standIn = await standInForProviders();
const site = await freshSite({
  enable: ['integrations'],
  modules: [defineModule({ key: 'forecasts', dependencies: ['integrations'], fills: [weather] })],
  variables: { KEELSON_ALLOW_PRIVATE_HOSTS: '127.0.0.1' },
});
const { owner } = site;
const tested = async ({ id }) =>
  (await owner.send('POST', `/integrations/connections/${id}/test`)).body.data;

let count = 0;
async function stripe() {
  const name = `shop-${++count}`;
  const { id } = await owner.create(R, {
    provider: 'stripe',
    name,
    credentials: { apiKey: 'sk_test_1' },
  });
  const call = (options = {}, url = BALANCE) =>
    authenticatedRequest(site.system, `stripe:${name}`, url, options);
  return { id, call };
}
const answering =
  (status, headers = {}) =>
  () =>
    new Response('{}', { status, headers });

const apiKey = { apiKey: ' key-123\n' };
test.each([
  ['stripe', apiKey, 'api.stripe.com/v1/balance', /^Bearer key-123$/],
  ['sendgrid', apiKey, 'api.sendgrid.com/v3/scopes', /^Bearer key-123$/],
  ['sendgrid', { ...apiKey, region: 'eu' }, 'api.eu.sendgrid.com/v3/scopes', /^Bearer key-123$/],
  ['openrouter', apiKey, 'openrouter.ai/api/v1/key', /^Bearer key-123$/],
  ['weather', apiKey, 'weather.example.com/me', /^Bearer key-123$/],
  [
    'twilio',
    { accessKey: 'AC1', secretKey: 'auth' },
    'api.twilio.com/2010-04-01/Accounts/AC1.json',
    /^Basic QUMxOmF1dGg=$/,
  ],
  ['telegram', { botToken: '42:abc-d' }, 'api.telegram.org/bot42:abc-d/getMe', /^$/],
  ['discord', { botToken: 'bot-123' }, 'discord.com/api/v10/users/@me', /^Bot bot-123$/],
  [
    'aws',
    { accessKey: 'AKIA1', secretKey: 'secret', region: 'eu-west-1' },
    'sts.eu-west-1.amazonaws.com/',
    /^AWS4-HMAC-SHA256 Credential=AKIA1\/\d{8}\/eu-west-1\/sts\/aws4_request, .*Signature=\w{64}$/,
  ],
  [
    'api-key',
    { ...apiKey, apiUrl: `${standIn.origin}/crm`, header: 'Authorization: Token' },
    'crm',
    /^Token key-123$/,
  ],
])(
  '%s is tested by a call that is signed its way',
  async (provider, credentials, address, signature) => {
    standIn.script(/./, answering(200));
    expect(
      await tested(await owner.create(R, { provider, name: `key-${++count}`, credentials })),
    ).toMatchObject({
      ok: true,
    });
    expect(standIn.seen.map((request) => request.address)).toEqual([address]);
    expect(standIn.seen[0].headers.get('authorization') ?? '').toMatch(signature);
  },
);

test.each([
  ['https://www.googleapis.com/drive', true],
  ['https://slack.com/api', true],
  ['http://www.googleapis.com/', false],
  ['https://www.googleapis.com:8443/', false],
  ['https://notgoogleapis.com/', false],
  ['https://www.googleapis.com.example.com/', false],
  ['https://slack.com@example.com/', false],
  ['https://files.slack.com/', false],
])('%s is among a provider’s origins: %s', (url, expected) => {
  expect(isAmong(['https://*.googleapis.com', 'https://slack.com'], new URL(url))).toBe(expected);
});

test('a call to another host is not sent, and a redirect is not followed', async () => {
  const { call } = await stripe();
  await expect(call({}, `${standIn.origin}/elsewhere`)).rejects.toMatchObject({
    code: 'foreign_host',
  });
  standIn.script(/balance/, answering(302, { location: `${standIn.origin}/elsewhere` }));
  expect((await call()).status).toBe(302);
  expect(standIn.seen).toHaveLength(1);
});

test('a call times out, and none is made inside a write', async () => {
  const { call } = await stripe();
  standIn.script(/balance/, () => new Promise(() => {}));
  await expect(call({ timeoutMs: 50 })).rejects.toMatchObject({ code: 'outbound_timeout' });
  const inside = inTransaction(site.system, (writing) =>
    authenticatedRequest(writing, 'stripe', BALANCE),
  );
  await expect(inside).rejects.toThrow('no outside effect');
});

test('a refused key breaks the connection, an outage does not, and success mends it', async () => {
  const { id, call } = await stripe();
  const statuses = [];
  for (const status of [200, 500, 404, 401, 500, 200]) {
    standIn.script(/balance/, answering(status));
    await call();
    statuses.push((await owner.get(R, id)).status);
  }
  expect(statuses).toEqual(['connected', 'connected', 'connected', 'error', 'error', 'connected']);
});

describe('Retry-After', () => {
  const now = Date.parse('2030-01-01T00:00:00Z');
  test.each([
    ['7', 7000],
    ['0.5', 500],
    ['Tue, 01 Jan 2030 00:00:20 GMT', 20_000],
    ['Mon, 31 Dec 2029 00:00:00 GMT', 0],
  ])('%s asks for %d ms', (header, expected) => {
    expect(waitAskedFor(header, 0, now)).toBe(expected);
  });

  test.each([null, 'soon', '-1'])('%s backs off', (header) => {
    expect(Math.floor(waitAskedFor(header, 2, now) / 1000)).toBe(4);
  });

  test('a short wait is followed by the same request', async () => {
    const { call } = await stripe();
    standIn.script(/balance/, answering(429, { 'retry-after': '0' }), 2);
    standIn.script(/balance/, answering(200));
    expect((await call({ method: 'POST', json: { amount: 5 } })).status).toBe(200);
    expect(standIn.seen.map(({ body }) => body)).toEqual(Array(3).fill('{"amount":5}'));
  });

  test('during a long wait, later calls are refused without being sent', async () => {
    const { call } = await stripe();
    standIn.script(/balance/, answering(429, { 'retry-after': '3000' }));
    expect((await call()).status).toBe(429);
    await expect(call()).rejects.toMatchObject({ code: 'provider_rate_limited' });
    expect(standIn.seen).toHaveLength(1);
  });

  test('a POST that met a 503 is not sent twice', async () => {
    const { call } = await stripe();
    standIn.script(/balance/, answering(503, { 'retry-after': '0' }), 9);
    await call({ method: 'POST' });
    await call();
    expect(standIn.seen.map(({ method }) => method)).toEqual(['POST', 'GET', 'GET', 'GET', 'GET']);
  });
});
