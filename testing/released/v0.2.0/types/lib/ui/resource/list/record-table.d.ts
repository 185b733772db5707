import type { ReactNode } from 'react';
import type { FieldDescription, ListPage } from '../../../resources/model/description';
export declare function RecordTable({ page }: {
    page: ListPage;
}): ReactNode;
export declare function ColumnHeader({ field }: {
    field: FieldDescription;
}): ReactNode;
