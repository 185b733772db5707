import { arrayMove } from '@dnd-kit/sortable';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../language/messages';
import { IconButton } from '../button';
import { ErrorText } from '../field';
import { FoldingCard } from '../folding-card';
import type { Errors } from '../form/use-form';
import { errorsInside } from '../form/values';
import { SortableList } from '../sortable';

interface DraftListProps<Draft> {
  drafts: Draft[];
  /** By path within the list. The empty path is the list as a whole. */
  errors: Errors;
  readOnly?: boolean;
  openId?: string;
  /** What stands in place of an empty list. */
  empty: string;
  badges?: (draft: Draft) => ReactNode;
  onOpen: (id: string | undefined) => void;
  onChange: (drafts: Draft[]) => void;
  /** The settings of the open one. */
  children: (editing: Editing<Draft>) => ReactNode;
}

/** One field or block, among the others of its list. */
export interface Editing<Draft> {
  draft: Draft;
  others: Draft[];
  errors: Errors;
  onChange: (draft: Draft) => void;
}

/** Fields or blocks, to put in order, open and remove. One that has an error stays open. */
export function DraftList<Draft extends { id: string; label: string }>(
  props: DraftListProps<Draft>,
): ReactNode {
  const { drafts, errors, readOnly, openId, empty, badges, onOpen, onChange, children } = props;

  function item(draft: Draft, handle: ReactNode, position: number): ReactNode {
    const own = errorsInside(String(position), errors);
    const isOpen = draft.id === openId || Object.keys(own).length > 0;
    const others = drafts.toSpliced(position, 1);
    const change = (changed: Draft): void => {
      onOpen(draft.id);
      onChange(drafts.with(position, changed));
    };
    return (
      <FoldingCard
        {...{ handle, isOpen }}
        heading={
          <>
            <span className="truncate font-medium">{draft.label || t('Untitled')}</span>
            {badges?.(draft)}
          </>
        }
        actions={
          <IconButton
            icon={<Trash2 />}
            label={t('Remove {name}', { name: draft.label })}
            disabled={readOnly}
            onClick={() => onChange(others)}
          />
        }
        onToggle={() => onOpen(isOpen ? undefined : draft.id)}
      >
        {isOpen && children({ draft, others, errors: own, onChange: change })}
      </FoldingCard>
    );
  }

  return (
    <>
      {drafts.length === 0 && (
        <p className="rounded-lg border border-dashed px-4 py-8 text-center text-muted">{empty}</p>
      )}
      <SortableList
        items={drafts}
        labelOf={({ label }) => label}
        disabled={readOnly}
        onMove={(from, to) => onChange(arrayMove(drafts, from, to))}
      >
        {item}
      </SortableList>
      <ErrorText>{errors['']}</ErrorText>
    </>
  );
}
