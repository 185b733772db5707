import type { ReactNode } from 'react';
import { t } from '../../../language/messages';
import type { FieldDescription } from '../../../resources/model/description';
import { useBulk } from '../../bulk/use-bulk';
import FormDialog from '../../form/form-dialog';

interface DetachDialogProps {
  field: FieldDescription;
  onClose: () => void;
}

/** Empties the ticked records' reference to the parent. */
export default function DetachDialog({ field, onClose }: DetachDialogProps): ReactNode {
  const { selected, send } = useBulk();
  const detach = (): Promise<void> =>
    send({ verb: 'bulkUpdate', values: { [field.name]: null } }, (done) =>
      t('Detached {count, plural, one {# {singular}} other {# {plural}}}.', done),
    );

  return (
    <FormDialog
      title={t(
        'Detach {count, plural, one {{total} {singular}} other {{total} {plural}}}?',
        selected,
      )}
      description={t('Nothing is deleted. The field {field} is emptied.', { field: field.label })}
      fields={[]}
      submitLabel={t('Detach')}
      onSubmit={detach}
      onClose={onClose}
    />
  );
}
