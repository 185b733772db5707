import { type ReactNode } from 'react';
import type { ResourceDescription } from '../../../resources/model/description';
export declare function RecordParts({ resource }: {
    resource: ResourceDescription;
}): ReactNode;
