import { type ReactNode } from 'react';
import type { Choice, FieldDescription, Row } from '../../resources/model/description';
import { type OptionSource } from './use-options';
import type { OpenPickerDialog } from './use-picker-dialogs';
export interface OptionListProps {
    field: OptionSource;
    chosen: string[];
    record?: Row;
    child?: {
        field: FieldDescription;
        record: Row;
    };
    onPick: (choice: Choice) => void;
    onOpenDialog?: OpenPickerDialog;
}
export default function OptionList({ field, chosen, record, child, onPick, onOpenDialog, }: OptionListProps): ReactNode;
