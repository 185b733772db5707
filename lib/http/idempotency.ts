// `Idempotency-Key`: a write that is sent again gets its first answer, and is not done twice.

import { decrypt, encrypt } from '../crypto/keyring';
import { hashToken } from '../crypto/tokens';
import { lock } from '../db/locks';
import { answerTable } from '../db/schema';
import { conflict, invalid, Problem } from '../errors/problem';
import { job } from '../jobs/job';
import { t } from '../language/messages';
import { borrowingFor } from '../operations/call';
import type { Operation } from '../operations/operation';
import { inTransaction, runAlone } from '../operations/transaction';
import type { Reply } from '../requests/endpoint';
import { clientAddress } from '../requests/peer';
import type { Context } from '../runtime/context';
import { encryptedColumn } from '../secrets/places';
import { fingerprinted } from './fingerprint';

interface KeyedCall {
  key: string;
  operation: Operation;
  request: Request;
  readInput(request: Request): unknown;
  answer(context: Context, input: unknown): Promise<Reply | Response>;
}

interface StoredAnswer extends Pick<Reply, 'status' | 'headers'> {
  fingerprint: string;
  /** The body, in base64. */
  bytes?: string;
  /** Such as a cookie. */
  added: [string, string][];
}

const MAX_KEY_LENGTH = 255;

/** An answer may hold a new API key or a session, and the fingerprint is that of a password. */
export const storedAnswers = encryptedColumn(answerTable.answer, ({ key }: { key: string }) =>
  purposeOf(key),
);

export const pruneAnswers = job('kernel.pruneAnswers', {
  schedule: '17 * * * *',
  async run({ sql }): Promise<void> {
    await sql`delete from keelson.kernel_answers where expires_at < now()`;
  },
});

/** Only a success is kept: a refused call has changed nothing, and may be tried again. */
export async function answerOnce(context: Context, call: KeyedCall): Promise<Reply> {
  const key = storedKey(context, call.key);
  const { request, fingerprint } = fingerprinted(call.request);
  const input = await call.readInput(request);

  async function answer(within: Context): Promise<Reply> {
    const reply = await wholeReply(await call.answer(within, input));
    const stored: StoredAnswer = {
      fingerprint: await fingerprint(),
      status: reply.status,
      headers: reply.headers,
      bytes: reply.body?.toString('base64'),
      added: context.request?.responseHeaders ?? [],
    };
    const { keyring } = context.app.runtime;
    await store(within, key, encrypt(keyring, purposeOf(key), JSON.stringify(stored)));
    return reply;
  }

  const borrowing = borrowingFor(context, call.operation, input);
  if (call.operation.kind === 'write') {
    // The change and its answer commit together.
    return inTransaction(borrowing, async (within) => {
      await lock(within, `answer.${key}`);
      return (await replay(within, key, fingerprint)) ?? answer(within);
    }).catch(async (thrown) => {
      throw await context.app.registry.resources.explain(context, thrown);
    });
  }
  return runAlone(borrowing, `answer.${key}`, async (alone) => {
    const replayed = await replay(alone, key, fingerprint);
    if (replayed) return replayed;
    await store(alone, key, null);
    return answer(alone).catch(async (error) => {
      await alone.sql`delete from keelson.kernel_answers where key = ${key}`;
      throw error;
    });
  });
}

/** The keys of the answers whose body matches. One that can no longer be read might, so it counts. */
export async function answersMatching({ app, sql }: Context, pattern: RegExp): Promise<string[]> {
  const keys: string[] = [];
  const stored = sql<{ key: string; answer: string }[]>`
    select key, answer from keelson.kernel_answers where answer is not null`;
  for (const { key, answer } of await stored) {
    try {
      const { bytes = '' }: StoredAnswer = JSON.parse(
        decrypt(app.runtime.keyring, purposeOf(key), answer),
      );
      if (pattern.test(Buffer.from(bytes, 'base64').toString())) keys.push(key);
    } catch {
      keys.push(key);
    }
  }
  return keys;
}

function storedKey(context: Context, key: string): string {
  if (key === '' || key.length > MAX_KEY_LENGTH) {
    throw invalid(
      '',
      t(
        '{count, plural, one {An Idempotency-Key has 1 to {count} character.} other {An Idempotency-Key has 1 to {count} characters.}}',
        { count: MAX_KEY_LENGTH },
      ),
    );
  }
  const { actor } = context.scope;
  const account = 'accountId' in actor ? actor.accountId : clientAddress(context);
  // An API key may hold less than its account, so it gets only its own answers.
  return hashToken(`${actor.kind === 'key' ? actor.keyId : account} ${key}`);
}

async function replay(
  { app, sql, request }: Context,
  key: string,
  fingerprint: () => Promise<string>,
): Promise<Reply | undefined> {
  const [row] = await sql<{ answer: string | null }[]>`
    select answer from keelson.kernel_answers where key = ${key} and expires_at > now()`;
  if (!row) return undefined;
  if (row.answer === null) {
    throw conflict(
      'interrupted',
      t(
        'The first request with this Idempotency-Key was cut off. See whether it took effect before you send it with a new key.',
      ),
    );
  }
  const stored: StoredAnswer = JSON.parse(decrypt(app.runtime.keyring, purposeOf(key), row.answer));
  if (stored.fingerprint !== (await fingerprint())) {
    const message = t('This Idempotency-Key was already used for a different request.');
    throw new Problem(422, 'idempotency_key_reused', message);
  }
  request?.responseHeaders.push(...stored.added);
  return {
    status: stored.status,
    headers: { ...stored.headers, 'idempotent-replayed': 'true' },
    body: stored.bytes === undefined ? undefined : Buffer.from(stored.bytes, 'base64'),
  };
}

async function store({ sql }: Context, key: string, answer: string | null): Promise<void> {
  await sql`
    insert into keelson.kernel_answers (key, answer, expires_at)
    values (${key}, ${answer}, now() + interval '24 hours')
    on conflict (key) do update set answer = excluded.answer, expires_at = excluded.expires_at`;
}

/** The reply with its body as bytes, so that a replay has exactly the same ones. */
async function wholeReply(reply: Reply | Response): Promise<Reply & { body?: Buffer }> {
  if (reply instanceof Response) {
    const body = reply.body ? Buffer.from(await reply.arrayBuffer()) : undefined;
    return { status: reply.status, headers: Object.fromEntries(reply.headers), body };
  }
  const { body, headers } = reply;
  if (body === undefined) return { ...reply, body };
  if (body instanceof Uint8Array) return { ...reply, body: Buffer.from(body) };
  const typed = { 'content-type': 'application/json', ...headers };
  return { ...reply, headers: typed, body: Buffer.from(JSON.stringify(body)) };
}

function purposeOf(key: string): string {
  return `kernel.answers.${key}`;
}
