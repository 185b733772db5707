import { type ReactNode, useState } from 'react';
import type { FieldError } from '../../errors/problem';
import { t } from '../../language/messages';
import type { ResourceDescription, Row } from '../../resources/model/description';
import { flattened } from '../../resources/model/inner-fields';
import { ApiError } from '../api';
import FormDialog from '../form/form-dialog';

interface DuplicateDialogProps {
  resource: ResourceDescription;
  record: Row;
  label: string;
  /** Why the plain copy was refused. */
  errors: FieldError[];
  onCopy: (values: Row) => Promise<void>;
  onClose: () => void;
}

/** Asks for the values that a copy cannot share with its original. */
export default function DuplicateDialog(props: DuplicateDialogProps): ReactNode {
  const { resource, record, label, errors, onCopy, onClose } = props;
  const [asked, setAsked] = useState(errors.map(({ field }) => field));

  async function copy(values: Row): Promise<void> {
    try {
      await onCopy(values);
    } catch (error) {
      // The database names one clash at a time.
      if (error instanceof ApiError)
        setAsked([...asked, ...error.errors.map(({ field }) => field)]);
      throw error;
    }
  }

  return (
    <FormDialog
      title={t('Duplicate {name}', { name: label })}
      description={[...new Set(errors.map(({ message }) => message))].join(' ')}
      size="md"
      fields={resource.fields.filter(({ name }) => asked.includes(name))}
      values={flattened(resource.fields, record)}
      submitLabel={t('Duplicate')}
      onSubmit={copy}
      onClose={onClose}
    />
  );
}
