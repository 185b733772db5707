'use client';

import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { putInAddress } from '@/lib/ui/address';
import { EmptyState } from '@/lib/ui/empty-state';
import { Icon } from '@/lib/ui/icon';
import { PageHeader } from '@/lib/ui/page-header';
import { Pending } from '@/lib/ui/pending';
import { ListProvider, useList } from '@/lib/ui/resource/list/list-context';
import type { ListScreenProps } from '@/lib/ui/resource/list/list-screen';
import { Pager } from '@/lib/ui/resource/list/pager';
import { filterChanges, filterKey } from '@/lib/ui/resource/list/query';
import { SearchBox } from '@/lib/ui/resource/list/search-box';
import { option, Select } from '@/lib/ui/select';
import type { documents } from '../files/resources';
import type { DriveState } from '../outputs';
import { type Kind, kindOf, STATUS_LABELS, STATUSES } from '../shared';
import { DriveNotices, LastSync } from './drive-notices';
import { FileCard } from './file-card';
import { GalleryButtons } from './gallery-buttons';
import { useDrive } from './use-drive';

const STATUS = filterKey('status');
const NOT_STATUS = filterKey('status', 'ne');

export default function GalleryScreen({ resource }: ListScreenProps): ReactNode {
  const kind = kindOf(resource.name);
  const drive = useDrive(kind);
  const query = new URLSearchParams(useSearchParams());
  if (!query.has(STATUS)) query.set(NOT_STATUS, 'trashed');

  return (
    <ListProvider resource={resource} query={`${query}`} onQueryChange={showQuery}>
      <PageHeader
        title={resource.plural}
        actions={drive && <GalleryButtons kind={kind} drive={drive} />}
      />
      <div className="flex flex-col gap-4">
        {drive && <DriveNotices drive={drive} />}
        <Toolbar drive={drive} />
        <Cards kind={kind} drive={drive} />
      </div>
    </ListProvider>
  );
}

function Toolbar({ drive }: { drive?: DriveState }): ReactNode {
  const { query, change } = useList();
  return (
    <div className="flex flex-wrap items-center gap-2">
      <SearchBox />
      <Select
        aria-label={t('Show')}
        value={query.get(STATUS) ?? ''}
        onChange={({ target }) =>
          change(filterChanges('status', target.value ? { eq: [target.value] } : {}))
        }
      >
        <option value="">{t('All but the trash')}</option>
        {STATUSES.map((status) => option(status, t(STATUS_LABELS[status])))}
      </Select>
      {drive && <LastSync drive={drive} />}
    </div>
  );
}

function Cards({ kind, drive }: { kind: Kind; drive?: DriveState }): ReactNode {
  const { resource, page, error, query, refresh } = useList<typeof documents>();
  if (error || !page || !drive) return <Pending error={error} className="h-64" />;
  if (page.data.length === 0) {
    const isNarrowed = query.has('q') || query.has(STATUS);
    return (
      <EmptyState framed icon={<Icon icon={resource.icon} />} {...emptyTexts(kind, isNarrowed)} />
    );
  }
  return (
    <>
      <ul
        aria-label={resource.plural}
        className="grid grid-cols-[repeat(auto-fill,minmax(10rem,1fr))] gap-3 sm:grid-cols-[repeat(auto-fill,minmax(12.5rem,1fr))]"
      >
        {page.data.map((file) => (
          <FileCard key={file.id} kind={kind} file={file} drive={drive} onChanged={refresh} />
        ))}
      </ul>
      <Pager page={page} />
    </>
  );
}

function emptyTexts(kind: Kind, isNarrowed: boolean): { title: string; description: string } {
  if (isNarrowed) {
    return {
      title: t('Nothing matches'),
      description: t('Search for something else, or show all.'),
    };
  }
  if (kind === 'document') {
    return {
      title: t('No documents yet'),
      description: t('Open Templates and use one, or create a blank document.'),
    };
  }
  return {
    title: t('No templates yet'),
    description: t('Create one, and write {variables} in it where the details go.', {
      variables: '{{ variables }}',
    }),
  };
}

function showQuery(query: string, mode: 'push' | 'replace'): void {
  const kept = new URLSearchParams(query);
  kept.delete(NOT_STATUS);
  putInAddress(kept, mode);
}
