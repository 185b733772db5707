import type { ReactNode } from 'react';
interface ProgressProps {
    label: string;
    value?: number;
    max?: number;
}
export declare function Progress({ label, value, max }: ProgressProps): ReactNode;
export {};
