import type { ReactNode } from 'react';
interface ToolbarProps {
    leading?: ReactNode;
    children?: ReactNode;
}
export declare function Toolbar({ leading, children }: ToolbarProps): ReactNode;
export {};
