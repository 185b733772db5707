'use client';

import { RotateCw } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { type Labels, type RecordOf, t, withShortIds } from '@/lib/shared';
import { Button, ButtonLink } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { Facts } from '@/lib/ui/facts';
import type { RecordSlotProps } from '@/lib/ui/resource/record/slots';
import { useShell } from '@/lib/ui/shell/shell-context';
import { Skeleton } from '@/lib/ui/skeleton';
import { toast } from '@/lib/ui/toast';
import { useRead } from '@/lib/ui/use-read';
import type { logs } from '../../log/logs';
import type { Timeline } from '../../outputs';
import { PROVIDER_NAMES } from '../../transports/names';
import { BodyView } from '../body-view';
import StatusCell from '../status-cell';
import { EventList } from './timeline';

type Log = RecordOf<typeof logs>;

export function Subtitle({ record }: RecordSlotProps<typeof logs>): ReactNode {
  return (
    <>
      <StatusCell value={record.status} /> {t('to {email}', { email: record.to })}
    </>
  );
}

export function Buttons({ id, record: log }: RecordSlotProps<typeof logs>): ReactNode {
  const router = useRouter();
  const { viewer } = useShell();
  const timeline = useTimeline(id);
  const isInMailbox = viewer.isOwner && log.provider === 'mailbox' && log.sentAt && log.bodyFull;

  async function resend(): Promise<void> {
    const copy = await callApi('emails.logs.resend', { id });
    toast.success(t('Queued as a new message.'));
    router.push(`/admin/emails/logs/${copy.id}`);
  }

  return (
    <>
      {isInMailbox && (
        <ButtonLink href={`/admin/emails/mailbox/${id}`}>{t('Open in the mailbox')}</ButtonLink>
      )}
      {timeline?.canResend && (
        <Button variant="primary" onClick={() => resend().catch(toast.error)}>
          <RotateCw /> {t('Send again')}
        </Button>
      )}
    </>
  );
}

export function Body({ record: log }: RecordSlotProps<typeof logs>): ReactNode {
  const headers = { From: log.from, To: log.to, Subject: log.subject, ...log.headers };
  return (
    <>
      <Card flush title={t('Body')} description={noteOnBody(log)}>
        <BodyView body={log.bodyFull ?? { text: log.bodyPreview }} />
      </Card>
      <Card title={t('Headers')}>
        <div dir="ltr" translate="no">
          <Facts facts={Object.entries(headers)} />
        </div>
      </Card>
    </>
  );
}

export function Side({ id, record: log, labels }: RecordSlotProps<typeof logs>): ReactNode {
  const timeline = useTimeline(id);
  return (
    <>
      <Card title={t('Timeline')}>
        {timeline ? <EventList events={timeline.events} /> : <Skeleton className="h-16" />}
      </Card>
      <Card title={t('Details')}>
        <Facts facts={detailsOf(log, labels)} />
      </Card>
    </>
  );
}

function useTimeline(id: string): Timeline | undefined {
  const live = ['emails.logs'];
  return useRead('emails.logs.timeline', { id }, { live }).data;
}

function noteOnBody({ bodyFull, sensitive }: Log): string | undefined {
  if (!bodyFull) return t('Only its beginning is kept.');
  if (sensitive) return t('Its private link was removed before it was logged.');
  return bodyFull.html && t('Remote images are not loaded, and links do not open.');
}

function detailsOf(log: Log, labels: Labels): [string, ReactNode][] {
  const tags = Object.entries(log.messageTags).map(([name, value]) => `${name}: ${value}`);
  return [
    [t('Provider'), t(PROVIDER_NAMES[log.provider])],
    [t('Kind'), log.bulk ? t('Bulk') : t('Transactional')],
    [t('Template'), log.templateName],
    [t('Campaign'), log.campaignId && <bdi translate="no">{withShortIds(log.campaignId)}</bdi>],
    [t('Tags'), tags.join(', ')],
    [t('Account'), log.userId && labels.userId?.[log.userId]],
    [t('Bounce'), log.bounceType && { hard: t('Hard'), soft: t('Soft') }[log.bounceType]],
    [t('Retries'), log.retryCount],
    [t('Attachments'), log.attachmentsCount],
    [t('Size'), t('{count, plural, one {# byte} other {# bytes}}', { count: log.sizeBytes })],
    [t('Configuration set'), log.configurationSet],
    [t('Our ID'), log.messageId],
    [t('Provider’s ID'), log.providerMessageId],
  ];
}
