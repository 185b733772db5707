import { expect, test } from 'vitest';
import { refusal } from '@/modules/emails/testing/mail-server';
import { upload } from '@/testing/shop';
import { nameBroadcasts } from '../deliveries/campaigns';
import { BROADCASTS, DELIVERIES, ENROLMENTS, LISTS, MEMBERS, SEGMENTS, SEQUENCES } from '../shared';
import { addresses, newsSite } from '../testing/site';
import { pauseSequencesAfterRestore } from './alarms';
import { dueSequences, moveSequences } from './clock';
import { segmentWatcher } from './entering';

const site = await newsSite();
const { owner, sql, server } = site;

const step = (subject, waitMinutes = 60) => ({ waitMinutes, subject, markdown: `On ${subject}` });
const [A, B, C] = [step('A', 0), step('B'), step('C')];
const got = (address) => server.to(address).map(({ mail }) => mail.subject);
const act = ({ id }, name, input = {}) =>
  owner.send('POST', `/newsletters/sequences/${id}/${name}`, input);
const patch = ({ id }, values) => owner.send('PATCH', `/newsletters/sequences/${id}`, values);
const edit = async (sequence, values) => expect((await patch(sequence, values)).status).toBe(200);
const figuresOf = async ({ id }) =>
  (await owner.send('GET', `/newsletters/sequences/${id}/figures`)).body.data;
const watch = () => segmentWatcher.poll(site.system, new AbortController().signal);
const segmentOf = (city) =>
  owner.create(SEGMENTS, { name: city, filter: { 'attributes.city': city } });
const moveTo = (email, city) =>
  sql`update keelson.newsletters_members set attributes = jsonb_build_object('city', ${city}::text) where email = ${email}`;

async function start(values = {}) {
  const { id: listId } = await site.listOf();
  return owner.create(SEQUENCES, { name: 'Welcome', listId, steps: [A, B, C], ...values });
}

async function join({ listId }, values = {}) {
  return (await owner.create(MEMBERS, { listId, email: addresses(1)[0], ...values })).email;
}

async function work() {
  do await site.work();
  while ((await dueSequences(site.system)).length > 0);
}

async function pass({ id }, minutes) {
  await sql`
    update keelson.newsletters_enrolments set waiting_since = waiting_since - make_interval(mins => ${minutes})
    where sequence_id = ${id}`;
  await work();
}

async function importInto({ listId }, csv) {
  const request = { upload: await upload(owner, '/newsletters/members', csv), set: { listId } };
  await owner.send('POST', '/newsletters/members/-/import', request);
  await site.runJobs();
}

test('a subscriber gets each step after its wait, and the steps are no broadcasts', async () => {
  const list = await site.listOf('earlier@example.com');
  const sequence = await start({ listId: list.id });
  expect(sequence).toMatchObject({ status: 'active' });
  expect(sequence.steps).toEqual([A, B, C]);
  const [ada, pending] = [await join(sequence), await join(sequence, { status: 'pending' })];
  await pass(sequence, 0);
  await pass(sequence, 59);
  expect([got(ada), got(pending), got('earlier@example.com')]).toEqual([['A'], [], []]);
  await sql`update keelson.newsletters_members set status = 'subscribed' where email = ${pending}`;
  await pass(sequence, 1);
  expect([got(ada), got(pending)]).toEqual([['A', 'B'], ['A']]);
  await pass(sequence, 60);

  const { people, steps } = await figuresOf(sequence);
  expect(people).toEqual({ underWay: 1, finished: 1, left: 0, exited: 0 });
  expect(steps.map(({ waiting, counts }) => [waiting, counts.sent])).toEqual([
    [0, 2],
    [0, 2],
    [1, 1],
  ]);
  const { data } = await owner.list(ENROLMENTS, `filter[sequenceId]=${sequence.id}&sort=createdAt`);
  expect(data.map(({ status, nextStep }) => [status, nextStep])).toEqual([
    ['finished', null],
    ['waiting', 3],
  ]);
  expect((await owner.list(BROADCASTS)).data).toEqual([]);
  expect((await site.step(steps[0], 'pause')).status).toBe(404);

  expect((await act(sequence, 'enrol-all')).body.data).toEqual({ count: 1 });
  await work();
  expect([got(ada), got('earlier@example.com')]).toEqual([['A', 'B', 'C'], ['A']]);
  expect((await owner.send('DELETE', `/newsletters/sequences/${sequence.id}`)).status).toBe(204);
});

