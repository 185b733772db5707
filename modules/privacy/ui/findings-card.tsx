import { Download, Eraser } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatTime, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { send } from '@/lib/ui/api';
import { Button } from '@/lib/ui/button';
import { apiUrl } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { onDemand } from '@/lib/ui/on-demand';
import { toast } from '@/lib/ui/toast';
import type { Findings } from '../outputs';
import { Places, Unreached } from './places';

const EraseDialog = onDemand(() => import('./erase-dialog'));

interface FindingsCardProps {
  findings: Findings;
  mayExport: boolean;
  mayErase: boolean;
  onStarted: (runId: string) => void;
}

export function FindingsCard({
  findings,
  mayExport,
  mayErase,
  onStarted,
}: FindingsCardProps): ReactNode {
  const { emails, places, hasHidden, unreached, refusal, erasedAt } = findings;
  const [email = '', ...earlier] = emails;
  const [isAsking, setAsking] = useState(false);
  const [isExporting, setExporting] = useState(false);

  async function download(): Promise<void> {
    setExporting(true);
    await saveArchive(email).catch(toast.error);
    setExporting(false);
  }

  return (
    <Card
      title={email}
      description={
        earlier.length > 0 && t('Also known as {addresses}', { addresses: earlier.join(', ') })
      }
      className="wrap-anywhere"
    >
      <div className="wrap-normal space-y-4">
        {erasedAt && (
          <Alert>
            {t('This address was erased on {date}.', { date: formatTime(erasedAt, 'instant') })}
          </Alert>
        )}
        <Places places={places} />
        {hasHidden && (
          <Alert>
            {t(
              'There is more than you may read. A download leaves that out, and erasing reaches it.',
            )}
          </Alert>
        )}
        <Unreached title={t('Erasing does not reach')} sentences={unreached} />
        {mayErase && refusal && (
          <Alert tone="warning" title={t('You cannot erase this person')}>
            {refusal}
          </Alert>
        )}
        <div className="flex flex-wrap gap-2 empty:hidden">
          {mayExport && places.length > 0 && (
            <Button busy={isExporting} onClick={download}>
              <Download />
              {t('Download their data')}
            </Button>
          )}
          {mayErase && !refusal && (
            <Button variant="danger" onClick={() => setAsking(true)}>
              <Eraser />
              {t('Erase this person')}
            </Button>
          )}
        </div>
      </div>
      {isAsking && <EraseDialog {...{ email, onStarted }} onClose={() => setAsking(false)} />}
    </Card>
  );
}

async function saveArchive(email: string): Promise<void> {
  const response = await send('POST', apiUrl('privacy.export', { email }), { email });
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: 'personal-data.zip' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
