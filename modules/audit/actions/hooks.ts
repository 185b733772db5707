// Every write, refusal and traced operation leaves an action, and no module has to remember it.

import {
  type Context,
  clientAddress,
  isProblem,
  type Operation,
  type Problem,
  type RecordResult,
  recordId,
  remember,
} from '@/lib';
import { type Failure, type Hooks, isWriting, loadCatalog, type Subject } from '@/lib/extend';
import { recordActivity, recordActivityWithCommit } from './activity';
import { type Intent, prepareAction, storeAction } from './record-action';

const REFUSALS = [401, 403, 429];
const REPEAT_MS = 60_000;

export const hooks: Hooks = {
  operation(context, { operation, input }, next): Promise<unknown> {
    // What a staged import saves along the way has not happened.
    const isStaged = isWriting(context) && context.stage;
    const isTraced = !isStaged && (operation.kind === 'write' || operation.trail?.event);
    return isTraced
      ? next().then((output) => noteSuccess(context, operation, input, output))
      : next();
  },
  failure: noteFailure,
  writeRequest: recordActivity,
};

async function noteSuccess(
  context: Context,
  operation: Operation,
  input: unknown,
  output: unknown,
): Promise<unknown> {
  const subject = await subjectOf(context, operation, input, output);
  const intent = { ...subject, category: operation.kind, event: operation.trail?.event };
  if (
    isWriting(context) &&
    context.withCommit &&
    operation === context.request?.servedBy?.operation
  ) {
    context.withCommit(await prepareAction(context, operation.name, intent));
    if (!(output instanceof Response)) recordActivityWithCommit(context);
  } else await storeAction(context, operation.name, intent);
  return output;
}

async function noteFailure(context: Context, failure: Failure): Promise<void> {
  const { name, operation, input, error } = failure;
  if (!isProblem(error)) return;
  const ownEvent = input === undefined ? undefined : operation?.trail?.failureEvent;
  if (!ownEvent && !REFUSALS.includes(error.status)) return;

  const subject = operation ? await subjectOf(context, operation, input) : {};
  const intent: Intent & Subject = {
    target: subject.target,
    comment: ownEvent ? subject.comment : error.english,
    status: 'error',
    category: 'refusal',
    reason: error.code,
    event: ownEvent ?? 'access.denied',
  };
  const { runtime } = context.app;
  const store = (): Promise<string> => storeAction(context, name, intent, runtime.aside);
  if (!canFlood(context, error, ownEvent)) return void (await store());
  const key = `${clientAddress(context)} ${context.scope.account?.id} ${name} ${error.code}`;
  await remember(runtime, { topic: 'audit.refusals', key, lifetimeMs: REPEAT_MS }, store);
}

/** Nobody can delete from the trail, so what a stranger can repeat at will is noted once a minute. */
function canFlood({ scope }: Context, { status }: Problem, ownEvent: string | undefined): boolean {
  return status === 429 || (!scope.account && !ownEvent);
}

async function subjectOf(
  context: Context,
  { name, trail }: Operation,
  input: unknown,
  output?: unknown,
): Promise<Subject> {
  if (trail?.about && input !== undefined) return trail.about(input, output);

  const type = name.slice(0, name.lastIndexOf('.'));
  const resource = (await loadCatalog(context.app)).named(type);
  if (!resource) return {};
  if (name === `${type}.create`) {
    const created = (output as RecordResult | undefined)?.data;
    return { target: { type, id: created && recordId(resource.shape.key, created) } };
  }
  const { id } = (input ?? {}) as { id?: unknown };
  return { target: { type, id: typeof id === 'string' ? id : undefined } };
}
