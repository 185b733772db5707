import type { ReactNode } from 'react';
import { type DialogProps } from '../dialog';
import { type FormProps } from './form';
export interface FormDialogProps extends DialogProps, Omit<FormProps, 'variant' | 'onCancel'> {
    lead?: ReactNode;
}
export default function FormDialog(props: FormDialogProps): ReactNode;
