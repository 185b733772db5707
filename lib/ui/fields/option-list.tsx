import { arrayMove } from '@dnd-kit/sortable';
import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../language/messages';
import { Button, IconButton } from '../button';
import { ErrorText } from '../field';
import { Input } from '../input';
import { SortableList } from '../sortable';
import { newOption, type OptionDraft } from './drafts';

interface OptionListProps {
  options: OptionDraft[];
  error?: string;
  readOnly: boolean;
  onChange: (options: OptionDraft[]) => void;
}

export function OptionList({ options, error, readOnly, onChange }: OptionListProps): ReactNode {
  return (
    <fieldset disabled={readOnly} className="mt-4 min-w-0 space-y-2">
      <legend className="font-medium">{t('Options')}</legend>
      <SortableList
        items={options}
        labelOf={({ text }) => text || t('this option')}
        disabled={readOnly}
        onMove={(from, to) => onChange(arrayMove(options, from, to))}
      >
        {(option, handle, position) => (
          <div className="flex items-center gap-1">
            {handle}
            <Input
              aria-label={t('Option {number}', { number: position + 1 })}
              value={option.text}
              onChange={({ target }) =>
                onChange(options.with(position, { ...option, text: target.value }))
              }
            />
            <IconButton
              icon={<X />}
              label={t('Remove option {number}', { number: position + 1 })}
              onClick={() => onChange(options.toSpliced(position, 1))}
            />
          </div>
        )}
      </SortableList>
      <ErrorText>{error}</ErrorText>
      <Button size="sm" onClick={() => onChange([...options, newOption()])}>
        <Plus /> {t('Add option')}
      </Button>
    </fieldset>
  );
}
