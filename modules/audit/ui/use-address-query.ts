import { useSearchParams } from 'next/navigation';
import { putInAddress } from '@/lib/ui/address';
import { changed, type QueryChanges } from '@/lib/ui/resource/list/query';

/** The page's query string, which is the API's too. Any change starts again from the newest page. */
export function useAddressQuery(): [URLSearchParams, (changes: QueryChanges) => void] {
  const known = [...useSearchParams()].filter(([name]) =>
    /^(cursor|before|filter\[.*)$/.test(name),
  );
  const query = new URLSearchParams(known);
  return [
    query,
    (changes) => {
      const next = changed(query, { cursor: undefined, before: undefined, ...changes });
      putInAddress(next);
    },
  ];
}
