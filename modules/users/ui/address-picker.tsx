'use client';

import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { LonePicker, type PickerOffer } from '@/lib/ui/lone-picker';

/** A picker whose value is the address's parameter `name`, so the page can be linked to. */
export function AddressPicker(offer: PickerOffer): ReactNode {
  const [router, path, query] = [useRouter(), usePathname(), useSearchParams()];

  function choose(value: string | null): void {
    const next = new URLSearchParams(query);
    next.delete('page');
    if (value === null) next.delete(offer.name);
    else next.set(offer.name, value);
    router.replace(`${path}?${next}`);
  }

  return <LonePicker {...offer} value={query.get(offer.name)} onChange={choose} />;
}
