import { sql as where } from 'drizzle-orm';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { expect, test } from 'vitest';
import { defineModule, fillingsOf, hashAddress, personalDataHandlers, resource } from '@/lib';
import { plainImage, upload } from '@/modules/storage/testing/files';
import { freshSite } from '@/testing';
import { unzip } from '@/testing/unzip';
import { tablesHolding } from './find/scan';
import { loadTables } from './find/tables';

const stayTable = pgTable('stays', { id: integer().primaryKey(), email: text(), note: text() });
const nights = resource('inn.nights', {
  table: pgTable('nights', {
    id: integer().primaryKey(),
    stayId: integer()
      .notNull()
      .references(() => stayTable.id),
  }),
});
const stays = resource('inn.stays', {
  table: stayTable,
  children: { nights: { resource: nights } },
  fields: { note: { permission: 'inn.notes' } },
  rows: ({ isOwner }) => (isOwner ? undefined : where`${stayTable.id} = 1`),
  people: { email: 'email', erase: 'delete' },
});
const inn = defineModule({
  key: 'inn',
  permissions: [{ key: 'inn.notes' }],
  resources: [stays, nights],
});
const site = await freshSite({
  modules: [inn],
  enable: ['privacy', 'entities', 'database', 'catalogue'],
  sql: `
    create table clients (id integer primary key, email varchar(60) not null unique, name text not null, born date);
    create table phones (id serial primary key, client_id integer not null references clients on delete cascade, number text);
    create table orders (id integer primary key, client_id integer not null references clients, total numeric);
    create table invoices (year integer, number integer, email text, street text not null, total numeric,
      client_id integer references clients on delete cascade, primary key (year, number));
    create table notes (body text);
    create table stays (id integer primary key, email text, note text);
    create table nights (id integer primary key, stay_id integer not null references stays);
    create table shifts (id integer primary key, account_id uuid not null references keelson.users_accounts)`,
});
const { owner, sql } = site;
const CLIENTS = 'database.public.clients';
const post = (path, body, caller = owner, headers = {}) => caller.send('POST', path, body, headers);
const declare = (table, people) =>
  post('/database/customise-table', { schema: 'public', table, people });
const search = async (email, caller = owner) =>
  (await post('/privacy/search', { email }, caller)).body.data;
const placesOf = ({ places }) =>
  places.map(({ name, effect, count }) => `${name} ${effect} ${count}`);
const holding = async (...texts) =>
  tablesHolding(site.system, [...(await loadTables(site.system)).values()], texts);
const rows = async (query) => [...(await sql.unsafe(query).values())];

async function finish(started, caller = owner) {
  expect(started.status, JSON.stringify(started.body)).toBe(202);
  await site.runJobs();
  return (await caller.send('GET', `/runs/${started.body.data.id}`)).body.data;
}
async function erase(email, reason = undefined, caller = owner) {
  const run = await finish(await post('/privacy/erase', { email, reason }, caller), caller);
  expect(run.failure).toBeNull();
  return run.result;
}
const archive = async (email, caller = owner) =>
  unzip(
    await caller.fetch('/api/v1/privacy/export', {
      method: 'POST',
      body: JSON.stringify({ email }),
    }),
  );

await declare('clients', { email: ['email'], name: ['name'], erase: 'delete' });
await declare('invoices', { email: ['email'], erase: { blank: ['email', 'street', 'client_id'] } });
const APPLICANTS = 'entities.applicant.data';
const TYPES = { name: 'text', email: 'email', cv: 'file', logo: 'image' };
await owner.create('entities.definitions', {
  name: 'applicant',
  displayName: 'Applicant',
  fields: Object.entries(TYPES).map(([key, type]) => ({ key, type, label: key })),
});

