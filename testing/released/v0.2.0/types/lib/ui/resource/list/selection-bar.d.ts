import type { ReactNode } from 'react';
export declare function SelectionBar({ children }?: {
    children?: ReactNode;
}): ReactNode;
