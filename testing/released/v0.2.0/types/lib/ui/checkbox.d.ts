import type { ComponentProps, ReactNode } from 'react';
type CheckboxProps = Omit<ComponentProps<'input'>, 'type' | 'ref'> & {
    indeterminate?: boolean;
};
export declare function Checkbox({ className, indeterminate, ...props }: CheckboxProps): ReactNode;
export {};
