import { clsx } from 'clsx';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { t } from '../../../language/messages';
import { MAX_GROUPS } from '../../../resources/model/aggregate';
import type { FieldDescription } from '../../../resources/model/description';
import { Alert } from '../../alert';
import { Button } from '../../button';
import { onDemand } from '../../on-demand';
import { Skeleton } from '../../skeleton';
import { useList } from '../list/list-context';
import { ListFailure } from '../list/list-failure';
import { BoardCard } from './board-card';
import { BoardColumn } from './board-column';
import { COLUMNS_PER_PAGE, type Board as Loaded } from './board-data';
import { useBoard } from './use-board';
import { useCarrying } from './use-carrying';

const StepDialog = onDemand(() => import('../states/step-dialog'));

/** The list's records as cards, in a column for each value of a choice or a relation. */
export default function Board({ field }: { field: FieldDescription }): ReactNode {
  const live = useBoard(field);
  const { board, error, isLoading, lastMoved } = live;
  const columns = board?.columns ?? [];
  const carrying = useCarrying(columns, live);
  const instructions = useId();
  const frame = useRef<HTMLDivElement>(null);

  // In another column a card is a new element, which has lost the focus.
  const movedTo = columns.find(({ cards }) => cards.some(({ id }) => id === lastMoved))?.key;
  useEffect(() => {
    if (!movedTo || !lastMoved || document.activeElement !== document.body) return;
    frame.current?.querySelector<HTMLElement>(`[data-handle="${CSS.escape(lastMoved)}"]`)?.focus();
  }, [movedTo, lastMoved]);

  if (error) return <ListFailure error={error} onRetry={live.refresh} />;
  if (!board) return <Skeleton className="h-64" />;
  return (
    <>
      {board.isCut && (
        <Alert>
          {t(
            'Only the {count, number} fullest columns are on this board. Search or filter to see others.',
            {
              count: MAX_GROUPS,
            },
          )}
        </Alert>
      )}
      <div
        ref={frame}
        key={board.page}
        aria-busy={isLoading}
        className={clsx(
          'relative flex gap-3 overflow-x-auto pb-2 transition-opacity',
          isLoading && 'opacity-60 delay-200',
        )}
      >
        {columns.map((column) => (
          <BoardColumn
            key={column.key}
            field={field}
            column={column}
            isTarget={carrying.carried?.over === column.key}
            onShowMore={() => live.showMore(column)}
            {...carrying.columnProps(column)}
          >
            {column.cards.map((card) => (
              <BoardCard
                key={card.id}
                {...{ field, board, column, card, carrying, instructions }}
                onMove={(to) => live.move(card, column.value, to)}
                onChanged={live.refresh}
              />
            ))}
          </BoardColumn>
        ))}
      </div>
      {board.columnCount > COLUMNS_PER_PAGE && <ColumnPager board={board} />}
      {live.question && <StepDialog {...live.question} />}
      <p hidden id={instructions}>
        {t(
          'To move an item, press Space and use the arrow keys. Press Space again to drop it, or Escape to put it back.',
        )}
      </p>
      <p aria-live="assertive" className="sr-only">
        {carrying.announcement}
      </p>
    </>
  );
}

function ColumnPager({ board: { page, columns, columnCount } }: { board: Loaded }): ReactNode {
  const { change } = useList();
  const first = (page - 1) * COLUMNS_PER_PAGE + 1;
  const last = first + columns.length - 1;
  const goTo = (target: number): void =>
    change({ boardPage: target > 1 ? `${target}` : undefined });

  return (
    <nav aria-label={t('Pages')} className="flex items-center gap-1.5 text-muted">
      <p role="status" className="me-auto tabular-nums">
        {t('Columns {first, number}–{last, number} of {total, number}', {
          first,
          last,
          total: columnCount,
        })}
      </p>
      <Button
        size="icon"
        aria-label={t('Previous page')}
        disabled={page === 1}
        onClick={() => goTo(page - 1)}
      >
        <ChevronLeft className="rtl:-scale-x-100" />
      </Button>
      <Button
        size="icon"
        aria-label={t('Next page')}
        disabled={last === columnCount}
        onClick={() => goTo(page + 1)}
      >
        <ChevronRight className="rtl:-scale-x-100" />
      </Button>
    </nav>
  );
}
