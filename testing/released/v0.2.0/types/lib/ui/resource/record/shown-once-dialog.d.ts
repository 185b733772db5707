import type { ReactNode } from 'react';
import type { FieldDescription, Row } from '../../../resources/model/description';
interface ShownOnceDialogProps {
    fields: Pick<FieldDescription, 'name' | 'label' | 'help'>[];
    record: Row;
    onClose: () => void;
}
export default function ShownOnceDialog({ fields, record, onClose, }: ShownOnceDialogProps): ReactNode;
export {};
