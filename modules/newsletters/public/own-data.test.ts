import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { hashAddress } from '@/lib';
import { sendEmail } from '@/modules/emails';
import { storeFile } from '@/modules/storage';
import { useCatalogues } from '@/testing';
import { unzip } from '@/testing/unzip';
import { readErasures } from '../members/departures';
import { MEMBERS } from '../shared';
import { addresses, newsSite } from '../testing/site';

const site = await newsSite();
const { owner, server, follow, sql } = site;
useCatalogues(site, {
  de: { 'Erase your newsletter data': 'Daten löschen', 'Email log': 'E-Mail-Protokoll' },
});
await owner.send('PATCH', '/system/settings', { languages: ['en', 'de'] });
const switchPrivacy = (how) => owner.send('POST', `/system/modules/privacy/${how}`, {});

beforeEach(async () => {
  await switchPrivacy('enable');
  await sql`truncate keelson.kernel_rate_limits`;
});

async function subscriber(values = {}) {
  const [fresh, neighbour] = addresses(2);
  const { email = fresh } = values;
  const list = await site.listOf({ ...values, email }, neighbour);
  await site.broadcast(list, { subject: 'Spring issue' });
  const { text } = await follow(site.unsubscribeLinkOf(email));
  return { email, neighbour, list, page: /href="([^"]+\/data\?[^"]+)"/.exec(text)[1] };
}

async function linkFor({ email, page }, purpose) {
  await follow(page, { purpose });
  await site.runJobs();
  return /http\S+\/data\/[^\s)]+/.exec(server.to(email).at(-1).mail.text)[0];
}

async function rowsHolding(text) {
  const tables = await sql`
    select schemaname, tablename from pg_tables where schemaname in ('keelson', 'pgboss')`;
  const counts = {};
  for (const { schemaname, tablename } of tables) {
    const { length } = await sql`
      select from ${sql(schemaname)}.${sql(tablename)} one where strpos(one::text, ${text}) > 0`;
    if (length > 0) counts[tablename] = length;
  }
  return counts;
}

const mailInvoice = async (to) => {
  await sendEmail(site.system, { to, subject: 'Invoice 7', text: 'Please pay' });
  await site.runJobs();
};

test('erasing leaves a receipt and a hash, and the person nowhere', async () => {
  const ann = await subscriber({ name: 'Annika Quillfeather' });
  const gone = await site.listOf(ann.email);
  const [former] = (await owner.list(MEMBERS, `filter[listId]=${gone.id}`)).data;
  await owner.send('DELETE', `/newsletters/members/${former.id}`);
  const link = await linkFor(ann, 'erase');
  const [before, neighbours] = [await rowsHolding(ann.email), await rowsHolding(ann.neighbour)];
  expect((await follow(link)).text).toContain('Erase my data');
  expect(await rowsHolding(ann.email)).toEqual(before);
  expect(await rowsHolding(link.split('.').at(-1))).toEqual({});

  expect((await follow(link, {})).text).toContain('Your newsletter data is erased');
  await site.runJobs();
  expect([await rowsHolding(ann.email), await rowsHolding('Quillfeather')]).toEqual([{}, {}]);
  expect(await rowsHolding(ann.neighbour)).toEqual(neighbours);
  expect((await readErasures(site.system))(ann.email)).toBe(true);
  const [receipt] = await sql`select hashes, places from keelson.privacy_erasures`;
  expect(receipt.hashes).toEqual([hashAddress(ann.email)]);
  expect(receipt.places.map(({ name }) => name).sort()).toEqual([
    'audit.trail',
    'emails.log',
    'newsletters.deliveries',
    MEMBERS,
  ]);
  expect((await follow(link, {})).status).toBe(410);
});

test('an account, its history and other mail to the address stay as they were', async () => {
  const [email] = addresses(1);
  const account = await owner.create('users.accounts', { email, firstName: 'Bo', lastName: 'Li' });
  await mailInvoice(email);
  await site.stranger.send('POST', '/auth/sign-in', { email, password: 'not the right one' });
  const before = await rowsHolding(email);
  const bo = await subscriber({ email, name: 'Bo Li', accountId: account.id });
  expect((await follow(await linkFor(bo, 'erase'), {})).status).toBe(200);
  expect(await rowsHolding(email)).toEqual(before);
  expect(before).toMatchObject({ users_accounts: 1, audit_changes: expect.any(Number) });
});

test('the download has newsletter data only', async () => {
  const file = await storeFile(site.system, { name: 'plan.txt', content: Buffer.from('Secret') });
  const cy = await subscriber({ name: file.id });
  await mailInvoice(cy.email);
  const { pathname, search } = new URL(await linkFor(cy, 'download'));
  const files = await unzip(await site.stranger.fetch(pathname + search, { method: 'POST' }));
  expect(Object.keys(files).sort()).toEqual([
    'emails.log.json',
    'index.json',
    'newsletters.deliveries.json',
    'newsletters.members.json',
  ]);
  expect(JSON.parse(files['emails.log.json']).map(({ subject }) => subject)).toEqual([
    'Spring issue',
    'Download your newsletter data',
  ]);
  expect(Object.values(files).join()).not.toContain(cy.neighbour);
});

test('a link serves one purpose and one address, for an hour', async () => {
  const di = await subscriber();
  const link = await linkFor(di, 'download');
  const statusOf = async (address) => (await follow(address, {})).status;
  expect(await statusOf(link.replace('/download', '/erase'))).toBe(410);
  expect(await statusOf(di.page.replace('/data', '/data/download'))).toBe(410);
  expect((await follow(di.page)).text).not.toContain(di.email);

  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 61 * 60_000);
  onTestFinished(() => clock.mockRestore());
  expect(await statusOf(link)).toBe(410);
  clock.mockRestore();
  expect(await statusOf(link)).toBe(200);
  await sql`update keelson.newsletters_members set email = 'new@example.com' where email = ${di.email}`;
  expect(await statusOf(link)).toBe(410);
});

test('an address gets three links an hour, and none while privacy is off', async () => {
  const ed = await subscriber();
  const unsubscribe = site.unsubscribeLinkOf(ed.email);
  const link = await linkFor(ed, 'erase');
  const ask = async () => (await follow(ed.page, { purpose: 'erase' })).status;
  expect([await ask(), await ask(), await ask()]).toEqual([200, 200, 429]);

  await switchPrivacy('disable');
  expect((await follow(unsubscribe)).text).not.toContain('/newsletters/data');
  expect([await ask(), (await follow(link, {})).status]).toEqual([404, 404]);
});

test('the mail and the page are in the member’s language, and the receipt in the site’s', async () => {
  const flo = await subscriber({ language: 'de' });
  const link = await linkFor(flo, 'erase');
  expect(server.to(flo.email).at(-1).mail.subject).toBe('Daten löschen');
  expect((await follow(link)).text).toContain('Daten löschen');
  await follow(link, {});
  const [{ places }] = await sql`
    select places from keelson.privacy_erasures where ${hashAddress(flo.email)} = any(hashes)`;
  expect(places.map(({ label }) => label)).toContain('Email log');
});
