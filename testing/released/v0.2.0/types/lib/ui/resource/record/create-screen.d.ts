import { type ReactNode } from 'react';
import type { ResourceDescription } from '../../../resources/model/description';
export interface CreateScreenProps {
    resource: ResourceDescription;
}
export declare function CreateScreen({ resource }: CreateScreenProps): ReactNode;
