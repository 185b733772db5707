'use client';

import dynamic from 'next/dynamic';
import { type ReactNode, Suspense, useEffect, useState } from 'react';
import type { ResourceDescription } from '../../resources/model/description';
import { withMessages } from '../messages';

// These screens share one route. Split here, each is sent only when it is the one shown.
export const ListScreen = withMessages(
  'lib/ui/resource/list/list-screen.tsx',
  dynamic(() => import('./list/list-screen').then((file) => file.ListScreen)),
);
export const CreateScreen = withMessages(
  'lib/ui/resource/record/create-screen.tsx',
  dynamic(() => import('./record/create-screen').then((file) => file.CreateScreen)),
);
export const RecordScreen = withMessages(
  'lib/ui/resource/record/record-screen.tsx',
  dynamic(() => import('./record/record-screen').then((file) => file.RecordScreen)),
);
export const ImportScreen = withMessages(
  'lib/ui/transfers/import-screen.tsx',
  dynamic(() => import('../transfers/import-screen').then((file) => file.ImportScreen)),
);

// A plain `import()` would fetch a second copy of the code. A failure is for the click to show.
const RecordParts = withMessages(
  'lib/ui/resource/record/record-screen.tsx',
  dynamic(() =>
    import('./record/record-screen').then(
      (file) => file.RecordParts,
      () => () => null,
    ),
  ),
);

/** Beside a list: fetches the code of its records' screen once the pointer or the focus is on one. */
export function RecordPreloader({ resource }: { resource: ResourceDescription }): ReactNode {
  const [isWanted, setWanted] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    function onReach({ target }: Event): void {
      if ((target as Element).closest?.('main tbody tr, main li')) setWanted(true);
    }
    for (const type of ['pointerover', 'focusin']) {
      addEventListener(type, onReach, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return (
    isWanted && (
      <Suspense>
        <RecordParts resource={resource} />
      </Suspense>
    )
  );
}
