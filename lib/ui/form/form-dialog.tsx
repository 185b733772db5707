import type { ReactNode } from 'react';
import { Dialog, type DialogProps } from '../dialog';
import { Form, type FormProps } from './form';

/** Those of a `Dialog` and of a `Form`. */
export interface FormDialogProps extends DialogProps, Omit<FormProps, 'variant' | 'onCancel'> {
  /** Shown above the fields. */
  lead?: ReactNode;
}

/** A `Form` in a dialog. By default it is small, and persistent if it has fields. */
export default function FormDialog(props: FormDialogProps): ReactNode {
  const { title, description, size = 'sm', persistent, lead, onClose, ...form } = props;
  return (
    <Dialog
      {...{ title, description, size, onClose }}
      persistent={persistent ?? form.fields.length > 0}
    >
      {lead}
      <Form variant="dialog" onCancel={onClose} {...form} />
    </Dialog>
  );
}
