import type { FieldDescription, Json } from '../../resources/model/description';
import type { DraftOf, FieldOf, ValueOf } from '../../resources/model/record-types';
import type { ControlProps } from '../field';
import type { FormMode } from './values';
export interface RecordSource {
    resource: string;
    id: string;
}
export interface InputProps<Of = unknown, Name extends FieldOf<Of> = FieldOf<Of>> {
    field: FieldDescription;
    control: ControlProps & {
        name?: string;
    };
    value: ValueOf<Of, Name> | null | undefined;
    values: DraftOf<Of>;
    stored?: DraftOf<Of>;
    fields?: FieldDescription[];
    source?: RecordSource;
    labels: Record<string, string>;
    errors?: Record<string, string>;
    mode: FormMode;
    readOnly: boolean;
    onChange: (value: Json, problem?: string) => void;
    onOtherChange?: (name: string, value: Json) => void;
}
export interface LibraryImage {
    src: string;
    alt: string;
    preview?: string;
}
export interface ImageLibraryProps {
    files: File[];
    mustBePublic: boolean;
    onDone: (images: (LibraryImage | undefined)[]) => void;
}
