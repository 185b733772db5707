import type { ReactNode } from 'react';
import type { ResourceDescription, Row } from '../../resources/model/description';
interface ResourceFormProps {
    resource: string | ResourceDescription;
    id?: string;
    values?: Row;
    onSaved?: (record: Row) => void;
}
export declare function ResourceForm({ resource, id, values, onSaved }: ResourceFormProps): ReactNode;
export {};
