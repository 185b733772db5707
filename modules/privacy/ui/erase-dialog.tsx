import { type ReactNode, useState } from 'react';
import { t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { callApi } from '@/lib/ui/call';
import { Dialog, DialogActions } from '@/lib/ui/dialog';
import { Field } from '@/lib/ui/field';
import { Textarea } from '@/lib/ui/textarea';
import { useSubmit } from '@/lib/ui/use-submit';

interface EraseDialogProps {
  email: string;
  onStarted: (runId: string) => void;
  onClose: () => void;
}

export default function EraseDialog({ email, onStarted, onClose }: EraseDialogProps): ReactNode {
  const [reason, setReason] = useState('');
  const { submit, isBusy, failure } = useSubmit(async () =>
    onStarted((await callApi('privacy.erase', { email, reason })).id),
  );
  return (
    <Dialog
      persistent
      title={t('Erase {email}?', { email })}
      description={t('This cannot be undone, not even from the audit trail.')}
      onClose={onClose}
    >
      <Field label={t('Reason')} help={t('It stays in the receipt, so leave out who they are.')}>
        {(control) => (
          <Textarea
            {...control}
            rows={2}
            maxLength={500}
            value={reason}
            onChange={({ target }) => setReason(target.value)}
          />
        )}
      </Field>
      {failure && <Alert tone="danger">{failure}</Alert>}
      <DialogActions variant="danger" busy={isBusy} onClick={() => submit()} onCancel={onClose}>
        {t('Erase for good')}
      </DialogActions>
    </Dialog>
  );
}
