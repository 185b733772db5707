import { firstCauseOf } from '@/lib/ui/causes';
import { useAction } from '@/lib/ui/use-action';
import { useRead } from '@/lib/ui/use-read';
import type { PrintOffer } from '../../outputs';

type Printing = ReturnType<typeof useAction> & { offer?: PrintOffer };

export function usePrinting(resource: string): Printing {
  const { data: offer } = useRead(
    'documents.layouts.offer',
    { resource },
    { live: ['documents.layouts'] },
  );
  return { offer, ...useAction(firstCauseOf) };
}
