import { type ComponentProps, type ReactNode } from 'react';
import type { FieldKind, Json } from '../../../resources/model/description';
import type { InputProps } from '../input-props';
export declare function NumberInput({ field, control, value, readOnly, onChange }: InputProps): ReactNode;
interface NumberBoxProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
    kind?: FieldKind;
    value: Json | undefined;
    onChange: (value: Json) => void;
    spell?: (value: string) => string;
    frame?: (input: ReactNode) => ReactNode;
}
export declare function NumberBox(props: NumberBoxProps): ReactNode;
export {};
