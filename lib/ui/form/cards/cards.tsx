import { Plus } from 'lucide-react';
import { createContext, memo, type ReactNode, use, useId, useMemo } from 'react';
import { t } from '../../../language/messages';
import type { FieldDescription } from '../../../resources/model/description';
import { itemsOf } from '../../../values/nested';
import { Button } from '../../button';
import { ErrorText } from '../../field';
import { itemName } from '../../item-words';
import { Menu } from '../../menu';
import { SortableList } from '../../sortable';
import { innerLabels } from '../inner-values';
import type { Errors, FieldGroup } from '../use-form';
import { errorsInside, isEditable } from '../values';
import { Card, type CardProps } from './card';
import { type CardCommands, type CardsState, useCards } from './use-cards';

// It goes past the sortable list, which is slow to draw and has no part in typing.
const CardsContext = createContext<Omit<CardProps, 'handle'>[]>([]);

interface CardsProps {
  field: FieldDescription;
  group: FieldGroup;
  /** Draws a card's fields. It is given, since those may be cards in their turn. */
  Fields: CardProps['Fields'];
}

/** A repeater or a field of blocks, with a card for each item. */
export default function Cards({ field, group, Fields }: CardsProps): ReactNode {
  const errors = errorsByPosition(errorsInside(field.name, group.errors));
  const [state, commands] = useCards(field, group, [...errors.keys()]);
  const { cards, items, freshId, removed } = state;
  const id = useId();
  const given = JSON.stringify(group.labels[field.name] ?? {});
  const labels = useMemo(() => innerLabels(field, JSON.parse(given)), [field, given]);
  const readOnly = group.readOnly || !isEditable(field, group.mode);
  const error = group.errors[field.name];
  const isFull = cards.length >= (field.maxItems ?? Number.POSITIVE_INFINITY);
  const isAnyOpen = cards.some(({ isOpen }) => isOpen);
  const names = itemsOf(field, items).map((item, position) => itemName(field, item, position));

  const all = cards.map((card, position) => ({
    ...{ field, card, position, commands, Fields, labels, readOnly, isFull },
    name: names[position] ?? '',
    isLast: position === cards.length - 1,
    isFresh: card.id === freshId,
    errors: JSON.stringify(errors.get(position) ?? {}),
    path: `${group.path ?? ''}${field.name}.${position}.`,
    mode: group.mode,
    resource: group.source?.resource,
    recordId: group.source?.id,
  }));

  return (
    <fieldset aria-labelledby={id} className="flex min-w-0 flex-col gap-2">
      <div className="flex min-h-5 items-center gap-2">
        <span id={id} className="font-medium">
          {field.label}
        </span>
        {field.required && !readOnly && <span className="text-muted text-xs">{t('Required')}</span>}
        {cards.length > 1 && (
          <Button
            variant="ghost"
            size="sm"
            className="-my-1 ms-auto"
            onClick={() =>
              commands.setOpen(
                cards.map((card) => card.id),
                !isAnyOpen,
              )
            }
          >
            {isAnyOpen ? t('Collapse all') : t('Expand all')}
          </Button>
        )}
      </div>
      {field.help && <p className="text-muted text-xs">{field.help}</p>}
      {cards.length > 0 ? (
        <CardsContext value={all}>
          <CardList
            order={JSON.stringify(cards.map((card, position) => [card.id, names[position]]))}
            readOnly={readOnly}
            onMove={commands.move}
          />
        </CardsContext>
      ) : (
        <p className="rounded-lg border border-dashed px-3 py-3 text-center text-muted">
          {readOnly ? t('None') : t('Nothing here yet. Add the first one below.')}
        </p>
      )}
      <ErrorText id={`${id}-error`}>{error}</ErrorText>
      {!readOnly && (
        <div className="flex flex-wrap items-center gap-2">
          <AddButton
            {...{ field, commands, isFull }}
            count={cards.length}
            errorId={error && `${id}-error`}
          />
          {isFull && (
            <span className="text-muted text-xs">
              {t(
                '{count, plural, one {It takes at most # item.} other {It takes at most # items.}}',
                { count: field.maxItems },
              )}
            </span>
          )}
        </div>
      )}
      {removed && !readOnly && (
        <Removed key={removed.card.id} field={field} removed={removed} onUndo={commands.putBack} />
      )}
    </fieldset>
  );
}

interface CardListProps {
  /** Each card's id and name as JSON, which is the same until one of them changes. */
  order: string;
  readOnly: boolean;
  onMove: CardCommands['move'];
}

const CardList = memo(function CardList({ order, readOnly, onMove }: CardListProps): ReactNode {
  const items = (JSON.parse(order) as [string, string][]).map(([id, name]) => ({ id, name }));
  return (
    <SortableList items={items} labelOf={({ name }) => name} disabled={readOnly} onMove={onMove}>
      {(_item, handle, position) => <CardAt position={position} handle={!readOnly && handle} />}
    </SortableList>
  );
});

function CardAt({ position, handle }: { position: number; handle: ReactNode }): ReactNode {
  const props = use(CardsContext)[position];
  return props && <Card {...props} handle={handle} />;
}

interface AddButtonProps {
  field: FieldDescription;
  commands: CardCommands;
  count: number;
  isFull: boolean;
  errorId?: string;
}

function AddButton({ field, commands, count, isFull, errorId }: AddButtonProps): ReactNode {
  const { blocks, label } = field;
  const button = (
    <Button
      size="sm"
      className="max-w-full"
      disabled={isFull}
      // A refused form gives the focus to the first thing that is marked so.
      aria-invalid={errorId ? true : undefined}
      aria-describedby={errorId}
      onClick={blocks ? undefined : () => commands.add(count)}
    >
      <Plus /> <span className="max-w-48 truncate">{t('Add to {label}', { label })}</span>
    </Button>
  );
  if (!blocks) return button;
  const items = blocks.map((block) => ({
    label: block.label,
    onSelect: () => commands.add(count, block),
  }));
  return <Menu label={t('Kinds of block')} align="start" items={items} trigger={button} />;
}

interface RemovedProps {
  field: FieldDescription;
  removed: NonNullable<CardsState['removed']>;
  onUndo: () => void;
}

/** It stays in sight however long the list is, and takes the focus that the card had. */
function Removed({ field, removed: { card, position }, onUndo }: RemovedProps): ReactNode {
  const [item = { values: {} }] = itemsOf(field, [card.value]);
  return (
    <p
      role="status"
      className="sticky bottom-16 z-10 flex items-center gap-2 self-start rounded-lg border bg-surface py-1 ps-3 pe-1 shadow-xs"
    >
      {t('Removed {name}.', { name: itemName(field, item, position) })}
      <Button ref={takeFocus} variant="ghost" size="sm" onClick={onUndo}>
        {t('Put it back')}
      </Button>
    </p>
  );
}

function takeFocus(button: HTMLElement | null): void {
  button?.focus({ preventScroll: true });
}

/** Each item's errors by the rest of their paths, which is empty for the item as a whole. */
function errorsByPosition(errors: Errors): Map<number, Errors> {
  const byPosition = new Map<number, Errors>();
  for (const [path, message] of Object.entries(errors)) {
    const [first, ...rest] = path.split('.');
    byPosition.set(Number(first), { ...byPosition.get(Number(first)), [rest.join('.')]: message });
  }
  return byPosition;
}
