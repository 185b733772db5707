import type { FieldDescription, Json, Labels, Layout, Row } from '../../resources/model/description';
import type { RecordSource } from './input-props';
import { type Typed } from './use-edits';
import { type FormMode } from './values';
export type Errors = Record<string, string>;
export interface FormOptions {
    fields: FieldDescription[];
    layout?: Layout[];
    values?: Row;
    labels?: Labels;
    source?: RecordSource;
    mode?: FormMode;
    readOnly?: boolean;
    onSubmit: (values: Row, changes: Row, button?: string) => unknown;
}
export interface FieldGroup {
    fields: FieldDescription[];
    values: Row;
    stored?: Row;
    source?: RecordSource;
    labels: Labels;
    errors: Errors;
    mode: FormMode;
    readOnly: boolean;
    path?: string;
    change: (name: string, value: Json, problem?: string, path?: string, origins?: number[]) => void;
    flag?: (problems: Partial<Errors>) => void;
}
export interface FormState extends FieldGroup {
    layout: Layout[];
    changes: Row;
    isDirty: boolean;
    isSubmitting: boolean;
    failure?: string;
    cause?: unknown;
    stranded: Typed[];
    forgetStranded: () => void;
    submit: (unfinished: Errors) => Promise<void>;
    save: (unfinished: Errors, button?: string) => Promise<boolean>;
    discard: () => void;
}
export declare function useForm(options: FormOptions): FormState;
