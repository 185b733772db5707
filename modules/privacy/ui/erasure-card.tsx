import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { isActive, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { buttonClass } from '@/lib/ui/button';
import { apiUrl } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { RunProgress } from '@/lib/ui/runs/run-progress';
import { useRun } from '@/lib/ui/runs/use-runs';
import type { Receipt } from '../outputs';
import { Places, Unreached } from './places';

/** An erasure at work, and then its receipt. */
export function ErasureCard({ id }: { id: string }): ReactNode {
  const { data, error, mutate } = useRun<Receipt, unknown>(id);
  const run = data?.data;
  if (!run) return error && <Alert tone="danger">{error.message}</Alert>;
  if (isActive(run)) return <RunProgress run={run} onCancelled={mutate} />;
  if (!run.result) {
    return (
      <Alert tone={run.failure ? 'danger' : 'neutral'} title={t('The erasure did not finish')}>
        {run.failure?.message ?? t('It was cancelled. Find the person again to see what is held.')}
      </Alert>
    );
  }
  const { id: receiptId, places, unreached } = run.result;
  return (
    <Card
      title={t('The erasure is done')}
      description={t('Keep the receipt outside this site, since restoring a backup takes it away.')}
    >
      <div className="space-y-4">
        <Places isDone places={places} />
        <Unreached title={t('Not reached')} sentences={unreached} />
        <a
          download
          href={apiUrl('privacy.erasures.receipt', { id: receiptId })}
          className={buttonClass({ variant: 'primary' })}
        >
          <Download />
          {t('Download the receipt')}
        </a>
      </div>
    </Card>
  );
}
