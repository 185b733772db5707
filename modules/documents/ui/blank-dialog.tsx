import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { adminPath, type Row, t } from '@/lib/shared';
import { callApi } from '@/lib/ui/call';
import FormDialog from '@/lib/ui/form/form-dialog';
import { textField } from '@/lib/ui/form/text-field';
import { type Kind, RESOURCES } from '../shared';
import { newKey } from './fields';

export default function BlankDialog({
  kind,
  onClose,
}: {
  kind: Kind;
  onClose: () => void;
}): ReactNode {
  const router = useRouter();
  const [idempotencyKey] = useState(newKey);

  async function create({ name = '' }: Row): Promise<void> {
    const { id } = await callApi(`${RESOURCES[kind]}.make`, { name: `${name}`, idempotencyKey });
    router.push(`${adminPath(RESOURCES[kind])}/${id}`);
  }

  return (
    <FormDialog
      title={kind === 'template' ? t('New template') : t('New document')}
      description={t('A blank Google Doc, for you to write in.')}
      fields={[textField('name', t('Name'), { required: true })]}
      submitLabel={t('Create')}
      onSubmit={create}
      onClose={onClose}
    />
  );
}
