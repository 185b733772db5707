// From a segment to SQL. A filter that cannot be read throws, so that it never matches too many.

import { eq, type SQL } from 'drizzle-orm';
import {
  type Actor,
  type Context,
  conflict,
  type Filter,
  filterSql,
  findRow,
  invalid,
  isAnonymous,
  isProblem,
  t,
} from '@/lib';
import { scopeOfActor } from '@/lib/extend';
import { members } from '../members/members';
import { segmentTable } from '../schema';

const BROKEN = 'broken_filter';

/** A filter over members, and whose rights it is read with. */
export interface SavedFilter {
  filter: Filter;
  savedBy: Actor;
}

/** The members that meet a filter, of any status, with the caller's rights. It throws a 422 or a 403. */
export function callersCondition(context: Context, filter: Filter): Promise<SQL> {
  return filterSql(context, members, filter);
}

/**
 * The same with the rights that its author has now, for a query on `memberTable` with no alias.
 * If it is broken, this throws a 409 that `faultOf` reads.
 */
export async function memberCondition(
  context: Context,
  { filter, savedBy }: SavedFilter,
): Promise<SQL> {
  const scope = await scopeOfActor(context.app, savedBy);
  if (isAnonymous(scope))
    throw broken(t('The account or API key that saved its filter is no longer active.'));
  try {
    return await callersCondition({ ...context, scope }, filter);
  } catch (thrown) {
    if (!isProblem(thrown)) throw thrown;
    const [error] = thrown.errors;
    if (!error) throw broken(t('Whoever saved its filter may no longer read members.'));
    throw broken(
      t(
        'Its condition on {path} no longer works. {cause} A field may have been renamed, a module switched off, or a right taken from whoever saved it.',
        { path: pathOf(error.field), cause: error.message },
      ),
    );
  }
}

/** As `memberCondition`, for a stored segment. The refusal names it. */
export async function segmentCondition(context: Context, id: string): Promise<SQL> {
  const segment = await findRow(context, segmentTable, eq(segmentTable.id, id));
  if (!segment) throw broken(t('One of its segments has been deleted.'));
  return memberCondition(context, segment).catch((thrown) => {
    const { name } = segment;
    throw broken(
      t('The segment “{name}” cannot be used. {cause}', { name, cause: faultOf(thrown) }),
    );
  });
}

/** As `callersCondition`, but undefined if the caller could not use the filter. */
export function conditionIfAllowed(context: Context, filter: Filter): Promise<SQL | undefined> {
  return callersCondition(context, filter).catch((thrown) => {
    if (!isProblem(thrown)) throw thrown;
    return undefined;
  });
}

/** Whom it reaches tells who is in it, so only someone who could use its filter may choose it. */
export async function assertMayChoose(
  context: Context,
  chosen: Record<string, string | string[] | null | undefined>,
): Promise<void> {
  for (const [field, ids] of Object.entries(chosen)) {
    for (const id of [ids ?? []].flat()) {
      const segment = await findRow(context, segmentTable, eq(segmentTable.id, id));
      if (!segment || (await conditionIfAllowed(context, segment.filter))) continue;
      throw invalid(
        field,
        t('This segment is broken, or rests on records that your roles may not read.'),
      );
    }
  }
}

/** Why a filter is broken, in words. Any other error is thrown again. */
export function faultOf(thrown: unknown): string {
  if (isProblem(thrown) && thrown.code === BROKEN) return thrown.message;
  throw thrown;
}

export function broken(message: string): Error {
  return conflict(BROKEN, message);
}

/** `filter[or][0][deliveries][some][openedAt]` gives `deliveries › openedAt`. */
export function pathOf(parameter: string): string {
  const names = [...parameter.matchAll(/\[(.+?)\]/g)].map(([, name = '']) => name);
  return (
    names.filter((name) => !/^(and|or|not|some|none|\d+)$/.test(name)).join(' › ') || parameter
  );
}
