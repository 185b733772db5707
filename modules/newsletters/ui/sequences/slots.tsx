'use client';

import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Badge } from '@/lib/ui/badge';
import type { RecordSlotProps } from '@/lib/ui/resource/record/slots';
import { statusTone } from '@/lib/ui/status-tone';
import { translateReason } from '../../reasons';
import type { sequences } from '../../sequences/sequences';

export function Subtitle({ record, labels }: RecordSlotProps<typeof sequences>): ReactNode {
  const list = labels.listId?.[record.listId];
  return (
    <>
      <Badge tone={statusTone(record.status)}>
        {record.status === 'active' ? t('Active') : t('Paused')}
      </Badge>
      <span>{list ? t('To {list}', { list }) : t('To its list')}</span>
    </>
  );
}

export function Notices({ record }: RecordSlotProps<typeof sequences>): ReactNode {
  if (!record.pauseReason) return null;
  return (
    <Alert tone="warning" title={t('This sequence paused by itself')}>
      {translateReason(record.pauseReason)}
    </Alert>
  );
}