test('whoever unsubscribes leaves, and goes on from there if they come back', async () => {
  const sequence = await start();
  const ada = await join(sequence);
  await work();
  await site.follow(site.unsubscribeLinkOf(ada), { 'List-Unsubscribe': 'One-Click' });
  await pass(sequence, 600);
  expect([got(ada), (await figuresOf(sequence)).people.left]).toEqual([['A'], 1]);
  await sql`update keelson.newsletters_members set status = 'subscribed' where email = ${ada}`;
  await work();
  expect(got(ada)).toEqual(['A']);
  await pass(sequence, 60);
  await sql`update keelson.newsletters_members set status = 'bounced' where email = ${ada}`;
  await pass(sequence, 60);
  expect(got(ada)).toEqual(['A', 'B']);
});

test('a member who is deleted and added again gets no step twice', async () => {
  const sequence = await start();
  const ada = await join(sequence);
  await work();
  await sql`delete from keelson.newsletters_members where email = ${ada}`;
  await join(sequence, { email: ada });
  await work();
  await pass(sequence, 60);
  expect(got(ada)).toEqual(['A', 'B']);
});

test.each([
  ['edited', [[step('A, mended', 0), B, C]], 'A B C'],
  ['inserted behind and ahead', [[step('X'), A, step('Y'), B, C]], 'A Y B C'],
  ['reordered', [[C, A, B]], 'A C B'],
  ['removed', [[A, C]], 'A C'],
  [
    'removed and put back',
    [
      [B, C],
      [B, A, C],
    ],
    'A B C',
  ],
])('each step comes at most once when they are %s', async (_, saves, expected) => {
  const sequence = await start();
  const ada = await join(sequence);
  await work();
  for (const steps of saves) await edit(sequence, { steps });
  for (let hour = 0; hour < 4; hour++) await pass(sequence, 60);
  expect(got(ada).join(' ')).toBe(expected);
  expect((await figuresOf(sequence)).people.finished).toBe(1);
});

test.each([
  ['a pause', (sequence) => act(sequence, 'pause')],
  ['a restore', () => pauseSequencesAfterRestore.value(site.system)],
])('after %s, people and steps stay as far apart as they were', async (_, stop) => {
  const sequence = await start();
  const early = await join(sequence);
  await work();
  await pass(sequence, 30);
  const late = await join(sequence);
  await work();
  await stop(sequence);
  const meanwhile = await join(sequence);
  await work();
  await pass(sequence, 10);
  await sql`
    update keelson.newsletters_enrolments set waiting_since = waiting_since - interval '30 days'
    where sequence_id = ${sequence.id} and passed <> '{}'`;
  await work();
  expect([early, late, meanwhile].map(got)).toEqual([['A'], ['A'], []]);
  expect((await act(sequence, 'resume')).body.data).toMatchObject({
    status: 'active',
    pauseReason: null,
  });
  await work();
  expect([early, late, meanwhile].map(got)).toEqual([['A', 'B'], ['A'], ['A']]);
  // They are 30 minutes apart, and the moments that this test took between them.
  await pass(sequence, 31);
  expect([early, late].map(got)).toEqual([
    ['A', 'B'],
    ['A', 'B'],
  ]);
});

test('after a restore, a step that may have gone out since the backup is uncertain', async () => {
  const sequence = await start({ steps: [A, B, C, step('D')] });
  const ada = await join(sequence);
  await work();
  const queued = await join(sequence);
  for (let turn = 0; turn < 2; turn++) await moveSequences(site.system);
  await sql`
    update keelson.newsletters_enrolments set waiting_since = waiting_since - interval '150 minutes'
    where sequence_id = ${sequence.id}`;
  await pauseSequencesAfterRestore.value(site.system);
  await work();
  await act(sequence, 'resume');
  await pass(sequence, 29);
  expect([ada, queued].map(got)).toEqual([['A'], []]);
  await pass(sequence, 1);
  expect([ada, queued].map(got)).toEqual([['A', 'D'], ['D']]);
  const { steps } = await figuresOf(sequence);
  expect(steps.map(({ counts }) => counts.uncertain)).toEqual([1, 2, 2, 0]);

  const { data } = await owner.list(
    DELIVERIES,
    `filter[broadcastId]=${steps[0].id}&filter[email]=${queued}`,
  );
  await owner.send('POST', `/newsletters/deliveries/${data[0].id}/retry`, {});
  await work();
  expect(got(queued)).toEqual(['D', 'A']);
});