test('a person is found, exported and erased, under an earlier address too, and nobody else is', async () => {
  const values = { email: 'ann@old.test', firstName: 'Ann', lastName: 'Quill' };
  const { id } = (await post('/users/accounts', values, owner, { 'idempotency-key': 'ann' })).body
    .data;
  await sql.unsafe(`
    insert into clients values (1, 'Ann@A.test', 'Ann Quill', '1990-01-02'), (2, 'joann@a.test', 'Jo', null);
    insert into phones (client_id, number) values (1, '555-0101'), (2, '555-0202');
    insert into invoices values (2026, 1, 'ann@old.test', 'Elm St', 10, 1), (2026, 2, 'joann@a.test', 'Oak St', 20, 2)`);
  const [cv, formerCv, logo] = [
    await upload(owner, '%PDF-1.4 new', 'Ann Quill.pdf'),
    await upload(owner, '%PDF-1.4 old', 'Ann Quill 2019.pdf'),
    await upload(owner, await plainImage(8, 8).png().toBuffer(), 'logo.png'),
  ];
  const apply = (title, data) =>
    owner.create(APPLICANTS, { title, data: { name: title, ...data } });
  await owner.delete(
    APPLICANTS,
    (await apply('Ann Quill', { email: 'ann@old.test', cv: formerCv.id })).id,
  );
  await owner.update('users.accounts', id, { email: 'ann@a.test' });
  const applicant = await apply('Ann Quill', { email: 'ann@a.test', cv: cv.id, logo: logo.id });
  await owner.update(APPLICANTS, applicant.id, { slug: 'renamed' });
  await apply('Jo', { email: 'joann@a.test', logo: logo.id });
  await owner.create('catalogue.suppliers', {
    name: 'Oakworks',
    contactDetails: 'Ask ann@a.test first',
  });
  const body = 'email,name\nann@a.test,x\n';
  await sql`with upload as (insert into keelson.kernel_uploads (owner, name, size) values ('system', 'a.csv', ${body.length}) returning id)
    insert into keelson.kernel_upload_chunks select id, 0, ${Buffer.from(body)} from upload`;

  const found = await search(' ANN@a.test ');
  expect(found).toMatchObject({
    emails: ['ann@a.test', 'ann@old.test'],
    refusal: null,
    hasHidden: false,
    erasedAt: null,
  });
  expect(placesOf(found)).toEqual(
    expect.arrayContaining([
      'users.accounts delete 1',
      `${CLIENTS} delete 1`,
      'database.public.phones delete 1',
      'database.public.invoices blank 1',
      `${APPLICANTS} delete 1`,
      'storage.files delete 2',
      'kernel.uploads delete 1',
      'kernel.answers blank 1',
    ]),
  );
  expect(found.unreached.slice(2)).toEqual(['1 file stays because other records use the same.']);

  const files = await archive('ann@a.test');
  expect(JSON.parse(files['index.json']).isComplete).toBe(true);
  expect(JSON.parse(files['database.public.invoices.json'])).toMatchObject([{ street: 'Elm St' }]);
  expect(Object.values(files)).toEqual(expect.arrayContaining(['%PDF-1.4 new', '%PDF-1.4 old']));
  expect(Object.values(files).join()).not.toMatch(/joann|argon2/);

  const receipt = await erase('ann@a.test', 'Ann asked from ann@old.test');
  expect(receipt).toMatchObject({
    hashes: ['ann@a.test', 'ann@old.test'].map(hashAddress),
    reason: '[erased] asked from [erased]',
    erasedBy: owner.account.id,
    unreached: found.unreached,
  });
  expect(
    await holding(
      'ann@a.test',
      'ann@old.test',
      'Ann Quill',
      'ann-quill',
      '555-0101',
      'Ann Quill.pdf',
    ),
  ).toEqual([]);
  expect(await rows('select * from invoices order by number')).toEqual([
    [2026, 1, null, '[erased]', '10', null],
    [2026, 2, 'joann@a.test', 'Oak St', '20', 2],
  ]);
  expect(await rows('select number from phones')).toEqual([['555-0202']]);
  expect(await rows('select name from keelson.storage_files')).toEqual([['logo.png']]);
  expect(await rows('select from keelson.storage_copies where variant_id is null')).toEqual([]);
  expect(await rows('select from keelson.kernel_uploads')).toEqual([]);
  expect(await rows(`select from keelson.kernel_runs where input like '%sealed%'`)).toEqual([]);
  expect((await post('/users/accounts', values, owner, { 'idempotency-key': 'ann' })).status).toBe(
    409,
  );

  expect((await owner.send('GET', `/privacy/erasures/${receipt.id}/receipt`)).body).toEqual(
    receipt,
  );
  expect(await search('ann@a.test')).toMatchObject({ places: [], erasedAt: receipt.erasedAt });
  expect((await erase('ann@a.test')).places).toEqual([]);
});

