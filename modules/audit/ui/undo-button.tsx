'use client';

import { Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/lib/ui/button';
import { onDemand } from '@/lib/ui/on-demand';

const UndoDialog = onDemand(() => import('./undo-dialog'));

export function UndoButton({ id }: { id: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button onClick={() => setOpen(true)}>
        <Undo2 /> Undo…
      </Button>
      {isOpen && <UndoDialog id={id} onClose={() => setOpen(false)} />}
    </>
  );
}
