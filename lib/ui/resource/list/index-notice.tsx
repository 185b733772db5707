import type { ReactNode } from 'react';
import { lazy, Suspense } from '../../lazy';
import { useList } from './list-context';

const IndexOffer = lazy(() => import('./index-offer'));

/** Loads the offer only for someone who may take it, on a list that might be slow. */
export function IndexNotice(): ReactNode {
  const { resource, query, matching, page, layout } = useList();
  const isFiltered = [...matching.keys()].some((name) => name !== 'q');
  const sortsMany = (query.has('sort') || layout !== undefined) && page?.total.exact === false;
  if (!resource.offersIndexes || !(isFiltered || sortsMany)) return null;
  return (
    <Suspense>
      <IndexOffer />
    </Suspense>
  );
}
