import { type ReactNode, useState } from 'react';
import { t } from '../../../../language/messages';
import { Button } from '../../../button';
import { Skeleton } from '../../../skeleton';
import { useResource } from '../../../use-api';
import { type List, ListContext, useList } from '../list-context';
import { ListFailure } from '../list-failure';
import { Pager } from '../pager';
import { apiQuery, changed, type QueryChanges } from '../query';
import { RecordTable } from '../record-table';
import { onlyShown } from '../shown-query';

interface GroupRecordsProps {
  /** The list's own, narrowed to the group. */
  query: URLSearchParams;
  count: number;
}

/** A group's records. Only their page is the group's own: order, columns and selection are the list's. */
export function GroupRecords({ query: first, count }: GroupRecordsProps): ReactNode {
  const list = useList();
  const { resource, where, columns } = list;
  const [place, setPlace] = useState<QueryChanges>({});
  const query = changed(first, place);
  const searchParams = onlyShown(apiQuery(query, where), resource, columns);
  const options = { live: [resource.name], keepPreviousData: true };
  const { data, error, isLoading, mutate } = useResource(
    resource.name,
    'list',
    { searchParams },
    options,
  );
  const refresh = (): void => void mutate();

  if (error) return <ListFailure isPart error={error} onRetry={refresh} />;
  if (!data) return <Skeleton className="h-24" />;
  if (data.data.length === 0) {
    return place.page && <Button onClick={() => setPlace({})}>{t('Go to the first page')}</Button>;
  }

  // A list only estimates a large total, which the group has counted.
  const page = data.total.exact ? data : { ...data, total: { count, exact: true } };
  const change: List['change'] = ({ page: number, cursor, ...others }, history) => {
    setPlace({ page: number, cursor });
    if (Object.keys(others).length > 0) list.change(others, history);
  };

  return (
    <ListContext value={{ ...list, query, page, isLoading, refresh, change }}>
      <RecordTable page={page} />
      {(page.nextCursor || place.page || query.has('limit')) && <Pager page={page} />}
    </ListContext>
  );
}
