import { type ReactNode } from 'react';
import type { ResourceDescription, Row } from '../../../resources/model/description';
import { type FormFooter } from '../../form/form';
export interface CreateFormProps {
    resource: ResourceDescription;
    values?: Row;
    onChange?: (changes: Row) => void;
    onSaved?: (record: Row) => void;
    onCancel?: () => void;
    footer?: FormFooter;
    onSubmit?: (submission: {
        button?: string;
        save: () => Promise<void>;
    }) => Promise<void>;
}
export declare function CreateForm({ resource, values, onSaved, onChange, onCancel, footer, onSubmit, }: CreateFormProps): ReactNode;
