import type { ReactNode } from 'react';
import type { InputProps } from '../input-props';
export declare function Picker({ field, control, value, values, labels, readOnly, onChange, }: InputProps): ReactNode;
