'use client';

import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '@/lib/shared';
import { Button, IconButton } from '@/lib/ui/button';
import { useConfirm } from '@/lib/ui/confirm';
import { FoldingCard } from '@/lib/ui/folding-card';
import type { InputProps } from '@/lib/ui/form/input-props';
import { errorsInside, isWithin } from '@/lib/ui/form/values';
import { SortableList } from '@/lib/ui/sortable';
import { DAY_MINUTES, MAX_STEPS, type SequenceStep } from '../../shared';
import { StepForm } from './step-form';
import { waitInWords } from './wait-field';

interface Item {
  /** Follows a step as it moves. It is not stored. */
  id: string;
  step: SequenceStep;
  isOpen?: boolean;
}

export default function StepsInput(props: InputProps): ReactNode {
  const { control, value, errors = {}, readOnly, mode, onChange } = props;
  const confirm = useConfirm();
  const [states, setStates] = useState<Omit<Item, 'step'>[]>([]);
  const [added, setAdded] = useState(0);
  const steps = (Array.isArray(value) ? value : []) as SequenceStep[];
  const items = steps.map((step, position): Item => {
    const state = states[position] ?? { id: `stored-${states.length}-${position}` };
    const isFaulty = Object.keys(errors).some((path) => isWithin(path, String(position)));
    return { ...state, step, isOpen: state.isOpen || isFaulty };
  });
  const nameOf = (item: Item): string => t('Step {number}', { number: items.indexOf(item) + 1 });

  function change(next: Item[]): void {
    setStates(next);
    onChange(next.map(({ step }) => step));
  }

  function add(): void {
    const step = { waitMinutes: items.length === 0 ? 0 : DAY_MINUTES, subject: '', markdown: '' };
    setAdded(added + 1);
    change([...items, { id: `new-${added}`, step, isOpen: true }]);
  }

  async function remove(item: Item): Promise<void> {
    const question = {
      title: t('Remove {name}?', { name: nameOf(item) }),
      description: t('Once you save, those who wait for it go on to the next step.'),
      confirmLabel: t('Remove'),
      destructive: true,
    };
    if (!item.step.markdown || (await confirm(question)))
      change(items.filter((one) => one !== item));
  }

  function card(item: Item, handle: ReactNode, position: number): ReactNode {
    return (
      <FoldingCard
        handle={!readOnly && handle}
        isOpen={Boolean(item.isOpen)}
        onToggle={() => setStates(items.with(position, { ...item, isOpen: !item.isOpen }))}
        heading={
          <>
            <span className="shrink-0 font-medium">{nameOf(item)}</span>
            <span className="shrink-0 text-muted">{waitInWords(item.step.waitMinutes)}</span>
            <bdi translate="no" className="truncate">
              {item.step.subject}
            </bdi>
          </>
        }
        actions={
          !readOnly && (
            <IconButton
              icon={<Trash2 />}
              label={t('Remove {name}', { name: nameOf(item) })}
              onClick={() => remove(item)}
            />
          )
        }
      >
        {item.isOpen && (
          <StepForm
            input={props}
            name={nameOf(item)}
            step={item.step}
            isFirst={position === 0}
            errors={errorsInside(String(position), errors)}
            onChange={(step) => change(items.with(position, { ...item, step }))}
          />
        )}
      </FoldingCard>
    );
  }

  return (
    <div className="flex flex-col gap-2">
      {items.length > 0 && (
        <SortableList
          items={items}
          labelOf={nameOf}
          disabled={readOnly}
          onMove={(from, to) =>
            change(items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1)))
          }
        >
          {card}
        </SortableList>
      )}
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
