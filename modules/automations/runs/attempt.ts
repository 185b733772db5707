import { type Context, inSavepoint, type Json, type WriteContext } from '@/lib';
import type { StepOutcome, StepRun } from '@/lib/extend';
import { explainFailure, isWriting } from '@/lib/extend';
import type { ParsedStep } from '../steps/known';

/** What came of trying a step once. `input` is as it may be shown. */
export interface Attempt extends StepOutcome {
  input?: Json;
  error?: unknown;
}

export interface Checking {
  /** What the commit would refuse fails the step. It costs three more statements. */
  checksDeferred?: boolean;
}

/** In a transaction, a failure undoes only this step, and a step that acts outside is only prepared. */
export async function attemptStep(
  context: Context,
  { type, values }: ParsedStep,
  runFor: (context: Context) => StepRun,
  { checksDeferred }: Checking = {},
): Promise<Attempt> {
  let input: Json | undefined;
  async function take(within: Context): Promise<StepOutcome | undefined> {
    const run = runFor(within);
    const prepared = await type.prepare(within, values, run);
    input = type.shown ? type.shown(prepared) : prepared;
    if (type.effect !== 'writes')
      return isWriting(within) ? undefined : type.run(within, prepared, run);
    const outcome = await type.run(within as WriteContext, prepared, run);
    if (checksDeferred) await checkDeferred(within);
    return outcome;
  }
  try {
    const outcome = await (isWriting(context) ? inSavepoint(context, take) : take(context));
    return { ...outcome, input };
  } catch (thrown) {
    return { input, error: (await explainFailure(context, thrown)) ?? new Error(String(thrown)) };
  }
}

/** The rollback leaves the constraints deferred, as later steps may need them to be. */
async function checkDeferred({ sql }: Context): Promise<void> {
  await sql`savepoint deferred`;
  await sql`set constraints all immediate`;
  await sql`rollback to savepoint deferred`;
}
