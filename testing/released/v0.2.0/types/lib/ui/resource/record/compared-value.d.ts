import type { ReactNode } from 'react';
import { type FieldDescription, type Json, type Labels } from '../../../resources/model/description';
interface ComparedValueProps {
    field: FieldDescription;
    value: Json | undefined;
    before?: Json;
    labels: Labels;
    isInner?: boolean;
}
export declare function ComparedValue(props: ComparedValueProps): ReactNode;
interface ValueChangeProps extends Pick<ComparedValueProps, 'field' | 'labels'> {
    before: Json;
    after: Json;
}
export declare function ValueChange({ field, before, after, labels }: ValueChangeProps): ReactNode;
export {};
