// An input for a list of steps, as cards that fold and can be put in order.

import { arrayMove } from '@dnd-kit/sortable';
import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../language/messages';
import type { Json } from '../../resources/model/description';
import { IconButton } from '../button';
import { FoldingCard } from '../folding-card';
import { SortableList } from '../sortable';
import type { InputProps } from './input-props';
import { isWithin } from './values';

/** A step, with what the screen knows of it. */
export interface StepItem<Step> {
  /** Follows a step as it moves. It is not stored. */
  id: string;
  step: Step;
  isOpen?: boolean;
  /** Why it cannot be saved as it is typed. */
  problem?: string;
}

interface Steps<Step> {
  items: StepItem<Step>[];
  readOnly: boolean;
  change(items: StepItem<Step>[]): void;
  add(steps: Step[]): void;
  toggle(position: number): void;
}

/** The steps in an input's value. One that has an error stays open. */
export function useSteps<Step extends Json>(input: InputProps): Steps<Step> {
  const { value, errors = {}, readOnly, onChange } = input;
  const [states, setStates] = useState<Omit<StepItem<Step>, 'step'>[]>([]);
  const [added, setAdded] = useState(0);
  const items = ((Array.isArray(value) ? value : []) as Step[]).map((step, position) => {
    const state = states[position] ?? { id: `stored-${states.length}-${position}` };
    const isFaulty = Object.keys(errors).some((path) => isWithin(path, String(position)));
    return { ...state, step, isOpen: state.isOpen || isFaulty };
  });

  function change(next: StepItem<Step>[]): void {
    setStates(next);
    const problem = next.find((item) => item.problem)?.problem;
    onChange(
      next.map(({ step }) => step),
      problem,
    );
  }

  function add(steps: Step[]): void {
    const fresh = steps.map((step, index) => ({ id: `new-${added + index}`, step, isOpen: true }));
    setAdded(added + steps.length);
    change([...items, ...fresh]);
  }

  function toggle(position: number): void {
    setStates(
      items.map((item, at) => (at === position ? { ...item, isOpen: !item.isOpen } : item)),
    );
  }

  return { items, readOnly, change, add, toggle };
}

interface StepListProps<Step> {
  steps: Steps<Step>;
  nameOf: (item: StepItem<Step>) => string;
  heading: (item: StepItem<Step>) => ReactNode;
  mayRemove?: (item: StepItem<Step>) => Promise<boolean>;
  /** The form of an open step. */
  children: (item: StepItem<Step>, position: number) => ReactNode;
}

/** Shows what `useSteps` holds. */
export function StepList<Step>(props: StepListProps<Step>): ReactNode {
  const { steps, nameOf, heading, mayRemove, children } = props;
  const { items, readOnly, change, toggle } = steps;
  if (items.length === 0) return null;

  async function remove(item: StepItem<Step>): Promise<void> {
    if (!mayRemove || (await mayRemove(item))) change(items.filter((one) => one !== item));
  }

  return (
    <SortableList
      items={items}
      labelOf={nameOf}
      disabled={readOnly}
      onMove={(from, to) => change(arrayMove(items, from, to))}
    >
      {(item, handle, position) => (
        <FoldingCard
          handle={!readOnly && handle}
          isOpen={Boolean(item.isOpen)}
          onToggle={() => toggle(position)}
          heading={heading(item)}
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
          {item.isOpen && children(item, position)}
        </FoldingCard>
      )}
    </SortableList>
  );
}
