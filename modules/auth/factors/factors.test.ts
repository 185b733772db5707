import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { callByName } from '@/lib';
import { authSite, codeOf } from '../testing/auth-site';
import { Passkey } from '../testing/passkey';

const site = await authSite();
const { owner } = site;

async function halfIn(person) {
  const browser = site.browser();
  await browser.signIn(person);
  return browser;
}
const verify = async (person, code) =>
  (await (await halfIn(person)).post('verify-code', { code })).status;

async function addPasskey({ browser }, passkey = new Passkey()) {
  const credential = passkey.create((await browser.post('own/offer-passkey')).body.data);
  return { passkey, answer: await browser.post('own/add-passkey', { name: 'Laptop', credential }) };
}
const assertionOf = async (passkey) =>
  passkey.get((await site.browser().post('passkey-challenge')).body.data);
const useIt = (credential, browser = site.browser()) =>
  browser.post('sign-in-with-passkey', { credential });

describe('an authenticator app', () => {
  test('counts only once a code confirms it, and ends the sessions that showed none', async () => {
    const person = await site.person();
    const { token, secret, uri } = (await person.browser.post('own/offer-authenticator')).body.data;
    expect(uri).toContain(`secret=${secret}`);
    expect(
      (await person.browser.post('own/add-authenticator', { token, code: 'abc' })).status,
    ).toBe(422);
    const other = await halfIn(person);
    expect(await other.who()).toBe(person.email);

    const { body } = await person.browser.post('own/add-authenticator', {
      token,
      code: codeOf(secret),
    });
    expect(body.data.recoveryCodes).toHaveLength(10);
    expect([await person.browser.who(), await other.who()]).toEqual([person.email, undefined]);
    const [{ stored }] = await site.sql`
      select string_agg(app::text || code::text, '') as stored from keelson.auth_authenticators app
      join keelson.auth_recovery_codes code using (account_id) where account_id = ${person.id}`;
    expect(stored).not.toMatch(
      new RegExp(`${secret}|${body.data.recoveryCodes[0].replaceAll('-', '')}`),
    );
  });

  test.each([
    ['a password', undefined, (browser, person) => browser.signIn(person)],
    [
      'a magic link',
      'request-magic-link',
      (browser, { token }) => browser.post('sign-in-with-link', { token }),
    ],
    [
      'a reset',
      'request-reset',
      (browser, { token }) => browser.post('reset-password', { token, password: 'long enough' }),
    ],
  ])('is asked for after %s, and only then is the sign-in recorded', async (_, request, comeIn) => {
    const person = await site.person();
    const { secret } = await site.withApp(person);
    const browser = site.browser();
    if (request) await browser.post(request, { email: person.email });
    const signIns = async () =>
      (await owner.list('audit.actions', `filter[actorId]=${person.id}&filter[action]=auth.signIn`))
        .data.length;

    const { body } = await comeIn(browser, { ...person, token: await site.tokenTo(person.email) });
    expect([body.data.secondStep, await browser.who(), await signIns()]).toEqual([
      'verify',
      undefined,
      1,
    ]);
    expect((await browser.post('enrol', { code: '123456' })).body.code).toBe('sign_in_expired');
    await browser.post('verify-code', { code: codeOf(secret, 1) });
    expect([await browser.who(), await signIns()]).toEqual([person.email, 2]);
  });

  test('takes a code once, from two browsers at once too, and then no earlier one', async () => {
    const person = await site.person();
    const { secret } = await site.withApp(person);
    const [earlier, code] = [codeOf(secret), codeOf(secret, 1)];
    const browsers = [await halfIn(person), await halfIn(person)];
    const answers = await Promise.all(
      browsers.map((browser) => browser.post('verify-code', { code })),
    );
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(1);
    expect([
      await verify(person, code),
      await verify(person, earlier),
      await verify(person, codeOf(secret, 20)),
    ]).toEqual([422, 422, 422]);
  });

  test('stops guesses at 5 for the account, however many sign-ins they come from', async () => {
    const person = await site.person();
    const { secret } = await site.withApp(person);
    const statuses = [];
    for (let guess = 0; guess < 5; guess++) statuses.push(await verify(person, codeOf(secret, 20)));
    expect([...statuses, await verify(person, codeOf(secret, 1))]).toEqual([
      422, 422, 422, 422, 422, 429,
    ]);
  });

  test('does not finish a sign-in whose password has changed since', async () => {
    const person = await site.person();
    const { secret } = await site.withApp(person);
    const browser = await halfIn(person);
    await owner.update('users.accounts', person.id, { password: 'another password' });
    expect((await browser.post('verify-code', { code: codeOf(secret, 1) })).body.code).toBe(
      'sign_in_expired',
    );
  });
});

