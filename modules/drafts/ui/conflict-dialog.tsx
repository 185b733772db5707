import { type ReactNode, useId, useState } from 'react';
import { type Labels, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { callApi } from '@/lib/ui/call';
import { Dialog, DialogActions } from '@/lib/ui/dialog';
import { RadioCard } from '@/lib/ui/radio-card';
import { Skeleton } from '@/lib/ui/skeleton';
import { messageOf } from '@/lib/ui/toast';
import { useApi } from '@/lib/ui/use-api';
import type { Diff, FieldDiff, Preview } from '../outputs';
import { FieldChange, labelOf, nameOf } from './field-change';

const SEARCHED_AT_ONCE = 200;

type Side = 'live' | 'staged';
type Choices = Record<string, Side>;
type Conflicts = Pick<Preview, 'data' | 'labels'>;

interface ConflictDialogProps {
  setId: string;
  /** No conflict is left. The set has changed, so its approval is void, and it may be empty. */
  onResolved: () => void;
  onClose: () => void;
}

/** After 409 `changed_since`: for each field that was also changed live, which value to keep. */
export default function ConflictDialog(props: ConflictDialogProps): ReactNode {
  const { setId, onResolved, onClose } = props;
  const opening = useId();
  const found = useApi(`conflicts ${opening}`, { read: () => findConflicts(setId) });
  const [chosen, setChosen] = useState<Record<string, Choices>>({});
  const [isBusy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<string>();
  const changes = found.data?.data;
  const isDecided = changes?.every((change) =>
    contestedIn(change).every(({ field }) => chosen[change.id]?.[field]),
  );

  async function resolve(): Promise<void> {
    setBusy(true);
    setRefusal(undefined);
    try {
      for (const change of changes ?? []) {
        const target = { id: setId, changeId: change.id };
        const keep = chosen[change.id];
        await (keep
          ? callApi('drafts.sets.resolve', { ...target, keep })
          : callApi('drafts.sets.removeChange', target));
      }
      const left = await findConflicts(setId);
      if (left.data.length === 0) return onResolved();
      await found.mutate(left, { revalidate: false });
    } catch (error) {
      setRefusal(messageOf(error));
      await found.mutate();
    }
    setChosen({});
    setBusy(false);
  }

  return (
    <Dialog
      title={t('Changed since it was staged')}
      description={t('Nothing was applied. Choose which value to keep.')}
      size="lg"
      persistent
      onClose={onClose}
    >
      {!changes && !found.error && <Skeleton className="h-32" />}
      {changes?.length === 0 && <Alert>{t('There is no conflict that you can settle.')}</Alert>}
      {changes?.map((change) => (
        <ChangeChoice
          key={change.id}
          change={change}
          labels={found.data?.labels[change.resource]}
          chosen={chosen[change.id] ?? {}}
          onChoose={(choices) => setChosen({ ...chosen, [change.id]: choices })}
        />
      ))}
      {(refusal ?? found.error) && <Alert tone="danger">{refusal ?? found.error?.message}</Alert>}
      <DialogActions
        onCancel={onClose}
        disabled={!isDecided || changes?.length === 0}
        busy={isBusy}
        onClick={resolve}
      >
        {t('Keep these')}
      </DialogActions>
    </Dialog>
  );
}

interface ChangeChoiceProps {
  change: Diff;
  labels?: Labels;
  chosen: Choices;
  onChoose: (choices: Choices) => void;
}

function ChangeChoice({ change, labels, chosen, onChoose }: ChangeChoiceProps): ReactNode {
  const contested = contestedIn(change);

  function option(field: FieldDiff, side: Side): ReactNode {
    const isLive = side === 'live';
    return (
      <RadioCard
        name={`${change.id} ${field.field}`}
        caption={isLive ? t('Live now') : t('Staged')}
        checked={chosen[field.field] === side}
        onChange={() => onChoose({ ...chosen, [field.field]: side })}
      >
        {!isLive && change.verb === 'delete' ? (
          t('Delete it all the same')
        ) : (
          <FieldChange {...{ change, field, labels }} side={isLive ? 'before' : 'after'} />
        )}
      </RadioCard>
    );
  }

  return (
    <section className="space-y-2">
      <h3 className="wrap-anywhere font-semibold">{nameOf(change)}</h3>
      {contested.length === 0 && (
        <Alert tone="warning">
          {change.refusal?.message} {t('This change will be taken out.')}
        </Alert>
      )}
      {contested.map((field) => (
        <fieldset key={field.field} className="min-w-0">
          <legend className="mb-1 font-medium">{labelOf(field)}</legend>
          <div className="grid gap-2 sm:grid-cols-2">
            {option(field, 'live')}
            {option(field, 'staged')}
          </div>
        </fieldset>
      ))}
    </section>
  );
}

function contestedIn({ fields }: Diff): FieldDiff[] {
  return fields.filter(({ isConflict }) => isConflict);
}

/** Those of the first page that has any. */
async function findConflicts(id: string, cursor?: string): Promise<Conflicts> {
  const page = await callApi('drafts.sets.preview', { id, cursor, limit: SEARCHED_AT_ONCE });
  const data = page.data.filter(({ refusal }) => refusal?.code === 'changed_since');
  return data.length === 0 && page.nextCursor
    ? findConflicts(id, page.nextCursor)
    : { data, labels: page.labels };
}
