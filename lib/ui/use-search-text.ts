import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { isTooShortForIndex } from './short-search';
import { useDebounced } from './use-debounced';

/** The text of a search box. `onSearch` hears it once typing pauses. */
export function useSearchText(
  searched: string,
  onSearch: (words: string) => void,
  { isLarge = false } = {},
): [text: string, setText: (text: string) => void] {
  const [text, setText] = useState(searched);
  const settled = useDebounced(text, isLarge && isTooShortForIndex(text) ? 1500 : 200);
  const sent = useRef(searched);

  const search = useEffectEvent((words: string) => {
    if (words === sent.current) return;
    sent.current = words;
    onSearch(words);
  });
  useEffect(() => search(settled), [settled]);

  // The Back button and saved views change the search too.
  useEffect(() => {
    if (searched !== sent.current) setText(searched);
    sent.current = searched;
  }, [searched]);

  return [text, setText];
}
