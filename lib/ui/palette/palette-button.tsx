import { Search } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../language/messages';
import { Button } from '../button';
import { lazy, Suspense } from '../lazy';
import { useHydrated } from '../use-hydrated';

const loadPalette = (): Promise<typeof import('./palette')> => import('./palette');
const Palette = lazy(loadPalette);

/** Opens the command palette, as Ctrl K or ⌘K does anywhere. */
export function PaletteButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [search, setSearch] = useState('');
  const isApple = useHydrated() && /Mac|iPhone|iPad/.test(navigator.userAgent);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key !== 'k' || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return;
      event.preventDefault();
      setOpen((wasOpen) => !wasOpen);
    }
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);

  function close(): void {
    setOpen(false);
    setSearch('');
  }

  // It takes what is typed while the palette's code is on its way.
  const standIn = (
    <input
      ref={(element) => element?.focus()}
      aria-label={t('Go to')}
      className="sr-only"
      value={search}
      onChange={({ target }) => setSearch(target.value)}
    />
  );

  return (
    <>
      <Button
        variant="ghost"
        aria-keyshortcuts="Control+K Meta+K"
        className="font-normal! max-sm:px-2!"
        onPointerEnter={loadPalette}
        onClick={() => setOpen(true)}
      >
        <Search />
        <span className="max-sm:sr-only">{t('Go to')}</span>
        <kbd dir="ltr" className="rounded border px-1 font-sans text-xs max-sm:hidden">
          {isApple ? '⌘K' : t('Ctrl K')}
        </kbd>
      </Button>
      <Suspense fallback={standIn}>
        {isOpen && <Palette search={search} onSearch={setSearch} onClose={close} />}
      </Suspense>
    </>
  );
}
