import { type ReactNode } from 'react';
import type { ResourceDescription, Row } from '../../resources/model/description';
interface ResourceTableProps {
    resource: string | ResourceDescription;
    where?: Row;
    query?: string;
    actions?: ReactNode;
    selectionActions?: ReactNode;
}
export declare function ResourceTable({ resource, where, query: start, actions, selectionActions, }: ResourceTableProps): ReactNode;
export {};
