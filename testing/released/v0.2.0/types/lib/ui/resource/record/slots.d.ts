import type { ComponentType, ReactNode } from 'react';
import type { Labels, RecordResult, ResourceDescription, Row } from '../../../resources/model/description';
import type { SlotName } from '../../../resources/model/record-slots';
import type { DraftOf, RecordOf } from '../../../resources/model/record-types';
export interface RecordSlotProps<Of = unknown> {
    resource: ResourceDescription;
    id: string;
    record: RecordOf<Of>;
    labels: Labels;
    unsaved?: DraftOf<Of>;
    refresh: () => void;
}
export interface RecordBodyProps<Of = unknown> extends RecordSlotProps<Of> {
    children: ReactNode;
    stored: RecordResult;
    onStored: (record: RecordResult) => void;
    onChange: (unsaved: Row) => void;
}
export interface PreviewProps<Of = unknown> {
    resource: ResourceDescription;
    values: DraftOf<Of>;
}
export declare function componentsIn({ recordSlots }: ResourceDescription, name: SlotName): string[];
interface SlotProps {
    name: SlotName;
    props: RecordSlotProps | PreviewProps;
}
export declare function Slot({ name, props }: SlotProps): ReactNode;
interface FormSlotProps<Props> {
    name: 'editForm' | 'createForm';
    standard: ComponentType<Props>;
    props: Props;
}
export declare function FormSlot<Props extends {
    resource: ResourceDescription;
}>({ name, standard: Standard, props, }: FormSlotProps<Props>): ReactNode;
export declare function WithSide({ side, children }: {
    side: ReactNode;
    children: ReactNode;
}): ReactNode;
export {};
