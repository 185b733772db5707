import { lazy, type ReactNode, Suspense } from 'react';
import { formatTime, formatter, t } from '@/lib/shared';
import { callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { Field } from '@/lib/ui/field';
import { Pending } from '@/lib/ui/pending';
import type { RecordSlotProps } from '@/lib/ui/resource/record/slots';
import { ResourceTable } from '@/lib/ui/resource/resource-table';
import { Skeleton } from '@/lib/ui/skeleton';
import { Switch } from '@/lib/ui/switch';
import { toast } from '@/lib/ui/toast';
import { useRead } from '@/lib/ui/use-read';
import { BROADCASTS, DELIVERIES } from '../../shared';
import { draftOf, PreviewCard } from '../editor/preview-card';
import { maySend } from '../requests';
import { Clicks } from './clicks';
import { Notices } from './notices';
import { Summary } from './summary';
import { Unsent } from './unsent';

const Chart = lazy(() => import('@/lib/ui/chart'));
const DAY_MS = 24 * 60 * 60 * 1000;

export default function Report({ resource, record: broadcast }: RecordSlotProps): ReactNode {
  const id = String(broadcast.id);
  const { data: progress, error } = useRead(
    'newsletters.broadcasts.progress',
    { id },
    {
      live: [BROADCASTS, DELIVERIES],
      // Someone who may not read deliveries is not told when they change.
      refreshInterval: broadcast.status === 'sending' ? 5000 : 0,
    },
  );

  if (!progress) return <Pending error={error} className="h-64" />;
  const showsRecipients = resource.related.some((other) => other.resource === DELIVERIES);
  const mayRetry = maySend(resource) && broadcast.status !== 'cancelled';

  return (
    <div className="flex flex-col gap-5">
      <Notices {...progress} />
      <Unsent
        broadcast={broadcast}
        status="uncertain"
        count={progress.counts.uncertain}
        mayRetry={mayRetry}
      />
      <Unsent
        broadcast={broadcast}
        status="failed"
        count={progress.counts.failed}
        mayRetry={mayRetry}
      />
      <div className="grid gap-5 xl:grid-cols-2">
        <Summary broadcast={broadcast} progress={progress} />
        <Card title={t('Over time')}>
          <Suspense fallback={<Skeleton className="h-56" />}>
            <Chart
              title={t('Messages sent and opened')}
              chart={{ ...progress.chart, labels: clockTimes(progress.chart.labels) }}
            />
          </Suspense>
        </Card>
      </div>
      <Clicks id={id} />
      {showsRecipients && (
        <section className="flex flex-col gap-2">
          <h2 className="font-semibold">{t('Recipients')}</h2>
          <ResourceTable
            resource={DELIVERIES}
            where={{ broadcastId: broadcast.id ?? null }}
            query="sort=email&limit=10"
          />
        </section>
      )}
      <div className="flex max-w-3xl flex-col gap-3">
        <PreviewCard draft={draftOf(broadcast)} />
        {resource.can.update && (
          <Field inline label={t('Show in the archive')} help={t('If its list has a public one.')}>
            {(control) => (
              <Switch
                {...control}
                checked={broadcast.inArchive === true}
                onChange={({ target }) =>
                  callApi('newsletters.broadcasts.update', {
                    id,
                    values: { inArchive: target.checked },
                  }).catch(toast.error)
                }
              />
            )}
          </Field>
        )}
      </div>
    </div>
  );
}

function clockTimes(instants: string[]): string[] {
  const isLong = Date.parse(instants.at(-1) ?? '') - Date.parse(instants[0] ?? '') > DAY_MS;
  const clock = formatter(Intl.DateTimeFormat, { timeStyle: 'medium' });
  return instants.map((instant) =>
    isLong ? formatTime(instant) : clock.format(new Date(instant)),
  );
}
