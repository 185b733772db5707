// A resource's saved views follow its renamed fields and options.

import { eq } from 'drizzle-orm';
import { savedViewTable } from '../db/schema';
import { signalPinners } from '../resources/api/saved-view-pins';
import type { WriteContext } from '../runtime/context';
import type { Move } from './conversion';

// A condition on one of the resource's own fields: its groups, its field and its operator.
const CONDITION = /^(filter(?:\[(?:and|or|not|\d+)\])*)\[([^\]]+)\](\[\w+\])?$/;

export async function moveViews(
  context: WriteContext,
  resource: string,
  inside: string,
  moves: Move[],
): Promise<void> {
  const { tx } = context;
  const views = await tx
    .select()
    .from(savedViewTable)
    .where(eq(savedViewTable.resource, resource))
    .for('no key update');
  for (const view of views) {
    const before = new URLSearchParams(view.query);
    const query = `${new URLSearchParams([...before].map((one) => moved(one, inside, moves)))}`;
    if (query === `${before}`) continue;
    await tx.update(savedViewTable).set({ query }).where(eq(savedViewTable.id, view.id));
    await signalPinners(context, eq(savedViewTable.id, view.id));
  }
}

function moved([key, value]: [string, string], inside: string, moves: Move[]): [string, string] {
  const successor = (name: string): Move['to'] =>
    moves.find(({ from }) => `${inside}.${from.key}` === name)?.to;
  function renamed(name: string): string {
    const field = successor(name);
    return field ? `${inside}.${field.key}` : name;
  }
  if (key === 'q') return [key, value];
  // Sorts, columns, groups and layouts name fields in their values.
  if (!key.startsWith('filter[')) return [key, value.replace(/\w[\w.]*/g, renamed)];

  const [, groups, name, operator = ''] = CONDITION.exec(key) ?? [];
  if (!name) return [key, value];
  const options = new Map(Object.entries(successor(name)?.renamedOptions ?? {}));
  const values = operator === '[in]' && !options.has(value) ? value.split(',') : [value];
  return [
    `${groups}[${renamed(name)}]${operator}`,
    values.map((one) => options.get(one) ?? one).join(),
  ];
}
