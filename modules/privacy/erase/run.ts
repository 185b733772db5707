// An erasure as a run. Its request holds the address, so that is sealed, and dropped with the rest.

import { randomUUID } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import {
  assertAllowed,
  type Context,
  decrypt,
  encrypt,
  encryptedPlaces,
  findRow,
  inTransaction,
  type RunView,
  runKind,
  t,
  type WriteContext,
  writeRows,
} from '@/lib';
import { borrowingAs, systemContext } from '@/lib/extend';
import { addressesBehind, tablesHolding } from '../find/scan';
import { loadTables } from '../find/tables';
import type { Receipt } from '../outputs';
import { erasureTable } from '../schema';
import { ERASE, ERASURES } from '../shared';
import { erasePerson } from './erase';
import { erasures, loadReceipt } from './receipts';

const KIND = 'privacy.erasure';

interface Sealed {
  email?: string;
  reason?: string | null;
}

export const erasureRun = runKind(KIND, {
  input: z.object({
    id: z.uuid(),
    hashes: z.array(z.string()),
    repeats: z.uuid().optional(),
    modules: z.array(z.string()).optional(),
    sealed: z.string().optional(),
  }),
  async task(caller, { id, hashes, repeats, modules, sealed }, progress): Promise<Receipt> {
    assertAllowed({ permission: ERASE }, caller.scope);
    const context = borrowingAs(caller, { long: 'work' });
    const tables = [...(await loadTables(context)).values()];
    const { keyring } = context.app.runtime;
    const { email, reason }: Sealed = sealed ? JSON.parse(decrypt(keyring, KIND, sealed)) : {};
    // It has one if it was cut off after its commit.
    const done = await findRow(context, erasureTable, eq(erasureTable.id, id));
    let emails = email ? [email] : await addressesBehind(context, tables, done?.hashes ?? hashes);

    if (!done) {
      emails = await erasePerson(
        context,
        { id, emails, hashes, reason, repeats, modules },
        async (within) => {
          await progress(0);
          await dropRequests(within, id, hashes);
        },
      );
    }
    // What other modules hold was meant to stay.
    if (!modules) await noteUnreached(context, id, await tablesHolding(context, tables, emails));
    return loadReceipt(context, id);
  },
});

export const sealedRequests = encryptedPlaces.fill({
  name: KIND,
  async rewrite({ sql }, reencrypt): Promise<void> {
    const runs = await sql<{ id: string; input: string }[]>`
      select id, input from keelson.kernel_runs where kind = ${KIND} for no key update`;
    for (const { id, input } of runs) {
      const request: { sealed?: string } = JSON.parse(input);
      if (!request.sealed) continue;
      const fresh = JSON.stringify({ ...request, sealed: reencrypt(KIND, request.sealed) });
      await sql`update keelson.kernel_runs set input = ${fresh} where id = ${id}`;
    }
  },
});

export function startErasure(
  context: Context,
  {
    email,
    reason,
    ...request
  }: Sealed & { hashes: string[]; repeats?: string; modules?: string[] },
): Promise<RunView<Receipt>> {
  const sealed = encrypt(context.app.runtime.keyring, KIND, JSON.stringify({ email, reason }));
  const about = { resource: ERASURES, title: t('Erasing a person') };
  return erasureRun.start(context, about, { ...request, id: randomUUID(), sealed });
}

/** This run's, and those of earlier tries that failed or were cancelled. */
async function dropRequests({ sql }: WriteContext, id: string, hashes: string[]): Promise<void> {
  await sql`
    update keelson.kernel_runs set input = (input::jsonb - 'sealed')::text
    where case when kind = ${KIND} then input::jsonb ->> 'id' = ${id}
      or status in ('failed', 'cancelled') and input::jsonb -> 'hashes' ?| ${hashes}::text[] end`;
}

/** Not as the caller, who may be the person, and whose name would enter the trail again. */
async function noteUnreached({ app }: Context, id: string, sentences: string[]): Promise<void> {
  if (sentences.length === 0) return;
  const unreached = sql`${erasureTable.unreached} || array(
    select sentence from unnest(${sql.param(sentences)}::text[]) sentence where sentence <> all(${erasureTable.unreached}))`;
  await inTransaction(systemContext(app, 'job'), (context) =>
    writeRows(
      context,
      erasures,
      context.tx.update(erasureTable).set({ unreached }).where(eq(erasureTable.id, id)).returning(),
    ),
  );
}
