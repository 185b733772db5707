'use client';

import { usePathname } from 'next/navigation';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { returningTo } from '../../access/return-to';
import { t } from '../../language/messages';
import { inboxTopic } from '../../notices/topic';
import type { ShellView } from '../../registry/shared';
import { pinsTopic } from '../../resources/model/pins';
import { NamedComponent } from '../component-map';
import { UnsavedForms } from '../form/unsaved';
import { LiveProvider } from '../live';
import { useApi } from '../use-api';
import { Accent } from './accent';
import { Banners } from './banners';
import { CrumbProvider } from './breadcrumbs';
import { Header } from './header';
import { ShellContext } from './shell-context';
import { Sidebar } from './sidebar';
import { placeOf } from './trail';
import { useRefreshOnLoss } from './use-refresh-on-loss';

interface ShellProps {
  /** A `ShellView`. As JSON text it crosses from the server several times faster. */
  json: string;
  children: ReactNode;
}

/** The frame around every page for someone who is signed in. */
export function Shell(props: ShellProps): ReactNode {
  return (
    <LiveProvider>
      <CrumbProvider>
        <Frame {...props} />
      </CrumbProvider>
    </LiveProvider>
  );
}

function Frame({ json, children }: ShellProps): ReactNode {
  const rendered = useMemo((): ShellView => JSON.parse(json), [json]);
  const path = usePathname();
  // It stays for as long as the document does, whatever another browser tab enters or leaves.
  const [set] = useState(rendered.workingSet);
  const view = useCurrentView(rendered, path, set?.changeSet);
  const latest = view.workingSet?.changeSet === set?.changeSet ? view.workingSet : set;
  const workingSet = set?.changeSet ? latest : undefined;
  useRefreshOnLoss(view);

  return (
    <ShellContext value={{ ...view, workingSet, ...placeOf(view.navigation, path) }}>
      <Accent palette={view.site.palette} />
      <a href="#content" className="floating fixed top-2 start-2 px-3 py-2 not-focus:sr-only">
        {t('Skip to content')}
      </a>
      <aside className="fixed inset-y-0 hidden w-60 border-e bg-canvas lg:block">
        <Sidebar />
      </aside>
      <div className="lg:ps-60" data-staging={set?.changeSet}>
        <Header />
        {set && <NamedComponent id={set.bar} props={workingSet ?? set} />}
        <main id="content" tabIndex={-1} className="px-4 py-5 outline-none sm:px-8 sm:py-6">
          <Banners banners={view.banners} path={path} />
          <UnsavedForms>{children}</UnsavedForms>
        </main>
      </div>
    </ShellContext>
  );
}

/** A layout is not rendered again on navigation, so badges and tabs are fetched instead. */
function useCurrentView(rendered: ShellView, path: string, changeSet?: string): ShellView {
  const { shell = null, signIn = '/' } = rendered.addresses;
  const { data, mutate } = useApi<{ data: ShellView }>(shell, {
    initial: { data: rendered },
    live: ['access', pinsTopic(rendered.viewer.id), inboxTopic(rendered.viewer.id)],
    // A shortened view must not replace a whole one, which would look like a loss of tabs.
    keepPreviousData: rendered.isShortened,
    revalidateOnMount: rendered.isShortened ?? false,
    onError: ({ status }) => {
      if (status === 401) location.assign(returningTo(signIn, location.pathname + location.search));
    },
  });

  const fetchedFor = useRef(path);
  useEffect(() => {
    // The server draws pages for the change set that the browser is in now.
    const follow = (view?: ShellView): void => {
      if (view && view.workingSet?.changeSet !== changeSet) location.reload();
    };
    follow(rendered);
    if (fetchedFor.current !== path) mutate().then((fresh) => follow(fresh?.data));
    fetchedFor.current = path;
  }, [path, mutate, rendered, changeSet]);

  return data?.data ?? rendered;
}
