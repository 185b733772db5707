// Erasing one person takes nothing of anybody else's.

import { expect, test } from 'vitest';
import { fillingsOf, hashAddress, personalDataHandlers } from '@/lib';
import { upload } from '@/modules/storage/testing/files';
import { freshSite } from '@/testing';
import { unzip } from '@/testing/unzip';
import { tablesHolding } from './find/scan';
import { loadTables } from './find/tables';

const site = await freshSite({ enable: ['privacy', 'entities'] });
const { owner, sql } = site;
const holding = async (...texts) =>
  tablesHolding(site.system, [...(await loadTables(site.system)).values()], texts);
const filesNamed = async (name) =>
  (await sql`select from keelson.storage_files where name = ${name}`).length;
const write = (to) => owner.send('POST', '/emails/send', { to, subject: 'Hello', text: 'Hello' });
const mailTo = async (to) => (await sql`select from keelson.emails_logs where "to" = ${to}`).length;

async function run(verb, body, caller = owner) {
  const started = await caller.send('POST', `/privacy/${verb}`, body);
  await site.runJobs();
  return (await caller.send('GET', `/runs/${started.body.data.id}`)).body.data;
}
async function erase(email) {
  const { failure, result } = await run('erase', { email });
  expect(failure).toBeNull();
  return result;
}
async function define(name, types, { settings, ...more } = {}) {
  const fields = Object.entries(types).map(([key, type]) => ({
    key,
    type,
    label: key,
    ...more[key],
  }));
  const { id } = await owner.create('entities.definitions', {
    name,
    displayName: name,
    fields,
    settings,
  });
  const resource = `entities.${name}.data`;
  return { id, resource, add: (title, data) => owner.create(resource, { title, data }) };
}

const applicants = await define(
  'applicant',
  { name: 'text', referee: 'email', email: 'email', letter: 'textarea', cv: 'file' },
  { settings: { publicForm: { notify: ['Ann@x.com', 'jobs@x.com'] } } },
);

test('a record that has them as its contact or referee loses only the address', async () => {
  const events = await define('event', {
    name: 'text',
    contact: 'email',
    about: 'textarea',
    poster: 'file',
  });
  const talks = await define(
    'talk',
    { name: 'text', email: 'email' },
    { email: { erase: 'blank' } },
  );
  const [former, poster, cv] = await Promise.all(
    ['former', 'poster', 'cv'].map((name) => upload(owner, `%PDF-1.4 ${name}`, `${name}.pdf`)),
  );
  await applicants.add('Ann Quill', { name: 'Ann Quill', email: 'ann@x.com' });
  const jo = await applicants.add('Jo', {
    name: 'Jo Reed',
    email: 'joann@x.com',
    referee: 'ann@x.com',
    cv: cv.id,
  });
  const about = 'Ask Ann Quill ("ann@x.com"), joann@x.com or ann@x.com.au. Or "ann@x.com';
  const fair = await events.add('Fair', {
    name: 'Summer Fair',
    contact: 'ann@x.com',
    about,
    poster: former.id,
  });
  await owner.update(events.resource, fair.id, { data: { poster: poster.id } });
  const talk = await talks.add('Talk', { name: 'Oak Joinery', email: 'bob@x.com' });
  await owner.update(talks.resource, talk.id, { data: { email: 'ann@x.com' } });
  await write('bob@x.com');

  const body = JSON.stringify({ email: 'ann@x.com' });
  const archive = await unzip(
    await owner.fetch('/api/v1/privacy/export', { method: 'POST', body }),
  );
  expect(Object.values(archive).join()).not.toMatch(/PDF|Jo Reed|bob@/);

  const receipt = await erase('ANN@x.com');
  expect(receipt.hashes).toEqual([hashAddress('ann@x.com')]);
  expect(receipt.places).toContainEqual(
    expect.objectContaining({ name: 'entities.mentions', count: 3 }),
  );
  expect(await holding('ann@x.com', 'Ann Quill')).toEqual([]);
  const { contact = null, ...kept } = (await owner.get(events.resource, fair.id)).data;
  expect([contact, kept]).toEqual([
    null,
    {
      name: 'Summer Fair',
      about: 'Ask [erased] ("[erased]"), joann@x.com or ann@x.com.au. Or "[erased]',
      poster: poster.id,
    },
  ]);
  await owner.update(applicants.resource, jo.id, { data: { letter: 'It can still be saved.' } });
  expect([
    await filesNamed('former.pdf'),
    await filesNamed('cv.pdf'),
    await mailTo('bob@x.com'),
  ]).toEqual([1, 1, 1]);
  const versions = await sql`
    select row_after::text as row from keelson.audit_changes where key = ${`{${talk.id}}`}`;
  expect(versions.map(({ row }) => row.includes('Oak Joinery'))).toEqual([true, true, true]);
  expect(
    (await owner.get('entities.definitions', applicants.id)).settings.publicForm.notify,
  ).toEqual(['jobs@x.com']);
});

test('a form’s email field, or one that says so, deletes its record', async () => {
  const settings = { publicForm: { enabled: true, fields: ['reply_to'] } };
  const messages = await define('message', { reply_to: 'email' }, { settings });
  const staff = await define('staff', { work: 'email' }, { work: { erase: 'delete' } });
  await messages.add('Hello', { reply_to: 'cy@x.com' });
  await staff.add('Cy', { work: 'cy@x.com' });
  await erase('cy@x.com');
  for (const { resource } of [messages, staff])
    expect((await owner.list(resource)).data).toEqual([]);
  await expect(define('odd', { note: 'text' }, { note: { erase: 'blank' } })).rejects.toThrow(
    /email field/,
  );
});

