import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { callApi } from '@/lib/ui/call';
import { Field } from '@/lib/ui/field';
import { SubmitDialog } from '@/lib/ui/submit-dialog';
import { Textarea } from '@/lib/ui/textarea';

interface EraseDialogProps {
  email: string;
  onStarted: (runId: string) => void;
  onClose: () => void;
}

export default function EraseDialog({ email, onStarted, onClose }: EraseDialogProps): ReactNode {
  async function erase({ reason }: Record<string, string>): Promise<void> {
    onStarted((await callApi('privacy.erase', { email, reason })).id);
  }

  return (
    <SubmitDialog
      persistent
      destructive
      title={t('Erase {email}?', { email })}
      description={t('This cannot be undone, not even from the audit trail.')}
      submitLabel={t('Erase for good')}
      onSubmit={erase}
      onClose={onClose}
    >
      <Field label={t('Reason')} help={t('It stays in the receipt, so leave out who they are.')}>
        {(control) => <Textarea {...control} rows={2} maxLength={500} name="reason" />}
      </Field>
    </SubmitDialog>
  );
}
