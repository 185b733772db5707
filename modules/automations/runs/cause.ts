// A step's correlation id, from which triggers and the mail count learn what caused a write. The jobs
// that the step enqueues inherit it.

import type { Context } from '@/lib';
import { chainId, isWriting } from '@/lib/extend';
import type { DueRun } from './queue';

const COUNTED = /^row_\d+_([0-9a-f-]{36})_chain_/;

/** The context for one run's step, in a batch that other chains share. */
export async function causedBy(
  context: Context,
  ruleId: string,
  depth: number,
  { chain, isApproved }: DueRun,
): Promise<Context> {
  const correlationId = chainId(depth + 1, isApproved ? `${ruleId}_approved` : ruleId, chain);
  if (isWriting(context)) {
    await context.sql`
      select set_config('keelson.caller', regexp_replace(current_setting('keelson.caller'),
        '"correlationId":"[^"]*"', ${`"correlationId":"${correlationId}"`}), true)`;
  }
  return { ...context, correlationId };
}

/** The rule whose step this work follows from, unless someone has approved its run. */
export function ruleBehind({ correlationId }: Context): string | undefined {
  return COUNTED.exec(correlationId)?.[1];
}
