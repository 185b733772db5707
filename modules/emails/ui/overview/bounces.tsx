import type { ReactNode } from 'react';
import { formatCount, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Card } from '@/lib/ui/card';
import { useRead } from '@/lib/ui/use-read';
import { BOUNCE_KINDS, BOUNCE_REASONS } from '../../analytics/bounce-names';

export function Bounces({ query }: { query: URLSearchParams }): ReactNode {
  const options = { live: ['emails.logs'], keepPreviousData: true };
  const { data, error } = useRead('emails.analytics.bounces', { searchParams: query }, options);
  if (error) return <Alert tone="danger">{error.message}</Alert>;
  if (!data || data.kinds.length === 0) return null;
  const total = data.kinds.reduce((sum, { count }) => sum + count, 0);
  return (
    <Card title={t('Bounces and spam reports')}>
      <div className="grid gap-x-8 gap-y-5 md:grid-cols-3">
        <Split
          title={t('By kind')}
          total={total}
          rows={data.kinds.map((row) => ({ ...row, name: t(BOUNCE_KINDS[row.name]) }))}
        />
        <Split
          title={t('By reason')}
          total={total}
          rows={data.reasons.map((row) => ({ ...row, name: t(BOUNCE_REASONS[row.name]) }))}
        />
        <Split title={t('By domain')} total={total} rows={data.domains} />
      </div>
    </Card>
  );
}

interface SplitProps {
  title: string;
  total: number;
  rows: { name: string; count: number }[];
}

function Split({ title, total, rows }: SplitProps): ReactNode {
  return (
    <div className="min-w-0">
      <h3 className="mb-2 font-medium text-muted text-xs">{title}</h3>
      <ul aria-label={title} className="flex flex-col gap-2">
        {rows.map(({ name, count }) => (
          <li key={name}>
            <div className="flex justify-between gap-3">
              <bdi className="wrap-anywhere">{name}</bdi>
              <span className="tabular-nums">{formatCount(count)}</span>
            </div>
            <div
              className="mt-1 h-1 min-w-1 rounded-full bg-accent"
              style={{ width: `${(count / total) * 100}%` }}
            />
          </li>
        ))}
      </ul>
    </div>
  );
}
