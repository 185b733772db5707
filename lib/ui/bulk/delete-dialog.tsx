import type { ReactNode } from 'react';
import { t } from '../../language/messages';
import { Alert } from '../alert';
import FormDialog from '../form/form-dialog';
import { useList } from '../resource/list/list-context';
import { deletionOutlook } from '../runs/undo-button';
import { useBulk } from './use-bulk';

export default function BulkDeleteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { resource } = useList();
  const { selected, send } = useBulk();
  const related = new Set(resource.related.map(({ label }) => label));

  return (
    <FormDialog
      title={t(
        'Delete {count, plural, one {{total} {singular}} other {{total} {plural}}}?',
        selected,
      )}
      description={`${deletionOutlook(resource)} ${t('If one of them cannot be deleted, none is.')}`}
      lead={
        related.size > 0 && (
          <Alert tone="warning" title={t('Other records may refer to them')}>
            {t('{names}. Those are deleted too, lose the link, or stop the deletion.', {
              names: [...related].join(', '),
            })}
          </Alert>
        )
      }
      fields={[]}
      submitLabel={t('Delete')}
      destructive
      onSubmit={() =>
        send({ verb: 'bulkDelete' }, (done) =>
          t('Deleted {count, plural, one {# {singular}} other {# {plural}}}.', done),
        )
      }
      onClose={onClose}
    />
  );
}
