// Writing a statement, and having the driver look its text up, is a fifteenth of a small request.

import type { Scope } from '../../access/scope';
import { stateOf } from '../../runtime/runtime';
import type { View } from '../access/view';

interface Kept {
  from: unknown[];
  planned: { canBeKept: boolean };
}

/** Keeps the prepared plans of a caller's GETs with their scope, which lasts under a second. */
export function keepPlan<Planned extends Kept['planned']>(
  { context, catalog, resource, fields }: View,
  plan: { prepare?: boolean; tail?: string },
  make: () => Planned,
): Planned {
  const { app, scope, request } = context;
  if (!plan.prepare || !request?.readsResource || !scope.account) return make();
  const byScope = stateOf(
    app.runtime,
    'kernel.plans',
    () => new WeakMap<Scope, Map<string, Kept>>(),
  );
  const plans = byScope.get(scope) ?? new Map<string, Kept>();
  const name = resource.name + plan.tail;
  const from = [catalog, resource, fields, Object.keys(plan), Object.values(plan)];
  const kept = plans.get(name);
  if (kept && isSame(kept.from, from)) return kept.planned as Planned;

  const planned = make();
  if (planned.canBeKept) byScope.set(scope, plans.set(name, { from, planned }));
  return planned;
}

function isSame(one: unknown, other: unknown): boolean {
  if (one === other || !Array.isArray(one) || !Array.isArray(other)) return one === other;
  return one.length === other.length && one.every((item, index) => isSame(item, other[index]));
}
