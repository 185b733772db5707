import { type ReactNode } from 'react';
import type { FieldDescription } from '../../resources/model/description';
import type { FieldGroup } from './use-form';
interface FormFieldProps {
    field: FieldDescription;
    group: FieldGroup;
}
export declare function FormField({ field, group }: FormFieldProps): ReactNode;
export {};
