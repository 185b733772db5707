import { Ellipsis, Paperclip } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatBytes, t } from '@/lib/shared';
import { Badge } from '@/lib/ui/badge';
import { Button } from '@/lib/ui/button';
import { apiUrl, callApi } from '@/lib/ui/call';
import { useConfirm } from '@/lib/ui/confirm';
import { Menu, type MenuEntry } from '@/lib/ui/menu';
import { Time } from '@/lib/ui/time';
import { toast } from '@/lib/ui/toast';
import type { Attachment, Comment } from '../outputs';
import { isPicture } from '../shared';
import { Composer, type Panel, startDraft } from './composer';
import { partsOf } from './text';

const LARGEST_SHOWN = 2 * 1024 * 1024;

interface CommentViewProps {
  panel: Panel;
  comment: Comment;
  /** The first comment of its thread, which may be itself. */
  first: Comment;
}

export function CommentView({ panel, comment, first }: CommentViewProps): ReactNode {
  const confirm = useConfirm();
  const { id, text, author, mentions, files, shared, can } = comment;
  const place = `edit ${id}`;
  const name = author?.name ?? t('Deleted account');

  async function remove(): Promise<void> {
    const question = {
      title: t('Delete this comment?'),
      description: t('Its files are deleted too. This cannot be undone.'),
      confirmLabel: t('Delete'),
      destructive: true,
    };
    if (await confirm(question))
      await callApi('comments.delete', { id }).then(panel.refresh, toast.error);
  }

  if (comment.deletedAt)
    return <p className="text-muted italic">{t('This comment was deleted.')}</p>;
  const items: MenuEntry[] = [
    ...(can.edit
      ? [
          {
            label: t('Edit'),
            onSelect: () => startDraft(panel, place, { text, mentions, files, shared }),
          },
        ]
      : []),
    ...(can.delete ? [{ label: t('Delete'), destructive: true, onSelect: remove }] : []),
  ];
  const menuLabel = t('Actions for the comment by {name}', { name });

  return (
    <article id={`comment-${id}`} className="flex scroll-my-24 flex-col gap-1">
      <header className="flex items-start gap-2">
        <div className="flex min-w-0 grow flex-wrap items-baseline gap-x-2">
          <span className="wrap-anywhere font-medium" dir="auto">
            {name}
          </span>
          <span className="text-muted text-xs">
            <Time value={comment.createdAt} />
          </span>
          {comment.editedAt && <span className="text-muted text-xs">{t('Edited')}</span>}
          {panel.can.readInternal && shared && first.shared && (
            <Badge tone="warning">{t('Shared')}</Badge>
          )}
        </div>
        {items.length > 0 && (
          <Menu
            label={menuLabel}
            items={items}
            align="end"
            trigger={
              <Button variant="ghost" size="iconSm" className="-my-1 -me-1" aria-label={menuLabel}>
                <Ellipsis />
              </Button>
            }
          />
        )}
      </header>
      {can.edit && panel.drafts.byPlace[place] ? (
        <Composer
          {...{ panel, place }}
          label={t('Edit your comment')}
          submitLabel={t('Save comment')}
          canShare={panel.can.share && (comment === first || first.shared)}
          send={(content) => callApi('comments.update', { id, ...content })}
        />
      ) : (
        <>
          <Words comment={comment} />
          {files.map((file) => (
            <FileLink key={file.id} file={file} />
          ))}
        </>
      )}
    </article>
  );
}

function Words({ comment }: { comment: Comment }): ReactNode {
  const parts = partsOf(
    comment.text,
    comment.mentions.map(({ name }) => name),
  );
  return (
    <p className="wrap-anywhere whitespace-pre-wrap empty:hidden" dir="auto">
      {parts.map(({ kind, text }, index) => {
        const key = `${index} ${text}`;
        if (kind === 'text') return text;
        if (kind === 'mention')
          return (
            <span key={key} className="font-medium text-accent-ink">
              {text}
            </span>
          );
        return (
          <a
            key={key}
            className="link underline"
            href={text}
            target="_blank"
            rel="noreferrer nofollow"
          >
            {text}
          </a>
        );
      })}
    </p>
  );
}

function FileLink({ file: { id, name, mimeType, size } }: { file: Attachment }): ReactNode {
  const url = apiUrl('comments.download', { id });
  return (
    <a
      href={url}
      target="_blank"
      rel="noreferrer"
      className="flex w-fit max-w-full flex-col gap-1 rounded-md border px-2 py-1.5 hover:bg-subtle"
    >
      {isPicture(mimeType) && size <= LARGEST_SHOWN && (
        <img
          src={url}
          alt=""
          loading="lazy"
          className="max-h-40 self-start rounded-sm object-contain"
        />
      )}
      <span className="flex items-center gap-1.5">
        <Paperclip className="size-3.5 shrink-0 text-muted" />
        <span className="truncate" dir="auto">
          {name}
        </span>
        <span className="shrink-0 text-muted text-xs">{formatBytes(size)}</span>
      </span>
    </a>
  );
}
