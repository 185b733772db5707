import type { ReactNode } from 'react';
import { type FieldDescription, type Labels } from '../../resources/model/description';
import type { FieldOf, ListedOf, ValueOf } from '../../resources/model/record-types';
import type { RecordSource } from '../form/input-props';
export interface CellProps<Of = unknown, Name extends FieldOf<Of> = FieldOf<Of>> {
    field: FieldDescription;
    value: ValueOf<Of, Name>;
    record: ListedOf<Of>;
    source?: RecordSource;
    labels: Labels;
    isKey?: boolean;
}
export declare function FieldValue(props: CellProps): ReactNode;
