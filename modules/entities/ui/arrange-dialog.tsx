import { arrayMove } from '@dnd-kit/sortable';
import { type ReactNode, useState } from 'react';
import { type ResourceDescription, t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { callResource } from '@/lib/ui/call-resource';
import { Dialog, DialogFooter } from '@/lib/ui/dialog';
import { Pending } from '@/lib/ui/pending';
import { SortableList } from '@/lib/ui/sortable';
import { toast } from '@/lib/ui/toast';
import { useResource } from '@/lib/ui/use-api';

const STEP = 100;
const MOST = 1000;

interface ArrangeDialogProps {
  resource: ResourceDescription;
  onClose: () => void;
}

export default function ArrangeDialog({ resource, onClose }: ArrangeDialogProps): ReactNode {
  const [limit, setLimit] = useState(STEP);

  const {
    data: page,
    error,
    mutate,
  } = useResource(resource.name, 'list', { sort: 'position', limit }, { keepPreviousData: true });

  function move(from: number, to: number): void {
    if (!page) return;
    const arranged = { ...page, data: arrayMove(page.data, from, to) };
    const ids = arranged.data.map(({ id }) => `${id}`);
    const saving = callResource(resource.name, 'reorder', { ids }).then(() => arranged);
    mutate(saving, { optimisticData: arranged, revalidate: false }).catch(toast.error);
  }

  return (
    <Dialog
      title={t('Arrange {plural}', resource.inSentence)}
      description={t('Drag a row by its handle. Each move is saved at once.')}
      onClose={onClose}
    >
      {(error || !page) && <Pending error={error} className="h-40" />}
      <SortableList
        items={page?.data.map(({ id, title }) => ({ id: `${id}`, title: `${title}` })) ?? []}
        labelOf={({ title }) => title}
        onMove={move}
      >
        {({ title }, handle) => (
          <div className="flex items-center gap-1 rounded-lg border bg-surface p-1">
            {handle}
            <span dir="auto" className="truncate">
              {title}
            </span>
          </div>
        )}
      </SortableList>
      <DialogFooter>
        {page?.nextCursor && limit < MOST && (
          <Button onClick={() => setLimit(limit + STEP)}>{t('Show more')}</Button>
        )}
        <Button variant="primary" onClick={onClose}>
          {t('Done')}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
