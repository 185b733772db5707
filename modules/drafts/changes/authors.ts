// In whose view, and with whose rights, a change is tried.

import {
  forbidden,
  isProblem,
  isSignedIn,
  namesOf,
  type Resource,
  type Row,
  t,
  type WriteContext,
} from '@/lib';
import {
  asProposer,
  assertMayRead,
  assertTakesDrafts,
  type Edit,
  explainFailure,
  mayStage,
  remove,
  scopeOfActor,
  update,
  type View,
  viewOf,
} from '@/lib/extend';
import type { Change } from './changes';
import { changesTo, referencesIn } from './needs';
import { fieldAt, fromPaths } from './paths';
import { replayOne, withEveryRight } from './replay';
import { afterNeeded } from './trial';

type Writing = View<WriteContext>;

/** The caller's view for staging, in which `propose` stands for the keys to write. */
export async function viewToStage(
  context: WriteContext,
  resource: Resource,
  verb: Edit['verb'],
): Promise<Writing> {
  const scope = { ...context.scope, proposesFor: undefined };
  assertMayRead(scope, resource);
  const names = namesOf(resource).inSentence;
  assertTakesDrafts(resource);
  if (!mayStage(scope, resource, verb))
    throw forbidden(t('You may not propose this change to {plural}.', names));
  return viewOf(await asProposer({ ...context, scope, stage: undefined }), resource);
}

/** The view of a change's author with every right, since hooks may go by who makes a record. */
export async function viewOfAuthor(
  { context, resource }: Writing,
  { authorId }: Change,
): Promise<Writing> {
  const { app } = context;
  const author = authorId && (await scopeOfActor(app, { kind: 'user', accountId: authorId }));
  const scope = author && isSignedIn(author) ? author : context.scope;
  return viewOf(withEveryRight({ ...context, scope }), resource);
}

/**
 * Whose view the merged change is tried in. If others have had a hand in it, the caller's edit is first
 * tried alone, on the record as staged: they need the rights for that, and not for the rest.
 */
export async function makerAfter(
  view: Writing,
  prior: Change,
  edit: Edit,
  sent: Row,
): Promise<Writing> {
  const { context, resource } = view;
  const isOwn = prior.authorId === (context.scope.account?.id ?? null);
  if (isOwn && Object.keys(prior.input).every((path) => fieldAt(view, path))) return view;
  const author = await viewOfAuthor(view, prior);
  const added = await changesTo(context, prior, await referencesIn(view, sent));
  const needs = [...prior.needs, ...added.needs];
  const isChecked = await afterNeeded(context, { ...prior, needs }, async (within) => {
    try {
      await replayOne({ ...author, context: { ...within, scope: author.context.scope } }, prior);
    } catch (error) {
      throw new Unmade(await explainFailure(context, error));
    }
    const own = { ...view, context: within };
    if (edit.verb === 'delete') await remove(own, prior.recordId, undefined, edit.force);
    else await update(own, prior.recordId, fromPaths(resource, sent));
    return true;
  }).catch((error) =>
    error instanceof Unmade && isProblem(error.reason) ? false : Promise.reject(error),
  );
  // What is staged no longer passes, and this edit may be what mends it.
  return isChecked ? author : view;
}

class Unmade extends Error {
  readonly reason: unknown;

  constructor(reason: unknown) {
    super('The staged change could not be made.', { cause: reason });
    this.reason = reason;
  }
}
