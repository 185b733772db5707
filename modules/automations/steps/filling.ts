// Placeholders in a step's values.

import { type Context, invalid, isPlainObject, type Json, type Resource, t } from '@/lib';
import type { StepRun } from '@/lib/extend';
import {
  assertPlaceholders,
  fillText,
  fillValue,
  loadCatalog,
  loadPlaceholders,
  type PlaceholderValues,
  placeholderFaults,
  placeholderPaths,
  type View,
  viewOf,
} from '@/lib/extend';
import { RULES } from '../shared';
import { readerFor } from '../starts/images';

interface RunParts {
  id: string;
  step: number;
  rule: StepRun['rule'];
  resource?: Resource;
  recordId: string | null;
  isDeleted: boolean;
}

export function stepRunFor(context: Context, run: RunParts): StepRun {
  const { rule, resource, recordId } = run;
  const reader = resource ? readerFor(context, resource, run) : context;
  async function load(value: unknown): Promise<PlaceholderValues> {
    const paths = pathsIn(value);
    if (paths.length === 0) return new Map();
    const view = await viewForPlaceholders(reader, resource);
    const [values] = await loadPlaceholders(
      view,
      [recordId && resource ? recordId : { id: rule.id }],
      paths,
    );
    return values ?? new Map();
  }
  return {
    key: `${run.id}-${run.step}`,
    rule: { id: rule.id, name: rule.name },
    record: resource && recordId ? { resource, id: recordId } : undefined,
    reader,
    fill: async (text) => fillText(text, await load(text)),
    async fillValues<Value extends Json>(value: Value): Promise<Value> {
      const values = await load(value);
      return mapTexts(value, (text) => fillValue(text, values)) as Value;
    },
  };
}

/** Throws for a placeholder that leads nowhere, or to what the caller may not read. */
export async function checkPlaceholders(
  context: Context,
  values: Record<string, unknown>,
  resource?: Resource,
): Promise<void> {
  for (const [field, value] of Object.entries(values)) {
    const paths = pathsIn(value, field);
    if (paths.length === 0) continue;
    const faults = placeholderFaults(await viewForPlaceholders(context, resource), paths);
    if (faults[0] && !resource) {
      throw invalid(
        field,
        t('“{path}” needs a record, and this rule is about none.', { path: faults[0].path }),
      );
    }
    assertPlaceholders(faults, field);
  }
}

export function pathsIn(value: unknown, field?: string): string[] {
  if (typeof value === 'string')
    return value.includes('{{') ? placeholderPaths(value, { field }) : [];
  const inner = Array.isArray(value) || isPlainObject(value) ? Object.values(value) : [];
  return [...new Set(inner.flatMap((one) => pathsIn(one, field)))];
}

/** With no record there are still the date and the site, and the link leads to the rule. */
async function viewForPlaceholders(context: Context, resource?: Resource): Promise<View> {
  if (resource) return viewOf(context, resource);
  const rules = (await loadCatalog(context.app)).named(RULES) as Resource;
  return { ...(await viewOf(context, rules)), fields: [] };
}

function mapTexts(value: Json, fill: (text: string) => Json): Json {
  if (typeof value === 'string') return value.includes('{{') ? fill(value) : value;
  if (Array.isArray(value)) return value.map((one) => mapTexts(one, fill));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, one]) => [name, mapTexts(one as Json, fill)]),
  );
}