test('a record that others refer to is emptied, and a table that declares nothing is named', async () => {
  const { account } = await site.callerWith('catalogue');
  await sql`insert into clients values (3, ${account.email}, 'Bo Reed', '1980-01-01')`;
  await sql`insert into shifts values (1, ${account.id})`;
  await sql`insert into notes values (${`Call ${account.email}.`})`;
  await sql.unsafe(
    `insert into orders values (1, 3, 99); insert into phones (client_id, number) values (3, '555-0303')`,
  );
  const sentence = 'The table public.notes holds the address in 1 row that no declaration covers.';
  const found = await search(account.email);
  expect(found.places.find(({ name }) => name === CLIENTS)).toMatchObject({
    effect: 'blank',
    keptFor: ['Orders'],
  });
  expect(found.unreached).toContain(sentence);

  expect((await erase(account.email)).unreached.slice(2)).toEqual([sentence]);
  expect(await rows('select email, name, born from clients where id = 3')).toEqual([
    [expect.stringMatching(/^\w{12}@erased\.invalid$/), '[erased]', null],
  ]);
  expect(await rows('select total from orders')).toEqual([['99']]);
  expect(await rows('select from phones where client_id = 3')).toEqual([]);
  expect(await owner.get('users.accounts', account.id)).toMatchObject({ active: false, roles: [] });
  expect(
    await rows(`select from keelson.users_sessions where account_id = '${account.id}'`),
  ).toEqual([]);
});

test('a receipt erases again from its hashes alone', async () => {
  const restore = `insert into clients values (4, 'O''Hara+x@b.test', 'Cy Hart')`;
  await sql.unsafe(restore);
  const receipt = await erase("o'hara+x@b.test", 'Ticket 7');
  expect(JSON.stringify(receipt)).not.toMatch(/hara|hart/i);
  await sql.unsafe(`${restore}; delete from keelson.privacy_erasures`);

  const { result } = await finish(await post('/privacy/apply', { receipt }));
  expect(result).toMatchObject({ repeats: receipt.id, hashes: receipt.hashes, reason: 'Ticket 7' });
  expect(await rows('select from clients where id = 4')).toEqual([]);
  expect((await finish(await post('/privacy/apply', { receipt }))).result.places).toEqual([]);
  expect(
    (await post('/privacy/apply', { receipt: { id: receipt.id, hashes: ['x'] } })).status,
  ).toBe(422);
});

test('a failure erases nothing, and a run that was cut off after its commit ends in the same receipt', async () => {
  await sql.unsafe(
    `insert into clients values (5, 'di@a.test', 'Di'); insert into invoices values (2026, 5, 'di@a.test', 'Ash St', 1)`,
  );
  await site.execute(`create function refuse() returns trigger language plpgsql as $$ begin raise 'Kept by law'; end $$;
    create trigger refuse before delete on clients for each row execute function refuse()`);
  expect((await finish(await post('/privacy/erase', { email: 'di@a.test' }))).status).toBe(
    'failed',
  );
  expect(await rows('select street from invoices where number = 5')).toEqual([['Ash St']]);
  await site.execute('drop trigger refuse on clients');

  const started = await post('/privacy/erase', { email: 'di@a.test' });
  const { id, result } = await finish(started);
  await sql`update keelson.kernel_runs set status = 'running', result = null where id = ${id}`;
  await sql`insert into pgboss.job (name, data) values ('privacy.erasure',
    ${JSON.stringify({ payload: { id }, actor: { kind: 'system' }, correlationId: 'again' })}::text::jsonb)`;
  expect((await finish(started)).result).toEqual(result);
  expect(await rows(`select from keelson.kernel_runs where input like '%sealed%'`)).toEqual([]);
});

test('the last Owner and a stronger account are refused', async () => {
  const [clerk, admin] = [await site.callerWith('privacy'), await site.callerAs('Admin')];
  const refusal = async (email, caller) =>
    (await post('/privacy/erase', { email }, caller)).body.code;
  expect(await refusal(owner.account.email, owner)).toBe('last_owner');
  expect(await refusal(owner.account.email, admin)).toBe('owner_only');
  expect(await refusal(admin.account.email, clerk)).toBe('stronger_account');
  expect((await search(admin.account.email, clerk)).refusal).toMatch(/permissions that you lack/);
  const receipt = { id: owner.account.id, hashes: [hashAddress(admin.account.email)] };
  expect((await finish(await post('/privacy/apply', { receipt }, clerk), clerk)).failure.code).toBe(
    'stronger_account',
  );
  expect(await search(clerk.account.email, admin)).toMatchObject({
    refusal: null,
    hasHidden: false,
  });
  expect(placesOf(await erase(clerk.account.email, undefined, admin))).toContain(
    'users.accounts delete 1',
  );
});

