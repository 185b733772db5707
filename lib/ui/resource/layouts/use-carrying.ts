import { type ComponentProps, type DragEvent, type KeyboardEvent, useState } from 'react';
import { t } from '../../../language/messages';
import type { Card, Column } from './board-data';
import type { LiveBoard } from './use-board';

/** A card on its way, with the keys of the columns that it left and that it is over. */
interface Carried {
  card: Card;
  from: string;
  over: string;
}

export interface Carrying {
  carried?: Carried;
  /** For a screen reader. */
  announcement: string;
  cardProps: (card: Card, column: Column) => ComponentProps<'li'>;
  handleProps: (card: Card, column: Column) => ComponentProps<'button'>;
  columnProps: (column: Column) => ComponentProps<'section'>;
}

/** Carries a card to another column: by dragging, or with Space and the arrow keys on its handle. */
export function useCarrying(columns: Column[], { prepare, move }: LiveBoard): Carrying {
  const [held, setHeld] = useState<Carried>();
  const from = columns.find(({ key }) => key === held?.from);
  const over = columns.find(({ key }) => key === held?.over);
  // A colleague may take the card away meanwhile.
  const carried = from?.cards.some(({ id }) => id === held?.card.id) ? held : undefined;
  const putBack = (): void => setHeld(undefined);

  function pickUp(card: Card, { key }: Column): void {
    setHeld({ card, from: key, over: key });
    prepare(card);
  }

  function drop(target: Column | undefined): void {
    putBack();
    if (carried && from && target) void move(carried.card, from.value, target);
  }

  function hover(event: DragEvent, { key }: Column): void {
    if (!carried) return;
    event.preventDefault();
    if (carried.over !== key) setHeld({ ...carried, over: key });
  }

  function steer(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === 'Escape') putBack();
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!carried || !over || !step) return;
    event.preventDefault();
    const next =
      columns[columns.indexOf(over) + (event.currentTarget.matches(':dir(rtl)') ? -step : step)];
    if (next) setHeld({ ...carried, over: next.key });
  }

  return {
    carried,
    announcement: carried && over ? t('Over “{column}”.', { column: over.label }) : '',
    cardProps: (card, column) => ({
      draggable: !card.isSaving,
      onDragStart({ dataTransfer }): void {
        dataTransfer.effectAllowed = 'move';
        // Safari begins no drag that has no data.
        dataTransfer.setData('application/x-card', card.id);
        pickUp(card, column);
      },
      onDragEnd: putBack,
    }),
    handleProps: (card, column) => ({
      'aria-pressed': carried?.card.id === card.id,
      onClick({ detail: pointerClicks }): void {
        if (carried) drop(over);
        else if (pointerClicks === 0 && !card.isSaving) pickUp(card, column);
      },
      onKeyDown: steer,
      onBlur: putBack,
    }),
    columnProps: (column) => ({
      onDragEnter: (event) => hover(event, column),
      onDragOver: (event) => hover(event, column),
      onDrop(event): void {
        event.preventDefault();
        drop(column);
      },
    }),
  };
}
