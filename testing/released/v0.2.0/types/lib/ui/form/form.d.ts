import { type ReactNode } from 'react';
import type { Row } from '../../resources/model/description';
import { type FormOptions } from './use-form';
export interface FormProps extends FormOptions {
    submitLabel?: string;
    variant?: 'page' | 'dialog' | 'card';
    destructive?: boolean;
    onCancel?: () => void;
    onDirtyChange?: (isDirty: boolean) => void;
    onChange?: (changes: Row) => void;
    notice?: ReactNode;
    buttons?: ReactNode;
    status?: ReactNode;
    isKept?: boolean;
    children?: ReactNode;
}
export type FormFooter = Pick<FormProps, 'submitLabel' | 'buttons' | 'status' | 'isKept'>;
export declare function Form(props: FormProps): ReactNode;