test('steps come from the list’s sender, and show nowhere as broadcasts', async () => {
  const sequence = await start({ steps: [step('Zebrawood', 0)] });
  const { listId } = sequence;
  await owner.update(LISTS, listId, {
    ...{ fromName: 'Oak', fromAddress: 'oak@example.org', replyTo: 'ask@example.org' },
    publicArchive: true,
  });
  const ada = await join(sequence);
  await work();
  const { from, replyTo } = server.to(ada)[0].mail;
  expect([from.value, replyTo.text]).toEqual([
    [{ name: 'Oak', address: 'oak@example.org' }],
    'ask@example.org',
  ]);

  const deleted = await site.draft({ id: listId }, { subject: 'Deleted draft' });
  await owner.delete(BROADCASTS, deleted.id);
  const [{ id }] = (await figuresOf(sequence)).steps;
  const { slug } = await owner.get(LISTS, listId);
  const textAt = async (path) => {
    const response = await owner.fetch(path);
    expect([path, response.status]).toEqual([path, 200]);
    return response.text();
  };
  const trail = await textAt(`/api/v1/audit/changes?filter[table]=keelson.newsletters_broadcasts`);
  expect(trail).toContain('Deleted draft');
  expect(trail).not.toContain(id);
  for (const path of [
    '/api/v1/newsletters/broadcasts?q=Zebrawood',
    '/api/v1/newsletters/broadcasts/-/export?format=csv',
    `/newsletters/archive/${slug}`,
    `/newsletters/feed/${slug}`,
  ]) {
    expect(await textAt(path)).not.toContain('Zebrawood');
  }
  const names = ({ scope }) => nameBroadcasts.value({ ...site.system, scope }, [`broadcast-${id}`]);
  expect(await names(site.system)).toEqual([[`broadcast-${id}`, 'Welcome › Zebrawood']]);
  const { body } = await owner.send('DELETE', `/newsletters/lists/${listId}`);
  expect(body.detail).toMatch(/sequence/i);
});

test('nothing goes out beyond the sending hours', async () => {
  const sendFrom = (new Date().getUTCHours() + 3) % 24;
  const sequence = await start({ sendFrom, sendUntil: sendFrom + 1 });
  const ada = await join(sequence);
  await work();
  await pass(sequence, 600);
  expect(got(ada)).toEqual([]);
  await edit(sequence, { sendFrom: 0, sendUntil: 24 });
  await work();
  expect(got(ada)).toEqual(['A']);
});

test('an import enrols nobody unless the sequence asks for it', async () => {
  const plain = await start();
  const { listId } = plain;
  const { id: segmentId } = await segmentOf('Oslo');
  await start({ listId, entry: 'segment', segmentId, steps: [step('Segment', 0)] });
  await start({ listId, includesImports: true, steps: [step('Asked', 0)] });
  await importInto(plain, 'email,city\nimported@example.com,Oslo\n');
  await watch();
  await work();
  expect(got('imported@example.com')).toEqual(['Asked']);
});

test('nor does an import of other records into a segment, or a wider filter', async () => {
  await site.execute('create table public.buyers (id int primary key, email text)');
  await owner.send('POST', '/system/modules/database/enable', {});
  const filter = { 'database.public.buyers:email': { some: {} } };
  const { id: segmentId } = await owner.create(SEGMENTS, { name: 'Buyers', filter });
  const [imported, bought, other] = addresses(3);
  const { id: listId } = await site.listOf(imported, bought, other);
  const entering = { listId, entry: 'segment', segmentId };
  await start({ ...entering, steps: [step('Thanks', 0)] });
  await start({ ...entering, includesImports: true, steps: [step('Asked', 0)] });
  const path = '/database/public/buyers';
  await owner.send('POST', `${path}/-/import`, {
    upload: await upload(owner, path, `id,email\n1,${imported}\n`),
  });
  await site.runJobs();
  await sql`insert into public.buyers values (2, ${bought})`;
  await watch();
  await owner.update(SEGMENTS, segmentId, { filter: {} });
  await watch();
  await work();
  expect([got(imported), got(bought).sort(), got(other)]).toEqual([
    ['Asked'],
    ['Asked', 'Thanks'],
    [],
  ]);
});

test('people enter with a segment, and stop with another', async () => {
  const list = await site.listOf({ email: 'native@example.com', attributes: { city: 'Bergen' } });
  const [inside, done] = [await segmentOf('Bergen'), await segmentOf('Bodø')];
  const sequence = await start({
    listId: list.id,
    entry: 'segment',
    segmentId: inside.id,
    exitSegmentId: done.id,
  });
  const ada = await join(sequence);
  const tick = () => watch().then(work);
  await tick();
  expect([got(ada), got('native@example.com')]).toEqual([[], []]);
  await moveTo(ada, 'Bergen');
  await moveTo('native@example.com', 'Molde');
  await tick();
  await moveTo(ada, 'Bodø');
  await moveTo('native@example.com', 'Bergen');
  await tick();
  await pass(sequence, 60);
  expect([got(ada), got('native@example.com')]).toEqual([['A'], ['A', 'B']]);
  expect((await figuresOf(sequence)).people).toMatchObject({ underWay: 1, exited: 1 });

  await sql`update keelson.newsletters_segments set filter = '{"gone": 1}' where id = ${done.id}`;
  await pass(sequence, 60);
  expect(got('native@example.com')).toEqual(['A', 'B']);
  expect((await owner.get(SEQUENCES, sequence.id)).pauseReason).toContain('“Bodø” cannot be used');
  expect((await act(sequence, 'resume')).status).toBe(409);
});

