// The kernel keeps no drafts. A module that does gives `changeSet` its meaning.

import { z } from 'zod';
import { allows } from '../../access/rules';
import type { Scope } from '../../access/scope';
import type { Overlay } from '../../db/overlay';
import { forbidden, invalid, Problem } from '../../errors/problem';
import { t } from '../../language/messages';
import type { Operation } from '../../operations/operation';
import { enabledModules } from '../../operations/switches';
import { readJson } from '../../requests/body';
import { type Context, overlaying, type WriteContext } from '../../runtime/context';
import { fillingsOf, slot } from '../../slots/slots';
import type { NamedAction, Resource } from '../define/resource';
import { MAX_LEVELS } from '../model/children';
import type { Verb } from '../model/declaration';
import type { Json, RecordResult, Row } from '../model/description';
import { namesOf } from '../model/names';
import { assertAuthorized, isAuthorized, mayDo, mayRead, mayTake, ruleFor } from './access';
import { loadCatalog } from './catalog';
import type { View } from './view';

type Work<Result> = (context: WriteContext) => Promise<Result>;

/** One create, update or delete, as its caller sent it. */
export interface Edit {
  verb: Exclude<Verb, 'read'>;
  recordId?: string;
  values: Record<string, unknown>;
  ifMatch?: string;
  force?: boolean;
}

/** Where the saves of an import or a bulk change go, when it names a change set. */
export interface Stage {
  /** Puts an edit in the set, and gives the record as it would be. */
  (view: View<WriteContext>, edit: Edit): Promise<RecordResult | undefined>;
  /** Stages those edits that need no trial of their own, and gives them. It refuses none. */
  together(view: View<WriteContext>, edits: Edit[]): Promise<Set<Edit>>;
  /** The set as it was when the work began, or at the last `refresh`. */
  overlay: Overlay;
  refresh(context: WriteContext): Promise<void>;
}

/** What a change of a resource's defined fields does to its values. */
interface FieldMoves {
  /** Where a field's value goes, and whether it stays whole. Undefined if the field is removed. */
  ofValue(
    name: string,
    value: Json,
    isTranslation: boolean,
  ): { name: string; value: Json; isWhole: boolean } | undefined;
  /** A row of the table, by column, as it would now be stored. */
  ofRow(row: Row): Row;
}

/** What the kernel asks of the module that keeps change sets. */
export interface ChangeSetKeeper {
  /** Answers in place of a create, update or delete with `changeSet`. Its input is an `Edit`, the set's `id` and the `resource`. */
  stage: Operation;
  /** Runs `work` in a context that has a `stage`. */
  stageAll<Result>(context: WriteContext, id: string, work: Work<Result>): Promise<Result>;
  /** A context whose reads see the set as applied, for a caller who may see it. */
  readThrough(context: Context, id: string): Promise<Context>;
  /** The same for a visitor, by the token of a preview link. Throws unless that holds. */
  preview(context: Context, token: string): Promise<Context>;
  /** Carries staged values along with the stored ones. It is asked while the module is off too. */
  followFields(context: WriteContext, resource: Resource, moves: FieldMoves): Promise<void>;
}

/** A slot for the module that keeps change sets. */
export const changeSetKeepers = slot<ChangeSetKeeper>('kernel.changeSets');

/** Undefined while no such module is on. */
export async function findKeeper({ app }: Context): Promise<ChangeSetKeeper | undefined> {
  const [filling] = fillingsOf(app, changeSetKeepers);
  const isOn = filling && (await enabledModules(app)).some(({ key }) => key === filling.module);
  return isOn ? filling.value : undefined;
}

/** For a call that names a change set, which is refused rather than done live. */
export async function requireKeeper(context: Context): Promise<ChangeSetKeeper> {
  const keeper = await findKeeper(context);
  if (keeper) return keeper;
  throw invalid('changeSet', t('Change sets are switched off.'));
}

/** Whether the caller holds a resource's `propose` key, and may read it. */
export function mayPropose(scope: Scope, resource: Resource): boolean {
  const rule = { ...ruleFor(resource, 'update'), permission: `${resource.name}.propose` };
  return Boolean(resource.drafts) && allows(rule, scope) && mayRead(scope, resource);
}

/** Whether the caller may put such a change in a change set: they could make it, or may propose it. */
export function mayStage(scope: Scope, resource: Resource, verb: Exclude<Verb, 'read'>): boolean {
  if (!resource.drafts || !resource.verbs.includes(verb) || !mayRead(scope, resource)) return false;
  if (mayDo(scope, resource, verb)) return true;
  return mayPropose(scope, resource) && isAuthorized(scope, resource, verb, null);
}

/** The same call, in which `propose` stands for the keys to write. Only for work that is staged or undone. */
export async function asProposer<Within extends Context>(context: Within): Promise<Within> {
  const catalog = await loadCatalog(context.app);
  // A record's children and links are parts of it.
  const withParts = (resource: Resource, level: number): string[] => [
    resource.name,
    ...resource.fields.flatMap(({ storage: { children, table } }) => {
      const part = children ? catalog.named(children.resource) : table && catalog.ofTable(table);
      return part && level <= MAX_LEVELS ? withParts(part, children ? level + 1 : Infinity) : [];
    }),
  ];
  const proposed = catalog.all.filter((resource) => mayPropose(context.scope, resource));
  const proposesFor = proposed.flatMap((resource) => withParts(resource, 0));
  return { ...context, scope: { ...context.scope, proposesFor } };
}

/** For the input of an operation that can stage all its saves. */
export const stagingShape = z.object({
  changeSet: z.string().max(100).optional().describe('Stage the changes in this change set.'),
});

/** With an id, `work` is done as a proposer, and its saves go to that set. Without, it is simply done. */
export async function stagingIn<Result>(
  context: WriteContext,
  changeSet: string | undefined,
  work: Work<Result>,
): Promise<Result> {
  if (changeSet === undefined) return work(context);
  return (await requireKeeper(context)).stageAll(await asProposer(context), changeSet, work);
}

/** While saves are staged, a context whose reads see their set as applied. Otherwise the same one. */
export function seeingStaged(context: WriteContext): WriteContext {
  if (!context.stage) return context;
  const { overlay, sql, db } = overlaying(context, context.stage.overlay);
  return { ...context, overlay, sql: sql as WriteContext['sql'], db, tx: db };
}

/** The values of the update that stands for an action on this record. The view is a proposer's. */
export function stagedValuesOf({ context, resource }: View, action: NamedAction, record: Row): Row {
  if (!action.stagedAs) throw cannotBeStaged();
  if (!mayTake(context.scope, resource, action))
    throw forbidden(t('You may not take this action.'));
  assertAuthorized(context.scope, resource, action.name, record);
  return action.stagedAs(record);
}

export function cannotBeStaged(): Problem {
  return notStageable(t('This cannot be staged. Outside a change set, it is done at once.'));
}

/** A delete's body is passed over, but a `changeSet` there must be refused, or the delete would be live. */
export async function strayChangeSet(request: Request): Promise<{ changeSet?: unknown }> {
  const body = request.body && (await readJson(request).catch(() => undefined));
  return body?.changeSet == null ? {} : { changeSet: body.changeSet };
}

export function notStageable(message: string): Problem {
  return new Problem(422, 'not_stageable', message);
}

/** Throws unless the resource takes drafts. */
export function assertTakesDrafts(resource: Resource): void {
  if (resource.drafts) return;
  throw notStageable(t('Changes to {plural} cannot be staged.', namesOf(resource).inSentence));
}
