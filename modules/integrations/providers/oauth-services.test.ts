// The ways in which Microsoft, Slack and GitHub differ from Google, as their references describe them.

import { describe, expect, test } from 'vitest';
import { freshSite } from '@/testing';
import { authorize, inBrowser, standInForProviders } from '@/testing/providers';
import { CLIENT } from '@/testing/stand-in';
import { authenticatedRequest, isConnected } from '..';

const R = 'integrations.connections';
const standIn = await standInForProviders();
const site = await freshSite({ enable: ['integrations'] });
const { owner } = site;
const browser = await inBrowser(site, owner);

standIn.api.get('/graph.microsoft.com/v1.0/me', (call) =>
  standIn.isSignedIn(call)
    ? call.json({ mail: null, userPrincipalName: 'ada@example.com' })
    : call.json({ error: { code: 'InvalidAuthenticationToken' } }, 401),
);
standIn.api.post('/slack.com/api/auth.test', (call) =>
  call.json(
    standIn.isSignedIn(call)
      ? { ok: true, team: 'Northfield' }
      : { ok: false, error: 'token_expired' },
  ),
);
standIn.api.get('/api.github.com/user', (call) =>
  standIn.isSignedIn(call) ? call.json({ login: 'ada' }) : call.json({}, 401),
);

let count = 0;
async function connect(provider, more = {}) {
  const name = `account-${++count}`;
  const key = `${provider}:${name}`;
  const { id } = await owner.create(R, { provider, name, credentials: { ...CLIENT, ...more } });
  expect(await authorize(standIn, browser, id)).toMatch(/outcome=connected$/);
  return {
    key,
    read: () => owner.get(R, id),
    test: async () => (await owner.send('POST', `/integrations/connections/${id}/test`)).body.data,
  };
}

/** The next grant is a lasting token, with these scopes. */
function grant(scope) {
  standIn.accessTokens.add('lasting');
  standIn.script(/token$/, () => Response.json({ access_token: 'lasting', scope }));
}

test.each([
  ['microsoft', 'ada@example.com'],
  ['slack', 'Northfield'],
  ['github', 'ada'],
])(
  '%s shows its account, and follows a refresh token that works once',
  async (provider, account) => {
    standIn.rotates = true;
    const connection = await connect(provider);
    expect(await connection.read()).toMatchObject({ status: 'connected', account });
    for (const refreshes of [1, 2]) {
      standIn.accessTokens.clear();
      expect([(await connection.test()).ok, standIn.refreshes]).toEqual([true, refreshes]);
    }
  },
);

test.each([
  ['microsoft', 400, { error: 'interaction_required' }],
  ['slack', 200, { ok: false, error: 'invalid_refresh_token' }],
  ['github', 200, { error: 'bad_refresh_token' }],
])('%s ends a grant with a %i, which breaks the connection', async (provider, status, body) => {
  const connection = await connect(provider);
  standIn.accessTokens.clear();
  standIn.script(/(token|access)$/, () => Response.json(body, { status }));
  expect(await connection.test()).toMatchObject({
    status: 'error',
    error: expect.stringContaining(body.error),
  });
});

test('Microsoft is asked at the tenant’s addresses, and may spell a scope its own way', async () => {
  grant('https://graph.microsoft.com/user.read https://graph.microsoft.com/mail.send');
  const { key } = await connect('microsoft', { tenant: 'example.com', scopes: 'Mail.Send' });
  const [consent, exchange] = standIn.seen;
  expect([consent.address, consent.query.get('scope'), exchange.address]).toEqual([
    'login.microsoftonline.com/example.com/oauth2/v2.0/authorize',
    'offline_access User.Read Mail.Send',
    'login.microsoftonline.com/example.com/oauth2/v2.0/token',
  ]);
  expect(await isConnected(site.system, key, ['offline_access', 'Mail.Send'])).toBe(true);
  expect(await isConnected(site.system, key, ['Files.Read'])).toBe(false);
});

describe('Slack', () => {
  test('gets scopes with commas, the client as HTTP Basic, and no PKCE', async () => {
    const slack = await connect('slack', { scopes: 'files:write' });
    const [consent, exchange] = standIn.seen;
    expect(consent.query.get('scope')).toBe('chat:write,files:write');
    expect(consent.query.has('code_challenge')).toBe(false);
    expect(exchange.headers.get('authorization')).toMatch(/^Basic /);
    expect((await slack.read()).scopes).toEqual(['chat:write', 'files:write']);
  });

  test('tells of a missing scope with a 200, which asks to reconnect', async () => {
    const slack = await connect('slack');
    standIn.script(/users.list$/, () => Response.json({ ok: false, error: 'missing_scope' }));
    await expect(
      authenticatedRequest(site.system, slack.key, 'https://slack.com/api/users.list'),
    ).rejects.toMatchObject({ code: 'missing_scope' });
    expect(await slack.read()).toMatchObject({ status: 'connected' });
  });
});

describe('GitHub', () => {
  test('is asked for JSON, and names only the widest of the scopes that it granted', async () => {
    grant('repo,user,write:org');
    const { key } = await connect('github', { scopes: 'user repo public_repo write:org' });
    expect(standIn.seen[1].headers.get('accept')).toBe('application/json');
    expect(await isConnected(site.system, key, ['read:user', 'public_repo', 'read:org'])).toBe(
      true,
    );
    expect(await isConnected(site.system, key, ['admin:org'])).toBe(false);
  });

  test('is left alone until its quota is reset', async () => {
    const { key } = await connect('github');
    const reset = String(Math.floor(Date.now() / 1000) + 1800);
    const headers = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset };
    standIn.script(/user$/, () => Response.json({}, { status: 403, headers }));
    const ask = () => authenticatedRequest(site.system, key, 'https://api.github.com/user');
    expect((await ask()).status).toBe(403);
    const problem = await ask().catch((thrown) => thrown);
    expect(problem.code).toBe('provider_rate_limited');
    expect(problem.retryAfterSeconds).toBeGreaterThan(900);
  });

  test('refusing a token that cannot be refreshed breaks the connection', async () => {
    grant('read:user');
    const github = await connect('github');
    standIn.revoke();
    expect([(await github.test()).status, standIn.refreshes]).toEqual(['error', 0]);
  });
});
