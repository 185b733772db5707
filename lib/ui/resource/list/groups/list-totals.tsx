import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { t } from '../../../../language/messages';
import type { AggregateRow } from '../../../../resources/model/aggregate';
import { Skeleton } from '../../../skeleton';
import { numberLabel } from '../../naming';
import { useList } from '../list-context';
import { ListFailure } from '../list-failure';
import { summedFields } from './group-query';
import { useTotals } from './use-totals';

/** The count and sums of every record that matches, on whichever page or in whichever group. */
export default function ListTotals(): ReactNode {
  const { resource } = useList();
  const { data, error, isLoading, mutate } = useTotals();
  const [totals] = data?.data ?? [];
  if (error) return <ListFailure isPart error={error} onRetry={() => void mutate()} />;
  if (!totals) return <Skeleton className="h-10" />;

  return (
    <section
      aria-label={t('Totals')}
      aria-busy={isLoading}
      className={clsx(
        'flex min-h-10 flex-wrap items-center gap-x-3 rounded-lg border bg-canvas px-3 py-1.5 transition-opacity',
        isLoading && 'opacity-60 delay-200',
      )}
    >
      <p className="font-medium">
        {t('{count, plural, one {# {singular}} other {# {plural}}} in all', {
          ...resource.inSentence,
          count: totals.count,
        })}
      </p>
      <Sums totals={totals} />
    </section>
  );
}

/** Each has the same width, so that those of one field stand under each other. */
export function Sums({ totals }: { totals: AggregateRow }): ReactNode {
  const { resource, query } = useList();
  return (
    <span className="ms-auto flex flex-wrap justify-end gap-x-6">
      {summedFields(resource, query).map((field) => {
        const sum = totals.sum?.[field.name];
        return (
          <span key={field.name} className="flex items-baseline justify-between gap-2">
            <span className="text-muted text-xs">{field.label}</span>{' '}
            <bdi className="text-right font-medium tabular-nums sm:min-w-28">
              {sum ? numberLabel(field, sum) : '—'}
            </bdi>{' '}
          </span>
        );
      })}
    </span>
  );
}
