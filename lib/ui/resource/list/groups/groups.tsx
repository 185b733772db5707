import { clsx } from 'clsx';
import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../../../language/format';
import { t } from '../../../../language/messages';
import { Alert } from '../../../alert';
import { Badge } from '../../../badge';
import { Button } from '../../../button';
import { Skeleton } from '../../../skeleton';
import { GroupButtons } from '../group-buttons';
import { useList } from '../list-context';
import { ListFailure } from '../list-failure';
import { groupLabel, orderedGroups } from './group-names';
import {
  GROUPS_SHOWN,
  type GroupBy,
  groupByOf,
  MOST_OPEN,
  queryOfGroup,
  summedFields,
} from './group-query';
import { GroupRecords } from './group-records';
import ListTotals, { Sums } from './list-totals';
import { useTotals } from './use-totals';

/** How much of a group's value names it in the address. */
const OPEN_LENGTH = 100;

/** A list as groups that fold, under the totals of all of them. */
export default function Groups({ groupBy: name }: { groupBy: string }): ReactNode {
  const { resource, query, matching, change } = useList();
  const groupBy = groupByOf(resource, name);
  const stop = (
    <Button size="sm" onClick={() => change({ groupBy: undefined, open: undefined })}>
      {t('Stop grouping')}
    </Button>
  );
  if (!groupBy) {
    return (
      <Alert tone="warning" action={stop}>
        {t('Records cannot be grouped by {name}.', { name })}
      </Alert>
    );
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="me-auto font-semibold max-sm:w-full">
          {t('Grouped by {field}', { field: groupBy.field.label })}
        </h2>
        <GroupButtons
          resource={resource}
          query={matching}
          groupBy={name}
          sum={summedFields(resource, query).map((field) => field.name)}
        />
        {stop}
      </div>
      <ListTotals />
      <GroupList groupBy={groupBy} />
    </>
  );
}

function GroupList({ groupBy }: { groupBy: GroupBy }): ReactNode {
  const { resource, query, change } = useList();
  const { name, period } = groupBy;
  const { data, error, isLoading, mutate } = useTotals({
    groupBy: name,
    sort: period ? `-${name}` : '-count',
    limit: `${GROUPS_SHOWN + 1}`,
  });
  if (error) return <ListFailure isPart error={error} onRetry={() => void mutate()} />;
  if (!data) return <Skeleton className="h-48" />;

  const shown = { ...data, data: data.data.slice(0, GROUPS_SHOWN) };
  const opened = query.getAll('open').slice(-MOST_OPEN);

  function toggle(key: string): void {
    const others = opened.filter((one) => one !== key);
    change({ open: opened.includes(key) ? others : [...others, key].slice(-MOST_OPEN) }, 'replace');
  }

  return (
    <>
      {data.data.length > GROUPS_SHOWN && <TooManyGroups isByPeriod={period !== undefined} />}
      <ul
        aria-label={t('Groups')}
        aria-busy={isLoading}
        className={clsx(
          'divide-y rounded-lg border transition-opacity',
          isLoading && 'opacity-60 delay-200',
        )}
      >
        {orderedGroups(groupBy, shown, query.get('sort') ?? '').map((totals) => {
          const value = totals.group[name] ?? null;
          const key = (value === '' ? '""' : String(value)).slice(0, OPEN_LENGTH).toWellFormed();
          const isOpen = opened.includes(key);
          const label = groupLabel(groupBy, value, data.labels);
          return (
            <li key={JSON.stringify(value)}>
              <button
                type="button"
                aria-expanded={isOpen}
                className="flex min-h-10 w-full flex-wrap items-center gap-x-3 rounded-lg px-3 py-1.5 text-start -outline-offset-2 hover:bg-hovered"
                onClick={() => toggle(key)}
              >
                <span className="flex min-w-0 items-center gap-2">
                  <ChevronRight
                    className={clsx(
                      'size-4 shrink-0 text-muted',
                      isOpen ? 'rotate-90' : 'rtl:-scale-x-100',
                    )}
                  />
                  <bdi className="max-w-xl truncate font-medium">{label}</bdi>{' '}
                  <Badge>{formatCount(totals.count)}</Badge>{' '}
                </span>
                <Sums totals={totals} />
              </button>
              {isOpen && (
                <section
                  aria-label={t('{plural}: {group}', { plural: resource.plural, group: label })}
                  className="flex flex-col gap-2 px-3 pt-1 pb-3"
                >
                  <GroupRecords
                    key={`${queryOfGroup(query, data, totals.group)}`}
                    query={queryOfGroup(query, data, totals.group)}
                    count={totals.count}
                  />
                </section>
              )}
            </li>
          );
        })}
      </ul>
    </>
  );
}

function TooManyGroups({ isByPeriod }: { isByPeriod: boolean }): ReactNode {
  const values = { count: GROUPS_SHOWN };
  return (
    <Alert tone="warning" title={t('There are more than {count, number} groups', values)}>
      {isByPeriod
        ? t(
            'These are the latest {count, number}, though the totals above cover every record. Filter the list, or choose a longer period.',
            values,
          )
        : t(
            'These are the largest {count, number}, though the totals above cover every record. Filter the list, or group by another field.',
            values,
          )}
    </Alert>
  );
}
