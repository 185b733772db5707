import { type ReactNode, useState } from 'react';
import { t } from '@/lib/shared';
import { callApi } from '@/lib/ui/call';
import { Checkbox } from '@/lib/ui/checkbox';
import { Field } from '@/lib/ui/field';
import { InputField } from '@/lib/ui/labelled';
import { SubmitDialog } from '@/lib/ui/submit-dialog';
import { useRead } from '@/lib/ui/use-read';
import type { Dashboard } from '../outputs';
import { RangePicker } from './range-picker';

interface SettingsDialogProps {
  /** Without it, a new one is made. */
  dashboard?: Dashboard;
  onSaved: (dashboard: Dashboard) => void;
  onClose: () => void;
}

type Values = Pick<Dashboard, 'name' | 'range' | 'roles'>;

export default function SettingsDialog(props: SettingsDialogProps): ReactNode {
  const { dashboard, onSaved, onClose } = props;
  const { data: choices } = useRead('dashboards.choices', {});
  // Only what was touched is sent, so a colleague's change to the rest stays.
  const [edits, setEdits] = useState<Partial<Values>>({});
  const { name, range, roles }: Values = {
    name: '',
    range: '30d',
    roles: [],
    ...dashboard,
    ...edits,
  };

  function save(): Promise<Dashboard> {
    return dashboard
      ? callApi('dashboards.update', { id: dashboard.id, ...edits })
      : callApi('dashboards.create', { name, range, roles });
  }

  function toggle(role: string, isOn: boolean): void {
    setEdits({ ...edits, roles: isOn ? [...roles, role] : roles.filter((one) => one !== role) });
  }

  return (
    <SubmitDialog
      title={dashboard ? t('Dashboard settings') : t('New dashboard')}
      size="sm"
      persistent
      submitLabel={dashboard ? t('Save') : t('Create')}
      onSubmit={() => save().then(onSaved)}
      onClose={onClose}
    >
      <InputField
        label={t('Name')}
        required
        maxLength={80}
        dir="auto"
        value={name}
        onChange={({ target }) => setEdits({ ...edits, name: target.value })}
      />
      <Field label={t('Opens with')}>
        {(control) => (
          <RangePicker
            {...control}
            value={range}
            onChange={(range) => setEdits({ ...edits, range })}
          />
        )}
      </Field>
      {(dashboard?.mayManage ?? true) && (
        <fieldset>
          <legend className="font-medium">{t('Share with')}</legend>
          <p className="mb-1 text-muted text-xs">
            {t('Each person sees only the records that their own roles open.')}
          </p>
          <div className="max-h-48 overflow-y-auto">
            {choices?.roles.map((role) => (
              <label key={role} className="flex items-center gap-2 p-1">
                <Checkbox
                  checked={roles.includes(role)}
                  onChange={({ target }) => toggle(role, target.checked)}
                />
                <bdi>{role}</bdi>
              </label>
            ))}
          </div>
        </fieldset>
      )}
    </SubmitDialog>
  );
}
