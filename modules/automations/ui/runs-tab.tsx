'use client';

import { RotateCw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { adminPath, msg, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Badge } from '@/lib/ui/badge';
import { Button, ButtonLink } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { EmptyState } from '@/lib/ui/empty-state';
import { FoldingCard } from '@/lib/ui/folding-card';
import { Pending } from '@/lib/ui/pending';
import type { RecordSlotProps } from '@/lib/ui/resource/record/slots';
import { rich } from '@/lib/ui/rich';
import { option, Select } from '@/lib/ui/select';
import { statusTone } from '@/lib/ui/status-tone';
import { Time } from '@/lib/ui/time';
import { toast } from '@/lib/ui/toast';
import { useAction } from '@/lib/ui/use-action';
import { useRead } from '@/lib/ui/use-read';
import type { ListedRun } from '../outputs';
import { RUN_STATUSES, RUNS } from '../shared';
import { StepReports } from './step-reports';

const STATUSES = {
  waiting: msg('Waiting'),
  done: msg('Done'),
  stopped: msg('Stopped'),
  failed: msg('Failed'),
  dropped: msg('Dropped'),
};

export default function RunsTab({ id, resource, record }: RecordSlotProps): ReactNode {
  const [status, setStatus] = useState<ListedRun['status']>();
  const [cursors, setCursors] = useState<string[]>([]);
  const { data, error } = useRead(
    'automations.runs.list',
    { ruleId: id, status, cursor: cursors.at(-1) },
    { live: [RUNS], keepPreviousData: true },
  );
  if (!data) return <Pending error={error} />;
  const { runs, nextCursor } = data;

  return (
    <div className="flex max-w-3xl flex-col gap-3">
      <Select
        aria-label={t('Status')}
        className="w-48"
        value={status ?? ''}
        onChange={({ target }) => {
          setStatus(RUN_STATUSES.find((one) => one === target.value));
          setCursors([]);
        }}
      >
        {option('', t('All runs'))}
        {RUN_STATUSES.map((one) => option(one, t(STATUSES[one])))}
      </Select>
      {runs.length === 0 && (
        <EmptyState
          framed
          title={status ? t('No run has this status') : t('It has not run yet')}
          description={t('Each time that the rule starts, what its steps did shows here.')}
        />
      )}
      {runs.map((run) => (
        <Run key={run.id} run={run} resource={record.resource} canRetry={resource.can.update} />
      ))}
      <div className="flex gap-2 empty:hidden">
        {cursors.length > 0 && (
          <Button onClick={() => setCursors(cursors.slice(0, -1))}>{t('Newer')}</Button>
        )}
        {nextCursor && (
          <Button onClick={() => setCursors([...cursors, nextCursor])}>{t('Older')}</Button>
        )}
      </div>
    </div>
  );
}

interface RunProps {
  run: ListedRun;
  resource: unknown;
  canRetry: boolean;
}

function Run({ run, resource, canRetry }: RunProps): ReactNode {
  const { id, status, record, dueAt } = run;
  const [isOpen, setOpen] = useState(false);
  const { run: act, isBusy } = useAction();
  const { data, error } = useRead('automations.runs.get', isOpen ? { id } : null, { live: [RUNS] });

  async function retry(): Promise<void> {
    await callApi('automations.runs.retry', { id });
    toast.success(t('It goes on from the step that failed.'));
  }

  return (
    <FoldingCard
      handle={null}
      isOpen={isOpen}
      onToggle={() => setOpen(!isOpen)}
      heading={
        <>
          <Badge tone={statusTone(status)}>{t(STATUSES[status])}</Badge>
          <span className="truncate font-medium">{record?.label}</span>
          <span className="truncate text-muted">
            <Time value={run.createdAt} />
          </span>
        </>
      }
      actions={
        status === 'failed' &&
        canRetry && (
          <Button size="sm" busy={isBusy} onClick={() => act(retry)}>
            <RotateCw /> {t('Retry')}
          </Button>
        )
      }
    >
      {isOpen && (
        <div className="flex flex-col gap-3 border-t p-3">
          {run.error && <Alert tone="danger">{t(run.error)}</Alert>}
          {status === 'waiting' && dueAt && (
            <p className="text-muted">
              {rich('Its next step is due at {time}.', { time: <Time value={dueAt} /> })}
            </p>
          )}
          {data && <StepReports steps={data.steps} resource={record?.resource ?? resource} />}
          {!data && <Pending error={error} className="h-16" />}
          {record && !record.isDeleted && (
            <ButtonLink className="self-start" href={`${adminPath(record.resource)}/${record.id}`}>
              {t('Open the record')}
            </ButtonLink>
          )}
        </div>
      )}
    </FoldingCard>
  );
}
