import { type ReactNode } from 'react';
import type { RecordResult, ResourceDescription, Row } from '../../../resources/model/description';
import type { ApiError } from '../../api';
import { type FormFooter } from '../../form/form';
import { type Resolve } from './save-record';
export interface Submission {
    button?: string;
    ask: Resolve;
    save: () => Promise<RecordResult | undefined>;
}
export interface EditFormProps {
    resource: ResourceDescription;
    record: RecordResult;
    error?: ApiError;
    onStored: (record: RecordResult) => void;
    onSaved?: (record: Row) => void;
    onChange?: (changes: Row) => void;
    footer?: FormFooter;
    onSubmit?: (submission: Submission) => Promise<RecordResult | undefined>;
}
export declare function EditForm(props: EditFormProps): ReactNode;
export declare function GoneNotice({ resource }: {
    resource: ResourceDescription;
}): ReactNode;
