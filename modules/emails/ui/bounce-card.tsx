'use client';

import { type ReactNode, useState } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { firstCauseOf } from '@/lib/ui/causes';
import { useSaveFirst } from '@/lib/ui/form/unsaved';
import { Time } from '@/lib/ui/time';
import type { MailboxState } from '../bounces/outputs';

export function BounceCard({ initial }: { initial: MailboxState }): ReactNode {
  const saveFirst = useSaveFirst();
  const [{ checkedAt, messages, matched, error }, setState] = useState(initial);
  const [isBusy, setBusy] = useState(false);

  async function check(): Promise<void> {
    if (!(await saveFirst())) return;
    setBusy(true);
    try {
      setState(await callApi('emails.bounces.check', {}));
    } catch (thrown) {
      setState({ ...initial, checkedAt: null, error: firstCauseOf(thrown) });
    }
    setBusy(false);
  }

  return (
    <Card
      title={t('Bounce mailbox')}
      description={t('Once it is set up under Bounces, it is read every 30 seconds.')}
    >
      <div className="flex flex-col gap-3">
        <Button busy={isBusy} className="self-start" onClick={check}>
          {t('Check the mailbox')}
        </Button>
        {error ? (
          <Alert tone="danger" title={t('The mailbox could not be read')}>
            <p dir="auto" className="my-1 wrap-anywhere font-mono text-xs">
              {error}
            </p>
            {checkedAt && <Time value={checkedAt} />}
          </Alert>
        ) : (
          checkedAt && (
            <Alert tone="success" title={t('The mailbox was read')}>
              <p className="my-1">
                {t(
                  '{messages, plural, one {# message} other {# messages}} so far, {matched, number} about mail that this site sent.',
                  { messages, matched },
                )}
              </p>
              <Time value={checkedAt} />
            </Alert>
          )
        )}
      </div>
    </Card>
  );
}
