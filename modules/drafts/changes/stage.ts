// Putting one create, update or delete into a set, on top of what it already holds for that record.

import {
  callByName,
  conflict,
  invalid,
  namesOf,
  notFound,
  Problem,
  type RecordResult,
  type Resource,
  type Row,
  recordId,
  t,
  type WriteContext,
} from '@/lib';
import {
  type Edit,
  findRecords,
  keyOf,
  mayStage,
  readingThrough,
  readRecord,
  stagedValuesOf,
  type View,
} from '@/lib/extend';
import type { ChangeSet } from '../schema';
import { makerAfter, viewToStage } from './authors';
import type { Change } from './changes';
import { merged, sentPaths } from './edits';
import { changeTo, keep, newChange, removeChange } from './store';
import { tryChange } from './trial';

type Writing = View<WriteContext>;

export interface Staged {
  recordId: string;
  answer?: RecordResult;
  /** How many changes the set has gained. Undefined if it holds just what it did. */
  gained?: number;
}

/** The set must be locked. */
export async function stageEdit(
  context: WriteContext,
  set: ChangeSet,
  resource: Resource,
  edit: Edit,
): Promise<Staged> {
  const view = await viewToStage(context, resource, await verbToAsk(context, set, resource, edit));
  const { id, prior, live } = await findTarget(view, set, edit);
  assertFits(set, resource, id);
  if (id !== undefined) await assertCurrent(view, set, id, edit.ifMatch, prior, live);

  const sent = sentPaths(view, edit.values as Row, prior, live?.data);
  const maker = prior && (await makerAfter(view, prior, edit, sent));
  if (prior?.verb === 'create' && edit.verb === 'delete') {
    await removeChange(context, prior);
    return { recordId: prior.recordId, gained: -1 };
  }
  const change = await merged(view, prior ?? newChange(view, set, edit, id), edit, sent);
  const tried = await tryChange(view, change, Object.keys(sent), maker);
  if (edit.verb === 'create' && (await changeTo(view, set, tried.change.recordId))) {
    throw conflict('duplicate', t('The set already holds a change to a record with this key.'));
  }
  return {
    recordId: tried.change.recordId,
    answer: tried.answer,
    gained: await keep(context, tried, prior),
  };
}

/** The update that stands for an action, on the record as the set leaves it. */
export async function editOfAction(
  context: WriteContext,
  set: ChangeSet,
  resource: Resource,
  { action: name, recordId = '' }: { action: string; recordId?: string },
): Promise<Edit> {
  const view = await viewToStage(context, resource, 'update');
  const action = resource.actions.find((one) => one.name === name);
  if (!action) throw invalid('action', t('There is no action {name}.', { name }));
  const through = { ...view, context: await readingThrough(context, set.id) };
  const [found] = await findRecords(through, [keyOf(resource, recordId)]);
  if (!found) throw notFound(t('There is no such {singular}.', namesOf(resource).inSentence));
  return { verb: 'update', recordId, values: stagedValuesOf(view, action, found.record) };
}

/** Editing or dropping one's own new record is still a part of creating it. */
async function verbToAsk(
  context: WriteContext,
  set: ChangeSet,
  resource: Resource,
  { verb, recordId }: Edit,
): Promise<Edit['verb']> {
  if (
    recordId === undefined ||
    mayStage({ ...context.scope, proposesFor: undefined }, resource, verb)
  )
    return verb;
  const prior = await changeTo({ context, resource }, set, recordId);
  return prior?.verb === 'create' && prior.authorId === context.scope.account?.id ? 'create' : verb;
}

async function findTarget(
  view: Writing,
  set: ChangeSet,
  edit: Edit,
): Promise<{ id?: string; prior?: Change; live?: RecordResult }> {
  const { resource } = view;
  if (edit.verb === 'create') return {};
  if (edit.recordId === undefined) throw invalid('recordId', t('This is required.'));
  const parts = keyOf(resource, edit.recordId);
  const spelled = recordId(Object.keys(parts), Object.fromEntries(parts.entries()));
  const staged = await changeTo(view, set, spelled);
  if (staged?.verb === 'create') return { id: spelled, prior: staged };

  const live = await readRecord(view, spelled);
  const id = recordId(resource.shape.key, live.data);
  const prior = id === spelled ? staged : await changeTo(view, set, id);
  if (prior?.verb === 'delete') {
    throw notFound(
      t('This {singular} is deleted in the change set.', namesOf(resource).inSentence),
    );
  }
  return { id, prior, live };
}

function assertFits(set: ChangeSet, { name }: Resource, id?: string): void {
  const isItsRecord =
    set.kind === 'draft' && set.resource === name && set.recordId === (id ?? null);
  if (set.kind !== 'set' && !isItsRecord)
    throw invalid('changeSet', t('This is the draft of another record.'));
}

/** The tag may be that of the last staged save, or of a read through the set. */
async function assertCurrent(
  { context, resource }: Writing,
  set: ChangeSet,
  id: string,
  ifMatch?: string,
  prior?: Change,
  live?: RecordResult,
): Promise<void> {
  const tags = ifMatch?.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  if (!tags || tags.includes('*') || tags.includes((prior ? prior.kept.etag : live?.etag) ?? ''))
    return;
  // Even a record that the set leaves alone may read otherwise in it, as when it links to a deleted one.
  const read = await callByName<RecordResult>(context, `${resource.name}.get`, {
    id,
    changeSet: set.id,
  });
  if (tags.includes(read.etag)) return;
  throw new Problem(412, 'stale_record', t('Someone else changed this since you opened it.'));
}