test('an automation adds a subscriber, once, and an editor stops their messages', async ({
  skip,
}) => {
  const automations = site.app.registry.modules.find(({ key }) => key === 'automations');
  skip(!automations, 'The automations module has been deleted.');
  const sequence = await start({ entry: 'request' });
  const [ada, other] = [await join(sequence), await join(sequence)];
  await owner.send('POST', '/system/modules/automations/enable', {});
  const steps = [{ type: 'enrol', sequenceId: sequence.id, email: '{{email}}' }];
  await owner.create('automations.rules', {
    name: 'Enrol',
    resource: MEMBERS,
    on: 'updated',
    steps,
  });
  await moveTo(ada, 'Turku');
  for (const poller of automations?.pollers ?? [])
    await poller.poll(site.system, new AbortController().signal);
  await work();
  expect([got(ada), got(other)]).toEqual([['A'], []]);
  expect((await act(sequence, 'enrol', { email: ada })).status).toBe(422);
  expect((await act(sequence, 'enrol', { email: 'stranger@example.com' })).status).toBe(422);
  const [{ id }] = (await owner.list(ENROLMENTS, `filter[sequenceId]=${sequence.id}`)).data;
  await owner.send('POST', `/newsletters/enrolments/${id}/stop`, {});
  await pass(sequence, 60);
  expect(got(ada)).toEqual(['A']);
});

test('it pauses itself as a broadcast does, and loses nobody', async () => {
  const sequence = await start();
  const ada = await join(sequence);
  const setList = (status) =>
    owner.send('PATCH', `/newsletters/lists/${sequence.listId}`, { status });
  await setList('archived');
  await work();
  expect(await owner.get(SEQUENCES, sequence.id)).toMatchObject({
    status: 'paused',
    pauseReason: 'Its list is archived.',
  });
  await setList('active');
  await act(sequence, 'resume');
  await work();
  expect(got(ada)).toEqual(['A']);
  const { steps } = await figuresOf(sequence);
  const { data } = await owner.list(DELIVERIES, `filter[broadcastId]=${steps[0].id}`);
  expect(data).toMatchObject([{ email: ada, status: 'sent' }]);
});

test('a message that the server puts off holds back only that person’s next step', async () => {
  const sequence = await start({ steps: [A, step('B', 0)] });
  const [full, other] = [await join(sequence), await join(sequence)];
  server.script(full, refusal(452, '4.2.2 Mailbox full'));
  await work();
  expect([got(full), got(other)]).toEqual([[], ['A', 'B']]);
  await act(sequence, 'pause');
  await act(sequence, 'resume');
  await work();
  expect(got(full)).toEqual(['A', 'B']);
});

test('a copy is paused, so that nobody gets everything twice', async () => {
  const { data } = (await act(await start(), 'duplicate')).body;
  expect(data).toMatchObject({ status: 'paused', steps: [A, B, C] });
});

test('mistakes are named by their field, and only a sender may make it active', async () => {
  const sequence = await start();
  for (const [values, field] of [
    [{ steps: [] }, 'steps'],
    [{ steps: [A, step('B', -1)] }, 'steps.1.waitMinutes'],
    [{ steps: [A, { ...B, markdown: '{{nope}}' }] }, 'steps.1.markdown'],
    [{ timeZone: 'Mars/Base' }, 'timeZone'],
    [{ sendDays: ['funday'] }, 'sendDays'],
    [{ entry: 'segment' }, 'segmentId'],
    [{ sendFrom: 9, sendUntil: 9 }, 'sendUntil'],
  ] as const) {
    expect((await patch(sequence, values)).body.errors).toMatchObject([{ field }]);
  }
  const writer = await site.callerWith(`${SEQUENCES}.read`, `${SEQUENCES}.update`);
  const save = async (values) =>
    (await writer.send('PATCH', `/newsletters/sequences/${sequence.id}`, values)).status;
  expect(await save({ steps: [A] })).toBe(403);
  expect(await save({ status: 'paused', steps: [A] })).toBe(200);
  expect(await save({ status: 'active' })).toBe(403);
});
