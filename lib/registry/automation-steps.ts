// How any module declares a kind of automation step. It is here so that `automations` can be deleted.

import type { z } from 'zod';
import type { Text } from '../language/messages';
import type { Resource } from '../resources/define/resource';
import type { Json } from '../resources/model/description';
import type { Context, WriteContext } from '../runtime/context';
import { slot } from '../slots/slots';

/** What a step knows of its run. */
export interface StepRun {
  /** The same for every attempt at this step of this run. Send it as an idempotency key. */
  key: string;
  rule: { id: string; name: string };
  /** Missing for a schedule that is about no record. */
  record?: { resource: Resource; id: string };
  /** Read the record through this. If its deletion started the run, it is still found here. */
  reader: Context;
  /** Fills in a text's placeholders, with the rule's rights. */
  fill(text: string): Promise<string>;
  /** The same for every text in a value. A text that is one placeholder gives its value as it is stored. */
  fillValues<Value extends Json>(value: Value): Promise<Value>;
}

/** What a step answers. `result` is shown in the run. */
export interface StepOutcome {
  result?: Json;
  /** Ends the run here. */
  stop?: boolean;
  /** The next step begins after this long. */
  waitSeconds?: number;
}

interface Common<Shape extends z.ZodObject, Input extends Json> {
  label: Text;
  /** A Lucide icon's name. */
  icon: string;
  /** What a step holds besides `type`. Its `.meta()` describes the builder's form, as for settings. */
  shape: Shape;
  /** It cannot be used on a schedule that is about no record. */
  needsRecord?: boolean;
  /** It is known to send mail, so it waits at the mail limit, and counts as one if it queues none itself. */
  mails?: boolean;
  /**
   * Throws `invalid` for what could never work, such as a field that is gone. It is asked with the
   * saver's rights at each save, and later to find broken rules. Placeholders are checked for you.
   */
  check?(context: Context, step: z.output<Shape>, resource?: Resource): Promise<void> | void;
  /** Works out what to do, and changes nothing. A run shows this as the input, and so does a trial. */
  prepare(context: Context, step: z.output<Shape>, run: StepRun): Promise<Input>;
  /** What a run and a trial show in place of the input, where that may hold a secret or an id. */
  shown?(input: Input): Json;
  /** What `keelson config export` writes in place of stored fields, with `LOCAL_VALUE` for what may be secret. */
  exported?(step: Record<string, Json>): Record<string, Json>;
}

type Running<Within, Input> = (
  context: Within,
  input: Input,
  run: StepRun,
) => Promise<StepOutcome | undefined>;

/**
 * A step that `writes` runs in the transaction that moves its run on, so it happens exactly once. It
 * may enqueue a job, and a trial runs it and rolls it back. One that acts `outside` holds no
 * transaction, may be repeated after a crash, and is never run in a trial.
 */
export type StepDefinition<Shape extends z.ZodObject, Input extends Json> = Common<Shape, Input> &
  (
    | { effect: 'writes'; run: Running<WriteContext, Input> }
    | { effect: 'outside'; run: Running<Context, Input> }
  );

/** A kind of step, for `stepTypes.fill`. */
export type StepType = StepDefinition<z.ZodObject, Json> & { type: string };

/** The kinds of step. Add yours in the manifest: `fills: [stepTypes.fill(step)]`. */
export const stepTypes = slot<StepType>('automations.stepTypes');

/** Declares a kind of step. One that throws is tried again, unless it throws a 4xx `Problem`. */
export function stepType<Shape extends z.ZodObject, Input extends Json>(
  type: string,
  definition: StepDefinition<Shape, Input>,
): StepType {
  return { ...definition, type } as unknown as StepType;
}
