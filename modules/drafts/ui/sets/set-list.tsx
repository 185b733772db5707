'use client';

import { CalendarDays, GitPullRequestDraft, Plus } from 'lucide-react';
import Link from 'next/link';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { type ResourceDescription, t } from '@/lib/shared';
import { putInAddress } from '@/lib/ui/address';
import { Button } from '@/lib/ui/button';
import { EmptyState } from '@/lib/ui/empty-state';
import { onDemand } from '@/lib/ui/on-demand';
import { PageHeader } from '@/lib/ui/page-header';
import { Pending } from '@/lib/ui/pending';
import { ListProvider } from '@/lib/ui/resource/list/list-context';
import { ListView } from '@/lib/ui/resource/list/list-view';
import { useRead } from '@/lib/ui/use-read';
import { setPage } from '../../shared';
import { StatusBadge } from './status-badge';

const StartDialog = onDemand(() => import('./start-dialog'));
const CALENDAR = 'layout=calendar&by=scheduledAt';

export function AllSets({ resource }: { resource: ResourceDescription }): ReactNode {
  const query = useSearchParams();
  // The button above starts a set, and enters it.
  const listed = {
    ...resource,
    offersDuplicate: undefined,
    can: { create: false, update: false, delete: false },
  };
  return (
    <ListProvider resource={listed} query={`${query}`} onQueryChange={putInAddress}>
      <Header>
        <Button onClick={() => putInAddress(CALENDAR)}>
          <CalendarDays /> {t('Scheduled')}
        </Button>
      </Header>
      <ListView />
    </ListProvider>
  );
}

/** For someone who sees only the sets that they have worked on. */
export function OwnSets(): ReactNode {
  const { data, error } = useRead('drafts.listSets', {});
  return (
    <>
      <Header />
      {(error || !data) && <Pending error={error} />}
      {data?.length === 0 && (
        <EmptyState
          framed
          icon={<GitPullRequestDraft />}
          title={t('You have no open change sets')}
          description={t('Start one, and all that you change is staged in it.')}
        />
      )}
      <ul className="max-w-3xl divide-y rounded-lg border empty:hidden">
        {data?.map(({ id, name, status, changeCount: count }) => (
          <li key={id} className="flex items-center gap-3 px-4 py-2.5">
            <Link
              prefetch={false}
              href={setPage(id)}
              className="wrap-anywhere grow font-medium hover:underline"
            >
              {name}
            </Link>
            <span className="shrink-0 text-muted">
              {t('{count, plural, one {# change} other {# changes}}', { count })}
            </span>
            <StatusBadge status={status} />
          </li>
        ))}
      </ul>
    </>
  );
}

function Header({ children }: { children?: ReactNode }): ReactNode {
  const [isStarting, setStarting] = useState(false);
  const actions = (
    <>
      {children}
      <Button variant="primary" onClick={() => setStarting(true)}>
        <Plus /> {t('Work in a new change set')}
      </Button>
    </>
  );
  return (
    <>
      <PageHeader title={t('Change sets')} actions={actions} />
      {isStarting && <StartDialog onClose={() => setStarting(false)} />}
    </>
  );
}