test('what they wrote leaves the trail though its field was renamed or its type deleted', async () => {
  const types = { email: 'email', letter: 'textarea' };
  const [closed, renamed] = [await define('closed', types), await define('renamed', types)];
  const contact = { fields: [{ key: 'address', type: 'email', label: 'Address' }] };
  const tours = await define('tour', { guide: 'group', letter: 'textarea' }, { guide: contact });
  for (const { add, resource } of [closed, renamed]) {
    await owner.delete(resource, (await add('Fay', { email: 'fay@x.com', letter: 'Marzipan' })).id);
  }
  await closed
    .add('Gus', { email: 'gus@x.com', letter: 'Nougat' })
    .then(({ id }) => owner.delete(closed.resource, id));
  const tour = await tours.add('Tour', { guide: { address: 'fay@x.com' }, letter: 'Toffee' });
  await owner.delete(tours.resource, tour.id);
  await owner.delete('entities.definitions', closed.id);
  await owner.update('entities.definitions', renamed.id, {
    fields: [
      { key: 'mail', renamedFrom: 'email', type: 'email', label: 'Mail' },
      { key: 'letter', type: 'textarea', label: 'Letter' },
    ],
  });
  await erase('fay@x.com');
  expect(await holding('fay@x.com', 'Marzipan')).toEqual([]);
  expect([(await holding('Nougat')).length, (await holding('Toffee')).length]).toEqual([1, 1]);
});

test('a file that they linked to stays, and so does the person whose record they took over', async () => {
  const brochure = await upload(owner, '%PDF-1.4 brochure', 'brochure.pdf');
  await owner.update('storage.files', brochure.id, { public: true });
  const { id } = await applicants.add('Applicant', { name: 'Ed Fox', email: 'ed@x.com' });
  const letter = `I read\nhttps://example.com/files/${brochure.id}/original with joy.`;
  await owner.update(applicants.resource, id, {
    data: { name: 'Di Moss', email: 'di@x.com', letter },
  });
  await write('ed@x.com');
  expect((await erase('di@x.com')).hashes).toEqual([hashAddress('di@x.com')]);
  expect([await filesNamed('brochure.pdf'), await mailTo('ed@x.com')]).toEqual([1, 1]);
});

test('an account that had the address earlier stays, and the search says so', async () => {
  const { account } = await site.callerWith('entities');
  await owner.update('users.accounts', account.id, { email: 'moved@x.com' });
  const { body } = await owner.send('POST', '/privacy/search', { email: account.email });
  expect(body.data.unreached.join()).toContain('An account had this address earlier');
  await erase(account.email);
  expect((await owner.get('users.accounts', account.id)).email).toBe('moved@x.com');
});

test('a receipt for some modules is applied to those only', async () => {
  const { account } = await site.callerWith('entities');
  const { email } = account;
  const history = () => sql`
    select change::text from keelson.audit_changes change where key = ${`{${account.id}}`}`;
  const before = await history();
  const [{ value: handler }] = fillingsOf(site.app, personalDataHandlers);
  await handler.erase(site.system, { email, modules: ['entities'] });
  const [{ id }] =
    await sql`select id from keelson.privacy_erasures where ${hashAddress(email)} = any(hashes)`;
  const { body: receipt } = await owner.send('GET', `/privacy/erasures/${id}/receipt`);
  await applicants.add('Back', { email });

  const { result } = await run('apply', { receipt });
  expect(result.modules).toEqual(['entities']);
  expect(result.places).toContainEqual(expect.objectContaining({ name: applicants.resource }));
  expect([before.length > 0, await history()]).toEqual([true, before]);
  expect((await owner.send('POST', '/privacy/search', { email })).body.data.erasedAt).toBeNull();
});

test('no receipt reaches a second account, or a stronger one', async () => {
  const [clerk, weak] = [await site.callerWith('privacy'), await site.callerWith('privacy.search')];
  const apply = (callers, modules) => {
    const hashes = callers.map(({ account }) => hashAddress(account.email));
    return run('apply', { receipt: { id: clerk.account.id, hashes, modules } }, clerk);
  };
  expect((await apply([owner], ['users'])).failure.code).toBe('owner_only');
  expect((await apply([weak, owner])).status).toBe('done');
  expect((await owner.send('GET', `/users/accounts/${weak.account.id}`)).status).toBe(404);
  expect((await owner.get('users.accounts', owner.account.id)).active).toBe(true);
});

test('a tenant’s account is refused, whatever keys it holds', async () => {
  const tenant = await owner.create('users.tenants', { name: 'Acme' });
  const caller = await site.callerIn(tenant.id, 'privacy');
  const receipt = { id: tenant.id, hashes: [hashAddress('joann@x.com')] };
  for (const verb of ['search', 'export', 'erase', 'apply']) {
    const body = verb === 'apply' ? { receipt } : { email: 'joann@x.com' };
    expect((await caller.send('POST', `/privacy/${verb}`, body)).status).toBe(403);
  }
});
