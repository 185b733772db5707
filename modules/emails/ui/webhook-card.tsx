'use client';

import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Card } from '@/lib/ui/card';
import { CopyButton } from '@/lib/ui/copy-button';
import { Facts } from '@/lib/ui/facts';
import { Time } from '@/lib/ui/time';
import { useRead } from '@/lib/ui/use-read';
import { EVENT_PROVIDER_NAMES } from '../events/providers/names';

/** Shown once a provider is saved. */
export function WebhookCard(): ReactNode {
  const { data } = useRead('emails.webhook', {}, { live: ['access'], refreshInterval: 10_000 });
  if (!data) return null;
  const { address, hasSecret, lastEventAt, lastMatchAt } = data;
  const provider = EVENT_PROVIDER_NAMES[data.provider];
  const when = (time: string | null): ReactNode => (time ? <Time value={time} /> : t('None yet'));
  return (
    <Card
      title={t('Events from {provider}', { provider })}
      description={t(
        'Add a webhook there with this address, for deliveries, bounces and spam reports.',
      )}
    >
      <div className="flex flex-col gap-3">
        <code dir="ltr" className="wrap-anywhere font-mono text-xs">
          {address}
        </code>
        <div>
          <CopyButton text={address} label={t('Copy the address')} />
        </div>
        {!hasSecret && (
          <Alert tone="warning">
            {t('Events are refused until the webhook’s password or key is saved.')}
          </Alert>
        )}
        <Facts
          facts={[
            [t('Last event'), when(lastEventAt)],
            [t('Last about our mail'), lastEventAt && when(lastMatchAt)],
          ]}
        />
      </div>
    </Card>
  );
}
