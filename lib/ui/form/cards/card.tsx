import { ArrowDown, ArrowUp, Copy, Ellipsis, Plus, Trash2 } from 'lucide-react';
import { type ComponentType, memo, type ReactNode, useEffect, useRef, useState } from 'react';
import { t } from '../../../language/messages';
import type { FieldDescription } from '../../../resources/model/description';
import { itemsOf } from '../../../values/nested';
import { Badge } from '../../badge';
import { IconButton } from '../../button';
import { ErrorText } from '../../field';
import { FoldingCard } from '../../folding-card';
import { itemSummary } from '../../item-words';
import { jsonInWords } from '../../json-words';
import { Menu, type MenuEntry } from '../../menu';
import type { InnerFieldsProps } from '../inner-values';
import type { Errors } from '../use-form';
import type { FormMode } from '../values';
import type { CardCommands, CardItem } from './use-cards';

/** Each stays the same while another card is typed in, so that this one is not drawn again. */
export interface CardProps {
  field: FieldDescription;
  card: CardItem;
  name: string;
  position: number;
  /** What the paths of its fields start with. */
  path: string;
  handle: ReactNode;
  commands: CardCommands;
  Fields: ComponentType<InnerFieldsProps>;
  /** As JSON. */
  errors: string;
  labels: Record<string, string>;
  mode: FormMode;
  resource?: string;
  recordId?: string;
  readOnly: boolean;
  isFull: boolean;
  isLast: boolean;
  isFresh: boolean;
}

const FIRST_INPUT =
  ':is(input, textarea, select, [contenteditable], [role=combobox]):not(:disabled, [hidden])';

export const Card = memo(function Card(props: CardProps): ReactNode {
  const { field, card, name, handle, commands, labels, path, mode, readOnly, isFresh } = props;
  const { resource, recordId, Fields } = props;
  const [item = { values: {} }] = itemsOf(field, [card.value]);
  const errors = JSON.parse(props.errors) as Errors;
  const element = useRef<HTMLDivElement>(null);
  // Once opened it is only hidden, since inputs hold text of their own, such as half a date.
  const [wasOpen, setWasOpen] = useState(card.isOpen);
  if (card.isOpen && !wasOpen) setWasOpen(true);

  useEffect(() => {
    const find = (selector: string): HTMLElement | null | undefined =>
      element.current?.querySelector<HTMLElement>(selector);
    if (isFresh) (find(FIRST_INPUT) ?? find('[aria-expanded]'))?.focus();
  }, [isFresh]);

  const content = item.fields ? (
    <Fields
      {...{ errors, labels, path, mode, readOnly }}
      fields={item.fields}
      values={item.values}
      source={resource && recordId ? { resource, id: recordId } : undefined}
      onChange={(change, edit) => commands.edit(card.id, change, edit)}
    />
  ) : (
    <>
      <p className="text-muted">
        {t('This kind of item is not on offer here, so it cannot be edited. It is kept as it is.')}
      </p>
      <p translate="no" className="wrap-anywhere whitespace-pre-wrap">
        {jsonInWords(card.value)}
      </p>
      {card.isFaulty && <ErrorText>{Object.values(errors).join(' ')}</ErrorText>}
    </>
  );

  return (
    <div ref={element}>
      <FoldingCard
        handle={handle}
        isOpen={card.isOpen}
        heading={
          <>
            <span className="max-w-2/3 shrink-0 truncate font-medium">{name}</span>
            {card.isFaulty && <Badge tone="danger">{t('has errors')}</Badge>}
            <bdi className="truncate text-muted">{itemSummary(item, labels)}</bdi>
          </>
        }
        actions={
          !readOnly && (
            <Menu
              label={t('Actions for {name}', { name })}
              items={actionsOf(props, item.fields !== undefined)}
              trigger={<IconButton icon={<Ellipsis />} label={t('Actions for {name}', { name })} />}
            />
          )
        }
        onToggle={() => commands.setOpen([card.id], !card.isOpen)}
      >
        {wasOpen && (
          <fieldset
            hidden={!card.isOpen}
            aria-label={name}
            className="flex min-w-0 flex-col gap-4 border-t p-2.5 sm:p-4"
          >
            {content}
          </fieldset>
        )}
      </FoldingCard>
    </div>
  );
});

function actionsOf(props: CardProps, isKnown: boolean): MenuEntry[] {
  const { field, position, commands, isFull, isLast } = props;
  const additions = (field.blocks ?? [undefined]).map((block) => ({
    label: block?.label ?? t('Add an item below'),
    icon: <Plus />,
    disabled: isFull,
    onSelect: () => commands.add(position + 1, block),
  }));
  return [
    {
      label: t('Duplicate'),
      icon: <Copy />,
      disabled: isFull || !isKnown,
      onSelect: () => commands.duplicate(position),
    },
    {
      label: t('Move up'),
      icon: <ArrowUp />,
      disabled: position === 0,
      onSelect: () => commands.move(position, position - 1),
    },
    {
      label: t('Move down'),
      icon: <ArrowDown />,
      disabled: isLast,
      onSelect: () => commands.move(position, position + 1),
    },
    {
      label: t('Remove'),
      icon: <Trash2 />,
      destructive: true,
      onSelect: () => commands.remove(position),
    },
    'separator',
    ...(field.blocks ? [{ heading: t('Add below') }] : []),
    ...additions,
  ];
}
