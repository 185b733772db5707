'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { adminPath, type Row, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Card } from '@/lib/ui/card';
import { firstCauseOf } from '@/lib/ui/causes';
import { FilterBuilder } from '@/lib/ui/filter/builder';
import type { InputProps } from '@/lib/ui/form/input-props';
import { Described } from '@/lib/ui/resource/described';
import type { PreviewProps, RecordSlotProps } from '@/lib/ui/resource/record/slots';
import { useHasTab } from '@/lib/ui/shell/use-has-tab';
import { Skeleton } from '@/lib/ui/skeleton';
import { useDebounced } from '@/lib/ui/use-debounced';
import { useRead } from '@/lib/ui/use-read';
import type { segments } from '../segments/segments';
import { MEMBERS, SEGMENTS } from '../shared';

/** The filter builder, over members. */
export function FilterInput({
  control,
  value,
  readOnly,
  onChange,
}: InputProps<typeof segments, 'filter'>): ReactNode {
  if (!useHasTab(MEMBERS))
    return <p className="text-muted">{t('This shows to those who can read members.')}</p>;
  return (
    <fieldset
      id={control.id}
      aria-labelledby={`${control.id}-label`}
      disabled={readOnly}
      className="min-w-0"
    >
      <Described resource={MEMBERS}>
        {(members) => (
          <FilterBuilder
            resource={members}
            value={value ?? {}}
            without={['status']}
            onChange={(filter) => onChange(filter as Row)}
          />
        )}
      </Described>
    </fieldset>
  );
}

export function Notices({ id, record }: RecordSlotProps): ReactNode {
  const { data } = useRead(
    'newsletters.segments.audience',
    { id },
    { version: String(record.updatedAt), live: [SEGMENTS, 'access'] },
  );
  if (!data?.fault) return null;
  return (
    <Alert tone="danger" title={t('This segment is broken, so nothing that uses it is sent')}>
      {data.fault} {t('Change its conditions, or choose “Use my rights” in the menu.')}
    </Alert>
  );
}

/** Follows the form, so that it counts before anything is saved. */
export function Preview({ values }: PreviewProps): ReactNode {
  const filter = useDebounced(JSON.stringify(values.filter ?? {}), 250);
  const mayRead = useHasTab(MEMBERS);
  const { data, error, isLoading } = useRead(
    'newsletters.segments.preview',
    mayRead ? { filter: JSON.parse(filter) } : null,
    { keepPreviousData: true },
  );
  if (!mayRead) return null;
  if (error)
    return (
      <Alert tone="warning" title={t('This cannot be counted')}>
        {firstCauseOf(error)}
      </Alert>
    );
  if (!data) return <Skeleton className="h-48" />;

  const count = data.count ?? 0;
  return (
    <div aria-live="polite" aria-busy={isLoading} className="min-w-0">
      <Card
        title={t('{count, plural, one {# subscriber} other {# subscribers}}', { count })}
        description={
          count > 0
            ? t('In all lists, with each address counted once. Among them:')
            : t('Nobody who is subscribed meets these conditions.')
        }
      >
        <ul className="flex flex-col gap-1.5">
          {data.sample.map(({ id, email, name }) => (
            <li key={id} translate="no" className="flex flex-wrap gap-x-2">
              <Link
                className="link break-all"
                href={`${adminPath(MEMBERS)}/${id}`}
                prefetch={false}
              >
                {email}
              </Link>
              <span className="text-muted">{name}</span>
            </li>
          ))}
        </ul>
      </Card>
    </div>
  );
}
