import { describe, expect, test } from 'vitest';
import { doorsOf, tryOddRequests } from '@/testing/odd-requests';
import { googleError } from '../testing/drive-server';
import { driveSite } from '../testing/drive-site';

const { site, standIn, drive, sync } = await driveSite({
  enable: ['database'],
  sql: `create table client (id int primary key, name text, email text);
    create table job (id int primary key, client_id int references client, total_due numeric, paid boolean);
    insert into client values (1, 'Northfield Joinery', 'post@example.com');
    insert into job values (7, 1, 1250.50, false)`,
});
const { owner } = site;
const D = 'documents.documents';
const VALUES = { client: 'Ada {{ total }}', total: '12' };

async function template(
  content = { body: 'Dear {{ client }},', table: '{{total}}', childTab: '{{client}}' },
) {
  const made = await owner.create('documents.templates', { name: 'Quotation' });
  drive.edit(drive.files.get(made.googleDocId), content);
  return made;
}
const offer = ({ id }, rest = {}) => ({
  name: 'Offer',
  templateId: id,
  variableValues: VALUES,
  ...rest,
});

async function runSweeps() {
  await site.sql`update pgboss.job set start_after = now() where name = 'documents.sweepAttempt'`;
  await site.runJobs();
}

test('many first calls at once find or create each folder once', async () => {
  await owner.send('PATCH', '/documents/settings', { folderName: "Ann's \\ files" });
  const existing = drive.folder("Ann's \\ files");
  await Promise.all(Array.from({ length: 12 }, () => owner.create(D, {})));
  await owner.send('PATCH', '/documents/settings', { folderName: null });
  expect(drive.named('documents')).toMatchObject([{ parents: [existing] }]);
  expect(drive.named('New document')).toHaveLength(12);
});

test('of two folders with our name the older is used, though Drive is asked for no order', async () => {
  const folder = { name: 'Keelson', mimeType: 'application/vnd.google-apps.folder' };
  drive.add({ ...folder, createdTime: '2025-06-01T00:00:00.000Z' });
  const older = drive.add({ ...folder, createdTime: '2024-06-01T00:00:00.000Z' });
  await site.owner.create('documents.templates', { name: 'Offer' });
  expect(drive.named('templates').map(({ parents }) => parents)).toEqual([[older.id]]);
  expect(standIn.seen.filter(({ query }) => query.has('orderBy'))).toEqual([]);
});

test('a document is a filled copy in the chosen folder, and keeps its values and its template', async () => {
  const quotation = await template();
  const folderId = drive.folder('Keelson/documents/2031/March');
  const { id } = await owner.create(D, offer(quotation, { folderId }));

  expect(drive.named('Offer')).toMatchObject([
    {
      parents: [folderId],
      content: { body: 'Dear Ada {{ total }},', table: '12', childTab: 'Ada {{ total }}' },
    },
  ]);
  const { body } = await owner.send('GET', `/documents/documents/${id}`);
  expect(body.data).toMatchObject({
    templateId: quotation.id,
    variableValues: VALUES,
    path: 'documents/2031/March',
  });
  expect(body.labels.templateId).toEqual({ [quotation.id]: 'Quotation' });
  const [action] = (await owner.list('audit.actions', `filter[resourceId]=${id}`)).data;
  expect(action).toMatchObject({ action: 'documents.documents.make', actorId: owner.account.id });
  expect((await owner.send('GET', `/documents/documents/${id}/history`)).body.data).toMatchObject([
    { op: 'insert' },
  ]);
});

test.each([
  [{ variableValues: { client: '' } }, 'variableValues.total'],
  [{ variableValues: { ...VALUES, extra: '' } }, 'variableValues.extra'],
  [{ folderId: 'root' }, 'folderId'],
  [{ name: ' ' }, 'name'],
])('%j is refused beside %s, and nothing is copied', async (mistake, field) => {
  await expect(owner.create(D, offer(await template(), mistake))).rejects.toMatchObject({
    errors: [{ field }],
  });
  expect(standIn.seen.filter(({ address }) => address.endsWith('/copy'))).toEqual([]);
});

test('it gets through an expired token and both kinds of rate limit', async () => {
  const quotation = await template();
  standIn.accessTokens.clear();
  standIn.script(/copy$/, () => googleError(403, 'userRateLimitExceeded', { 'retry-after': '0' }));
  standIn.script(
    /batchUpdate$/,
    () => googleError(429, 'RESOURCE_EXHAUSTED', { 'retry-after': '0' }),
    2,
  );
  await owner.create(D, offer(quotation));
  expect(drive.named('Offer')).toMatchObject([{ content: { table: '12' } }]);
});

