// A record's own draft, and its time to leave the site. Each is a set of one, which its editors share.

import { and, eq, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import {
  type Context,
  call,
  invalid,
  namesOf,
  notFound,
  type Resource,
  read,
  recordId,
  t,
  type WriteContext,
  write,
} from '@/lib';
import {
  assertMayRead,
  instantShape,
  loadCatalog,
  readRecord,
  unlessMissing,
  type View,
  viewOf,
} from '@/lib/extend';
import { viewToStage } from '../changes/authors';
import { stageChange } from '../changes/operations';
import { keep, newChange } from '../changes/store';
import { type Pending, pendingOutput, type SetView, type Summary, setOutput } from '../outputs';
import { type ChangeSet, changeTable, setTable } from '../schema';
import { ANYONE, findSet, isOwnRecords, ofTenant, seenBy } from '../sets/access';
import { applySet } from '../sets/apply';
import { discardSet, madeBy, submitSet } from '../sets/review';
import { scheduleSet } from '../sets/schedule';
import { lockOpenSet, noteChange, requiresApproval, version } from '../sets/state';
import { BRIEF, IS_PENDING, summaryOf, viewOfSet } from '../sets/summary';

const target = z.object({
  resource: z.string().max(500).describe('Its name, such as entities.article.data.'),
  recordId: z.union([z.string().max(2000), z.number().transform(String)]),
});

export const getPending = read('drafts.pending', {
  ...ANYONE,
  summary:
    'Read a record’s draft, its time to be unpublished, and the change sets that would change it.',
  input: target,
  output: pendingOutput,
  async run(context, input): Promise<Pending> {
    const { db, scope } = context;
    const resource = await resourceNamed(context, input.resource);
    const id = await liveIdOf(await viewOf(context, resource), input.recordId);
    const found = await db
      .select({
        set: setTable,
        brief: BRIEF,
        verb: changeTable.verb,
        isSeen: sql<boolean>`${seenBy(scope)}`,
      })
      .from(changeTable)
      .innerJoin(setTable, eq(setTable.id, changeTable.setId))
      .where(
        and(
          eq(changeTable.resource, resource.name),
          eq(changeTable.recordId, id ?? input.recordId),
          IS_PENDING,
          ofTenant(scope),
        ),
      )
      .orderBy(setTable.createdAt);
    // A record that is not live exists only for those who can see the set that makes it.
    const known = found.filter(
      ({ verb, isSeen }) => id !== undefined || (isSeen && verb === 'create'),
    );
    if (id === undefined && known.length === 0) {
      throw notFound(t('There is no such {singular}.', namesOf(resource).inSentence));
    }
    // A tenant and the staff each have a draft of their own.
    const isOurs = (set: ChangeSet): boolean => set.tenantId === (scope.tenant?.id ?? null);
    async function own(kind: ChangeSet['kind']): Promise<Summary | null> {
      const one = known.find(({ set }) => set.kind === kind && isOurs(set));
      return one && (one.isSeen || (await isOwnRecords(context, one.set)))
        ? summaryOf(context, one.set)
        : null;
    }
    const others = known.filter(({ set }) => set.kind === 'set' || !isOurs(set));
    const sets: Pending['sets'] = [];
    for (const { set, brief, verb } of others.filter(({ isSeen }) => isSeen)) {
      const { authors } = await viewOfSet(context, set);
      sets.push({ ...brief, verb, authors: authors.map(({ name }) => name) });
    }
    return {
      draft: await own('draft'),
      unpublish: await own('unpublish'),
      sets,
      hiddenSets: others.length - sets.length,
      requiresApproval: await requiresApproval(context),
    };
  },
});

export const openDraft = write('drafts.openDraft', {
  ...ANYONE,
  summary:
    'Find or make a record’s own draft, to save into with `changeSet`. With no recordId, that of a new record.',
  input: target.partial({ recordId: true }),
  output: setOutput,
  async run(context, input): Promise<SetView> {
    const resource = await resourceNamed(context, input.resource);
    const view = await viewToStage(
      context,
      resource,
      input.recordId === undefined ? 'create' : 'update',
    );
    return viewOfSet(context, await ownSet(view, 'draft', input.recordId));
  },
});

export const publish = write('drafts.publish', {
  ...ANYONE,
  summary:
    'Apply a record’s draft and put the record on the site, now or at a time. Where that needs approval or more rights, it submits the draft instead.',
  input: target.extend({ at: instantShape.optional(), version }),
  output: setOutput,
  async run(context, input): Promise<SetView> {
    const resource = await resourceNamed(context, input.resource);
    const { id, recordId } = await ownSet(await viewOf(context, resource), 'draft', input.recordId);
    await lockOpenSet(context, id, input.version);
    if (resource.publishing && recordId) {
      const values = { [resource.publishing.field]: resource.publishing.published };
      await call(context, stageChange, {
        id,
        resource: resource.name,
        verb: 'update',
        recordId,
        values,
      });
    }
    return goLive(context, id, input.at);
  },
});

export const unpublish = write('drafts.unpublish', {
  ...ANYONE,
  summary:
    'Take a record off the site, now or at a time. Where that needs approval or more rights, it is submitted instead.',
  input: target.extend({
    at: instantShape.nullable().optional().describe('Null ends the schedule.'),
  }),
  output: setOutput,
  async run(context, input): Promise<SetView> {
    const resource = await resourceNamed(context, input.resource);
    const view = await viewToStage(context, resource, 'update');
    if (!resource.publishing) {
      throw invalid(
        'resource',
        t('{plural} cannot be unpublished.', { plural: namesOf(resource).plural }),
      );
    }
    if ((await liveIdOf(view, input.recordId)) === undefined) {
      throw invalid(
        'recordId',
        t('Publish it first. Only then can it be given a time to be unpublished.'),
      );
    }
    const set = await lockOpenSet(context, (await ownSet(view, 'unpublish', input.recordId)).id);
    if (input.at === null) return call(context, discardSet, { id: set.id });
    if (set.changeCount === 0) {
      // With no `base` it conflicts with nothing, so a record may be published before its time comes.
      const values = { [resource.publishing.field]: resource.publishing.unpublished };
      const change = {
        ...newChange(view, set, { verb: 'update' }, set.recordId ?? ''),
        input: values,
        kept: { after: values },
      };
      await keep(context, { change, before: new Map(), after: new Map() });
      await noteChange(context, set, 1);
    }
    return goLive(context, set.id, input.at);
  },
});

async function goLive(context: WriteContext, id: string, at?: string): Promise<SetView> {
  const { needsApproval, may, status } = await summaryOf(context, await findSet(context, id));
  if (needsApproval || !may.apply || status === 'rejected')
    return call(context, submitSet, { id, at });
  return at ? call(context, scheduleSet, { id, at }) : call(context, applySet, { id });
}

async function ownSet(
  view: View<WriteContext>,
  kind: ChangeSet['kind'],
  given?: string,
): Promise<ChangeSet> {
  const { context, resource } = view;
  const liveId = given === undefined ? undefined : await liveIdOf(view, given);
  const id = liveId ?? given;
  const find = async (): Promise<ChangeSet | undefined> => {
    const isOfRecord = and(
      eq(setTable.resource, resource.name),
      eq(setTable.recordId, id ?? ''),
      eq(setTable.kind, kind),
      ofTenant(context.scope) ?? isNull(setTable.tenantId),
    );
    const [set] = await context.tx
      .select({ id: setTable.id })
      .from(setTable)
      .where(and(isOfRecord, IS_PENDING));
    return set && findSet(context, set.id);
  };
  const found = id === undefined ? undefined : await find();
  if (found) return found;
  const names = namesOf(resource);
  if (id !== liveId) throw notFound(t('There is no such {singular}.', names.inSentence));

  await viewToStage(context, resource, id === undefined ? 'create' : 'update');
  // Whoever lists sets may not know the record, so its label stays out of the name.
  const name =
    kind === 'draft'
      ? t('Draft: {singular}', { singular: names.singular })
      : t('Unpublish: {singular}', { singular: names.singular });
  const values = { name, kind, resource: resource.name, recordId: id, ...madeBy(context) };
  const [made] = await context.tx.insert(setTable).values(values).onConflictDoNothing().returning();
  return (made ?? (await find())) as ChangeSet;
}

/** The id as sets spell it. Undefined if no live record has it for this caller. */
async function liveIdOf(view: View, id: string): Promise<string | undefined> {
  const { key, shape } = view.resource;
  const live = await unlessMissing(readRecord(view, id, { chosen: key }));
  return live && recordId(shape.key, live.data);
}

export async function resourceNamed(context: Context, name: string): Promise<Resource> {
  const resource = (await loadCatalog(context.app)).named(name);
  if (!resource) throw notFound(t('There is no resource named {name}.', { name }));
  assertMayRead(context.scope, resource);
  return resource;
}
