// The kinds of step that the modules offer.

import { z } from 'zod';
import {
  type Context,
  describeShape,
  enabledModules,
  fillingsOf,
  invalid,
  parseInput,
  read,
  t,
  translate,
  translateLabels,
} from '@/lib';
import { type StepType, stepTypes } from '@/lib/extend';
import { type StepTypeView, stepTypeOutput } from '../outputs';
import { READERS, RULES } from '../shared';

export interface ParsedStep {
  type: StepType;
  values: Record<string, unknown>;
}

export const listStepTypes = read('automations.stepTypes', {
  ...READERS,
  orPermission: `${RULES}.create`,
  summary: 'List the kinds of step, with the fields of each.',
  output: z.array(stepTypeOutput),
  async run(context): Promise<StepTypeView[]> {
    return (await offeredTypes(context)).map(
      ({ type, label, icon, shape, needsRecord = false }) => ({
        ...{ type, icon, needsRecord },
        label: translate(label),
        fields: translateLabels(describeShape(shape)),
      }),
    );
  },
});

export async function parseStep(
  context: Context,
  { type: name, ...given }: { type: string },
): Promise<ParsedStep> {
  const type = (await offeredTypes(context)).find((one) => one.type === name);
  if (!type) {
    throw invalid('type', t('There is no step “{name}”, or its module is switched off.', { name }));
  }
  return { type, values: parseInput(type.shape.strict(), given) };
}

export function labelOfStep({ app }: Context, { type }: { type: string }): string {
  const found = fillingsOf(app, stepTypes).find(({ value }) => value.type === type);
  return found ? translate(found.value.label) : type;
}

async function offeredTypes({ app }: Context): Promise<StepType[]> {
  const enabled = await enabledModules(app);
  return fillingsOf(app, stepTypes)
    .filter(({ module }) => enabled.some(({ key }) => key === module))
    .map(({ value }) => value);
}
