'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { useConfirm } from '@/lib/ui/confirm';
import type { InputProps } from '@/lib/ui/form/input-props';
import { type StepItem, StepList, useSteps } from '@/lib/ui/form/step-list';
import { errorsInside } from '@/lib/ui/form/values';
import { DAY_MINUTES, MAX_STEPS, type SequenceStep } from '../../shared';
import { StepForm } from './step-form';
import { waitInWords } from './wait-field';

type Item = StepItem<SequenceStep>;

export default function StepsInput(props: InputProps): ReactNode {
  const { control, errors = {}, readOnly, mode } = props;
  const confirm = useConfirm();
  const steps = useSteps<SequenceStep>(props);
  const { items, change } = steps;
  const nameOf = (item: Item): string => t('Step {number}', { number: items.indexOf(item) + 1 });

  function add(): void {
    const step = { waitMinutes: items.length === 0 ? 0 : DAY_MINUTES, subject: '', markdown: '' };
    steps.add([step]);
  }

  async function mayRemove(item: Item): Promise<boolean> {
    const question = {
      title: t('Remove {name}?', { name: nameOf(item) }),
      description: t('Once you save, those who wait for it go on to the next step.'),
      confirmLabel: t('Remove'),
      destructive: true,
    };
    return !item.step.markdown || confirm(question);
  }

  function heading(item: Item): ReactNode {
    return (
      <>
        <span className="shrink-0 font-medium">{nameOf(item)}</span>
        <span className="shrink-0 text-muted">{waitInWords(item.step.waitMinutes)}</span>
        <bdi translate="no" className="truncate">
          {item.step.subject}
        </bdi>
      </>
    );
  }

  return (
    <div className="flex flex-col gap-2">
      <StepList {...{ steps, nameOf, heading, mayRemove }}>
        {(item, position) => (
          <StepForm
            input={props}
            name={nameOf(item)}
            step={item.step}
            isFirst={position === 0}
            errors={errorsInside(String(position), errors)}
            onChange={(step) => change(items.with(position, { ...item, step }))}
          />
        )}
      </StepList>
      {!readOnly && (
        <Button
          {...control}
          aria-label={t('Add a step')}
          className="self-start"
          disabled={items.length >= MAX_STEPS}
          onClick={add}
        >
          <Plus /> {t('Add a step')}
        </Button>
      )}
      {!readOnly && mode === 'update' && (
        <p className="text-muted text-xs">
          {t(
            'Nobody gets a step twice, even if you change or move it. A new step goes only to those who have not passed its place.',
          )}
        </p>
      )}
    </div>
  );
}
