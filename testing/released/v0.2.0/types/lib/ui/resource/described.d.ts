import type { ReactNode } from 'react';
import type { ResourceDescription } from '../../resources/model/description';
interface DescribedProps {
    resource: string | ResourceDescription;
    children: (resource: ResourceDescription) => ReactNode;
}
export declare function Described({ resource, children }: DescribedProps): ReactNode;
export {};
