import { describe, expect, test } from 'vitest';
import { BROADCASTS, DELIVERIES, LISTS, MEMBERS, SEGMENTS } from '../shared';
import { addresses, newsSite } from '../testing/site';

const site = await newsSite();
const { owner, sql } = site;

const segment = (filter, author = owner) => author.create(SEGMENTS, { name: 'Chosen', filter });
const audience = async ({ id }, caller = owner) =>
  (await caller.send('GET', `/newsletters/segments/${id}/audience`)).body.data;
const reached = async (broadcast) =>
  Object.keys(await site.statusesIn(DELIVERIES, broadcast)).sort();
const living = (email, city) => ({ email, attributes: { city } });

async function matching(list, filter) {
  const { body } = await owner.send('POST', '/newsletters/segments/-/preview', {
    filter: { listId: list.id, ...filter },
  });
  expect(body.data.count).toBe(body.data.sample.length);
  return body.data.sample.map(({ email }) => email);
}

describe('a filter', async () => {
  const [a, b, c, gone] = addresses(4);
  const list = await site.listOf(
    { email: a, attributes: { city: 'Oslo', age: 9, vip: true, since: '2001-02-03T10:00' } },
    {
      email: b,
      attributes: { city: "O'$1", age: '40', 'home town': 'Bergen', since: '2999-01-01' },
    },
    { email: c, attributes: { age: 'old', since: 'soon' } },
    { ...living(gone, 'Oslo'), status: 'unsubscribed' },
  );

  test.each([
    [{ 'attributes.city': 'Oslo' }, [a]],
    [{ 'attributes.city': { ne: 'Oslo' } }, [b, c]],
    [{ 'attributes.city': { in: ["O'$1", 'Rome'] } }, [b]],
    [{ 'attributes.city': { contains: 'SL' } }, [a]],
    [{ 'attributes.city': { null: true } }, [c]],
    [{ 'attributes.home town': 'Bergen' }, [b]],
    [{ 'attributes.age': { gt: 10 } }, [b]],
    [{ 'attributes.age': 9 }, [a]],
    [{ 'attributes.vip': true }, [a]],
    [{ 'attributes.since': { lte: '2001-02-03' } }, [a]],
    [{ 'attributes.since': { gte: 'now-30d' } }, [b]],
    [{ not: { 'attributes.age': { lt: '10' } } }, [b, c]],
    [{ status: 'unsubscribed' }, []],
  ])('%j', async (filter, expected) => {
    expect(await matching(list, filter)).toEqual(expected);
  });

  test.each([{ citty: 'Oslo' }, { "attributes.x') or true --": 1 }, { 'attributes.': 1 }])(
    '%j is refused beside the field',
    async (filter) => {
      const { status, body } = await owner.send('POST', '/newsletters/segments', {
        name: 'X',
        filter,
      });
      expect([status, body.errors]).toEqual([
        422,
        [
          {
            field: 'filter',
            message: `${Object.keys(filter)}: There is no such field to filter by.`,
          },
        ],
      ]);
    },
  );

  test('reaches what they opened and clicked', async () => {
    const { id } = await site.broadcast(list);
    await sql`update keelson.newsletters_deliveries set opened_at = now(), clicked_at = case when email = ${a} then now() end
      where broadcast_id = ${id} and email <> ${c}`;
    const opened = { broadcastId: id, openedAt: { gte: 'now-7d' } };
    expect(await matching(list, { deliveries: { some: opened } })).toEqual([a, b]);
    expect(await matching(list, { deliveries: { none: opened } })).toEqual([c]);
    expect(await matching(list, { deliveries: { some: { clickedAt: { null: false } } } })).toEqual([
      a,
    ]);
  });
});

