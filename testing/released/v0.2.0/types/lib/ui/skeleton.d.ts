import type { ReactNode } from 'react';
export declare function Skeleton({ className }: {
    className?: string;
}): ReactNode;
