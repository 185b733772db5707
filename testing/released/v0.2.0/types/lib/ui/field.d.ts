import { type ReactNode } from 'react';
export interface ControlProps {
    id: string;
    'aria-describedby'?: string;
    'aria-invalid'?: true;
}
interface FieldProps {
    label: string;
    help?: ReactNode;
    error?: string;
    required?: boolean;
    inline?: boolean;
    className?: string;
    children: (control: ControlProps) => ReactNode;
}
export declare function Field(props: FieldProps): ReactNode;
export declare function ErrorText({ children, id }: {
    children?: string;
    id?: string;
}): ReactNode;
export {};
