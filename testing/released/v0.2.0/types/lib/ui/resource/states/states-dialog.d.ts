import { type ReactNode } from 'react';
import type { ChosenStates, StateField } from '../../../resources/model/chosen-states';
import type { Relation } from '../../../resources/model/description';
interface StatesDialogProps {
    plural: string;
    fields: StateField[];
    stored?: ChosenStates | null;
    roles: Relation;
    onSave: (states: ChosenStates | null) => Promise<unknown>;
    onClose: () => void;
}
export default function StatesDialog(props: StatesDialogProps): ReactNode;
export {};