test('whoever erases themself leaves no name in the record of it', async () => {
  const caller = await site.callerWith('privacy');
  const { id, email } = caller.account;
  await owner.update('users.accounts', id, { firstName: 'Eve', lastName: 'Stone' });
  await sql`insert into notes values (${email})`;
  expect((await post('/privacy/erase', { email }, caller)).status).toBe(202);
  await site.runJobs();
  await sql`delete from notes`;
  expect(await holding(email, 'Eve Stone')).toEqual([]);
  expect(await rows(`select from keelson.privacy_erasures where erased_by = '${id}'`)).toHaveLength(
    1,
  );
});

test('a narrow role sees and downloads only what it may read', async () => {
  const caller = await site.callerWith('privacy.export', `${CLIENTS}.read`);
  const found = await search('joann@a.test', caller);
  expect([placesOf(found), found.hasHidden]).toEqual([[`${CLIENTS} delete 1`], true]);
  const files = await archive('joann@a.test', caller);
  expect(Object.keys(files)).toEqual([`${CLIENTS}.json`, 'index.json']);
  expect(JSON.parse(files['index.json']).isComplete).toBe(false);
  expect((await post('/privacy/erase', { email: 'joann@a.test' }, caller)).status).toBe(403);
  for (const email of ['', 'jo', 'a@b c@d', `${'a'.repeat(400)}@a.test`]) {
    expect((await post('/privacy/search', { email })).status).toBe(422);
  }
});

test('hidden rows and fields stay out of an archive, and are erased with their children all the same', async () => {
  await sql.unsafe(`insert into stays values (1, 'fay@a.test', 'Snores'), (2, 'fay@a.test', null), (3, 'gus@a.test', null);
    insert into nights values (1, 1), (2, 2), (3, 3)`);
  const caller = await site.callerWith('privacy', 'inn.stays.read', 'audit');
  expect(placesOf(await search('fay@a.test', caller))).toContain('inn.stays delete 1');
  const { 'index.json': _index, ...files } = await archive('fay@a.test', caller);
  expect(Object.values(files).map((file) => JSON.parse(file))).toEqual([
    [{ id: 1, email: 'fay@a.test' }],
  ]);
  await erase('fay@a.test', undefined, caller);
  expect(
    await rows('select stays.id, nights.id from stays full join nights on stay_id = stays.id'),
  ).toEqual([[3, 3]]);
});

test('code can erase a person from some modules only', async () => {
  const [{ value: handler }] = fillingsOf(site.app, personalDataHandlers);
  await handler.erase(site.system, { email: 'Joann@a.test', modules: ['entities', 'audit'] });
  expect((await owner.list(APPLICANTS)).data).toEqual([]);
  expect(await rows('select name from clients where id = 2')).toEqual([['Jo']]);
});

test('a declaration for a mounted table must fit it', async () => {
  const detail = async (...given) => (await declare(...given)).body.errors[0].message;
  expect(await detail('notes', { email: ['body'], erase: 'delete' })).toMatch(/primary key/);
  expect(await detail('clients', { email: ['mail'], erase: 'delete' })).toBe(
    'There is no column mail.',
  );
  expect(await detail('clients', { email: ['email'], erase: { blank: ['id'] } })).toBe(
    'id cannot be blanked.',
  );
});

test('a file whose id was only typed into a record is neither exported nor deleted', async () => {
  const leaflet = await upload(owner, '%PDF-1.4 leaflet', 'leaflet.pdf', { public: 'true' });
  const other = await upload(owner, '%PDF-1.4 other', 'other.pdf');
  await owner.create(APPLICANTS, { title: 'Other', data: { email: 'other@a.test', cv: other.id } });
  const name = `${leaflet.id} ${other.id}`;
  await owner.create(APPLICANTS, { title: 'Typist', data: { email: 'typist@a.test', name } });

  expect(Object.values(await archive('typist@a.test')).join()).not.toContain('%PDF');
  expect(placesOf(await search('typist@a.test')).join()).not.toContain('storage.files');
});
