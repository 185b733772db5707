import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { formatList, formatTime, t, valueIn } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Badge } from '@/lib/ui/badge';
import { callResource } from '@/lib/ui/call-resource';
import { Dialog, DialogActions } from '@/lib/ui/dialog';
import { ComparedValue } from '@/lib/ui/resource/record/compared-value';
import type { RecordTabProps } from '@/lib/ui/resource/record/record-tabs';
import { Skeleton } from '@/lib/ui/skeleton';
import { toast } from '@/lib/ui/toast';
import { useResource } from '@/lib/ui/use-api';
import { useSubmit } from '@/lib/ui/use-submit';
import { MARK } from '../shared';
import { isPart, isUnchanged, PastPart } from './past-parts';

interface VersionDialogProps extends RecordTabProps {
  asOf: string;
  canRestore?: boolean;
  onClose(): void;
}

/** A record as it was, with the fields marked that are different now. */
export default function VersionDialog(props: VersionDialogProps): ReactNode {
  const { resource, id, record, asOf, canRestore, onClose } = props;

  const { data: past, error } = useResource(resource.name, 'get', { id, asOf });
  const { submit, isBusy, failure } = useSubmit(restore);
  const fields = resource.fields.filter((field) => past && valueIn(past.data, field) !== undefined);
  const differing = fields.filter(
    (field) => past && !isUnchanged(field, valueIn(past.data, field), valueIn(record, field)),
  );
  const unknown = resource.fields.filter((field) => isPart(field) && !fields.includes(field));
  const problem = failure ?? error?.message;

  async function restore(): Promise<void> {
    await callResource(resource.name, 'restoreVersion', { id, asOf });
    toast.success(t('This version was restored.'));
    onClose();
  }

  return (
    <Dialog title={t('As it was on {time}', { time: formatTime(asOf) })} onClose={onClose}>
      {!past && !error && <Skeleton className="h-40" />}
      {past && (
        <dl className="divide-y rounded-lg border">
          {fields.map((field) => {
            const Value = isPart(field) ? PastPart : ComparedValue;
            const value = valueIn(past.data, field);
            return (
              <div
                key={field.name}
                className={clsx('flex gap-x-3 px-3 py-1.5', field.children && 'flex-col gap-y-1')}
              >
                <dt className="wrap-anywhere w-24 shrink-0 text-muted sm:w-36">{field.label}</dt>
                <dd className="flex min-w-0 grow flex-wrap items-start justify-between gap-x-2 gap-y-1">
                  <div className={clsx('min-w-0', field.children && 'w-full')}>
                    {value === MARK ? (
                      <em className="text-muted">{t('erased')}</em>
                    ) : (
                      <Value field={field} value={value} labels={past.labels} />
                    )}
                  </div>
                  {differing.includes(field) && <Badge tone="warning">{t('Changed since')}</Badge>}
                </dd>
              </div>
            );
          })}
        </dl>
      )}
      {past && unknown.length > 0 && (
        <p className="text-muted">
          {t(
            'The trail does not have these for that time, and a restore leaves them as they are: {fields}.',
            { fields: formatList(unknown.map(({ label }) => label)) },
          )}
        </p>
      )}
      {problem && <Alert tone="danger">{problem}</Alert>}
      {canRestore && differing.some(({ editable }) => editable === 'always') && (
        <DialogActions onCancel={onClose} busy={isBusy} onClick={submit}>
          {t('Restore this version')}
        </DialogActions>
      )}
    </Dialog>
  );
}
