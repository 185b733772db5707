import { expect, test } from 'vitest';
import { enqueue } from '@/lib';
import { upload } from '@/testing/shop';
import { demo } from '../demo';
import { foldCounts } from '../lists/counts';
import { BROADCASTS, LISTS, MEMBERS } from '../shared';
import { addresses, newsSite } from '../testing/site';

const site = await newsSite();
const { owner } = site;
const PATH = '/newsletters/members';
const MAILCHIMP =
  'Email Address,First Name,Last Name,Home Town,MEMBER_RATING,OPTIN_TIME,OPTIN_IP,CONFIRM_TIME,CONFIRM_IP,LEID,TAGS';

async function load(list, file, choices = {}) {
  const request = {
    upload: await upload(owner, PATH, file),
    ...choices,
    set: { listId: list.id, ...choices.set },
  };
  const started = await owner.send('POST', `${PATH}/-/import`, request);
  await site.runJobs();
  const { result, failure } = (await owner.send('GET', `/runs/${started.body.data.id}`)).body.data;
  return result ?? failure;
}
const membersOf = async ({ id }) =>
  (await owner.list(MEMBERS, `filter[listId]=${id}&sort=email`)).data;

test('an address is in a list once, whatever its case, and an editor’s changes are recorded', async () => {
  const list = await site.listOf('Ada@Example.com');
  await expect(
    owner.create(MEMBERS, { listId: list.id, email: 'ADA@example.COM' }),
  ).rejects.toMatchObject({ status: 409 });
  const [ada] = await membersOf(list);
  expect(ada).toMatchObject({
    email: 'ada@example.com',
    status: 'subscribed',
    consentMethod: 'admin',
    consentAt: expect.any(String),
  });
  expect(await owner.update(MEMBERS, ada.id, { status: 'unsubscribed' })).toMatchObject({
    leftBy: 'admin',
    consentAt: ada.consentAt,
  });
  expect((await owner.get(LISTS, list.id)).subscribers).toBe(0);
});

test('subscribers are counted through plain SQL, and the same after folding', async () => {
  const figures = async () =>
    (await owner.send('GET', '/system/widgets/newsletters.audience')).body.data.data.map(
      ({ value }) => value,
    );
  const [subscribed, joined, left] = await figures();
  const list = await owner.create(LISTS, { name: 'Counted' });
  await site.sql`
    insert into keelson.newsletters_members (list_id, email, consent_at)
    select ${list.id}, days || '@counted.example', now() - days * interval '1 day'
    from unnest('{0, 1, 2, 3, 40, 50}'::int[]) days`;
  await site.sql`update keelson.newsletters_members set status = 'unsubscribed' where email = '1@counted.example'`;
  await site.sql`delete from keelson.newsletters_members where email = '2@counted.example'`;

  for (const _turn of ['as appended', 'folded']) {
    expect((await owner.get(LISTS, list.id)).subscribers).toBe(4);
    expect(await figures()).toEqual([subscribed + 4, joined + 2, left + 1]);
    await enqueue(site.system, foldCounts, {});
    await site.runJobs();
  }
});

test.each([{ email: 'a@example.com, b@example.com' }, { email: 'a@example.com', attributes: [1] }])(
  '%j is refused',
  async (values) => {
    await expect(site.listOf(values)).rejects.toMatchObject({ status: 422 });
  },
);

test('a list’s slug is made from a name in any script', async () => {
  expect((await owner.create(LISTS, { name: 'Новости & Café!' })).slug).toBe('novosti-cafe');
});

test('a slug that is emptied is made from the name, and otherwise outlives a new name', async () => {
  const { id } = await owner.create(LISTS, { name: 'Spring offers', slug: '' });
  expect((await owner.update(LISTS, id, { name: 'Summer offers' })).slug).toBe('spring-offers');
  expect((await owner.update(LISTS, id, { slug: '' })).slug).toBe('summer-offers');
});

