import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../../language/messages';
import type { Choice } from '../../../resources/model/description';
import { Button } from '../../button';
import { textOf } from '../../json-values';
import { lazy, Suspense } from '../../lazy';
import { OptionList } from '../../options/lazy-option-list';
import { useOptionLabels } from '../../options/use-option-labels';
import { usePickerDialogs } from '../../options/use-picker-dialogs';
import { Popover } from '../../popover';
import type { InputProps } from '../input-props';

const SortableList = lazy(async () => ({
  default: (await import('../../sortable')).SortableList<{ id: string }>,
}));

const AT_A_TIME = 30;

export function MultiPicker(props: InputProps): ReactNode {
  const { field, control, value, values, labels, mode, readOnly, onChange } = props;
  const items = Array.isArray(value) ? value : [];
  const chosen = items.map(textOf);
  const [shownCount, setShownCount] = useState(AT_A_TIME);
  // What was just added comes first, so that it is in sight, unless the order counts.
  const [added, setAdded] = useState<string[]>([]);
  const ordered = new Set([...added.filter((text) => chosen.includes(text)), ...chosen]);
  const shown = [...ordered].slice(0, shownCount);
  const { labelOf, remember } = useOptionLabels(field, shown, labels);
  const [dialog, openDialog] = usePickerDialogs({
    relation: field.relation,
    values,
    chosen,
    isMultiple: true,
    onPick: toggle,
  });

  if (value === undefined && mode === 'update' && field.recordOnly) {
    return <p className="text-muted">{t('There are too many to show or change here.')}</p>;
  }

  function remove(text: string): void {
    onChange(items.filter((item) => textOf(item) !== text));
  }

  function toggle(choice: Choice): void {
    const text = String(choice.value);
    if (chosen.includes(text)) {
      remove(text);
      return;
    }
    remember(choice);
    if (!field.isOrdered) setAdded([text, ...added]);
    onChange([...items, choice.value]);
  }

  const trigger = (
    <Button {...control} size="sm" disabled={readOnly}>
      <Plus /> {t('Choose')}
    </Button>
  );

  const removeButton = (text: string): ReactNode => (
    <button
      type="button"
      aria-label={t('Remove {name}', { name: labelOf(text) })}
      className="grid size-6 shrink-0 place-items-center rounded text-muted hover:text-ink"
      onClick={() => remove(text)}
    >
      <X className="size-3" />
    </button>
  );

  const chips = (
    <ul className="flex min-w-0 flex-wrap gap-1">
      {shown.map((text) => (
        <li
          key={text}
          className="flex h-6 max-w-full items-center rounded bg-subtle px-2 has-[button]:pe-0"
        >
          <span className="max-w-64 truncate">{labelOf(text)}</span>
          {!readOnly && removeButton(text)}
        </li>
      ))}
    </ul>
  );

  return (
    <div className="rounded-md border border-line-strong">
      <div className="flex items-center justify-between gap-2 p-1.5 pe-2.5">
        <Popover trigger={trigger} label={t('Options')} className="w-96">
          {(close) => (
            <OptionList
              field={field}
              chosen={chosen}
              record={values}
              onPick={toggle}
              onOpenDialog={(name, typed) => {
                close();
                openDialog(name, typed);
              }}
            />
          )}
        </Popover>
        <span className="text-muted text-xs">
          {t('{count, number} chosen', { count: chosen.length })}
        </span>
      </div>
      {dialog}
      {shown.length > 0 && (
        <div className="flex flex-wrap gap-1 border-t p-1.5">
          {field.isOrdered && !readOnly ? (
            <Suspense fallback={chips}>
              <SortableList
                items={shown.map((id) => ({ id }))}
                labelOf={({ id }) => labelOf(id)}
                className="w-full gap-0.5!"
                onMove={(from, to) =>
                  onChange(
                    items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1)),
                  )
                }
              >
                {({ id }, handle) => (
                  <div className="flex items-center gap-1 rounded bg-subtle pe-1">
                    {handle}
                    <span className="min-w-0 grow truncate">{labelOf(id)}</span>
                    {removeButton(id)}
                  </div>
                )}
              </SortableList>
            </Suspense>
          ) : (
            chips
          )}
          {ordered.size > shown.length && (
            <button
              type="button"
              className="link h-6 px-2"
              onClick={() => setShownCount(shownCount + 100)}
            >
              {t('{count, number} more', { count: ordered.size - shown.length })}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
