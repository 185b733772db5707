// Gives the rules that have work their turns, a few at once, so that a slow one holds up no other.

import { setTimeout as sleep } from 'node:timers/promises';
import { eq } from 'drizzle-orm';
import { type Context, findRow, logOf, type Poller } from '@/lib';
import { ruleTable } from '../schema';
import { matchChanges } from '../starts/changes';
import { advanceRuns } from './advance';

// The trigger sends no NOTIFY, which would have every commit take one database-wide lock.
const LOOK_MS = 500;
// Each holds a connection of the pool that serves requests.
const AT_ONCE = 3;

export const dispatcher: Poller = {
  name: 'automations.run',
  pauseSeconds: LOOK_MS / 1000,
  poll: (context, stopping) => runDue(context, stopping).then(() => 'idle'),
};

/** Works until nothing is due that this process can take. Then it throws what a turn threw, if any did. */
export async function runDue(context: Context, stopping: AbortSignal): Promise<void> {
  const turns = new Map<string, Promise<unknown>>();
  const restsUntil = new Map<string, number>();
  let failure: unknown;
  let hasMovedOn = false;
  async function turn(id: string): Promise<void> {
    const hasWorked = await work(context, id).catch((error) => {
      logOf(context).error({ rule: id, error }, 'A batch of runs failed');
      failure = error;
    });
    if (hasWorked) hasMovedOn = true;
    else restsUntil.set(id, Date.now() + LOOK_MS);
  }

  try {
    while (!stopping.aborted) {
      const wasIdle = turns.size === 0;
      for (const id of await dueRules(context)) {
        if (turns.size >= AT_ONCE || turns.has(id) || (restsUntil.get(id) ?? 0) > Date.now())
          continue;
        turns.set(
          id,
          turn(id).finally(() => turns.delete(id)),
        );
      }
      if (turns.size > 0) {
        await Promise.race([...turns.values(), sleep(LOOK_MS, null, { ref: false })]);
      } else if (wasIdle) {
        if (!hasMovedOn || restsUntil.size === 0) break;
        // One rule's writes may have given work to another that rests.
        hasMovedOn = false;
        restsUntil.clear();
      }
    }
  } finally {
    await Promise.all(turns.values());
  }
  if (failure) throw failure;
}

/** A rule that paused at the mail limit still matches its changes, so it can say how many wait. */
async function dueRules({ sql }: Context): Promise<string[]> {
  const rules = await sql<{ id: string }[]>`
    select id from keelson.automations_rules rule
    where (status = 'active' or is_held) and coalesce(
        (select true from keelson.kernel_row_changes where subscription_id = rule.id and status = 'pending' order by position limit 1),
        (select true from keelson.automations_runs where rule_id = rule.id and status = 'new' order by position limit 1))
      or status = 'active' and (
        select due_at <= now() from keelson.automations_runs where rule_id = rule.id and status = 'waiting'
        order by due_at limit 1)
    order by random()`;
  return rules.map(({ id }) => id);
}

async function work(context: Context, id: string): Promise<boolean> {
  const rule = await findRow(context, ruleTable, eq(ruleTable.id, id));
  if (!rule) return false;
  if (rule.status === 'active' && (await advanceRuns(context, rule))) return true;
  return (rule.status === 'active' || rule.isHeld) && matchChanges(context, rule);
}
