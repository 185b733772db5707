// The second promise, in use: what people hold still opens doors, and what was waiting gets done.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Webhook } from 'standardwebhooks';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import config from '@/keelson.config';
import { codeOf } from '@/modules/auth/testing/auth-site';
import { Browser } from '@/modules/auth/testing/browser';
import { Passkey } from '@/modules/auth/testing/passkey';
import { hearFromSes } from '@/modules/emails/testing/provider';
import { sesEvents } from '@/modules/emails/testing/ses-events';
import { standInForProviders } from '../providers';
import { recorded, STORED_OWNER } from './releases';
import { upgradedSite } from './upgraded';
import { pollOnce, pollUntilIdle } from './workers';

const { password } = STORED_OWNER;
const standIn = await standInForProviders();
const recordings = recorded('held.json');
/** A project may have removed a module. */
const testOf = (...keys) =>
  test.runIf(keys.every((key) => config.modules.some((module) => module.key === key)));
const pathOf = (link) => link.replace(/^http:\/\/[^/]+/, '');
const tokenOf = (link) => new URL(link).searchParams.get('token');

test('an installation in use is stored', () => expect(recordings).not.toEqual([]));

describe.each(recordings)('after an upgrade from $release', async ({ release, path }) => {
  const { site, held, takenAt, mail, openId } = await upgradedSite(path, standIn);
  const { owner, stranger } = site;
  const data = async (address) => (await owner.send('GET', address)).body.data;
  const rows = async (resource, query) => (await owner.list(resource, query)).data;

  function browserWith(cookies = {}) {
    const browser = new Browser(site);
    for (const [name, value] of Object.entries(cookies)) browser.cookies.set(name, value);
    return browser;
  }

  async function whoAfter(step, input, browser = browserWith()) {
    await browser.post(step, input);
    return browser.who();
  }

  /** For a link that carries its own time. */
  function turnClockBack() {
    vi.setSystemTime(takenAt);
    onTestFinished(() => void vi.useRealTimers());
  }

  describe('signing in', () => {
    const email = 'careful@example.com';
    async function whoWithCode(code) {
      const browser = browserWith();
      expect((await browser.signIn({ email, password })).body.data.secondStep).toBe('verify');
      return whoAfter('verify-code', { code }, browser);
    }

    test('a session goes on', async () => {
      expect(await browserWith(held.cookies).who()).toBe(email);
    });

    test('a passkey signs in', async () => {
      const challenge = (await browserWith().post('passkey-challenge')).body.data;
      const credential = new Passkey(held.passkey).get(challenge);
      expect(await whoAfter('sign-in-with-passkey', { credential })).toBe(email);
    });

    test('an authenticator’s code passes', async () => {
      expect(await whoWithCode(codeOf(held.authenticatorSecret, 1))).toBe(email);
    });

    test('a recovery code passes, once', async () => {
      const [code] = held.recoveryCodes;
      expect([await whoWithCode(code), await whoWithCode(code)]).toEqual([email, undefined]);
    });

    test('an identity leads to its account, whatever its email is now', async () => {
      openId.person = { sub: 'employee-7', email: 'renamed@example.com', email_verified: true };
      const browser = browserWith();
      const { headers } = await browser.fetch('/api/v1/auth/sso/acme');
      await standIn.consent(headers.get('location'), (back) => browser.fetch(back));
      expect(await browser.who()).toBe('linked@example.com');
    });

    test.each([
      ['invitationLink', 'accept-invitation', { password }, 'guest@example.com'],
      ['registrationLink', 'confirm-registration', { password }, 'newcomer@example.com'],
      [
        'resetLink',
        'reset-password',
        { password: 'another long password' },
        'forgetful@example.com',
      ],
      ['magicLink', 'sign-in-with-link', {}, 'hasty@example.com'],
    ])('the %s has its page, and works', async (link, step, input, person) => {
      expect(await site.visit(stranger, pathOf(held[link]))).toEqual({ status: 200 });
      expect(await whoAfter(step, { token: tokenOf(held[link]), ...input })).toBe(person);
    });
  });

  describe('what was waiting', () => {
    test('mail goes out, and so does a link that was asked for', async () => {
      await site.runJobs();
      expect(mail.to('ada@example.com').map((sent) => sent.mail.text.trim())).toEqual([
        'It waited.',
      ]);
      const [, token] = /token=([\w-]+)/.exec(mail.to('mover@example.com')[0].mail.text);
      const browser = browserWith();
      expect(await whoAfter('sign-in-with-link', { token }, browser)).toBe('mover@example.com');
      const confirmation = { token: tokenOf(held.newEmailLink) };
      expect(await whoAfter('own/confirm-email', confirmation, browser)).toBe('moved@example.com');
    });

    testOf('database')('an import runs, for whoever started it', async () => {
      await site.runJobs();
      const authorization = `Bearer ${readFileSync(join(path, '../api-key.txt'), 'utf8').trim()}`;
      const { body } = await stranger.send('GET', `/runs/${held.runId}`, undefined, {
        authorization,
      });
      expect(body.data).toMatchObject({ status: 'done', result: { written: true, created: 2 } });
      const artists = await rows('database.music.artist', 'sort=-artist_id&limit=2');
      expect(artists.map(({ name }) => name)).toEqual(['Crosby, Stills & Nash', 'Björk']);
    });

    testOf('webhooks')('deliveries go out in order, signed with the old secret', async () => {
      await site.sql`update keelson.webhooks_deliveries set next_attempt_at = now() where status = 'retrying'`;
      standIn.script(/^hooks$/, () => new Response(null, { status: 204 }), 100);
      await site.sql`update music.artist set name = 'After the upgrade' where name = 'Nina Simone'`;
      await pollOnce(site.app, 'webhooks.deliver');
      const events = standIn.seen
        .map(({ body, headers }) =>
          new Webhook(held.webhook.secret).verify(body, Object.fromEntries(headers)),
        )
        .filter(({ record }) => record.artist_id === 2);
      expect(events.map(({ type, record }) => [type, record.name])).toEqual([
        ['INSERT', 'Nina'],
        ['UPDATE', 'Nina Simone'],
        ['UPDATE', 'After the upgrade'],
      ]);
      const [first] = await rows(
        'webhooks.deliveries',
        `filter[subscriptionId]=${held.webhook.id}&sort=createdAt`,
      );
      expect(first).toMatchObject({ status: 'delivered', attemptCount: 2 });
    });

    testOf('newsletters')('a broadcast goes on, and reaches nobody twice', async () => {
      const { id, reached, inDoubt, waiting } = held.broadcast;
      await pollOnce(site.app, 'newsletters.sender');
      const deliveries = await rows('newsletters.deliveries', `filter[broadcastId]=${id}`);
      expect(Object.fromEntries(deliveries.map(({ email, status }) => [email, status]))).toEqual({
        [reached]: 'sent',
        [inDoubt]: 'uncertain',
        [waiting]: 'sent',
      });
      expect([reached, inDoubt, waiting].map((email) => mail.to(email).length)).toEqual([0, 0, 1]);
      expect(mail.to(waiting)[0].mail.html).toContain(`>${waiting}</strong>`);
    });

    testOf('entities')('the mirror is written', async () => {
      await site.runJobs();
      const folder = join(site.app.runtime.environment.dataDir, 'entities');
      expect(readdirSync(folder)).toEqual(readdirSync(join(path, '../mirror')));
    });

    testOf('integrations')(
      'a connection refreshes its token, and another comes back from consent',
      async () => {
        const [first, second] = await rows(
          'integrations.connections',
          'filter[provider]=google&sort=name',
        );
        standIn.refreshTokens.add(held.googleRefreshToken);
        const browser = browserWith(held.ownerCookies);
        await standIn.consent(standIn.origin + held.consentScreen, (back) => browser.fetch(back));
        for (const { id } of [first, second]) {
          const { body } = await owner.send('POST', `/integrations/connections/${id}/test`, {});
          expect(body.data).toMatchObject({ status: 'connected' });
        }
        expect(standIn.refreshes).toBe(1);
      },
    );

    testOf('documents')('a failed document is swept up, and a thumbnail shows', async () => {
      standIn.refreshTokens.add(held.googleRefreshToken);
      standIn.script(/drive\/v3\/files$/, () => Response.json({ files: [] }));
      await site.sql`update pgboss.job set start_after = now() where name = 'documents.sweepAttempt'`;
      await site.runJobs();
      expect(await site.sql`select id from keelson.documents_attempts`).toEqual([]);
      const thumbnail = await owner.fetch(
        `/api/v1/documents/documents/${held.brochureId}/thumbnail`,
      );
      expect(await thumbnail.text()).toMatch(/^GIF89a/);
    });

    test('an event that came early finds its message', async () => {
      mail.script('early@example.com', async () => 'Ok heard-early');
      const message = { to: 'early@example.com', subject: 'Early', text: 'Hello' };
      const { id } = (await owner.send('POST', '/emails/send', message)).body.data;
      await site.runJobs();
      await hearFromSes(
        site.system,
        sesEvents({ ...(await owner.get('emails.logs', id)), providerMessageId: 'heard-early' })
          .send,
      );
      expect((await owner.get('emails.logs', id)).status).toBe('delivered');
    });
  });

  describe('links that are out in the world', () => {
    const statusOf = async (email) =>
      (await rows('newsletters.members', `filter[email]=${email}`))[0].status;
    const post = (link, fields) =>
      stranger.fetch(pathOf(link), { method: 'POST', body: new URLSearchParams(fields) });

    testOf('newsletters')('one unsubscribes', async () => {
      expect(await statusOf(held.broadcast.reached)).toBe('subscribed');
      await post(held.unsubscribeLink, { 'List-Unsubscribe': 'One-Click' });
      expect(await statusOf(held.broadcast.reached)).toBe('unsubscribed');
    });

    testOf('newsletters')('one confirms a subscription', async () => {
      expect(await statusOf('joining@example.com')).toBe('pending');
      turnClockBack();
      await post(held.confirmLink);
      vi.useRealTimers();
      expect(await statusOf('joining@example.com')).toBe('subscribed');
    });

    test('a tracked one leads on, and is counted', async () => {
      await stranger.fetch(pathOf(held.openLink));
      const { headers } = await stranger.fetch(pathOf(held.clickLink));
      expect(headers.get('location')).toBe('https://example.com/offer');
      const [{ id }] = await rows('emails.logs', 'filter[to]=tracked@example.com');
      const { events } = await data(`/emails/logs/${id}/timeline`);
      expect(events.map(({ type }) => type).slice(-2)).toEqual(['opened', 'clicked']);
    });

    test('a signed one opens its private file', async () => {
      turnClockBack();
      expect(await (await stranger.fetch(pathOf(held.fileLink))).text()).toBe(
        'Kept for every later release.\n',
      );
    });
  });

  describe('what was put by', () => {
    test('a saved view opens', async () => {
      const browser = browserWith(held.ownerCookies);
      const views = (await browser.send('GET', '/users/accounts/-/views')).body.data;
      const view = views.find(({ name }) => name === 'Leavers');
      expect((await rows('users.accounts', view.query)).map(({ email }) => email)).toEqual([
        'noor.rahman@example.com',
      ]);
    });

    test('a file shows in the folder that it was linked to, and mail keeps its own in use', async () => {
      const { files } = await data(`/storage/library?folderId=${held.folderId}`);
      expect(files.map(({ name }) => name)).toEqual(['note.txt']);
      const [terms] = await rows('storage.files', 'q=terms.txt');
      expect((await owner.send('DELETE', `/storage/files/${terms.id}`)).body.detail).toContain(
        'An offer',
      );
    });

    test('an archive of mail downloads whole', async () => {
      const [{ download, messages }] = await rows('emails.archives');
      const lines = gunzipSync(await (await owner.fetch(download)).bytes())
        .toString()
        .trim()
        .split('\n');
      expect(lines.map((line) => JSON.parse(line).to)).toEqual(
        Array(messages).fill(expect.stringContaining('@')),
      );
    });

    testOf('database')('an old change is in the feed, and is undone', async () => {
      const [from, to] = [-1, 1].map((hours) =>
        new Date(Date.now() + hours * 3_600_000).toISOString(),
      );
      const feed = await owner.fetch(`/api/v1/audit_logs?from=${from}&to=${to}&limit=1000`);
      expect(await feed.text()).toContain('A mistake');
      const [{ transactionId }] = await data('/audit/changes?filter[table]=music.album');
      await owner.send('POST', `/audit/transactions/${transactionId}/undo`, {});
      expect((await owner.get('database.music.album', 1)).title).toBe('Low Tide');
    });

    testOf('newsletters')(
      'an import does not bring back someone who left and was deleted',
      async () => {
        const body = 'email,list\nleft@example.com,Comings and goings\n';
        const upload = await owner.fetch('/api/v1/newsletters/members/-/import-upload?name=a.csv', {
          method: 'POST',
          body,
        });
        await owner.send('POST', '/newsletters/members/-/import', {
          upload: (await upload.json()).data.id,
        });
        await site.runJobs();
        expect(await rows('newsletters.members', 'filter[email]=left@example.com')).toMatchObject([
          { status: 'unsubscribed' },
        ]);
      },
    );
  });

  describe.skipIf(release.startsWith('v0.1.0'))('what came with 0.2.0', () => {
    const subjectsTo = (email) => mail.to(email).map((sent) => sent.mail.subject);

    testOf('drafts', 'entities')('a draft is published', async () => {
      const [{ id }] = await rows('drafts.sets', 'filter[status]=open');
      expect((await owner.send('POST', `/drafts/sets/${id}/apply`, {})).status).toBe(200);
      const [question] = await rows('entities.faq.data', 'q=abroad');
      const { answer } = (await owner.get('entities.faq.data', question.id)).data;
      expect(answer).toContain('Switzerland and the UK');
    });

    testOf('automations', 'database')(
      'a run ends its wait, and a rule fires on old and new changes',
      async () => {
        await site.sql`update keelson.automations_runs set due_at = now() where status = 'waiting'`;
        await owner.create('database.music.wish', { title: 'Encore', email: 'third@example.com' });
        await pollOnce(site.app, 'automations.run');
        await site.runJobs();
        expect(
          ['first', 'second', 'third'].map((name) => subjectsTo(`${name}@example.com`)),
        ).toEqual([['Noted', 'Played'], ['Noted'], ['Noted']]);
      },
    );

    testOf(
      'notifications',
      'automations',
      'database',
    )('notices that were held are handed out as one', async () => {
      await site.runJobs();
      const { body } = await browserWith(held.ownerCookies).send('GET', '/notifications/mine');
      expect(JSON.stringify(body.data)).toMatch(/Messages from automations: several/);
    });

    testOf('newsletters')('a sequence goes on with its second step', async () => {
      const waiting = await site.sql`
        update keelson.newsletters_enrolments set waiting_since = waiting_since - interval '73 hours'
        from keelson.newsletters_members member
        where member.id = member_id and newsletters_enrolments.status = 'waiting' returning email`;
      expect(waiting.length).toBeGreaterThan(0);
      await pollUntilIdle(site.app, 'newsletters.sender');
      for (const { email } of waiting)
        expect(subjectsTo(email)).toEqual(['How to care for oiled oak']);
    });

    testOf('comments', 'database')('a comment has its file', async () => {
      const [{ text }] = await data('/database/music/album/1/comments');
      const file = await owner.fetch(`/api/v1/comments/files/${held.attachmentId}`);
      expect([text, await file.text()]).toEqual(['For the sleeve', 'Sleeve notes\n']);
    });

    testOf('privacy')('a receipt erases its person again', async () => {
      const { id } = await owner.create('users.accounts', { email: 'erased@example.com' });
      await owner.send('POST', '/privacy/apply', { receipt: held.receipt });
      await site.runJobs();
      expect((await owner.send('GET', `/users/accounts/${id}`)).status).toBe(404);
    });
  });
});
