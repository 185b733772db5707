import type { ReactNode } from 'react';
import type { ResourceDescription } from '../../../resources/model/description';
export interface GroupButtonProps {
    resource: ResourceDescription;
    query: URLSearchParams;
    groupBy: string;
    sum: string[];
}
export declare function GroupButtons(props: GroupButtonProps): ReactNode;
