'use client';

import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { Pending } from '@/lib/ui/pending';
import type { RecordTabProps } from '@/lib/ui/resource/record/record-tabs';
import { useRead } from '@/lib/ui/use-read';
import { useChange } from '../own/use-change';
import { Row, Rows } from '../rows';

/** On an account's record. */
export default function WaysInTab({ resource, id, record: { email } }: RecordTabProps): ReactNode {
  const { data, error, mutate } = useRead('auth.waysIn', { accountId: id });
  const { press } = useChange();
  if (error || !data) return <Pending error={error} className="h-64 max-w-2xl" />;

  const { emailVerified, hasPassword, providers, authenticator, passkeys, required } = data;
  const factors = [
    ...(authenticator ? [t('Authenticator app')] : []),
    ...passkeys.map(({ name }) => t('Passkey “{name}”', { name })),
  ];
  const none = required ? t('None yet. A role requires one at the next sign-in.') : t('None');

  function reset(): Promise<void> {
    const question = {
      title: t('Reset the second factor of {email}?', { email: String(email) }),
      description: t(
        'Their authenticator app, passkeys and recovery codes are removed, and their sessions end. Make sure that it is really they who ask.',
      ),
      confirmLabel: t('Reset'),
      destructive: true,
    };
    return press(
      () => callApi('auth.resetSecondFactor', { email: String(email) }).then(() => mutate()),
      {
        question,
        success: t('The second factor was reset.'),
      },
    );
  }

  return (
    <Card flush className="max-w-2xl">
      <Rows>
        <Row title={t('Email')} detail={emailVerified ? t('Confirmed') : t('Not confirmed')} />
        <Row
          title={t('Password')}
          detail={hasPassword ? t('Set', undefined, 'state') : t('None')}
        />
        <Row
          title={t('Linked providers')}
          detail={providers.map(({ name }) => name).join(', ') || t('None')}
        />
        <Row title={t('Second factors')} detail={factors.join(', ') || none}>
          {factors.length > 0 && resource.can.update && (
            <Button size="sm" onClick={reset}>
              {t('Reset second factor')}
            </Button>
          )}
        </Row>
      </Rows>
    </Card>
  );
}
