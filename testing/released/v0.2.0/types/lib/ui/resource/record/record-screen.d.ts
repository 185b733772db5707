import { type ReactNode } from 'react';
import type { ResourceDescription } from '../../../resources/model/description';
export { RecordParts } from './record-parts';
export interface RecordScreenProps {
    resource: ResourceDescription;
    id: string;
    json: string;
}
export declare function RecordScreen({ resource: rendered, id, json }: RecordScreenProps): ReactNode;