test('a recovery code works once, however it is typed, for its own account, until it is replaced', async () => {
  const [person, other] = [await site.person(), await site.person()];
  const [first, second] = (await site.withApp(person)).recoveryCodes;
  await site.withApp(other);
  expect([
    await verify(other, first),
    await verify(person, ` ${first.toUpperCase()} `),
    await verify(person, first),
  ]).toEqual([422, 200, 422]);

  const [fresh] = (await person.browser.post('own/renew-recovery-codes')).body.data.recoveryCodes;
  expect([await verify(person, second), await verify(person, fresh)]).toEqual([422, 200]);
});

describe('a passkey', () => {
  test('signs in alone, once for each challenge, and is asked for after a password', async () => {
    const person = await site.person();
    const { passkey, answer } = await addPasskey(person);
    expect(answer.body.data.recoveryCodes).toHaveLength(10);
    expect((await site.browser().signIn(person)).body.data.secondStep).toBe('verify');

    const [credential, browser] = [await assertionOf(passkey), site.browser()];
    await useIt(credential, browser);
    expect([await browser.who(), (await useIt(credential)).status]).toEqual([person.email, 401]);
  });

  test.each([
    [
      'made for another site',
      ({ passkey }) => Object.assign(passkey, { origin: 'https://example.com' }),
    ],
    [
      'that did not check its holder',
      ({ passkey }) => Object.assign(passkey, { verifiesUser: false }),
    ],
    [
      'that names another account',
      ({ passkey }) => Object.assign(passkey, { userHandle: 'b3RoZXI' }),
    ],
    ['of an inactive account', ({ id }) => owner.update('users.accounts', id, { active: false })],
    [
      'that was removed',
      async ({ browser }) => {
        const [{ id }] = (await browser.send('GET', '/auth/own/ways-in')).body.data.passkeys;
        await browser.post('own/remove-passkey', { id });
      },
    ],
  ])('%s is refused', async (_, spoil) => {
    const person = await site.person();
    const { passkey } = await addPasskey(person);
    await spoil({ ...person, passkey });
    expect((await useIt(await assertionOf(passkey))).status).toBe(401);
  });

  test('is neither added nor removed by another account', async () => {
    const [person, other] = [await site.person(), await site.person()];
    const credential = new Passkey().create(
      (await other.browser.post('own/offer-passkey')).body.data,
    );
    expect(
      (await person.browser.post('own/add-passkey', { name: 'Theirs', credential })).status,
    ).toBe(422);

    await addPasskey(person);
    const [{ id }] = (await person.browser.send('GET', '/auth/own/ways-in')).body.data.passkeys;
    expect((await other.browser.post('own/remove-passkey', { id })).status).toBe(404);
  });
});

