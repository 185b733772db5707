// "Work in a change set". The cookie tells pages what to draw. No call is staged because of it.

import { parse } from 'hono/utils/cookie';
import { type Context, can, type Scope } from '@/lib';
import { changeSetBars, loadCatalog, mayRead, unlessMissing } from '@/lib/extend';
import type { WorkingSet } from '@/lib/shared';
import { hasEnded, WORKING_COOKIE } from '../shared';
import { findSet } from './access';

export const workingBar = changeSetBars.fill({ component: 'ui/working/bar.tsx', find });

/** For the tab, which cannot ask each resource. Someone whose keys only read has no use for it. */
export function mayUseSets(scope: Scope): boolean {
  const onlyReads = scope.permissions.every((key) => /\.(read|label)$/.test(key));
  return can(scope, 'drafts.sets.read') || !onlyReads;
}

async function find(context: Context): Promise<Omit<WorkingSet, 'bar'> | undefined> {
  const { request, scope, app } = context;
  const cookie = parse(request?.headers.get('cookie') ?? '', WORKING_COOKIE)[WORKING_COOKIE];
  const [accountId, id] = cookie?.split('.') ?? [];
  // Whoever signs in next on this browser starts out live.
  if (!id || accountId !== scope.account?.id) return undefined;
  const set = await unlessMissing(findSet(context, id));
  if (set?.kind !== 'set') return undefined;

  const { all } = await loadCatalog(app);
  return {
    changeSet: hasEnded(set) ? undefined : set.id,
    name: set.name,
    status: set.status,
    resources: all.filter((one) => one.drafts && mayRead(scope, one)).map(({ name }) => name),
  };
}
