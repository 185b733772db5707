import { GitPullRequestDraft } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Button } from '@/lib/ui/button';
import { EmptyState } from '@/lib/ui/empty-state';
import { Pending } from '@/lib/ui/pending';
import { useRead } from '@/lib/ui/use-read';
import { hasEnded } from '../../shared';
import { ChangeCard } from './change-card';
import type { SetProps } from './steps';

const PAGE_SIZE = 50;

/** A set's diffs, a page at a time. */
export function Changes(props: SetProps): ReactNode {
  const { id, version, status, changeCount: count } = props.set;
  const [cursors, setCursors] = useState<string[]>([]);
  const heading = useRef<HTMLHeadingElement>(null);
  const { data: page, error } = useRead(
    'drafts.sets.preview',
    count > 0 ? { id, limit: PAGE_SIZE, cursor: cursors.at(-1) } : null,
    {
      version: `${version} ${status}`,
      keepPreviousData: true,
      // Each reading is a trial of the page's changes, so it does not follow every live save.
      revalidateOnFocus: true,
    },
  );

  if (count === 0) {
    return (
      !hasEnded(props.set) && (
        <EmptyState
          framed
          icon={<GitPullRequestDraft />}
          title={t('There are no changes yet.')}
          description={t('While you work in this change set, edit, delete or import as usual.')}
        />
      )
    );
  }
  if (error || !page) return <Pending error={error} />;
  const { nextCursor, hidden } = page;
  const refused = page.data.filter(({ refusal }) => refusal).length;

  /** The next page is read from its top, and the button that was pressed may be disabled there. */
  function turnTo(next: string[]): void {
    setCursors(next);
    heading.current?.focus();
  }

  return (
    <>
      <h2 ref={heading} tabIndex={-1} className="scroll-mt-28 font-semibold text-base outline-none">
        {nextCursor || cursors.length > 0
          ? t('{count, plural, one {# change} other {# changes}}, page {page, number}', {
              count,
              page: cursors.length + 1,
            })
          : t('{count, plural, one {# change} other {# changes}}', { count })}
      </h2>
      {refused > 0 && (
        <Alert tone="warning">
          {t('{count, plural, one {# change} other {# changes}} on this page would be refused.', {
            count: refused,
          })}
        </Alert>
      )}
      {page.data.map((change) => (
        <ChangeCard
          key={change.id}
          {...props}
          change={change}
          labels={page.labels[change.resource]}
        />
      ))}
      {hidden > 0 && (
        <Alert>
          {t('You may not see {count, plural, one {# change} other {# changes}} on this page.', {
            count: hidden,
          })}
        </Alert>
      )}
      {(nextCursor || cursors.length > 0) && (
        <div className="flex justify-end gap-2">
          <Button disabled={cursors.length === 0} onClick={() => turnTo(cursors.slice(0, -1))}>
            {t('Previous')}
          </Button>
          <Button
            disabled={!nextCursor || nextCursor === cursors.at(-1)}
            onClick={() => nextCursor && turnTo([...cursors, nextCursor])}
          >
            {t('Next')}
          </Button>
        </div>
      )}
    </>
  );
}
