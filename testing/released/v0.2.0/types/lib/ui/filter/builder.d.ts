import { type ReactNode } from 'react';
import type { Labels, ResourceDescription } from '../../resources/model/description';
import { type Filter } from '../../resources/model/filter';
interface FilterBuilderProps {
    resource: ResourceDescription;
    value: Filter;
    onChange: (filter: Filter) => void;
    offered?: string[];
    without?: string[];
    labels?: Labels;
    children?: ReactNode;
}
export declare function FilterBuilder(props: FilterBuilderProps): ReactNode;
export {};
