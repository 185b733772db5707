import { type ComponentType, type ReactNode } from 'react';
import type { Choice, Relation, Row } from '../../resources/model/description';
type DialogName = 'create' | 'browse';
export declare const PickerDialogs: import("react").Context<Partial<Record<DialogName, ComponentType<PickerDialogProps>>>>;
interface Picking {
    relation?: Relation;
    values: Row;
    chosen: string[];
    isMultiple?: boolean;
    onPick: (choice: Choice) => void;
}
export interface PickerDialogProps extends Picking {
    relation: Relation;
    typed: string;
    onClose: () => void;
}
export type OpenPickerDialog = (name: DialogName, typed: string) => void;
export declare function usePickerDialogs({ relation, ...picking }: Picking): [ReactNode, OpenPickerDialog];
export {};
