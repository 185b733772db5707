import { type ReactNode } from 'react';
import type { ResourceDescription } from '../../../resources/model/description';
export interface ListScreenProps {
    resource: ResourceDescription;
    initial?: {
        asked: string;
        json: string;
    };
}
export declare function ListScreen({ resource: rendered, initial, actions, }: ListScreenProps & {
    actions?: ReactNode;
}): ReactNode;
