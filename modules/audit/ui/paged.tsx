import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Total, t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { Pending } from '@/lib/ui/pending';

interface PagedProps {
  page?: { data: unknown[]; nextCursor: string | null };
  error?: Error;
  /** What stands before the buttons, such as a count. */
  note?: ReactNode;
  cursor: string | null | undefined;
  onCursor(cursor: string | undefined): void;
  empty: ReactNode;
  children: ReactNode;
}

/** A keyset page, newest first, with its waiting, failed and empty states. */
export function Paged({
  page,
  error,
  note,
  cursor,
  onCursor,
  empty,
  children,
}: PagedProps): ReactNode {
  if (error || !page) return <Pending error={error} />;
  if (page.data.length === 0 && !cursor) return empty;
  return (
    <>
      {children}
      <div className="mt-3 flex flex-wrap items-center gap-2">
        <p className="me-auto text-muted">{note}</p>
        {(cursor || page.nextCursor) && (
          <>
            <Button disabled={!cursor} onClick={() => onCursor(undefined)}>
              <ChevronLeft className="rtl:-scale-x-100" /> {t('Newest')}
            </Button>
            <Button
              disabled={!page.nextCursor}
              onClick={() => onCursor(page.nextCursor ?? undefined)}
            >
              {t('Older')} <ChevronRight className="rtl:-scale-x-100" />
            </Button>
          </>
        )}
      </div>
    </>
  );
}

/** Such as `10,000+ changes`. */
export function countOfChanges({ count, exact }: Total): string {
  return exact
    ? t('{count, plural, one {# change} other {# changes}}', { count })
    : t('{count, plural, one {#+ change} other {#+ changes}}', { count });
}
