import type { ReactNode } from 'react';
import { type Row, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Field } from '@/lib/ui/field';
import { Input } from '@/lib/ui/input';
import { SelectField } from '@/lib/ui/labelled';
import { option } from '@/lib/ui/select';
import { useShell } from '@/lib/ui/shell/shell-context';
import { SubmitDialog } from '@/lib/ui/submit-dialog';
import { toast } from '@/lib/ui/toast';

interface StepDialogProps {
  take: (step: 'test' | 'schedule', input: Row) => Promise<void>;
  staysInMailbox?: boolean;
  onClose: () => void;
}

export function TestDialog({ take, staysInMailbox, onClose }: StepDialogProps): ReactNode {
  const { viewer } = useShell();

  async function send(input: Row): Promise<void> {
    await take('test', input);
    toast.success(
      staysInMailbox
        ? t('The test is on its way to the mailbox.')
        : t('A test is on its way to {email}.', { email: String(input.to) }),
    );
  }

  return (
    <SubmitDialog
      title={t('Send a test')}
      description={t('It is filled in with sample values.')}
      size="sm"
      submitLabel={t('Send the test')}
      onSubmit={send}
      onClose={onClose}
    >
      {staysInMailbox && (
        <Alert tone="warning">
          {t(
            'No mail server is set up, so the test lands in the mailbox, which only Owners can open.',
          )}
        </Alert>
      )}
      <Field label={t('To')}>
        {(control) => (
          <Input {...control} name="to" type="email" required defaultValue={viewer.email} />
        )}
      </Field>
    </SubmitDialog>
  );
}

export function ScheduleDialog({ take, staysInMailbox, onClose }: StepDialogProps): ReactNode {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const zones = new Set(['UTC', ...Intl.supportedValuesOf('timeZone'), timeZone]);
  return (
    <SubmitDialog
      title={t('Schedule this broadcast')}
      description={t('It goes to whoever is subscribed at that time.')}
      size="sm"
      persistent
      submitLabel={t('Schedule', undefined, 'verb')}
      onSubmit={(input) => take('schedule', input)}
      onClose={onClose}
    >
      {staysInMailbox && (
        <Alert tone="warning">
          {t('No mail server is set up. Unless one is by then, it will reach nobody.')}
        </Alert>
      )}
      <Field label={t('Date and time')}>
        {(control) => <Input {...control} name="scheduledAt" type="datetime-local" required />}
      </Field>
      <SelectField label={t('Time zone')} name="timeZone" defaultValue={timeZone}>
        {[...zones].map((zone) => option(zone, zone.replaceAll('_', ' ')))}
      </SelectField>
    </SubmitDialog>
  );
}
