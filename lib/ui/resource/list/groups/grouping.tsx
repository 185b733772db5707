import { Group } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../../../language/messages';
import { Button } from '../../../button';
import { lazy, Suspense } from '../../../lazy';
import { onDemand } from '../../../on-demand';
import { Popover } from '../../../popover';
import { Skeleton } from '../../../skeleton';
import { useList } from '../list-context';

const GroupChooser = onDemand(() => import('./group-chooser'));
const Groups = lazy(() => import('./groups'));
const ListTotals = lazy(() => import('./list-totals'));

/** Where a list's groups and totals are chosen. */
export function GroupButton(): ReactNode {
  const { query, layout } = useList();
  if (layout) return null;
  const trigger = (
    <Button className={query.has('groupBy') || query.has('sum') ? 'border-accent-ink!' : undefined}>
      <Group /> <span className="max-sm:sr-only">{t('Group', undefined, 'verb')}</span>
    </Button>
  );
  return (
    <Popover trigger={trigger} label={t('Groups and totals')} align="end">
      <GroupChooser />
    </Popover>
  );
}

/** The groups and totals that the address asks for. Its children are the list without groups. */
export function Grouping({ children }: { children: ReactNode }): ReactNode {
  const { query, page, error } = useList();
  // The plain list says why there is nothing to show.
  const hasRecords = !error && page?.data.length !== 0;
  const groupBy = query.get('groupBy');
  if (groupBy && hasRecords) {
    return (
      <Suspense fallback={<Skeleton className="h-64" />}>
        <Groups key={groupBy} groupBy={groupBy} />
      </Suspense>
    );
  }
  return (
    <>
      {query.has('sum') && hasRecords && (
        <Suspense fallback={<Skeleton className="h-10" />}>
          <ListTotals />
        </Suspense>
      )}
      {children}
    </>
  );
}
