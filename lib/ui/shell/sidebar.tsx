import { ArrowLeft, ChevronRight, Settings } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { t } from '../../language/messages';
import type { NavigationGroup } from '../../registry/shared';
import { lazy, Suspense } from '../lazy';
import { useShell } from './shell-context';
import { SidebarItems } from './sidebar-items';
import { SidebarLink } from './sidebar-link';
import { SiteMark } from './site-mark';
import { firstHref } from './trail';

const HEADING = 'px-2 pb-1 font-medium text-muted text-xs';
const FEW = 3;

const PinnedViews = lazy(() => import('./pinned-views'));

/** A pinned view may lead to the path that is open, so a drawer is told of it. */
export function Sidebar({ onOpenView }: { onOpenView?: () => void }): ReactNode {
  const { site, navigation, area, pins } = useShell();
  const adminHref = firstHref(navigation.admin);
  const settingsHref = firstHref(navigation.settings);

  return (
    <nav aria-label={t('Main')} className="flex h-full flex-col">
      <Link
        href={adminHref ?? firstHref(navigation[area]) ?? '/'}
        prefetch={false}
        className="mx-2 my-2 flex h-8 shrink-0 items-center rounded-md px-1"
      >
        <SiteMark site={site} />
      </Link>
      <div data-scroller className="flex grow flex-col gap-4 overflow-y-auto px-2 py-2">
        {area !== 'admin' && adminHref && (
          <SidebarLink
            href={adminHref}
            icon={<ArrowLeft className="rtl:-scale-x-100" />}
            label={t('Back to admin')}
          />
        )}
        {area === 'admin' && pins && (
          <Suspense>
            <PinnedViews pins={pins} onOpen={onOpenView} />
          </Suspense>
        )}
        {navigation[area].map((group) => (
          <Group key={group.id} {...group} />
        ))}
      </div>
      {area !== 'settings' && settingsHref && (
        <div className="border-t p-2">
          <SidebarLink href={settingsHref} icon={<Settings />} label={t('Settings')} />
        </div>
      )}
    </nav>
  );
}

function Group({ label, items, folded }: NavigationGroup): ReactNode {
  const { trail } = useShell();
  const [isUnfolded, setUnfolded] = useState<boolean>();
  const folds = folded && items.length > FEW;
  const isOpen = !folds || (isUnfolded ?? items.some((item) => trail.includes(item)));
  return (
    <div>
      {folds ? (
        <button
          type="button"
          aria-expanded={isOpen}
          className={`${HEADING} group flex min-h-7 w-full items-center gap-1 rounded-md pt-1 -outline-offset-2 hover:text-ink`}
          onClick={() => setUnfolded(!isOpen)}
        >
          {label}
          <ChevronRight className="size-3.5 group-aria-expanded:rotate-90 rtl:not-group-aria-expanded:rotate-180" />
        </button>
      ) : (
        label && <p className={HEADING}>{label}</p>
      )}
      {isOpen && <SidebarItems label={label} items={items} />}
    </div>
  );
}
