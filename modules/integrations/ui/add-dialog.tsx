import type { ReactNode } from 'react';
import { msg, type Row, t, translateLabels } from '@/lib/shared';
import { callApi } from '@/lib/ui/call';
import FormDialog from '@/lib/ui/form/form-dialog';
import { textField } from '@/lib/ui/form/text-field';
import type { ProviderView } from '../outputs';

const NAME = textField('name', msg('Name'), {
  required: true,
  help: msg('Letters, digits and hyphens, such as company-drive. It cannot be changed later.'),
});

interface AddDialogProps {
  provider: ProviderView;
  onAdded: () => Promise<unknown>;
  onClose: () => void;
}

export default function AddDialog({ provider, onAdded, onClose }: AddDialogProps): ReactNode {
  async function add({ name = '' }: Row): Promise<void> {
    await callApi('integrations.connections.create', { provider: provider.key, name: `${name}` });
    await onAdded();
    onClose();
  }

  return (
    <FormDialog
      title={t('Another connection to {name}', { name: provider.label })}
      fields={translateLabels([NAME])}
      submitLabel={t('Add')}
      onSubmit={add}
      onClose={onClose}
    />
  );
}
