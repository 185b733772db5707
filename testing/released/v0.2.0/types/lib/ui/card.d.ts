import type { ReactNode } from 'react';
interface CardProps {
    title?: string;
    description?: ReactNode;
    actions?: ReactNode;
    flush?: boolean;
    className?: string;
    children?: ReactNode;
}
export declare function Card({ title, description, actions, flush, className, children, }: CardProps): ReactNode;
export {};
