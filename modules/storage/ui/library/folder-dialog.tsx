import { type ReactNode, useState } from 'react';
import { msg, t } from '@/lib/shared';
import { callApi } from '@/lib/ui/call';
import { InputField } from '@/lib/ui/labelled';
import { SubmitDialog } from '@/lib/ui/submit-dialog';
import type { FolderCard } from '../../outputs';
import { FolderIcon } from '../thumbnail';

const COLOURS = {
  [msg('Grey')]: null,
  [msg('Red')]: '#dc2626',
  [msg('Orange')]: '#ea580c',
  [msg('Yellow')]: '#ca8a04',
  [msg('Green')]: '#16a34a',
  [msg('Blue')]: '#2563eb',
  [msg('Purple')]: '#9333ea',
  [msg('Pink')]: '#db2777',
};

interface FolderDialogProps {
  /** The folder to change. Without it, a new one is made under `parentId`. */
  folder?: FolderCard;
  parentId?: string;
  scope?: string;
  onSaved(): void;
  onClose(): void;
}

export default function FolderDialog(props: FolderDialogProps): ReactNode {
  const { folder, parentId, scope, onSaved, onClose } = props;
  const [name, setName] = useState(folder?.name ?? '');
  const [color, setColor] = useState(folder?.color ?? null);

  async function save(): Promise<void> {
    const values = { name, color, scope };
    if (folder) await callApi('storage.folders.update', { id: folder.id, values });
    else await callApi('storage.folders.create', { ...values, parentId });
    onSaved();
    onClose();
  }

  return (
    <SubmitDialog
      title={folder ? t('Edit folder') : t('New folder')}
      size="sm"
      submitLabel={folder ? t('Save') : t('Create')}
      onSubmit={save}
      onClose={onClose}
    >
      {(failure) => (
        <>
          <InputField
            label={t('Name')}
            error={failure}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <fieldset>
            <legend className="mb-1.5 font-medium">{t('Colour')}</legend>
            <div className="flex flex-wrap gap-1">
              {Object.entries(COLOURS).map(([label, value]) => (
                <label
                  key={label}
                  title={t(label)}
                  className="relative grid size-9 place-items-center rounded-md hover:bg-subtle has-checked:ring-2 has-checked:ring-accent-ink has-focus-visible:bg-subtle"
                >
                  <input
                    type="radio"
                    name="color"
                    aria-label={t(label)}
                    className="absolute inset-0 size-full cursor-pointer opacity-0"
                    checked={color === value}
                    onChange={() => setColor(value)}
                  />
                  <FolderIcon folder={{ color: value }} />
                </label>
              ))}
            </div>
          </fieldset>
        </>
      )}
    </SubmitDialog>
  );
}