describe('records of the same person', async () => {
  await site.execute(`
    create table public.customers (id int primary key, contact_email text, tier text, login uuid references keelson.users_accounts on delete set null);
    create table public.quotes (id int primary key, customer_id int references public.customers, status text)`);
  await owner.send('POST', '/system/modules/database/enable', {});
  const CUSTOMERS = 'database.public.customers';
  const [a, b, c] = addresses(3);
  const [{ id: accountId }] = await sql`select id from keelson.users_accounts limit 1`;
  const list = await site.listOf(a, b, { email: c, accountId });
  await sql`insert into public.customers values (1, ${a.toUpperCase()}, 'gold', null), (2, ${b}, 'tin', ${accountId})`;
  await sql`insert into public.quotes values (1, 1, 'accepted'), (2, 2, 'sent')`;
  const gold = { [`${CUSTOMERS}:contact_email`]: { some: { tier: 'gold' } } };
  const KEYS = [`${MEMBERS}.read`, `${SEGMENTS}.read`, `${SEGMENTS}.create`];

  test('are found by address in any case, and by account', async () => {
    const accepted = { quotes: { some: { status: 'accepted' } } };
    expect(await matching(list, { [`${CUSTOMERS}:contact_email`]: { some: accepted } })).toEqual([
      a,
    ]);
    expect(await matching(list, { [`${CUSTOMERS}:login`]: { some: {} } })).toEqual([c]);
  });

  test('do not exist for someone who may not read them', async () => {
    const narrow = await site.callerWith(...KEYS);
    await expect(segment(gold, narrow)).rejects.toMatchObject({ status: 422 });
    const { body } = await narrow.send('GET', '/newsletters/members/-/describe');
    expect(JSON.stringify(body.data.samePerson)).not.toContain('customers');
    const owners = await segment(gold);
    expect(await audience(owners, narrow)).toEqual({ count: null, sample: [] });
    expect((await audience(owners)).sample).toMatchObject([{ email: a }]);
  });

  test('cannot be found out by choosing another’s segment', async () => {
    const narrow = await site.callerWith('newsletters');
    const { id } = await segment(gold);
    const theirs = await site.draft(list, { segmentId: id });
    const message = { subject: 'News', markdown: 'Hello' };
    const sequence = { name: 'Probe', steps: [{ ...message, waitMinutes: 0 }] };
    for (const [path, values, field] of [
      ['broadcasts', { ...message, segmentId: id }, 'segmentId'],
      ['broadcasts', { ...message, excludeSegmentIds: [id] }, 'excludeSegmentIds'],
      ['sequences', { ...sequence, entry: 'segment', segmentId: id }, 'segmentId'],
      ['sequences', { ...sequence, exitSegmentId: id }, 'exitSegmentId'],
    ] as const) {
      const { body } = await narrow.send('POST', `/newsletters/${path}`, {
        listId: list.id,
        ...values,
      });
      expect(body.errors).toMatchObject([{ field }]);
    }
    const edit = async (values) =>
      (await narrow.send('PATCH', `/newsletters/broadcasts/${theirs.id}`, values)).status;
    expect(await edit({ listId: (await site.listOf(a)).id })).toBe(422);
    expect(await edit({ subject: 'Mended' })).toBe(200);
    const plain = await segment({ email: a });
    expect((await audience(plain, narrow)).count).toBe(1);
    expect(await edit({ segmentId: plain.id })).toBe(200);
  });

  test.each(['segmentId', 'excludeSegmentIds'])(
    'as %s, stop a scheduled broadcast once their author has lost the right',
    async (field) => {
      const author = await site.callerWith(...KEYS, `${CUSTOMERS}.read`);
      const chosen = await segment(gold, author);
      const draft = await site.draft(list, {
        [field]: field === 'segmentId' ? chosen.id : [chosen.id],
      });
      await site.step(draft, 'schedule', { scheduledAt: '2999-01-01T09:00' });
      await sql`delete from keelson.users_grants where key = ${`${CUSTOMERS}.read`}`;
      await sql`update keelson.newsletters_broadcasts set scheduled_at = now() where id = ${draft.id}`;
      await site.work();
      expect(await owner.get(BROADCASTS, draft.id)).toMatchObject({
        status: 'paused',
        pauseReason: expect.stringContaining('The segment “Chosen” cannot be used.'),
      });
      expect(await reached(draft)).toEqual([]);
      expect((await site.step(draft, 'resume')).status).toBe(409);

      await owner.update(SEGMENTS, chosen.id, { name: 'Renamed' });
      expect((await audience(chosen)).count).toBeNull();
      await owner.send('POST', `/newsletters/segments/${chosen.id}/take-over`, {});
      await site.step(draft, 'resume');
      await site.work();
      expect(await reached(draft)).toEqual(field === 'segmentId' ? [a] : [b, c]);
    },
  );

  test('break a segment when a field is renamed, the module is off or the author has gone', async () => {
    const chosen = await segment(gold);
    const draft = await site.draft(list, { excludeSegmentIds: [chosen.id] });
    async function expectBroken(words) {
      expect((await audience(chosen)).fault).toContain(words);
      const { status, body } = await site.step(draft, 'send');
      expect([status, body.detail]).toEqual([409, expect.stringContaining(words)]);
    }
    await site.execute('alter table public.customers rename tier to level');
    await expectBroken('contact_email › tier no longer works');
    await owner.send('POST', '/system/modules/database/disable', {});
    await expectBroken('contact_email no longer works');
    await sql`update keelson.newsletters_segments set saved_by = jsonb_set(saved_by, '{accountId}', to_jsonb(gen_random_uuid()))
      where id = ${chosen.id}`;
    await expectBroken('no longer active');
  });
});

