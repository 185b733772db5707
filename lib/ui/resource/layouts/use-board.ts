import { useRef, useState } from 'react';
import { t } from '../../../language/messages';
import type { FieldDescription, Json, RecordResult } from '../../../resources/model/description';
import type { ApiError } from '../../api';
import { refusalInWords } from '../../refusals';
import { toast } from '../../toast';
import { useApi } from '../../use-api';
import { useList } from '../list/list-context';
import type { StepDialogProps } from '../states/step-dialog';
import { asksFirst, holdsState, stepsFrom } from '../states/steps';
import {
  type Board,
  type BoardRequest,
  CARDS_AT_ONCE,
  type Card,
  type Column,
  keyOf,
  loadBoard,
  type Move,
  type Place,
  withMoves,
} from './board-data';
import { moveCard, readCard, type Step } from './move-card';
import { recordsQuery } from './queries';
import { nameOf } from './record-card';

export interface LiveBoard {
  /** The last one that came. It stays while the next one loads. */
  board?: Board;
  error?: ApiError;
  isLoading: boolean;
  refresh: () => void;
  showMore: (column: Column) => void;
  /** Reads a card's record while it is carried, so that its drop is one request. */
  prepare: (card: Card) => void;
  /** Shows the card in its new column at once, and puts it back if the save is refused. */
  move: (card: Card, from: Json, to: Place) => Promise<void>;
  /** The id of the card that was moved last. */
  lastMoved?: string;
  /** What must be asked before a dropped card can take its step. */
  question?: StepDialogProps;
}

/** The list's records as a board that stays current. */
export function useBoard(field: FieldDescription): LiveBoard {
  const { resource, query, matching, columns } = useList();
  const [limits, setLimits] = useState<BoardRequest['limits']>({});
  const [moves, setMoves] = useState<Move[]>([]);
  const [lastMoved, setLastMoved] = useState<string>();
  const [question, setQuestion] = useState<StepDialogProps>();
  const held = useRef<{ id: string; record?: RecordResult }>(undefined);
  const request: BoardRequest = {
    matching: `${matching}`,
    cards: recordsQuery(resource, matching, query.get('sort'), columns),
    page: Math.trunc(Number(query.get('boardPage'))) || 1,
    limits,
  };
  const { data, error, isLoading, mutate } = useApi(
    JSON.stringify(['board', resource.name, field.name, request]),
    {
      read: () => loadBoard(resource, field, request),
      live: [resource.name, field.relation?.resource ?? []].flat(),
      keepPreviousData: true,
    },
  );

  function prepare({ id }: Card): void {
    if (holdsState(resource, field)) return;
    const card = { id };
    held.current = card;
    // After a failure the drop reads again, and says what is wrong.
    readCard(resource, id).then(
      (record) => Object.assign(card, { record }),
      () => {},
    );
  }

  async function move(card: Card, from: Json, to: Place): Promise<void> {
    if (card.isSaving || keyOf(from) === keyOf(to.value)) return;
    const name = nameOf(resource, card);
    const steps = holdsState(resource, field) ? stepsFrom(resource, from, to.value) : [];
    if (steps.length > 1 || steps.some(asksFirst)) {
      const onClose = (): void => setQuestion(undefined);
      const onTake: StepDialogProps['onTake'] = (action, input) =>
        save(card, from, to, { action, input }).then(onClose);
      return setQuestion({ steps, name, record: card.record, onTake, onClose });
    }
    await save(card, from, to, steps[0] && { action: steps[0] }).catch((refusal) => {
      const reason = refusalInWords(refusal, resource.fields);
      toast.error(t('{name} was not moved. {reason}', { name, reason }));
    });
  }

  async function save(card: Card, from: Json, to: Place, step?: Step): Promise<void> {
    const { id } = card;
    const name = nameOf(resource, card);
    const show = (...own: Move[]): void =>
      setMoves((all) => [...all.filter((one) => one.id !== id || one.savedAt), ...own]);
    show({ id, to: to.value });
    setLastMoved(id);
    const record = held.current?.id === id ? held.current.record : undefined;
    held.current = undefined;
    try {
      await moveCard(resource, field, { id, from, to: to.value, step, held: record });
      show({ id, to: to.value, savedAt: performance.now() });
      toast.success(t('Moved {name} to “{column}”.', { name, column: to.label }));
    } catch (refusal) {
      show();
      throw refusal;
    } finally {
      void mutate();
    }
  }

  return {
    board: data && withMoves(data, moves),
    error,
    isLoading,
    refresh: () => void mutate(),
    showMore: ({ key }) =>
      setLimits({ ...limits, [key]: (limits[key] ?? CARDS_AT_ONCE) + CARDS_AT_ONCE }),
    prepare,
    move,
    lastMoved,
    question,
  };
}
