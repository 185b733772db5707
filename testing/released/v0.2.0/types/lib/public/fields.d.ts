import { type Markup } from './page';
type InputType = 'text' | 'email' | 'url' | 'number' | 'date' | 'datetime-local' | 'color' | 'file';
export declare const KEPT_PREFIX = "_kept.";
export declare const READ_PREFIX = "_read.";
export interface KeptFile {
    name: string;
    token: string;
}
export interface PublicField {
    name: string;
    label: string;
    type?: InputType | 'decimal' | 'textarea' | 'select' | 'radio' | 'checkbox';
    value?: string | string[];
    kept?: KeptFile[];
    error?: string;
    help?: string;
    required?: boolean;
    choices?: {
        value: string;
        label: string;
    }[];
    attributes?: Record<string, string | number | undefined>;
}
export declare function formField(field: PublicField): Markup;
export declare function formGroup(group: Pick<PublicField, 'name' | 'label' | 'required' | 'error' | 'help'> & {
    isPlain?: boolean;
}, content: Markup): Markup;
export declare function formAlert(message: string | undefined): Markup;
export declare function formSummary(message: string | undefined, fields: PublicField[], { embed }?: {
    embed?: boolean | undefined;
}): Markup;
export {};
