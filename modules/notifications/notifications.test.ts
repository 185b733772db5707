import { sql as drizzleSql } from 'drizzle-orm';
import { integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import {
  can,
  canReadRecord,
  defineModule,
  enqueue,
  inSavepoint,
  inTransaction,
  job,
  noticeKind,
  noticeKinds,
  notify,
  notifyOfFailure,
  resource,
  settleNotices,
  withdrawNotices,
} from '@/lib';
import { noteFault, switchModule } from '@/lib/extend';
import { MailServer } from '@/modules/emails/testing/mail-server';
import { scopeOfAccount } from '@/modules/users';
import { freshSite } from '@/testing';
import { upload } from '@/testing/shop';
import { mailNotices, sendDigests } from './mailing/send';
import { pruneNotices } from './notices/retention';
import { watchFailures } from './sending/failures';

const hiddenKeys = new Set();
const approval = noticeKind('desk.approvals', { label: 'Approvals', waits: true });
const remark = noticeKind('desk.remarks', {
  label: 'Remarks',
  visibleKeys: async (_context, keys) => keys.filter((key) => !hiddenKeys.has(key)),
});
const quote = (id) => ({ resource: 'desk.quotes', id: String(id) });
const review = (id) => ({
  kind: approval,
  to: { permission: 'desk.quotes.read' },
  record: quote(id),
  message: '{record} waits',
  key: String(id),
});
const quotes = resource('desk.quotes', {
  table: pgTable('desk_quotes', {
    id: integer().primaryKey(),
    name: text().notNull(),
    owner: uuid(),
  }),
  rows: (scope) =>
    can(scope, 'desk.approve') ? undefined : drizzleSql`owner = ${scope.account?.id}`,
  hooks: { afterCreate: (context, { record }) => notify(context, review(record.id)) },
});
const doomed = job('desk.doomed', { retries: 0, run: () => Promise.reject(new Error('No.')) });
const desk = defineModule({
  key: 'desk',
  permissions: [{ key: 'desk.approve' }],
  resources: [quotes],
  jobs: [doomed],
  fills: [noticeKinds.fill(approval), noticeKinds.fill(remark)],
});

const server = await MailServer.start();
afterAll(() => server.stop());
const site = await freshSite({
  modules: [desk],
  sql: 'create table desk_quotes (id int primary key, name text not null, owner uuid)',
  variables: { SMTP_URL: server.url },
});
const { owner, system, sql } = site;
const rep = await site.callerWith('desk.quotes');
const rival = await site.callerWith('desk.quotes');
const manager = await site.callerWith('desk.quotes', 'desk.approve');

const inbox = async (caller, query = '') =>
  (await caller.send('GET', `/notifications/mine?${query}`)).body;
const titles = async (caller, query) => (await inbox(caller, query)).data.map(({ title }) => title);
const post = (caller, verb, input) => caller.send('POST', `/notifications/${verb}`, input);
const mailTo = (caller) => server.to(caller.account.email).map(({ mail }) => mail);
const tell = (caller, notice, context = system) =>
  notify(context, { kind: remark, to: { accounts: [caller.account.id] }, text: 'Hi', ...notice });
const run = async (work) => {
  await enqueue(system, work, {});
  await site.runJobs();
};
const age = (interval) =>
  sql`update keelson.notifications_notices set created_at = created_at - ${interval}::interval`;

beforeEach(async () => {
  await site.runJobs();
  await site.execute(`
    truncate desk_quotes, keelson.notifications_notices, keelson.notifications_choices;
    insert into desk_quotes values (1, 'Chairs', '${rep.account.id}'), (2, 'Desks', '${rep.account.id}')`);
  server.received.length = 0;
});

describe('who is told', () => {
  test('those who can read the record, less the actor', async () => {
    await rep.create('desk.quotes', { id: 3, name: 'Lamps', owner: rep.account.id });
    expect(await inbox(manager)).toMatchObject({
      unread: 1,
      nextCursor: null,
      data: [
        {
          kind: 'desk.approvals',
          title: 'Lamps waits',
          link: '/admin/desk/quotes/3',
          record: { ...quote(3), label: 'Lamps' },
          isWaiting: true,
          readAt: null,
        },
      ],
    });
    expect(await titles(rep)).toEqual([]);
    // Nor later, when the record becomes theirs.
    await sql`update desk_quotes set owner = ${rival.account.id}`;
    expect(await titles(rival)).toEqual([]);
  });

  test('a record that is lost is not shown, counted or mailed', async () => {
    await tell(rep, { record: quote(1) });
    const bell = async () => (await rep.send('GET', '/system/shell')).body.data.inbox.unread;
    expect(await bell()).toBe(1);
    await site.execute(`update desk_quotes set owner = '${rival.account.id}'`);
    await site.runJobs();
    expect([await inbox(rep), await bell(), mailTo(rep)]).toEqual([
      { data: [], unread: 0, nextCursor: null },
      0,
      [],
    ]);
  });

  test('a notice goes with the role, the key or the kind’s rule that brought it', async () => {
    const role = await owner.create('users.roles', { name: 'Desk', permissions: ['desk.approve'] });
    const member = await site.callerAs('Desk');
    await tell(member, { to: { roles: [role.id] }, text: 'Role' });
    await tell(member, { to: { permission: 'desk.approve' }, text: 'Key' });
    await tell(member, { text: 'Rule', key: 'rule' });
    await tell(member, { to: { owners: true }, text: 'Owners' });
    expect((await titles(member)).sort()).toEqual(['Key', 'Role', 'Rule']);
    await owner.update('users.accounts', member.account.id, { roles: ['User'] });
    hiddenKeys.add('rule');
    expect(await titles(member)).toEqual([]);
  });

  test('with no record, a group holds no tenants, and a narrowed key sees nothing', async () => {
    const tenant = await owner.create('users.tenants', { name: 'Client' });
    const client = await site.callerIn(tenant.id, 'desk.approve');
    await tell(client, { to: { permission: 'desk.approve' }, text: 'Staff' });
    await tell(client, { text: 'Personal' });
    expect(await titles(client)).toEqual(['Personal']);

    await tell(manager, { record: quote(1), text: 'Quote' });
    const values = { accountId: manager.account.id, permissions: ['desk.approve'] };
    const { key } = await owner.create('users.keys', values);
    const headers = { authorization: `Bearer ${key}` };
    expect(
      (await manager.send('GET', '/notifications/mine', undefined, headers)).body.data,
    ).toEqual([]);
    expect((await titles(manager)).sort()).toEqual(['Quote', 'Staff']);
  });

  test('nobody, after a rollback or while the module is off', async () => {
    const failing = inTransaction(system, async (context) => {
      await tell(rep, {}, context);
      throw new Error('Undo');
    });
    await expect(failing).rejects.toThrow('Undo');
    await inTransaction(system, (context) => switchModule(context, 'notifications', false));
    await tell(rep);
    expect((await rep.send('GET', '/system/shell')).body.data.inbox).toBeUndefined();
    await inTransaction(system, (context) => switchModule(context, 'notifications', true));
    await site.runJobs();
    expect([await titles(rep), mailTo(rep)]).toEqual([[], []]);
  });

  test.each([
    ['1', true],
    ['3', false],
    ['one', false],
    ['99999999999', false],
    ['1,2', false],
  ])('the record %s can be read: %s', async (id, expected) => {
    const context = { ...system, scope: await scopeOfAccount(system, rep.account.id) };
    expect(await canReadRecord(context, quote(id))).toBe(expected);
  });

  test.each(['//example.com', '/\\example.com', 'javascript:x', '/a\nb'])(
    'the link %j is refused',
    (link) => expect(tell(rep, { link })).rejects.toThrow('Give a path on this site'),
  );
});

describe('the inbox', () => {
  test('marks only its own as read and unread, and goes on by cursor', async () => {
    for (const words of ['a', 'b\0', 'c']) await tell(rep, { text: words });
    const first = await inbox(rep, 'limit=2');
    const second = await inbox(rep, `limit=2&cursor=${first.nextCursor}`);
    expect([...first.data, ...second.data].map(({ title }) => title)).toEqual(['c', 'b', 'a']);
    const ids = [first.data[0].id];
    await post(rival, 'mark-read', { ids });
    expect((await inbox(rep)).unread).toBe(3);
    expect((await post(rep, 'mark-read', { ids })).body.data).toEqual({ unread: 2 });
    expect((await post(rep, 'mark-read', {})).body.data).toEqual({ unread: 0 });
    await post(rep, 'mark-unread', { ids });
    expect(await titles(rep, 'show=unread')).toEqual(['c']);
  });

  test('folds repeats into one notice and one mail, until it is read', async () => {
    const repeat = async () => {
      await tell(rep, { message: '{count} remarks', key: 'thread' });
      await site.runJobs();
    };
    await Promise.all([tell(rep, { key: 'thread' }), tell(rep, { key: 'thread' })]);
    await site.runJobs();
    await repeat();
    expect([await titles(rep), mailTo(rep).length]).toEqual([['3 remarks'], 1]);
    await post(rep, 'mark-read', {});
    await repeat();
    expect([await titles(rep, 'show=unread'), mailTo(rep).length]).toEqual([['1 remarks'], 2]);
  });

  test('a notice waits, read or not, until it is settled', async () => {
    await notify(system, review(1));
    await post(manager, 'mark-read', {});
    await notify(system, review(2));
    await settleNotices(system, approval, ['2']);
    await site.runJobs();
    expect(await titles(manager, 'show=waiting')).toEqual(['Chairs waits']);
    expect([(await inbox(manager)).unread, mailTo(manager)]).toEqual([0, []]);
    await withdrawNotices(system, approval, ['1']);
    expect(await titles(manager)).toEqual(['Desks waits']);
  });

  test('what only asks to be seen waits until it is read, and only then is the widget gone', async () => {
    const widgets = async () => (await owner.send('GET', '/system/widgets')).body.data;
    await notifyOfFailure(system, { key: 'paper', text: 'Out of paper' });
    await tell(owner, { text: 'By the way' });
    expect(await titles(owner, 'show=waiting')).toEqual(['Out of paper']);
    expect((await widgets())[0].id).toBe('notifications.waiting');
    await post(owner, 'mark-read', {});
    expect(await titles(owner, 'show=waiting')).toEqual([]);
    expect((await widgets()).map(({ id }) => id)).not.toContain('notifications.waiting');
  });

  test('old notices go, unless they wait', async () => {
    await notify(system, review(1));
    await tell(manager, { text: 'Old' });
    await age('91 days');
    await tell(manager, { text: 'New' });
    await run(pruneNotices);
    expect(await titles(manager)).toEqual(['New', 'Chairs waits']);
  });
});

describe('many at once', () => {
  const startImport = async (rows, choices) => {
    const id = await upload(rep, '/desk/quotes', `id,name,owner\n${rows.join('\n')}`);
    await rep.send('POST', '/desk/quotes/-/import', { upload: id, ...choices });
    await site.runJobs();
  };

  test('an import makes one notice for each person, whatever its rows send', async () => {
    const rows = Array.from({ length: 1100 }, (_, n) => `${n + 10},Quote ${n},${rep.account.id}`);
    await startImport(rows.slice(0, 3), { dryRun: true });
    await startImport(rows);
    expect(await titles(rep)).toEqual([
      expect.stringMatching(/^Finished: Import .+ Created: 1,100\. Updated: 0\. Refused: 0\.$/),
    ]);
    expect((await inbox(manager)).data).toMatchObject([
      { title: 'Approvals: several quotes at once', link: '/admin/desk/quotes' },
    ]);
    expect([mailTo(manager).length, await titles(rival)]).toEqual([1, []]);
  });

  test('an import that wrote nothing says so', async () => {
    await startImport([`5,Fine,${rep.account.id}`, '6,,']);
    expect(await titles(rep)).toEqual([expect.stringMatching(/^Nothing was imported: /)]);
    expect(await titles(manager)).toEqual([]);
  });

  test('more than ten in a transaction are one, and a savepoint takes its own back', async () => {
    await inTransaction(system, async (context) => {
      await inSavepoint(context, async (trial) => {
        for (let n = 0; n < 12; n++) await tell(rep, {}, trial);
        throw new Error('Undo');
      }).catch(() => {});
      for (let n = 0; n < 15; n++) await tell(rep, {}, context);
    });
    await site.runJobs();
    expect(await titles(rep)).toEqual(['Remarks: several at once']);
  });

  test('many about one thing are not called several', async () => {
    await inTransaction(system, async (context) => {
      for (let n = 0; n < 15; n++) await tell(rep, { key: 'same' }, context);
    });
    await site.runJobs();
    expect(await titles(rep)).toEqual(['Hi']);
  });

  test('a large audience is told by a job', async () => {
    const crowd = await sql`
      insert into keelson.users_accounts (email)
      select 'crowd' || n || '@example.com' from generate_series(1, 20) n returning id`;
    const accounts = [rep.account.id, ...crowd.map(({ id }) => id)];
    await tell(rep, { to: { accounts }, skipsMail: true });
    expect(await titles(rep)).toEqual([]);
    await site.runJobs();
    expect([await titles(rep), server.received]).toEqual([['Hi'], []]);
  });
});

describe('mail', () => {
  const stopPath = (mail) => /\/notifications\/stop\S+/.exec(mail.text)[0];
  const choices = async (caller) =>
    Object.fromEntries(
      (await caller.send('GET', '/notifications/preferences')).body.data.map(({ kind, mail }) => [
        kind,
        mail,
      ]),
    );

  test('goes once, in its reader’s language, and the log holds none of it', async () => {
    const german = await site.callerWith('desk.quotes', 'desk.approve');
    await owner.update('users.accounts', german.account.id, { language: 'de' });
    const message = 'The connection to {name} is broken.';
    await tell(german, { message, values: { name: 'Chairs' }, text: '<b>{{stop}}</b>' });
    await enqueue(system, mailNotices, { accountId: german.account.id });
    await site.runJobs();
    const [mail, ...others] = mailTo(german);
    expect([mail.subject, others]).toEqual([expect.stringMatching(/Verbindung.+Chairs/), []]);
    expect(mail.html).toContain('&lt;b&gt;{{stop}}&lt;/b&gt;');
    const [log] = await sql`select * from keelson.emails_logs where user_id = ${german.account.id}`;
    expect(JSON.stringify(log)).not.toMatch(/Chairs|token=/);
  });

  test('a digest gathers what is unread, once, and “none” sends nothing', async () => {
    // Far from now, so that it cannot strike between two steps.
    const digestHour = (new Date().getUTCHours() + 12) % 24;
    expect((await owner.send('PATCH', '/notifications/settings', { digestHour })).status).toBe(200);
    await post(manager, 'set-preference', { kind: 'desk.approvals', mail: 'daily' });
    await post(manager, 'set-preference', { kind: 'desk.remarks', mail: 'none' });
    await tell(manager, { text: 'Quiet' });
    for (const id of [1, 2]) await notify(system, review(id));
    await run(sendDigests);
    expect(mailTo(manager)).toEqual([]);
    await age('25 hours');
    await run(sendDigests);
    await run(sendDigests);
    const [mail, ...others] = mailTo(manager);
    expect([mail.text.match(/\w+ waits|Quiet/g), others]).toEqual([
      ['Desks waits', 'Chairs waits'],
      [],
    ]);
    await site.stranger.fetch(stopPath(mail), { method: 'POST' });
    expect(await choices(manager)).toMatchObject({ 'desk.approvals': 'none' });
  });

  test('its link stops one kind or all, by a POST alone', async () => {
    await tell(rep);
    await site.runJobs();
    const [mail] = mailTo(rep);
    const path = stopPath(mail);
    expect(server.to(rep.account.email)[0].raw).toContain('List-Unsubscribe=One-Click');
    expect(await (await site.stranger.fetch(path)).text()).toContain(
      'Stop the emails for “Remarks”?',
    );
    const damaged = await site.stranger.fetch(path.slice(0, -2), { method: 'POST' });
    expect([damaged.status, (await choices(rep))['desk.remarks']]).toEqual([400, 'instant']);

    const stop = (body) =>
      site.stranger.fetch(path, { method: 'POST', body: new URLSearchParams(body) });
    await stop({ 'List-Unsubscribe': 'One-Click' });
    expect(await choices(rep)).toMatchObject({
      'desk.remarks': 'none',
      'desk.approvals': 'instant',
    });
    await stop({ action: 'all' });
    expect(new Set(Object.values(await choices(rep)))).toEqual(new Set(['none']));
  });

  test('a failure while it is queued loses nothing', async () => {
    await tell(rep);
    await site.execute(
      'alter table keelson.emails_outbox add constraint closed check (false) not valid',
    );
    await expect(site.runJobs()).rejects.toThrow();
    await site.execute('alter table keelson.emails_outbox drop constraint closed');
    await sql`update pgboss.job set start_after = now() where state = 'retry'`;
    await site.runJobs();
    expect(mailTo(rep)).toHaveLength(1);
  });
});

describe('failures', () => {
  test('Owners alone hear of a job that was given up, and of work that keeps failing', async () => {
    await expect(run(doomed)).rejects.toThrow('No.');
    await noteFault(site.app.runtime, 'desk.poll', new Error('No answer.'));
    await run(watchFailures);
    expect((await titles(owner)).sort()).toEqual([
      'The job “Doomed” failed, and has no tries left.',
      'desk.poll keeps failing: No answer.',
    ]);
    expect(await titles(manager)).toEqual([]);
  });

  test('a repeat is news only after a day', async () => {
    const fail = () => notifyOfFailure(system, { key: 'disk', text: 'Full' });
    await fail();
    await post(owner, 'mark-read', {});
    await fail();
    expect((await inbox(owner)).unread).toBe(0);
    await age('25 hours');
    await fail();
    expect(await inbox(owner)).toMatchObject({ unread: 1, data: [{ title: 'Full' }] });
  });
});
