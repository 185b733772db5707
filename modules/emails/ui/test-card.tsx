'use client';

import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { ApiError } from '@/lib/ui/api';
import { Button } from '@/lib/ui/button';
import { callApi, type OutputOf } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { useSaveFirst } from '@/lib/ui/form/unsaved';
import { InputField } from '@/lib/ui/labelled';
import { messageOf } from '@/lib/ui/toast';

export function TestCard({ to: ownAddress }: { to: string }): ReactNode {
  const saveFirst = useSaveFirst();
  const [to, setTo] = useState(ownAddress);
  const [state, setState] = useState<{
    isBusy?: boolean;
    result?: OutputOf<'emails.test'>;
    error?: string;
  }>({});
  const { isBusy, result, error } = state;
  const isRefused = result?.status === 'failed' || result?.status === 'rejected';

  async function send(): Promise<void> {
    if (!(await saveFirst())) return;
    setState({ isBusy: true });
    try {
      setState({ result: await callApi('emails.test', { to }) });
    } catch (thrown) {
      setState({
        error: (thrown instanceof ApiError && thrown.errors[0]?.message) || messageOf(thrown),
      });
    }
  }

  return (
    <Card title={t('Try it')} description={t('It uses the settings as they are saved.')}>
      <form
        noValidate
        className="flex flex-col gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          send();
        }}
      >
        <InputField
          label={t('Send to')}
          error={error}
          type="email"
          value={to}
          onChange={(event) => setTo(event.target.value)}
        />
        <Button type="submit" busy={isBusy} className="self-start">
          {t('Send a test')}
        </Button>
        {result && (
          <Alert
            tone={isRefused ? 'danger' : 'success'}
            title={isRefused ? t('Not sent') : t('Accepted')}
          >
            <p dir="auto" className="my-1 font-mono text-xs">
              {result.answer}
            </p>
            <Link prefetch={false} href={`/admin/emails/logs/${result.id}`} className="underline">
              {t('See it in the log')}
            </Link>
          </Alert>
        )}
      </form>
    </Card>
  );
}
