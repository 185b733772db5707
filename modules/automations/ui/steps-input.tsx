'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Row, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Button } from '@/lib/ui/button';
import type { InputProps } from '@/lib/ui/form/input-props';
import { type StepItem, StepList, useSteps } from '@/lib/ui/form/step-list';
import { defaultsOf, errorsInside, without } from '@/lib/ui/form/values';
import { Menu } from '@/lib/ui/menu';
import { Skeleton } from '@/lib/ui/skeleton';
import { MAX_STEPS, type Step } from '../shared';
import { Recipes } from './recipes';
import { StepInWords } from './sentence';
import { StepForm } from './step-form';
import { useStepTypes, useSubject } from './use-subject';

type Item = StepItem<Step>;

export default function StepsInput(props: InputProps): ReactNode {
  const { control, values, errors = {}, readOnly, onOtherChange } = props;
  const types = useStepTypes();
  const subject = useSubject(values.resource);
  const steps = useSteps<Step>(props);
  const { items, change, add } = steps;
  if (!types) return <Skeleton className="h-24" />;

  function follow({ steps: fresh, ...rule }: Row): void {
    for (const [name, part] of Object.entries(rule)) onOtherChange?.(name, part);
    add(fresh as Step[]);
  }

  const typeOf = ({ step }: Item): (typeof types)[number] | undefined =>
    types.find(({ type }) => type === step.type);
  const nameOf = (item: Item): string =>
    t('Step {number}: {name}', {
      number: items.indexOf(item) + 1,
      name: typeOf(item)?.label ?? item.step.type,
    });

  const heading = ({ step }: Item): ReactNode => (
    <span className="truncate font-medium">
      <StepInWords step={step} subject={subject} />
    </span>
  );

  function form(item: Item, position: number): ReactNode {
    const type = typeOf(item);
    const own = errors[position];
    return (
      <fieldset aria-label={nameOf(item)} className="flex min-w-0 flex-col gap-4 border-t p-3">
        {own && <Alert tone="danger">{own}</Alert>}
        {type ? (
          <StepForm
            {...{ type, subject }}
            part={{
              readOnly,
              values: {
                ...defaultsOf(type.fields),
                ...without(item.step, (name) => name === 'type'),
              },
              errors: errorsInside(String(position), errors),
              onChange: (rest, problem) =>
                change(
                  items.with(position, {
                    ...item,
                    problem,
                    step: { ...rest, type: type.type },
                  }),
                ),
            }}
          />
        ) : (
          <Alert tone="warning">
            {t('The module that brings this step is switched off, or gone.')}
          </Alert>
        )}
      </fieldset>
    );
  }

  return (
    <div className="flex flex-col gap-3">
      <StepList {...{ steps, nameOf, heading }}>{form}</StepList>
      {items.length === 0 && !readOnly && (
        <Recipes rule={values} subject={subject} onPick={follow} />
      )}
      {!readOnly && (
        <div>
          <Menu
            label={t('Add a step')}
            align="start"
            trigger={
              <Button
                {...control}
                aria-label={t('Add a step')}
                disabled={items.length >= MAX_STEPS}
              >
                <Plus /> {t('Add a step')}
              </Button>
            }
            items={types.map(({ type, label, fields, needsRecord }) => ({
              label,
              disabled: needsRecord && !values.resource,
              onSelect: () => add([{ ...defaultsOf(fields), type }]),
            }))}
          />
        </div>
      )}
    </div>
  );
}
