import { clsx } from 'clsx';
import { Check, Undo2 } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Badge } from '@/lib/ui/badge';
import { Button, IconButton } from '@/lib/ui/button';
import { Skeleton } from '@/lib/ui/skeleton';
import { Time } from '@/lib/ui/time';
import type { Notification } from '../outputs';
import type { OpenInbox } from './use-inbox';

interface NoticeListProps extends OpenInbox {
  empty: ReactNode;
  /** Called when someone follows a notice's link. */
  onOpen?(): void;
  /** Under a heading that says so, no notice need say that it waits. */
  areAllWaiting?: boolean;
}

export function NoticeList({ inbox, error, empty, ...rest }: NoticeListProps): ReactNode {
  if (error || !inbox) {
    return (
      <div className="p-4">
        {error ? <Alert tone="warning">{error.message}</Alert> : <Skeleton className="h-5" />}
      </div>
    );
  }
  if (inbox.data.length === 0) return empty;
  return (
    <ul className="divide-y">
      {inbox.data.map((notice) => (
        <Notice key={notice.id} notice={notice} {...rest} />
      ))}
    </ul>
  );
}

export function MarkAllButton({ inbox, mark }: OpenInbox): ReactNode {
  if (!mark || !inbox?.unread) return null;
  return (
    <Button variant="ghost" size="sm" onClick={() => mark(true)}>
      {t('Mark all as read')}
    </Button>
  );
}

function Notice({
  notice,
  mark,
  onOpen,
  areAllWaiting,
}: Pick<NoticeListProps, 'mark' | 'onOpen' | 'areAllWaiting'> & {
  notice: Notification;
}): ReactNode {
  const { id, title, text, link, count, isWaiting, readAt, createdAt } = notice;

  function open(): void {
    if (!readAt) mark?.(true, [id]);
    onOpen?.();
  }

  return (
    <li className={clsx('relative flex items-start gap-2.5 px-4 py-3', link && 'hover:bg-subtle')}>
      <span className={clsx('mt-1.5 size-2 shrink-0 rounded-full', !readAt && 'bg-accent-ink')} />
      <div className="wrap-anywhere min-w-0 grow">
        <p className={clsx(!readAt && 'font-medium')}>
          {link ? (
            <Link
              href={link}
              prefetch={false}
              onClick={open}
              className="after:absolute after:inset-0"
            >
              <bdi>{title}</bdi>
            </Link>
          ) : (
            <bdi>{title}</bdi>
          )}
        </p>
        {text && (
          <p className="line-clamp-3 whitespace-pre-line text-muted">
            <bdi>{text}</bdi>
          </p>
        )}
        <p className="mt-1 flex flex-wrap items-center gap-2 text-muted text-xs">
          <Time value={createdAt} />
          {count > 1 && (
            <span>{t('{count, plural, one {# time} other {# times}}', { count })}</span>
          )}
          {isWaiting && !areAllWaiting && <Badge tone="warning">{t('Waiting for you')}</Badge>}
        </p>
      </div>
      {mark && (
        <IconButton
          className="relative -my-1"
          icon={readAt ? <Undo2 className="rtl:-scale-x-100" /> : <Check />}
          label={readAt ? t('Mark as unread') : t('Mark as read')}
          title={readAt ? t('Mark as unread') : t('Mark as read')}
          onClick={() => mark(!readAt, [id])}
        />
      )}
    </li>
  );
}
