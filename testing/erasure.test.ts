// One person uses every module, and is then looked for in every table and every stored file.

import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import config from '@/keelson.config';
import { enqueue } from '@/lib';
import { START_FIELD } from '@/lib/public/guards';
import { startToken } from '@/lib/public/start-time';
import { MailServer } from '@/modules/emails/testing/mail-server';
import { pruneLogs } from '@/modules/emails/upkeep/retention';
import { freshSite } from '@/testing';
import { upload } from './shop';

const USED =
  `privacy entities newsletters webhooks drafts comments notifications automations documents
  dashboards integrations catalogue database`.split(/\s+/);
const loaded = USED.filter((key) => config.modules.some((module) => module.key === key));

const mail = await MailServer.start();
afterAll(() => mail.stop());
const site = await freshSite({
  enable: loaded,
  variables: { SMTP_URL: mail.url, KEELSON_ALLOW_PRIVATE_HOSTS: '127.0.0.1' },
});
const { owner, stranger, sql } = site;

const [FIRST, PASSED_ON, EMAIL] = ['zq.first', 'front.desk', 'zq.now'].map(
  (one) => `${one}@example.com`,
);
const NAME = 'Zinnia Quarrel';
const IP = '192.0.2.77';
// Their addresses, their names, their IP address, and what only they have written.
const TRACES = /zq\.(first|now)|zinnia|quarrel|maidenname|192\.0\.2\.77|marzipan/i;
const APPLICANTS = 'entities.applicant.data';

async function ask(caller, method, path, input?, headers?) {
  const { status, body } = await caller.send(method, path, input, headers);
  expect(status, `${path}: ${body?.detail}`).toBeLessThan(300);
  return body?.data;
}

async function work() {
  const pollers = site.app.registry.modules
    .filter(({ key }) => ['automations', 'newsletters'].includes(key))
    .flatMap((module) => module.pollers);
  await site.runJobs();
  for (const poller of pollers) await poller.poll(site.system, new AbortController().signal);
  await site.runJobs();
}

