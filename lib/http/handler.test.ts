import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { call, defineModule, read, write } from '@/lib';
import { freshSite } from '@/testing';

const addNote = write('probe.addNote', {
  access: 'signedIn',
  input: z.object({ text: z.string() }),
  async run({ sql }, { text }) {
    const [{ caller }] = await sql`
      insert into note values (${text}) returning current_setting('keelson.caller') as caller`;
    return JSON.parse(caller);
  },
});
const operations = [
  addNote,
  write('probe.addThenFail', {
    access: 'signedIn',
    async run(context) {
      await call(context, addNote, { text: 'nested' });
      await context.db.execute('select secret_column from note');
    },
  }),
  read('probe.echo', {
    access: 'public',
    input: z.object({ word: z.string() }),
    run: async (_, input) => input,
  }),
];
const site = await freshSite({
  modules: [defineModule({ key: 'probe', operations })],
  sql: 'create table note (text text)',
});
const { owner, stranger } = site;

describe('request ids', () => {
  const idOf = async (given) =>
    (await stranger.send('GET', '/nowhere', undefined, { 'x-request-id': given })).headers.get(
      'x-request-id',
    );

  test('a well-formed one is echoed, and any other replaced', async () => {
    expect(await idOf('req_01ARZ3NDEKTSV4RRFFQ69G5FAV')).toBe('req_01ARZ3NDEKTSV4RRFFQ69G5FAV');
    expect(await idOf('req_<script>')).toMatch(/^req_[0-9A-Z]{26}$/);
  });

  test('a write’s transaction knows its caller and request', async () => {
    const { body, headers } = await owner.send('POST', '/probe/add-note', { text: 'one' });
    const requestId = headers.get('x-request-id');
    expect(body.data).toMatchObject({
      actor: { kind: 'key', accountId: owner.account.id },
      source: 'api',
      requestId,
      correlationId: requestId,
    });
  });
});

test('a refusal is a problem document that names each field', async () => {
  const { status, headers, body } = await stranger.send('GET', '/probe/echo?wrod=hello');
  expect([status, headers.get('content-type')]).toEqual([422, 'application/problem+json']);
  expect(body).toMatchObject({ status: 422, code: 'invalid_input' });
  expect(body.errors).toEqual([
    { field: 'word', message: 'This is required.' },
    { field: 'wrod', message: 'There is no such field.' },
  ]);
});

test('a failure rolls back nested writes, and tells nothing of the query', async () => {
  const { status, body } = await owner.send('POST', '/probe/add-then-fail');
  expect([status, body.code]).toEqual([500, 'internal_error']);
  expect(JSON.stringify(body)).not.toContain('secret_column');
  expect(await site.sql`select from note where text = 'nested'`).toHaveLength(0);
});

test.each([
  ['broken JSON', '{"text":', 422, /not valid JSON/],
  ['an array', '[]', 422, /must be a JSON object/],
  ['a NUL', '{"text":"a\\u0000"}', 422, /NUL/],
  ['half a surrogate pair', '{"text":"\\ud800"}', 422, /broken character/],
  ['bytes that are not UTF-8', Buffer.from('{"text":"\xe9"}', 'latin1'), 422, /not UTF-8/],
  ['deep nesting', `{"text":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 422, /nested/],
  ['five megabytes', `{"text":"${'a'.repeat(5_000_000)}"}`, 413, /larger than/],
])('a body of %s is refused with its cause', async (_, body, status, cause) => {
  const response = await owner.fetch('/api/v1/probe/add-note', { method: 'POST', body });
  expect(response.status).toBe(status);
  expect((await response.json()).detail).toMatch(cause);
});

test('a wrong method is a 405, and a wrong address a 404', async () => {
  const { status, headers } = await owner.send('PUT', '/users/roles');
  expect([status, headers.get('allow')]).toEqual([405, 'GET, POST']);
  expect((await owner.send('GET', '/users/nothing')).status).toBe(404);
  expect((await owner.send('GET', '/users/roles/not-a-uuid')).status).toBe(404);
  expect((await owner.send('GET', '/users/roles/%E0%A4%A')).status).toBe(404);
});

test('health is open to all', async () => {
  const response = await stranger.fetch('/api/health');
  expect([response.status, await response.json()]).toEqual([200, { status: 'ok' }]);
});

test('the OpenAPI document shows each caller what they may call', async () => {
  const pathsFor = async (caller) => (await caller.send('GET', '/openapi.json')).body.paths;
  const forReader = await pathsFor(await site.callerWith('users.accounts.read'));
  expect(Object.keys(forReader['/api/v1/users/accounts'])).toEqual(['get']);
  expect(Object.keys(await pathsFor(stranger)).filter((path) => path.includes('users'))).toEqual(
    [],
  );

  const { post } = (await pathsFor(owner))['/api/v1/users/accounts'];
  const [request, answer] = [post.requestBody, post.responses[201]].map(
    ({ content }) => content['application/json'].schema,
  );
  expect(request.required).toEqual(['email']);
  expect(Object.keys(request.properties)).toContain('password');
  expect(JSON.stringify(answer)).not.toContain('password');
});
