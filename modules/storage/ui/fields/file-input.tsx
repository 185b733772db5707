'use client';

import { ArrowUp, Paperclip, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/lib/ui/button';
import type { InputProps } from '@/lib/ui/form/input-props';
import { formatBytes } from '@/lib/ui/format';
import { onDemand } from '@/lib/ui/on-demand';
import { useApi } from '@/lib/ui/use-api';
import type { PickerOptions } from '../../uses/fields';
import type { FileCard } from '../../views';
import { storagePath } from '../paths';
import { Thumbnail } from '../thumbnail';

const PickerDialog = onDemand(async () => ({
  default: (await import('./picker-dialog')).PickerDialog,
}));
const UNKNOWN = { kind: 'other', thumbnailUrl: null } as const;

/** One file, or for an array several in order. */
export default function FileInput({
  field,
  control,
  value,
  readOnly,
  onChange,
}: InputProps): ReactNode {
  const [isPicking, setPicking] = useState(false);
  const options: PickerOptions = field.componentOptions ?? {};
  const isMany = field.kind === 'array';
  const ids = [value ?? []].flat().map(String);
  // The description has no relation for someone who may not read files.
  const mayBrowse = field.relation !== undefined;
  const path =
    mayBrowse && ids.length > 0 ? storagePath('files/-/cards', { ids: ids.join() }) : null;
  const { data, isLoading } = useApi<{ data: FileCard[] }>(path, { keepPreviousData: true });
  const set = (next: string[]): void => onChange(isMany ? next : (next.at(-1) ?? null));
  const absence = mayBrowse
    ? 'A file that is in the trash, or gone'
    : 'A file that you may not see';

  function pick({ id }: FileCard): void {
    if (!ids.includes(id)) set([...ids, id]);
    setPicking(false);
  }

  return (
    <div className="flex flex-col items-start gap-2">
      {ids.map((id, position) => {
        const file = data?.data.find((card) => card.id === id);
        const name = file?.name ?? (isLoading ? '…' : absence);
        const promote = (): void => set(ids.toSpliced(position, 1).toSpliced(position - 1, 0, id));
        return (
          <div key={id} className="flex w-full items-center gap-3 rounded-lg border p-1.5">
            <Thumbnail file={file ?? UNKNOWN} className="size-12 rounded" />
            <div className="min-w-0 grow">
              <p className="truncate font-medium">{name}</p>
              {file && (
                <p className="text-muted text-xs">
                  {formatBytes(file.size)} · {file.public ? 'Public' : 'Private'}
                </p>
              )}
            </div>
            {!readOnly && position > 0 && (
              <Button
                variant="ghost"
                size="iconSm"
                aria-label={`Move ${name} up`}
                onClick={promote}
              >
                <ArrowUp />
              </Button>
            )}
            {!readOnly && (
              <Button
                variant="ghost"
                size="iconSm"
                aria-label={`Remove ${name}`}
                onClick={() => set(ids.toSpliced(position, 1))}
              >
                <X />
              </Button>
            )}
          </div>
        );
      })}
      <Button {...control} disabled={readOnly || !mayBrowse} onClick={() => setPicking(true)}>
        <Paperclip /> {buttonLabel(isMany, ids.length)}
      </Button>

      {isPicking && <PickerDialog {...options} onPick={pick} onClose={() => setPicking(false)} />}
    </div>
  );
}

function buttonLabel(isMany: boolean, count: number): string {
  if (count === 0) return 'Choose…';
  return isMany ? 'Add another…' : 'Replace…';
}