describe('a broadcast', () => {
  test('stays out of the archive if it has a segment, unless asked', async () => {
    const [list, { id: segmentId }] = [await site.listOf(), await segment({})];
    const plain = await site.draft(list);
    const drafts = [
      plain,
      await owner.update(BROADCASTS, plain.id, { segmentId }),
      await site.draft(list, { segmentId }),
      await site.draft(list, { segmentId, inArchive: true }),
    ];
    expect(drafts.map(({ inArchive }) => inArchive)).toEqual([true, false, false, true]);
  });

  test('has one tab on its list', async () => {
    const { body } = await owner.send('GET', '/newsletters/lists/-/describe');
    const tabs = body.data.related.filter(({ resource }) => resource === BROADCASTS);
    expect(tabs).toMatchObject([{ field: 'listId', label: 'Broadcasts' }]);
  });

  test('goes once to each subscriber of its lists who is in its segment and not left out', async () => {
    const [both, first, second, rome, left, outside, inList, inSegment] = addresses(8);
    const oslo = (...emails) => emails.map((email) => living(email, 'Oslo'));
    const one = await site.listOf(...oslo(both, first, inList, inSegment), living(rome, 'Rome'), {
      ...living(left, 'Oslo'),
      status: 'unsubscribed',
    });
    const two = await site.listOf(...oslo(both, second));
    await site.listOf(...oslo(outside), { email: inSegment, name: 'Quiet' });
    const excluded = await site.listOf(inList, { email: first, status: 'unsubscribed' });
    const draft = await site.draft(one, {
      markdown: 'To {{city}}',
      segmentId: (await segment({ 'attributes.city': 'Oslo' })).id,
      moreListIds: [two.id, one.id],
      excludeListIds: [excluded.id],
      excludeSegmentIds: [(await segment({ name: 'Quiet' })).id],
    });
    const copy = (await site.step(draft, 'duplicate')).body.data;
    const { body } = await owner.send('GET', `/newsletters/broadcasts/${copy.id}/audience`);
    expect(body.data.subscribers).toBe(3);
    await site.step(draft, 'send');
    await site.work();
    expect(await site.statusesIn(DELIVERIES, draft)).toEqual({
      [both]: 'sent',
      [first]: 'sent',
      [second]: 'sent',
    });
    expect(site.server.to(both)).toHaveLength(1);
    expect(site.server.to(second)[0].mail.text).toContain('To Oslo');
    const changed = await owner.send('PATCH', `/newsletters/broadcasts/${draft.id}`, {
      segmentId: null,
    });
    expect(changed.status).toBe(409);
  });

  test('has a link that leaves all of its lists and no other, even once it is deleted', async () => {
    const [reader, deleted] = addresses(2);
    const lists = [
      await site.listOf(reader, deleted),
      await site.listOf(reader, deleted),
      await site.listOf(reader),
    ];
    const sent = await site.broadcast(lists[0], { moreListIds: [lists[1].id] });
    await owner.delete(BROADCASTS, sent.id);
    const statuses = (email) =>
      Promise.all(lists.map(async (list) => (await site.statusesIn(MEMBERS, list))[email]));
    const link = site.unsubscribeLinkOf(reader);

    expect((await site.follow(link)).text).toContain(`${lists[0].name} and ${lists[1].name}`);
    expect((await site.follow(link.replace(/_[\da-f]{32}/, ''), {})).status).toBe(400);
    const { text } = await site.follow(link, { 'List-Unsubscribe': 'One-Click' });
    expect(await statuses(reader)).toEqual(['unsubscribed', 'unsubscribed', 'subscribed']);
    const also = [...text.matchAll(/name="also" value="(.+?)"/g)].map(([, id]) => ['also', id]);
    await site.follow(link, [['action', 'back'], ...also]);
    expect(await statuses(reader)).toEqual(['subscribed', 'subscribed', 'subscribed']);

    await sql`delete from keelson.newsletters_members where email = ${deleted} and list_id = ${lists[0].id}`;
    await site.follow(site.unsubscribeLinkOf(deleted), {});
    expect(await statuses(deleted)).toEqual([undefined, 'unsubscribed', undefined]);
  });

  test('is refused when nobody is left, or a list is archived or gone', async () => {
    const [list, other] = [await site.listOf(...addresses(1)), await site.listOf()];
    const refusal = async (values) => {
      const { body } = await site.step(await site.draft(list, values), 'send');
      return body.errors[0]?.message ?? body.detail;
    };
    expect(await refusal({ excludeListIds: [list.id] })).toContain('leave nobody');
    await owner.update(LISTS, other.id, { status: 'archived' });
    expect(await refusal({ moreListIds: [other.id] })).toContain('is archived');

    const chosen = await segment({ name: 'Nobody' });
    const draft = await site.draft(list, {
      excludeListIds: [other.id],
      excludeSegmentIds: [chosen.id],
    });
    await expect(owner.delete(SEGMENTS, chosen.id)).rejects.toMatchObject({ status: 409 });
    await sql`delete from keelson.newsletters_lists where id = ${other.id}`;
    expect((await site.step(draft, 'send')).body.detail).toContain('has been deleted');
    await expect(site.draft(list, { moreListIds: Array(11).fill(list.id) })).rejects.toMatchObject({
      status: 422,
    });
  });
});
