import type { ReactNode } from 'react';
import type { Json } from '../../../resources/model/description';
import type { InputProps } from '../input-props';
type SelectInputProps = InputProps & {
    choices?: {
        value: Json;
        label: string;
    }[];
};
export declare function SelectInput(props: SelectInputProps): ReactNode;
export {};
