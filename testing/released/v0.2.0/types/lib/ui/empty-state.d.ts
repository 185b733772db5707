import type { ReactNode } from 'react';
interface EmptyStateProps {
    icon?: ReactNode;
    title: string;
    description?: ReactNode;
    action?: ReactNode;
    framed?: boolean;
    heading?: 'h1' | 'h2';
}
export declare function EmptyState(props: EmptyStateProps): ReactNode;
export {};