test('Mailchimp’s three files arrive with their status, consent and merge fields', async () => {
  const [list, [ann, ben, cy]] = [await site.listOf(), addresses(3)];
  const rest = 'Lee,Oslo,2,2023-03-26 02:30:00,203.0.113.1,,,77,"""VIP"",""Local"""';
  const report = await load(
    list,
    `${MAILCHIMP}\n${ann.toUpperCase()},Ann,${rest}\n${ann},Ann,${rest}`,
    { timeZone: 'Europe/Berlin' },
  );
  await load(
    list,
    `${MAILCHIMP},UNSUB_TIME,UNSUB_REASON\n${ben},Ben,${rest},2024-01-02 03:04:05,Busy`,
    { set: { status: 'subscribed' } },
  );
  await load(list, `${MAILCHIMP},CLEAN_TIME\n${cy},Cy,${rest},`);

  expect(report).toMatchObject({ written: true, created: 1, dropped: 1 });
  const [first, ...others] = await membersOf(list);
  expect(first).toMatchObject({
    email: ann,
    name: 'Ann Lee',
    status: 'subscribed',
    consentAt: '2023-03-26T02:30:00Z',
    consentIp: '203.0.113.1',
    consentMethod: 'import',
    consentSource: 'Mailchimp',
  });
  expect(first.attributes).toEqual({
    first_name: 'Ann',
    last_name: 'Lee',
    home_town: 'Oslo',
    tags: '"VIP","Local"',
  });
  expect(others).toMatchObject([
    { status: 'unsubscribed', leftAt: '2024-01-02T03:04:05Z', leftBy: 'import' },
    { status: 'bounced' },
  ]);
});

test('listmonk’s file arrives with its attributes, and the blocklisted as unsubscribed', async () => {
  const [list, [ann, ben]] = [await site.listOf(), addresses(2)];
  const times = '2024-05-06 12:00:00.123456 +0530 IST,2024-05-07 12:00:00 +0000 UTC';
  await load(
    list,
    `uuid,email,name,attributes,status,created_at,updated_at
${crypto.randomUUID()},${ann},Ann,"{""city"": ""Pune"", ""n"": 3}",enabled,${times}
${crypto.randomUUID()},${ben},Ben,{},blocklisted,${times}`,
  );
  const [first, second] = await membersOf(list);
  expect(first).toMatchObject({
    status: 'subscribed',
    consentAt: '2024-05-06T06:30:00Z',
    consentSource: 'listmonk',
  });
  expect([first.attributes, second.status]).toEqual([{ city: 'Pune', n: 3 }, 'unsubscribed']);
});

test('an import never subscribes again someone who left or bounced, here or everywhere', async () => {
  const people = addresses(6);
  const list = await site.listOf(
    { email: people[0], status: 'unsubscribed', attributes: { kept: 1 } },
    { email: people[1], status: 'bounced' },
    { email: people[2], status: 'pending' },
  );
  await site.listOf(
    { email: people[3], status: 'bounced' },
    { email: people[4], status: 'unsubscribed', leftBy: 'allLists' },
    { email: people[5], status: 'unsubscribed', leftBy: 'link' },
  );
  const file = `Email;Status;City;Secret\n${people.map((email) => `${email.toUpperCase()};subscribed;Oslo;x`).join('\n')}`;
  expect(await load(list, file, { map: { Secret: null } })).toMatchObject({
    written: true,
    ignoredColumns: ['Secret'],
  });
  const members = await membersOf(list);
  expect(members.map(({ status }) => status)).toEqual([
    'unsubscribed',
    'bounced',
    'subscribed',
    'bounced',
    'unsubscribed',
    'subscribed',
  ]);
  expect(members[0].attributes).toEqual({ kept: 1, city: 'Oslo' });
});

test('a status that an import changes is put down to that import, and a later edit is not', async () => {
  const [ann, ben] = addresses(2);
  const list = await site.listOf({ email: ann, status: 'pending' }, ben);
  await load(list, `Email Address,Status,OPTIN_TIME\n${ann},subscribed,\n${ben},unsubscribed,`);
  const members = await membersOf(list);
  expect(members).toMatchObject([
    { status: 'subscribed', consentMethod: 'import', consentSource: 'Mailchimp' },
    { status: 'unsubscribed', consentMethod: 'admin', leftBy: 'import' },
  ]);
  const edited = await owner.update(MEMBERS, members[0].id, { status: 'unsubscribed' });
  expect(edited.leftBy).toBe('admin');
});

