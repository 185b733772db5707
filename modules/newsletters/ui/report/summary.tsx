import type { ReactNode } from 'react';
import { formatDuration, formatPercent, type Row, t } from '@/lib/shared';
import { Card } from '@/lib/ui/card';
import { Figures } from '@/lib/ui/figures';
import { Progress as Bar } from '@/lib/ui/progress';
import type { Progress } from '../../outputs';

export function Summary({
  broadcast,
  progress,
}: {
  broadcast: Row;
  progress: Progress;
}): ReactNode {
  const { total, counts, rates, perSecond, secondsLeft, keptInMailbox } = progress;
  const { sent, delivered, opened, bounced, failed, skipped, pending } = counts;
  const isListing = broadcast.status === 'sending' && broadcast.recipients === null;
  const done = total - pending;

  return (
    <Card title={t('Progress')}>
      <div className="flex flex-col gap-2">
        <Bar label={t('Recipients done')} value={isListing ? undefined : done} max={total} />
        <p className="mb-3 flex flex-wrap justify-between gap-x-4 text-muted tabular-nums">
          <span>
            {isListing
              ? t('Listing the recipients…')
              : t(
                  '{done, number} of {total, plural, one {# recipient} other {# recipients}} done',
                  { done, total },
                )}
          </span>
          {!isListing && perSecond === 0 && <span>{t('Waiting to send…')}</span>}
          {!isListing && secondsLeft !== null && (
            <span>
              {t('{rate, number} a second · about {duration} left', {
                rate: perSecond ?? 0,
                duration: formatDuration(secondsLeft),
              })}
            </span>
          )}
        </p>
        <Figures
          figures={[
            {
              label: t('Sent'),
              value: Math.max(sent + delivered + opened + bounced - keptInMailbox, 0),
            },
            {
              label: t('Delivered'),
              value: delivered + opened,
              note: formatPercent(rates.delivered),
            },
            { label: t('Opened'), value: opened, note: formatPercent(rates.opened) },
            { label: t('Bounced'), value: bounced, note: formatPercent(rates.bounced) },
            { label: t('Failed'), value: failed },
            { label: t('Skipped'), value: skipped },
          ]}
        />
        <p className="mt-1 text-muted text-xs">
          {t(
            'Deliveries, opens and later bounces are known only with tracking, a provider’s events or a bounce mailbox.',
          )}
        </p>
      </div>
    </Card>
  );
}
