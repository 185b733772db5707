'use client';

import { lazy, type ReactNode } from 'react';
import { msg, type RecordOf, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Badge } from '@/lib/ui/badge';
import type {
  PreviewProps,
  RecordBodyProps,
  RecordSlotProps,
} from '@/lib/ui/resource/record/slots';
import { rich } from '@/lib/ui/rich';
import { useHasTab } from '@/lib/ui/shell/use-has-tab';
import { statusTone } from '@/lib/ui/status-tone';
import { Time } from '@/lib/ui/time';
import { useDebounced } from '@/lib/ui/use-debounced';
import type { broadcasts } from '../broadcasts/broadcasts';
import { translateReason } from '../reasons';
import { isTargeted } from '../segments/targeting';
import { BROADCASTS, type BroadcastStatus, isEditable } from '../shared';
import { draftOf, PreviewCard } from './editor/preview-card';
import { ReachNotice } from './reach-notice';
import { maySend } from './requests';

const Report = lazy(() => import('./report/report'));

const STATUS_LABELS: Record<BroadcastStatus, string> = {
  draft: msg('Draft'),
  scheduled: msg('Scheduled'),
  sending: msg('Sending'),
  paused: msg('Paused'),
  sent: msg('Sent'),
  cancelled: msg('Cancelled'),
};

export function Subtitle({
  record: broadcast,
  labels,
}: RecordSlotProps<typeof broadcasts>): ReactNode {
  const list = labels.listId?.[broadcast.listId];
  return (
    <>
      <Badge tone={statusTone(broadcast.status)}>{t(STATUS_LABELS[broadcast.status])}</Badge>
      <span>{list ? t('To {list}', { list }) : t('To its list')}</span>
      {isTargeted(broadcast) && <Badge>{t('Chosen audience')}</Badge>}
      <When broadcast={broadcast} />
    </>
  );
}

export function Notices({
  resource,
  id,
  record: broadcast,
}: RecordSlotProps<typeof broadcasts>): ReactNode {
  if (isEditable(broadcast.status) && isTargeted(broadcast) && maySend(resource))
    return <ReachNotice id={id} version={broadcast.updatedAt} />;
  if (!broadcast.pauseReason) return null;
  return (
    <Alert tone="warning" title={t('This broadcast paused by itself')}>
      {translateReason(broadcast.pauseReason)}
    </Alert>
  );
}

/** The form, until the broadcast has begun to go out. */
export function Body({ children, ...props }: RecordBodyProps): ReactNode {
  return isEditable(props.record.status) ? children : <Report {...props} />;
}

export function Preview({ values }: PreviewProps): ReactNode {
  const settled = useDebounced(draftOf(values), 250);
  const isShown = useHasTab(BROADCASTS) && isEditable(values.status ?? 'draft');
  return isShown && <PreviewCard draft={settled} isEditing />;
}

function When({
  broadcast: { startedAt, scheduledAt, timeZone },
}: {
  broadcast: RecordOf<typeof broadcasts>;
}): ReactNode {
  if (startedAt) {
    return <span>· {rich('started {time}', { time: <Time value={startedAt} /> })}</span>;
  }
  if (!scheduledAt || !timeZone) return null;
  const clock = new Intl.DateTimeFormat('sv', {
    dateStyle: 'short',
    timeStyle: 'short',
    timeZone,
  });
  const time = <Time kind="timestamp" value={clock.format(new Date(scheduledAt))} />;
  return (
    <span>
      · {rich('for {time} in {timeZone}', { time, timeZone: timeZone.replaceAll('_', ' ') })}
    </span>
  );
}
