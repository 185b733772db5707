import { Fragment, type ReactNode, useId } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Badge } from '@/lib/ui/badge';
import { Dialog } from '@/lib/ui/dialog';
import { Pending } from '@/lib/ui/pending';
import { useRead } from '@/lib/ui/use-read';
import { FieldChange, labelOf } from '../field-change';

/** What a record's draft would change. */
export default function CompareDialog({
  setId,
  onClose,
}: {
  setId: string;
  onClose: () => void;
}): ReactNode {
  const { data, error } = useRead('drafts.sets.preview', { id: setId }, { version: useId() });
  const [change] = data?.data ?? [];
  return (
    <Dialog title={t('What the draft changes')} size="lg" onClose={onClose}>
      {(error || !data) && <Pending error={error} className="h-32" />}
      {change && (
        <dl className="grid grid-cols-[minmax(0,7rem)_minmax(0,1fr)] gap-x-3 gap-y-2">
          {change.fields.map((field) => (
            <Fragment key={field.field}>
              <dt className="wrap-anywhere text-muted">{labelOf(field)}</dt>
              <dd>
                <FieldChange change={change} field={field} labels={data?.labels[change.resource]} />{' '}
                {field.isConflict && <Badge tone="warning">{t('Also changed live')}</Badge>}
              </dd>
            </Fragment>
          ))}
        </dl>
      )}
      {change?.hasHiddenFields && (
        <p className="text-muted">{t('It also changes fields that you may not see.')}</p>
      )}
      {change?.refusal && <Alert tone="warning">{change.refusal.message}</Alert>}
    </Dialog>
  );
}