test('deleting a member or its list does not let an import subscribe someone who had left', async () => {
  const people = addresses(5);
  const statuses = async (list) => (await membersOf(list)).map(({ status }) => status);
  const empty = async (list) => {
    for (const { id } of await membersOf(list)) await owner.delete(MEMBERS, id);
  };
  const file = `email\n${people.join('\n').toUpperCase()}`;
  const [list, other] = [
    await site.listOf(
      { email: people[0], status: 'unsubscribed' },
      { email: people[1], status: 'bounced' },
      people[2],
    ),
    await site.listOf(),
  ];
  const old = await site.listOf(
    { email: people[3], status: 'unsubscribed', leftBy: 'complaint' },
    { email: people[4], status: 'unsubscribed' },
  );
  await empty(list);
  await owner.delete(LISTS, old.id);
  const kept = JSON.stringify(await site.sql`select * from keelson.newsletters_departures`);
  expect(kept).not.toContain('@');

  await load(other, file);
  const inOther = ['subscribed', 'bounced', 'subscribed', 'unsubscribed', 'subscribed'];
  expect(await statuses(other)).toEqual(inOther);
  await load(list, file);
  expect(await statuses(list)).toEqual(inOther.with(0, 'unsubscribed'));

  await empty(list);
  const byName = `email,list\n${people[0]},${list.name.toUpperCase()}`;
  await load({}, byName);
  expect(await statuses(list)).toEqual(['unsubscribed']);
});

test('someone who was deleted and has come back is no longer kept out', async () => {
  const [email] = addresses(1);
  const [list, other] = [await site.listOf({ email, status: 'bounced' }), await site.listOf()];
  await owner.delete(MEMBERS, (await membersOf(list))[0].id);
  await owner.create(MEMBERS, { listId: list.id, email });
  for (const into of [list, other]) {
    await load(into, `email\n${email}`);
    expect(await membersOf(into)).toMatchObject([{ status: 'subscribed' }]);
  }
});

test('importing an export changes nothing, and a bad address or status names its row', async () => {
  const list = await site.listOf({ email: addresses(1)[0], name: 'Ada', attributes: { a: 1 } });
  const exported = await (
    await owner.fetch(`/api/v1${PATH}/-/export?filter[listId]=${list.id}`)
  ).text();
  expect(await load(list, exported)).toMatchObject({
    written: true,
    unchanged: 1,
    created: 0,
    updated: 0,
  });
  const { written, errors } = await load(list, 'email,status\nnobody,\nb@example.com,maybe');
  expect([written, errors.map(({ row }) => row)]).toEqual([false, [2, 3]]);
});

test('the sample content can be sent as it is, and has sent nothing', async () => {
  await demo(site.system);
  await site.runJobs();
  await site.work();
  expect(site.server.received).toEqual([]);
  const { data } = await owner.list(BROADCASTS);
  const answers = await Promise.all(data.map((draft) => site.step(draft, 'send')));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
});

test('the link of a deleted member works when it is back, and keeps it out when it is not', async () => {
  const people = addresses(3);
  const [back, away, gone] = people;
  const [list, other] = [await site.listOf(...people), await site.listOf(...people)];
  await site.broadcast(list);
  for (const { id } of await membersOf(list)) await owner.delete(MEMBERS, id);
  await load(list, `email\n${back}`);

  await site.follow(site.unsubscribeLinkOf(back), {});
  await site.follow(site.unsubscribeLinkOf(away), {});
  await site.follow(site.unsubscribeLinkOf(gone), { action: 'all' });
  await load(list, `email\n${people.join('\n')}`);
  const statuses = async (one) => (await membersOf(one)).map(({ status }) => status);
  expect(await statuses(list)).toEqual(['unsubscribed', 'unsubscribed', 'unsubscribed']);
  expect(await statuses(other)).toEqual(['subscribed', 'subscribed', 'unsubscribed']);
});
