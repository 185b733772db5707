import { Command } from 'cmdk';
import { Check, Plus, Table2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../language/messages';
import type { Choice, FieldDescription, Row } from '../../resources/model/description';
import { Button } from '../button';
import { type OptionSource, useOptions } from './use-options';
import type { OpenPickerDialog } from './use-picker-dialogs';

const NEAR_THE_END_PX = 120;

export interface OptionListProps {
  field: OptionSource;
  /** The values that get a tick, as text. */
  chosen: string[];
  /** The record that the choice is made for, whose values may narrow it. */
  record?: Row;
  /** @deprecated Give `record`. */
  child?: { field: FieldDescription; record: Row };
  onPick: (choice: Choice) => void;
  /** Offers to create a record, and to choose from a table, as far as the viewer may. */
  onOpenDialog?: OpenPickerDialog;
}

/** A search box over a field's choices or related records, which loads more as it is scrolled. */
export default function OptionList({
  field,
  chosen,
  record,
  child,
  onPick,
  onOpenDialog,
}: OptionListProps): ReactNode {
  const [search, setSearch] = useState('');
  const [highlighted, setHighlighted] = useState('');
  const { options, isStale, error, loadMore } = useOptions(field, search, record ?? child?.record);
  const ids = options.map(({ value }) => JSON.stringify(value));
  const ticked = new Set(chosen);

  const { relation } = field;
  const creates = onOpenDialog && relation?.creates;
  // A list cannot leave out a branch of a tree.
  const hasTable = onOpenDialog && relation && !relation.isLabelOnly && !relation.isParent;

  const list = (
    <Command
      label={t('Search options')}
      shouldFilter={false}
      value={ids.includes(highlighted) ? highlighted : (ids[0] ?? '')}
      onValueChange={setHighlighted}
      onKeyDown={(event) => {
        // Enter right after typing would pick from the options of the earlier search.
        if (event.key === 'Enter' && isStale) event.preventDefault();
        else if (event.key === 'Enter' && creates && !error && options.length === 0) {
          event.preventDefault();
          onOpenDialog('create', search);
        }
      }}
    >
      <Command.Input
        autoFocus
        placeholder={t('Search…')}
        className="h-9 w-full border-b px-3 text-base outline-none placeholder:text-muted sm:text-sm"
        value={search}
        onValueChange={setSearch}
      />
      <Command.List
        label={t('Matches')}
        aria-busy={isStale}
        className="max-h-64 scroll-py-1 overflow-y-auto p-1"
        onScroll={({ currentTarget: list }) => {
          const remaining = list.scrollHeight - list.scrollTop - list.clientHeight;
          if (remaining < NEAR_THE_END_PX) loadMore?.();
        }}
      >
        {options.map((option) => (
          <Command.Item
            key={option.value}
            value={JSON.stringify(option.value)}
            aria-checked={ticked.has(String(option.value))}
            className="group flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 py-1 aria-selected:bg-subtle"
            onSelect={() => onPick(option)}
          >
            <span className="min-w-0 grow">
              <span className="block truncate">{option.label}</span>
              {option.detail && (
                <span className="block truncate text-muted text-xs">{option.detail}</span>
              )}
            </span>
            <Check className="invisible size-4 shrink-0 text-accent-ink group-aria-checked:visible" />
          </Command.Item>
        ))}
      </Command.List>
      {(error || options.length === 0) && (
        <p role="status" className="px-3 pt-2 pb-4 text-center text-muted">
          {error?.message ?? (isStale ? t('Searching…') : t('Nothing matches.'))}
        </p>
      )}
    </Command>
  );
  if (!creates && !hasTable) return list;

  return (
    <>
      {list}
      <div className="flex flex-wrap justify-between gap-1 border-t p-1.5">
        {creates && (
          <Button variant="ghost" size="sm" onClick={() => onOpenDialog('create', search)}>
            <Plus /> {t('New {singular}', { singular: creates })}
          </Button>
        )}
        {hasTable && (
          <Button variant="ghost" size="sm" onClick={() => onOpenDialog('browse', search)}>
            <Table2 /> {t('Show as table')}
          </Button>
        )}
      </div>
    </>
  );
}
