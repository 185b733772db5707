'use client';

import { Mail } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { lazy, type ReactNode, Suspense } from 'react';
import type { Figure } from '@/lib';
import { formatCount, t, withShortIds } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { ButtonLink } from '@/lib/ui/button';
import { Card } from '@/lib/ui/card';
import { firstCauseOf } from '@/lib/ui/causes';
import { EmptyState } from '@/lib/ui/empty-state';
import { Figures } from '@/lib/ui/figures';
import { PageHeader } from '@/lib/ui/page-header';
import { Skeleton } from '@/lib/ui/skeleton';
import { useRead } from '@/lib/ui/use-read';
import { formatRate, RATE_LABELS } from '../../analytics/figures';
import { trendOf } from '../../analytics/trend';
import type { Analytics, Rates } from '../../outputs';
import { PROVIDER_NAMES } from '../../transports/names';
import { Bounces } from './bounces';
import { Breakdown } from './breakdown';
import { Filters, withFilters } from './filters';

const Chart = lazy(() => import('@/lib/ui/chart'));

export function Overview({ mayOpenLog }: { mayOpenLog: boolean }): ReactNode {
  const query = useSearchParams();
  const options = { live: ['emails.logs'], keepPreviousData: true };
  const { data, error } = useRead('emails.analytics', { searchParams: query }, options);
  const logFilters = [...query].flatMap(([name, value]) =>
    ['campaignId', 'provider'].includes(name) ? [[`filter[${name}]`, value]] : [],
  );
  const log = `/admin/emails/logs?${new URLSearchParams(logFilters)}`;

  return (
    <>
      <PageHeader
        title={t('Emails')}
        actions={mayOpenLog && <ButtonLink href={log}>{t('See the messages')}</ButtonLink>}
      />
      <Filters query={query} shown={data} />
      {error && <Alert tone="danger">{firstCauseOf(error)}</Alert>}
      {!error && (data ? <Report analytics={data} query={query} /> : <Skeleton className="h-96" />)}
    </>
  );
}

function Report({ analytics, query }: { analytics: Analytics; query: URLSearchParams }): ReactNode {
  const { totals, daily, campaigns, providers } = analytics;
  if (totals.total === 0) {
    return (
      <Card>
        <EmptyState
          icon={<Mail />}
          title={t('No email in this period')}
          description={t('Choose a longer period, or send a test from the email settings.')}
        />
      </Card>
    );
  }
  return (
    <div className="flex flex-col gap-4">
      <Card>
        <Figures figures={headlinesOf(analytics)} />
        <p className="mt-3 text-muted text-xs">
          {t(
            'Rates are of the messages sent. Deliveries and bounces are known only if they are reported: see the email settings.',
          )}
        </p>
      </Card>
      <Card title={t('By day')}>
        <Suspense fallback={<Skeleton className="h-56" />}>
          <Chart
            title={t('Email by day')}
            chart={trendOf(daily, ['sent', 'opened', 'clicked', 'delivered', 'bounced'])}
          />
        </Suspense>
      </Card>
      <Bounces query={query} />
      <Breakdown
        title={t('Campaigns')}
        heading={t('Campaign')}
        rows={campaigns.map(({ campaignId, name = withShortIds(campaignId), ...figures }) => ({
          figures,
          name,
          href: withFilters(query, { campaignId }),
        }))}
      />
      <Breakdown
        title={t('Providers')}
        heading={t('Provider')}
        rows={providers.map(({ provider, ...figures }) => ({
          figures,
          name: t(PROVIDER_NAMES[provider]),
          href: withFilters(query, { provider }),
        }))}
      />
    </div>
  );
}

function headlinesOf({ totals, previous }: Analytics): Figure[] {
  const before = (figure: string): string | undefined =>
    previous.total > 0 ? t('{figure} before', { figure }) : undefined;
  const rates = Object.entries(RATE_LABELS) as [keyof Rates, string][];
  return [
    { label: t('Sent'), value: totals.sent, note: before(formatCount(previous.sent)) },
    ...rates.map(([rate, label]) => ({
      label: t(label),
      value: formatRate(totals[rate]),
      note: before(formatRate(previous[rate])),
    })),
    {
      label: t('Complaints'),
      value: totals.complained,
      note: before(formatCount(previous.complained)),
    },
    { label: t('Failed'), value: totals.failed, note: before(formatCount(previous.failed)) },
  ];
}