describe('a role that requires a second factor', () => {
  async function member() {
    const { name: role } = await owner.create('users.roles', { name: randomUUID() });
    const person = await site.person(await site.callerAs(role));
    return {
      person,
      require: () => owner.send('POST', '/auth/require-second-factor', { role, required: true }),
    };
  }
  const secretIn = async (browser) =>
    (await browser.send('GET', '/auth/enrolment')).body.data.secret;

  test('ends the sessions without one, and lets nobody in before one is set up', async () => {
    const { person, require } = await member();
    await require();
    expect(await person.browser.who()).toBeUndefined();

    const [browser, late] = [await halfIn(person), await halfIn(person)];
    const [secret, lateSecret] = [await secretIn(browser), await secretIn(late)];
    expect(await browser.who()).toBeUndefined();
    expect(
      (await browser.post('enrol', { code: codeOf(secret) })).body.data.recoveryCodes,
    ).toHaveLength(10);
    expect(await browser.who()).toBe(person.email);
    expect((await late.post('enrol', { code: codeOf(lateSecret) })).body.code).toBe(
      'sign_in_expired',
    );
    expect((await browser.post('own/remove-authenticator')).body.code).toBe(
      'second_factor_required',
    );
  });

  test('keeps a session that has one, but not one whose factor is gone', async () => {
    const [kept, lost] = [await member(), await member()];
    for (const { person } of [kept, lost]) await site.withApp(person);
    await lost.person.browser.post('own/remove-authenticator');
    for (const { require } of [kept, lost]) await require();
    expect([await kept.person.browser.who(), await lost.person.browser.who()]).toEqual([
      kept.person.email,
      undefined,
    ]);
  });

  test('is not lifted by an Admin, an edit of the role or an API key', async () => {
    const admin = await site.person(await site.callerAs('Admin'));
    const lifting = { role: 'User', required: false };
    const [role] = (await owner.list('users.roles', 'filter[name]=User')).data;
    expect((await admin.browser.post('require-second-factor', lifting)).status).toBe(403);
    expect(
      (await admin.caller.send('PATCH', `/users/roles/${role.id}`, { requiresSecondFactor: true }))
        .status,
    ).toBe(422);
    expect((await owner.send('POST', '/auth/require-second-factor', lifting)).body.code).toBe(
      'session_required',
    );
  });
});

describe('resetting a second factor', () => {
  test('removes every factor, ends the sessions and tells the account', async () => {
    const [admin, person] = [await site.person(await site.callerAs('Admin')), await site.person()];
    await site.withApp(person);
    const { passkey } = await addPasskey(person);

    await admin.browser.post('reset-second-factor', { email: person.email });
    expect(await person.browser.who()).toBeUndefined();
    expect((await useIt(await assertionOf(passkey))).status).toBe(401);
    expect(
      (await owner.send('GET', `/auth/ways-in?accountId=${person.id}`)).body.data,
    ).toMatchObject({ authenticator: null, passkeys: [], recoveryCodesLeft: 0 });
    expect((await site.mailTo(person.email)).at(-1)).toContain('removed your second factors');
  });

  test('is refused to the weaker, another tenant, a key and an old session, and open to the command line', async () => {
    const [target, admin] = [
      await site.person(await site.callerAs('Owner')),
      await site.person(await site.callerAs('Admin')),
    ];
    const weak = await site.person(await site.callerWith('users.accounts'));
    const tenant = await owner.create('users.tenants', { name: 'Acme' });
    const foreign = await site.person(await site.callerIn(tenant.id, 'users.accounts'));
    const reset = async (by, { email }) =>
      (await by.send('POST', '/auth/reset-second-factor', { email })).body.code;

    expect(await reset(admin.browser, target)).toBe('owner_only');
    expect(await reset(weak.browser, admin)).toBe('stronger_account');
    expect([await reset(foreign.browser, weak), await reset(foreign.browser, target)]).toEqual([
      'not_found',
      'not_found',
    ]);
    expect((await foreign.browser.send('GET', `/auth/ways-in?accountId=${weak.id}`)).status).toBe(
      404,
    );
    expect(await reset(owner, weak)).toBe('session_required');
    await site.age(admin);
    expect(await reset(admin.browser, weak)).toBe('proof_required');

    await site.withApp(target);
    await callByName(site.system, 'auth.resetSecondFactor', { email: target.email });
    expect(await (await halfIn(target)).who()).toBe(target.email);
  });
});
