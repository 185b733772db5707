import type { ReactNode } from 'react';
import type { ListPage } from '../../../resources/model/description';
interface ListViewProps {
    actions?: ReactNode;
    selectionActions?: ReactNode;
}
export declare function ListView({ actions, selectionActions }: ListViewProps): ReactNode;
export declare function Records({ table }: {
    table?: (page: ListPage) => ReactNode;
}): ReactNode;
export {};
