import type { ReactNode } from 'react';
import { msg, t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { Pending } from '@/lib/ui/pending';
import { useRead } from '@/lib/ui/use-read';
import type { State } from '../../jobs/states';
import { JobItem } from './job-item';
import { POLL_MS } from './use-queues';

const WHEN_EMPTY: Record<State, string> = {
  failed: msg('No job has failed.'),
  running: msg('Nothing is running right now.'),
  waiting: msg('Nothing is waiting to run.'),
  cancelled: msg('No job has been cancelled.'),
  done: msg('No job has finished lately.'),
};

interface JobListProps {
  selection: { state: State; queue: string; page: number };
  canUpdate: boolean;
  onPage: (page: number) => void;
  onChanged: () => Promise<unknown>;
}

export function JobList({ selection, canUpdate, onPage, onChanged }: JobListProps): ReactNode {
  const { state, page } = selection;
  const { data, error, mutate } = useRead('system.jobs.list', selection, {
    refreshInterval: POLL_MS,
  });
  if (error || !data) return <Pending error={error} className="h-21.5" />;

  const { jobs, hasMore } = data;
  return (
    <>
      <ul aria-label={t('Jobs')} className="divide-y rounded-lg border">
        {jobs.map((job) => (
          <JobItem
            key={job.id}
            job={job}
            state={state}
            canUpdate={canUpdate}
            onChanged={() => Promise.all([mutate(), onChanged()])}
          />
        ))}
        {jobs.length === 0 && (
          <li className="p-8 text-center text-muted">
            {page > 1 ? t('There are no older jobs.') : t(WHEN_EMPTY[state])}
          </li>
        )}
      </ul>
      {(hasMore || page > 1) && (
        <div className="mt-3 flex justify-end gap-2">
          <Button size="sm" disabled={page === 1} onClick={() => onPage(page - 1)}>
            {t('Newer')}
          </Button>
          <Button size="sm" disabled={!hasMore} onClick={() => onPage(page + 1)}>
            {t('Older')}
          </Button>
        </div>
      )}
    </>
  );
}