/** Every row of every table, and every stored file, as text after the name of its place. */
async function everything() {
  const tables = await sql`
    select oid::regclass::text as name from pg_class
    where relkind = 'r' and relnamespace::regnamespace::text !~ '^(pg_|information_schema)'`;
  const found = [];
  for (const { name } of tables) {
    const rows = await sql.unsafe(`select t::text from ${name} t`).values();
    found.push(...rows.map(([row]) => `${name} ${row.replace(/\\+x([\da-f]+)/g, unhex)}`));
  }
  const { dataDir } = site.app.runtime.environment;
  for (const entry of await readdir(dataDir, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const bytes = await readFile(join(entry.parentPath, entry.name));
    found.push(`files ${entry.name} ${bytes[0] === 0x1f ? gunzipSync(bytes) : bytes}`);
  }
  return found;
}
const unhex = (_, digits) => Buffer.from(digits, 'hex').toString();
const placesOf = (rows) => [
  ...new Set(rows.map((row) => row.split(' ')[0].replace('keelson.', ''))),
];

async function apply(name, email, peer, more = {}) {
  const body = new FormData();
  const started = startToken(site.app, 'entities.applicant', Date.now() - 60_000);
  for (const entry of Object.entries({ [START_FIELD]: started, name, email, ...more }))
    body.append(...entry);
  const headers = { 'x-keelson-peer': peer };
  expect(
    (await stranger.fetch('/forms/applicant', { method: 'POST', body, headers })).status,
  ).toBeLessThan(400);
  return (await owner.list(APPLICANTS, 'sort=-createdAt')).data[0];
}

async function erase() {
  const run = await ask(owner, 'POST', '/privacy/erase', { email: EMAIL.toUpperCase() });
  await work();
  const ended = await ask(owner, 'GET', `/runs/${run.id}`);
  expect(ended.status, JSON.stringify(ended)).toBe('done');
  return ended.result;
}

describe.skipIf(loaded.length < USED.length)('erasing someone who used every module', () => {
  let [before, after] = [[], []];
  let [list, colleague, successor, supplier, receipt] = [];

  beforeAll(async () => {
    const field = (type, key) => ({ type, key, label: key });
    await owner.create('entities.definitions', {
      ...{ name: 'applicant', displayName: 'Applicant' },
      fields: [
        field('text', 'name'),
        field('email', 'email'),
        field('textarea', 'letter'),
        field('file', 'cv'),
      ],
      settings: {
        publicForm: {
          enabled: true,
          fields: ['name', 'email', 'letter', 'cv'],
          notify: ['jobs@example.com'],
          recordDevice: true,
        },
      },
    });
    for (const table of ['users_accounts', 'entities_records', 'newsletters_members']) {
      await owner.create('webhooks.subscriptions', {
        ...{ name: table, table: `keelson.${table}`, url: 'http://127.0.0.1:9/never-sent' },
        operations: ['INSERT', 'UPDATE', 'DELETE'],
      });
    }
    for (const on of ['created', 'deleted']) {
      await owner.create('automations.rules', {
        ...{ name: on, resource: APPLICANTS, on },
        steps: [
          {
            type: 'email',
            to: '{{data.email}}',
            subject: 'Hello {{title}}',
            text: '{{data.letter}}',
          },
        ],
      });
    }
    await ask(owner, 'PATCH', '/emails/settings', { archive: true });

    // An invitation that was withdrawn, and an account that was deleted.
    await owner.delete(
      'auth.invitations',
      (await owner.create('auth.invitations', { email: FIRST })).id,
    );
    const gone = await owner.create('users.accounts', {
      email: FIRST,
      firstName: 'Zinnia',
      lastName: 'Maidenname',
    });
    await owner.delete('users.accounts', gone.id);
    await owner.create('auth.invitations', { email: EMAIL });

    // An account, under three addresses and two names.
    const person = await site.callerAs('Admin');
    const { id, password } = person.account;
    const rename = (values) => owner.update('users.accounts', id, values);
    const write = (to, text) => ask(owner, 'POST', '/emails/send', { to, subject: 'Hello', text });
    await rename({ email: FIRST, firstName: 'Zinnia', lastName: 'Maidenname' });
    await write(FIRST, 'Your marzipan is here.');
    await write('colleague@example.com', 'An old and innocent message.');
    await work();
    await sql`update keelson.emails_logs set queued_at = now() - interval '200 days'`;
    await enqueue(site.system, pruneLogs, {});
    await rename({ email: PASSED_ON });
    await rename({ email: EMAIL, lastName: 'Quarrel' });
    [colleague, successor] = [await site.callerAs('Admin'), await site.callerAs('Admin')];
    await owner.update('users.accounts', successor.account.id, {
      email: PASSED_ON,
      firstName: 'Successor',
    });
    await write(PASSED_ON, 'For the successor.');
    const from = { 'x-keelson-peer': IP };
    await stranger.send('POST', '/auth/sign-in', { email: EMAIL, password: 'wrong' }, from);
    await ask(stranger, 'POST', '/auth/sign-in', { email: EMAIL, password }, from);

    await stranger.send('POST', '/auth/sign-in', { email: FIRST.toUpperCase(), password }, from);

    // Their work, and talk of them.
    await ask(person, 'POST', '/auth/invitations', { email: 'guest@example.com' });
    supplier = await ask(person, 'POST', '/catalogue/suppliers', { name: 'Oak & Co' }, from);
    const comments = `/catalogue/suppliers/${supplier.id}/comments`;
    const query = `resource=catalogue.suppliers&recordId=${supplier.id}&name=Zinnia.txt`;
    const sent = await person.fetch(`/api/v1/comments/files?${query}`, {
      method: 'POST',
      body: 'marzipan',
    });
    const files = [(await sent.json()).data.id];
    const first = await ask(person, 'POST', comments, {
      text: 'I like marzipan.',
      files,
      mentions: [colleague.account.id],
    });
    await ask(colleague, 'POST', comments, {
      text: `Thanks, @${NAME}!`,
      mentions: [id],
      parentId: first.id,
    });
    await ask(person, 'POST', '/dashboards/create', { name: 'Marzipan sales' });
    await sql`insert into keelson.documents_files (kind, name, google_doc_id, variable_values)
      values ('document', ${`Offer for ${NAME}`}, 'g1', ${JSON.stringify({ to: EMAIL, gift: 'marzipan' })}::text::jsonb)`;
    await sql`insert into keelson.integrations_connections (provider, account) values ('google', ${EMAIL})`;

    // Two applications, of which one was deleted long ago.
    const cv = () => new File(['%PDF-1.4\nZinnia bakes marzipan.'], 'Zinnia CV.pdf');
    const earlier = await apply(NAME, FIRST, IP, { letter: 'I bake marzipan.', cv: cv() });
    await work();
    await ask(owner, 'POST', '/comments/create', {
      resource: APPLICANTS,
      recordId: earlier.id,
      text: 'Too much marzipan.',
    });
    await owner.delete(APPLICANTS, earlier.id);
    const application = await apply(NAME, EMAIL.toUpperCase(), IP, {
      letter: 'More marzipan.',
      cv: cv(),
    });
    await apply('Other Applicant', 'other@example.com', '192.0.2.5', { letter: 'I bake bread.' });
    const set = await ask(owner, 'POST', '/drafts/start-set', { name: `Hire ${NAME}` });
    await ask(owner, 'PATCH', `/entities/applicant/data/${application.id}?changeSet=${set.id}`, {
      data: { letter: 'Staged marzipan.' },
    });

    list = await owner.create('newsletters.lists', { name: 'News' });
    for (const [email, name] of [
      [EMAIL, NAME],
      ['reader@example.com', 'Other Reader'],
    ]) {
      await owner.create('newsletters.members', { listId: list.id, email, name });
    }
    const imported = await owner.create('newsletters.lists', { name: 'Imported' });
    const rows = `email,name\n${EMAIL},${NAME}\n${EMAIL},${NAME}`;
    await ask(owner, 'POST', '/newsletters/members/-/import', {
      upload: await upload(owner, '/newsletters/members', rows),
      set: { listId: imported.id },
    });
    const broadcast = await owner.create('newsletters.broadcasts', {
      listId: list.id,
      subject: 'News',
      markdown: 'Dear {{name}}',
    });
    await ask(owner, 'POST', `/newsletters/broadcasts/${broadcast.id}/send`, {});
    await work();
    await owner.create('emails.suppressions', { email: EMAIL, note: 'Too much marzipan.' });

    await ask(owner, 'POST', '/privacy/search', { email: EMAIL });
    const body = JSON.stringify({ email: EMAIL });
    await (await owner.fetch('/api/v1/privacy/export', { method: 'POST', body })).bytes();

    before = await everything();
    receipt = await erase();
    after = await everything();
  }, 90_000);

  test('leaves no trace of them in any of the places that had one', () => {
    expect(placesOf(before.filter((row) => TRACES.test(row)))).toEqual(
      expect.arrayContaining(
        `audit_changes audit_transactions audit_actions audit_activity automations_runs comments_comments
        dashboards_dashboards documents_files drafts_changes drafts_rows emails_logs emails_suppressions
        entities_records kernel_row_changes files integrations_connections newsletters_deliveries newsletters_members
        notifications_notices storage_files users_accounts users_sessions`.split(/\s+/),
      ),
    );
    expect(after.filter((row) => TRACES.test(row))).toEqual([]);
    expect(receipt.places.find(({ name }) => name === 'emails.archives').count).toBe(3);
    expect(receipt.unreached.join()).toContain('1 earlier address seems to be someone else’s');
  });

  test('keeps every row of the trail, and everyone else’s history as it was', async () => {
    const now = new Set(after);
    const trail = (rows) =>
      rows.filter((row) => /^keelson\.audit_(changes|transactions|actions|activity) /.test(row));
    const idOf = (row) => /^\S+ \((\d+,\d+|[^,]+)/.exec(row)[0];
    expect(trail(after).map(idOf)).toEqual(expect.arrayContaining(trail(before).map(idOf)));

    const others = new RegExp(`${successor.account.id}|other@|reader@|Oak & Co|For the successor`);
    const theirs = before.filter(
      (row) =>
        /^keelson\.(audit|emails_logs|users_accounts|entities_records|newsletters_members|catalogue)/.test(
          row,
        ) && others.test(row),
    );
    expect(theirs.length).toBeGreaterThan(15);
    expect(theirs.filter((row) => !now.has(row))).toEqual([]);
    expect(after.filter((row) => row.includes('An old and innocent message.'))).toHaveLength(1);
    const comments = await ask(colleague, 'GET', `/catalogue/suppliers/${supplier.id}/comments`);
    expect(comments.map(({ text }) => text)).toEqual(['', 'Thanks, @[erased]!']);
  });

  test('can be read and done again, and neither an import nor mail reaches them', async () => {
    await ask(owner, 'GET', '/audit/changes?limit=1000');
    await ask(owner, 'GET', '/audit/transactions?limit=100');
    const [from, to] = [Date.now() - 3_600_000, Date.now()].map((ms) => new Date(ms).toISOString());
    await ask(owner, 'GET', `/audit_logs?from=${from}&to=${to}`);

    const file = `email,name\n${EMAIL},${NAME}\nnew@example.com,New Reader`;
    const request = {
      upload: await upload(owner, '/newsletters/members', file),
      set: { listId: list.id },
    };
    await ask(owner, 'POST', '/newsletters/members/-/import', request);
    const received = mail.to(EMAIL).length;
    await ask(owner, 'POST', '/emails/send', { to: EMAIL, subject: 'Come back', text: 'Please' });
    await work();
    const members = (await owner.list('newsletters.members', 'sort=email')).data;
    expect(members.map(({ email }) => email)).toEqual(['new@example.com', 'reader@example.com']);
    expect(mail.to(EMAIL)).toHaveLength(received);

    await erase();
    expect((await everything()).filter((row) => TRACES.test(row))).toEqual([]);
  });
});
