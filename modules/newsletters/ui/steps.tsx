'use client';

import { CalendarClock, FlaskConical, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { msg, type Row, t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { useConfirm } from '@/lib/ui/confirm';
import { onDemand } from '@/lib/ui/on-demand';
import type { RecordSlotProps } from '@/lib/ui/resource/record/slots';
import { toast } from '@/lib/ui/toast';
import type { Audience } from '../outputs';
import { isTargeted } from '../segments/targeting';
import { isEditable } from '../shared';
import { reachInWords } from './reach-notice';
import { maySend } from './requests';

const TestDialog = onDemand(async () => ({ default: (await import('./step-dialogs')).TestDialog }));
const ScheduleDialog = onDemand(async () => ({
  default: (await import('./step-dialogs')).ScheduleDialog,
}));

const REACHES_NOBODY = msg(
  'No mail server is set up, so it will reach nobody. The messages land in the mailbox, and the broadcast then counts as sent.',
);

/** The buttons that send a broadcast, each of which first asks who it would reach. */
export default function Steps({
  resource,
  id,
  record: broadcast,
  unsaved,
  refresh,
}: RecordSlotProps): ReactNode {
  const confirm = useConfirm();
  const [dialog, setDialog] = useState<{ kind: 'test' | 'schedule'; staysInMailbox: boolean }>();
  const { status } = broadcast;
  const isUnsaved = unsaved !== undefined;
  if (!maySend(resource) || !isEditable(status)) return null;

  async function take(step: 'send' | 'test' | 'schedule', input?: Row): Promise<void> {
    await callApi(`newsletters.broadcasts.${step}`, { ...input, id }).finally(refresh);
    setDialog(undefined);
  }

  async function send(): Promise<void> {
    const { subscribers, listName, staysInMailbox, fault } = await audienceNow();
    if (fault) throw new Error(fault);
    const audience = isTargeted(broadcast)
      ? reachInWords(subscribers)
      : listInWords(subscribers, listName);
    const question = staysInMailbox
      ? {
          description: t(REACHES_NOBODY),
          confirmLabel: t('Send to the mailbox'),
          destructive: true,
        }
      : {
          description: `${audience} ${t('You can pause it, but what has gone out cannot be called back.')}`,
          confirmLabel: t('Send'),
        };
    if (await confirm({ title: t('Send this broadcast now?'), ...question })) await take('send');
  }

  async function open(kind: 'test' | 'schedule'): Promise<void> {
    setDialog({ kind, staysInMailbox: (await audienceNow()).staysInMailbox });
  }

  const audienceNow = (): Promise<Audience> => callApi('newsletters.broadcasts.audience', { id });

  const dialogProps = {
    take,
    staysInMailbox: dialog?.staysInMailbox,
    onClose: (): void => setDialog(undefined),
  };
  return (
    <>
      {isUnsaved && <span className="text-muted">{t('Save first')}</span>}
      <Button disabled={isUnsaved} onClick={() => open('test').catch(toast.error)}>
        <FlaskConical /> {t('Send a test')}
      </Button>
      {status !== 'scheduled' && (
        <Button disabled={isUnsaved} onClick={() => open('schedule').catch(toast.error)}>
          <CalendarClock /> {t('Schedule', undefined, 'verb')}
        </Button>
      )}
      <Button variant="primary" disabled={isUnsaved} onClick={() => send().catch(toast.error)}>
        <Send className="rtl:-scale-x-100" /> {t('Send now')}
      </Button>

      {dialog?.kind === 'test' && <TestDialog {...dialogProps} />}
      {dialog?.kind === 'schedule' && <ScheduleDialog {...dialogProps} />}
    </>
  );
}

function listInWords(count: number, list: string | null): string {
  return list
    ? t('It goes to {count, plural, one {# subscriber} other {# subscribers}} of {list}.', {
        count,
        list,
      })
    : t('It goes to {count, plural, one {# subscriber} other {# subscribers}} of its list.', {
        count,
      });
}
