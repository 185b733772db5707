import type { ReactNode } from 'react';
export declare function Pending({ error, className, }: {
    error?: Error;
    className?: string;
}): ReactNode;