describe('a failure halfway', () => {
  const failing = () => googleError(500, 'backendError');
  const copyingUnheard = ({ body }) => drive.add(JSON.parse(body)) && failing();

  test.each([
    ['filling in', /batchUpdate$/, failing],
    ['the answer to the copy', /copy$/, copyingUnheard],
  ])('at %s leaves no copy, and retries make one', async (_step, address, answer) => {
    const input = offer(await template(), { idempotencyKey: `${address}` });
    standIn.script(address, answer);
    await expect(owner.create(D, input)).rejects.toMatchObject({ code: 'drive_failed' });
    expect(drive.named('Offer')).toEqual([]);

    const first = await owner.create(D, input);
    expect((await owner.create(D, input)).id).toBe(first.id);
    await runSweeps();
    expect(drive.named('Offer')).toMatchObject([{ id: first.googleDocId }]);
  });

  test.each(['a retry', 'the sweep'])(
    'whose copy cannot be deleted is no document, and %s deletes it',
    async (cleaner) => {
      const input = offer(await template(), { idempotencyKey: cleaner });
      standIn.script(/batchUpdate$/, () => {
        standIn.script(/files\/[\w-]+$/, failing);
        return failing();
      });
      await expect(owner.create(D, input)).rejects.toMatchObject({ status: 502 });
      const [stray] = drive.named('Offer');
      await sync();
      expect([stray.name, (await owner.list(D)).data]).toEqual(['Offer', []]);

      await (cleaner === 'a retry' ? owner.create(D, input) : runSweeps());
      expect(drive.files.has(stray.id)).toBe(false);
    },
  );

  test('a second press while the first is at work makes no second copy', async () => {
    const input = offer(await template(), { idempotencyKey: 'twice' });
    const answers = [];
    standIn.script(/batchUpdate$/, async () => {
      answers.push(await owner.send('POST', '/documents/documents', input));
    });
    await owner.create(D, input);
    expect([answers[0].body.code, drive.named('Offer').length]).toEqual(['in_progress', 1]);
  });
});

test('a record fills the variables that are named like its fields, as far as the caller may read', async () => {
  const { id } = await template({
    body: '{{ Total due }} {{paid}} {{client}} {{ client.email }} {{other}}',
  });
  await owner.send('POST', `/documents/templates/${id}/detect`);
  const ask = async (...keys) => {
    const caller = await site.callerWith('documents', ...keys);
    return (
      await caller.send(
        'GET',
        `/documents/templates/${id}/values?resource=database.public.job&recordId=7`,
      )
    ).body;
  };
  const own = { 'Total due': '1250.50', paid: 'No' };
  expect((await ask('database')).data).toEqual({
    ...own,
    client: 'Northfield Joinery',
    'client.email': 'post@example.com',
  });
  expect((await ask('database.public.job')).data).toEqual({ ...own, client: '1' });
  expect((await ask()).status).toBe(403);
});

test('a PDF is downloaded, or saved as a private file by someone who may upload', async () => {
  const { id } = await owner.create(D, offer(await template(), { name: 'Offer 1/2' }));
  const download = await owner.fetch(`/api/v1/documents/documents/${id}/pdf`);
  expect(download.headers.get('content-disposition')).toContain('Offer 1-2.pdf');
  expect(await download.text()).toMatch(/^%PDF.*Dear Ada/s);

  const save = (caller) => caller.send('POST', `/documents/documents/${id}/save-pdf`);
  expect((await save(await site.callerWith('documents'))).status).toBe(403);
  const saved = await owner.get('storage.files', (await save(owner)).body.data.id);
  expect(saved).toMatchObject({
    name: 'Offer 1-2.pdf',
    mimeType: 'application/pdf',
    public: false,
  });

  standIn.script(/export$/, () => googleError(403, 'exportSizeLimitExceeded'));
  expect((await save(owner)).body).toMatchObject({
    status: 413,
    detail: expect.stringContaining('10 MB'),
  });
});

test('one key gives one file for each template, and never a file of another', async () => {
  const idempotencyKey = 'order-7';
  const [first, second] = [await template(), await template()];
  const make = async () => [
    (await owner.create('documents.templates', { idempotencyKey })).id,
    (await owner.create(D, { idempotencyKey })).id,
    (await owner.create(D, offer(first, { idempotencyKey }))).id,
    (await owner.create(D, offer(second, { idempotencyKey }))).id,
  ];
  const made = await make();
  expect([new Set(made).size, await make()]).toEqual([4, made]);
});

test('no odd input makes a task that talks to Drive fail', async () => {
  const ids = new Map();
  for (const name of ['documents.templates', 'documents.documents']) {
    ids.set(name, (await owner.create(name, { name: 'Plain' })).id);
  }
  const doors = (await doorsOf(owner)).filter(
    ({ operationId }) =>
      operationId.startsWith('documents.') &&
      site.app.registry.operations.get(operationId)?.kind === 'task',
  );
  // Their inputs are strict, so it takes many tries for a few to get as far as Drive.
  const { faults, accepted } = await tryOddRequests(owner, doors, ids, 60);
  expect(faults).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
}, 300_000);
