import type { ReactNode } from 'react';
import type { FieldDescription, ResourceDescription } from '../../resources/model/description';
import type { ControlProps } from '../field';
interface PathInputProps {
    control: ControlProps;
    resource: ResourceDescription;
    value?: string;
    placeholder?: string;
    suits: (field: FieldDescription) => boolean;
    onChange: (path: string | undefined) => void;
    children?: (field: FieldDescription) => ReactNode;
}
export declare function PathInput(props: PathInputProps): ReactNode;
export {};
