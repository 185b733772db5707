// A step in a file refers to records by name, and has a mark in place of what must stay here.

import { type Context, describeShape, fillingsOf, invalid, t } from '@/lib';
import { LOCAL_VALUE, loadNaming, type Naming, type StepType, stepTypes } from '@/lib/extend';
import type { Step } from '../shared';

interface SpecialField {
  name: string;
  /** Without one, it is a secret, or refers to what only this environment has, such as accounts. */
  naming?: Naming;
}

export async function exportStep(context: Context, step: Step): Promise<Step> {
  const type = typeOf(context, step);
  // Nothing says which values of an unknown step are secrets.
  const fields: SpecialField[] = type
    ? await specialFields(context, type)
    : Object.keys(step).flatMap((name) => (name === 'type' ? [] : { name }));
  const exported: Step = { ...step, ...type?.exported?.(step) };
  for (const { name, naming } of fields) {
    const value = step[name];
    if (isEmpty(value)) delete exported[name];
    else exported[name] = naming ? converted(value, naming.namesOf) : LOCAL_VALUE;
  }
  return exported;
}

/** With ids in place of names. A field that is still only a mark could not be stored, and is left out. */
export async function importStep(context: Context, step: Step, path: string): Promise<Step> {
  const type = typeOf(context, step);
  if (!type) {
    throw invalid(
      `${path}.type`,
      t('There is no step “{name}”, or its module is switched off.', { name: step.type }),
    );
  }
  const imported = { ...step };
  for (const { name, naming } of await specialFields(context, type)) {
    const value = step[name];
    if (isEmpty(value)) continue;
    if (naming)
      imported[name] = converted(value, (names) => naming.idsOf(names, `${path}.${name}`));
    else if (value === LOCAL_VALUE && !type.shape.shape[name]?.safeParse(value).success)
      delete imported[name];
  }
  return imported;
}

function typeOf({ app }: Context, step: Step): StepType | undefined {
  return fillingsOf(app, stepTypes).find(({ value }) => value.type === step.type)?.value;
}

async function specialFields(context: Context, { shape }: StepType): Promise<SpecialField[]> {
  const fields: SpecialField[] = [];
  for (const { name, readable, relation } of describeShape(shape)) {
    if (!readable) fields.push({ name });
    else if (relation?.field === 'id')
      fields.push({ name, naming: await loadNaming(context, relation.resource) });
  }
  return fields;
}

function converted(value: unknown, convert: (items: string[]) => string[]): string[] | string {
  return Array.isArray(value) ? convert(value.map(String)) : String(convert([String(value)])[0]);
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || (Array.isArray(value) && value.length === 0);
}
