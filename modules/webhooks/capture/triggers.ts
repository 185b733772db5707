// Putting a subscription's triggers on its table.

import { invalid, t, type WriteContext } from '@/lib';
import { RowTriggers } from '@/lib/extend';
import type { Subscription } from '../schema';
import { checkFilter, predicateFor, refusedAs } from './conditions';
import { secretColumnsOf, secretRule } from './secret-columns';
import type { Table } from './tables';

export const triggers = new RowTriggers('webhooks', '_keelson_webhook_');

/** A column that was secret stays so, unless that is decided `afresh`. */
export async function installTriggers(
  context: WriteContext,
  table: Table,
  subscription: Subscription,
  { afresh = false } = {},
): Promise<void> {
  const { id, status, when } = subscription;
  if (!table.mayAddTriggers) {
    throw invalid(
      'table',
      t('Keelson’s database role lacks the TRIGGER privilege on {table}.', { table: table.name }),
    );
  }
  const known = afresh ? undefined : await triggers.stored(context, id);
  const secretColumns = secretColumnsOf(table, await secretRule(context), known);
  const filter = { ...subscription, secretColumns };
  await checkFilter(context, table, filter);
  const installing = triggers.install(context, {
    ...filter,
    quotedTable: table.quotedName,
    typeLookup: table.typeLookup,
    isActive: status !== 'disabled',
    when: (operation) => predicateFor(operation, filter),
  });
  await refusedAs(when ? 'when' : 'conditions', installing);
  if (when) await refuseVolatileCalls(context, id);
}

/** A condition runs inside each write, so it may not sleep, write or take a number from a sequence. */
async function refuseVolatileCalls({ sql }: WriteContext, id: string): Promise<void> {
  const [called] = await sql<{ name: string }[]>`
    select proname as name
    from pg_trigger, regexp_matches(tgqual::text, 'funcid ([0-9]+)', 'g') call
    join pg_proc on pg_proc.oid = call[1]::oid
    where starts_with(tgname, ${triggers.stemOf(id)}) and provolatile = 'v'`;
  if (called)
    throw invalid(
      'when',
      t('A condition cannot call {name}(), which is volatile.', { name: called.name }),
    );
}
