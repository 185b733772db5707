import { useState } from 'react';
import useSWRInfinite from 'swr/infinite';
import type { Choice, FieldDescription, OptionsPage } from '../../resources/description';
import { type ApiError, api } from '../api';
import { isTooShortForIndex } from '../short-search';
import { useDebounced } from '../use-debounced';
import { optionsPath } from './relation';

export type OptionSource = Pick<FieldDescription, 'relation' | 'choices'>;

interface Options {
  options: Choice[];
  /** True while the options still belong to an earlier search. */
  isStale: boolean;
  error?: ApiError;
  loadMore?: () => void;
}

/** What a field can be set to: its choices, or its related records a page at a time. */
export function useOptions({ relation, choices = [] }: OptionSource, search: string): Options {
  const [isLong, setLong] = useState(false);
  const settled = useDebounced(search, isLong && isTooShortForIndex(search) ? 500 : 150);
  const { data, error, isLoading, setSize } = useSWRInfinite<OptionsPage, ApiError>(
    (_position, previous: OptionsPage | null) => {
      if (!relation || (previous && !previous.nextCursor)) return null;
      const cursor = previous?.nextCursor ? [['cursor', previous.nextCursor]] : [];
      return optionsPath(relation, [['q', settled], ...cursor]);
    },
    api.get<OptionsPage>,
    { keepPreviousData: true, revalidateOnFocus: false, dedupingInterval: 0 },
  );
  if (!isLong && data?.[0]?.nextCursor) setLong(true);

  if (!relation) {
    const wanted = search.toLowerCase();
    return {
      options: choices.filter(({ label }) => label.toLowerCase().includes(wanted)),
      isStale: false,
    };
  }
  return {
    options: data?.flatMap((page) => page.data) ?? [],
    isStale: isLoading || settled !== search,
    error,
    loadMore: data?.at(-1)?.nextCursor ? () => setSize(data.length + 1) : undefined,
  };
}
