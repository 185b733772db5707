import { CalendarClock, FlaskConical, Pause, Play, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { apiPath } from '@/lib/resources/addresses';
import type { Row } from '@/lib/resources/description';
import { api } from '@/lib/ui/api';
import { Button } from '@/lib/ui/button';
import { useConfirm } from '@/lib/ui/confirm';
import { counted } from '@/lib/ui/format';
import { onDemand } from '@/lib/ui/on-demand';
import { toast } from '@/lib/ui/toast';
import { isEditable, LISTS } from '../views';
import { broadcastPath } from './requests';

const TestDialog = onDemand(async () => ({ default: (await import('./step-dialogs')).TestDialog }));
const ScheduleDialog = onDemand(async () => ({
  default: (await import('./step-dialogs')).ScheduleDialog,
}));

interface StepsProps {
  broadcast: Row;
  isUnsaved: boolean;
  onChanged: () => void;
}

/** The buttons that take a broadcast on from where it stands. */
export function Steps({ broadcast, isUnsaved, onChanged }: StepsProps): ReactNode {
  const confirm = useConfirm();
  const [dialog, setDialog] = useState<'test' | 'schedule'>();
  const { status } = broadcast;

  async function take(step: string, input?: Row): Promise<void> {
    await api.post(`${broadcastPath(broadcast)}/${step}`, input).finally(onChanged);
    setDialog(undefined);
  }

  async function send(): Promise<void> {
    // Someone who may send need not be allowed to read lists.
    const list = await api
      .get<{ data: Row }>(`${apiPath(LISTS)}/${broadcast.listId}`)
      .catch(() => undefined);
    const audience = list
      ? `${counted(Number(list.data.subscribers), 'subscriber')} of ${list.data.name}`
      : 'its list';
    const description = `It goes to ${audience}. You can pause it, but what has gone out cannot be called back.`;
    if (await confirm({ title: 'Send this broadcast now?', description, confirmLabel: 'Send' })) {
      await take('send');
    }
  }

  async function cancel(): Promise<void> {
    const isSure = await confirm({
      title: 'Cancel this broadcast?',
      description: 'Those who have not had it will be skipped. It cannot be resumed.',
      confirmLabel: 'Cancel the broadcast',
      cancelLabel: 'Keep it',
      destructive: true,
    });
    if (isSure) await take('cancel');
  }

  if (!isEditable(status)) {
    if (status !== 'sending' && status !== 'paused') return null;
    return (
      <>
        {status === 'sending' ? (
          <Button onClick={() => take('pause').catch(toast.error)}>
            <Pause /> Pause
          </Button>
        ) : (
          <Button variant="primary" onClick={() => take('resume').catch(toast.error)}>
            <Play /> Resume
          </Button>
        )}
        <Button onClick={() => cancel().catch(toast.error)}>Cancel sending</Button>
      </>
    );
  }

  const dialogProps = { take, onClose: (): void => setDialog(undefined) };
  return (
    <>
      {isUnsaved && <span className="text-muted">Save first</span>}
      <Button disabled={isUnsaved} onClick={() => setDialog('test')}>
        <FlaskConical /> Send a test
      </Button>
      {status === 'scheduled' ? (
        <Button onClick={() => take('unschedule').catch(toast.error)}>
          <CalendarClock /> Unschedule
        </Button>
      ) : (
        <Button disabled={isUnsaved} onClick={() => setDialog('schedule')}>
          <CalendarClock /> Schedule
        </Button>
      )}
      <Button variant="primary" disabled={isUnsaved} onClick={() => send().catch(toast.error)}>
        <Send /> Send now
      </Button>

      {dialog === 'test' && <TestDialog {...dialogProps} />}
      {dialog === 'schedule' && <ScheduleDialog {...dialogProps} />}
    </>
  );
}
